package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrendEstimatorTest {
    private static final DelayDistribution INTERVAL = DelayDistribution.gamma(5, 2.5);
    private static final TrendEstimator USUAL = TrendEstimator.of(INTERVAL).withDelay(DelayDistribution.gamma(7, 3));

    /** The Euler-Lotka equation for that gamma. */
    private static double rtAt(double growth) {
        return Math.pow(1 + growth * 1.25, 4);
    }

    private static double[] byWholeDays(double mean, double deviation) {
        GammaDistribution gamma = new GammaDistribution(Math.pow(mean / deviation, 2), deviation * deviation / mean);
        return DoubleArrays.fill(40, day -> gamma.probability(day - 0.5, day + 0.5));
    }

    /** Returns the mean reports by day of a discrete renewal process, which has run for 60 days before the first. */
    private static double[] reports(int days, double level, IntToDoubleFunction rt) {
        double[] interval = byWholeDays(5, 2.5);
        double[] delay = byWholeDays(7, 3);
        double[] infections = DoubleArrays.fill(100 + days, day -> 1);
        ToDoubleBiFunction<double[], Integer> convolved = (weights, day) -> IntStream.range(1, 40)
                .mapToDouble(lag -> weights[lag] * infections[day - lag])
                .sum();
        for (int day = 40; day < infections.length; day++) {
            infections[day] = rt.applyAsDouble(day - 100) * convolved.applyAsDouble(interval, day);
        }
        return DoubleArrays.fill(
                days, day -> level * convolved.applyAsDouble(delay, 100 + day) / convolved.applyAsDouble(delay, 100));
    }

    @Test
    void givesR0OnAnExactSir() {
        // Beta is 0.95 and gamma 0.15, in steps of a thousandth of a day.
        double[] cases = new double[40];
        double susceptible = 1e9;
        double infectious = 10;
        for (int step = 0; step < 40_000; step++) {
            double infected = 0.95e-3 * susceptible * infectious / 1e9;
            susceptible -= infected;
            infectious += infected - 0.15e-3 * infectious;
            cases[step / 1000] += infected;
        }
        List<Trend> days = TrendEstimator.of(DelayDistribution.gamma(1 / 0.15, 1 / 0.15))
                .estimate(Samples.daily(cases))
                .results();
        for (Trend day : days.subList(3, 15)) {
            assertThat(day.rt().estimate()).isCloseTo(0.95 / 0.15, withinPercentage(2));
            assertThat(day.growth().estimate()).isCloseTo(0.8, withinPercentage(2));
        }
    }

    @ParameterizedTest
    @CsvSource({"5,2.5,0.1", "2,3,0.2", "15,9,-0.02", "1.2,0.3,-0.1", "3,3,0"})
    void growthAndRtAgreeByEulerLotka(double mean, double deviation, double growth) {
        Trend day = TrendEstimator.of(DelayDistribution.gamma(mean, deviation))
                .withDelay(DelayDistribution.gamma(4, 2))
                .estimate(Samples.daily(DoubleArrays.fill(50, i -> Math.rint(1e4 * Math.exp(growth * i)))))
                .results()
                .get(20);
        assertThat(day.growth().estimate()).isCloseTo(growth, within(0.002));
        assertThat(day.rt().estimate())
                .isCloseTo(
                        Math.pow(
                                1 + day.growth().estimate() * deviation * deviation / mean,
                                Math.pow(mean / deviation, 2)),
                        withinPercentage(0.2));
        assertThat(day.infections().estimate())
                .isCloseTo(1e4 * Math.exp(20 * growth) * Math.pow(1 + growth, 4), withinPercentage(3));
        assertThat(day.doubling()).matches(own -> own.lower() < own.estimate() && own.estimate() < own.upper());
        assertThat(day.doubling().estimate() * day.growth().estimate()).isCloseTo(Math.log(2), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"DAILY", "WEEKLY"})
    void itsIntervalsHoldAChangingRt(Frequency frequency) {
        double error = 0;
        int inside = 0;
        int count = 0;
        for (int seed = 0; seed < 8; seed++) {
            int shift = 9 * seed;
            IntToDoubleFunction rt = seed % 2 == 0
                    ? day -> day < 25 + shift ? 1.2 : 0.85
                    : day -> Math.exp(0.25 * Math.sin((day + shift) / 12.0));
            double[] means = reports(112, 300, rt);
            Panel panel = Samples.daily(Samples.noisy(112, seed, day -> means[day] * (day % 7 < 2 ? 0.6 : 1.16)));
            for (Trend day : USUAL.estimate(frequency == Frequency.DAILY ? panel : panel.toWeekly())
                    .results()) {
                double truth = rt.applyAsDouble(Frequency.DAILY.between(Samples.SATURDAY, day.date()));
                error += Math.abs(Math.log(day.rt().estimate() / truth));
                inside += day.rt().lower() <= truth && truth <= day.rt().upper() ? 1 : 0;
                count++;
            }
        }
        assertThat(error / count).isLessThan(0.04);
        assertThat((double) inside / count).isGreaterThan(0.92);
    }

    @Test
    void joinsTheWindowsOfALongSeries() {
        IntToDoubleFunction rt = day -> Math.exp(0.2 * Math.sin(day / 15.0));
        double[] means = reports(420, 1000, rt);
        List<Trend> days = USUAL.estimate(Samples.daily(Samples.noisy(420, 1, day -> means[day])))
                .results();
        for (int day = 0; day < 400; day++) {
            assertThat(days.get(day).rt().estimate()).isCloseTo(rt.applyAsDouble(day), withinPercentage(9));
        }
    }

    @Test
    void aRateGivesTheRtOfItsCounts() {
        double[] counts = Samples.noisy(50, 1, day -> 200 * Math.exp(0.05 * day));
        Analysis<Trend> rates = USUAL.estimate(Samples.daily(DoubleArrays.fill(50, day -> counts[day] / 12_345)));
        Trend expected = USUAL.estimate(Samples.daily(counts)).results().get(25);
        assertThat(rates.results().get(25).rt().estimate())
                .isCloseTo(expected.rt().estimate(), withinPercentage(2));
        assertThat(rates.results().get(25).infections().estimate())
                .isCloseTo(expected.infections().estimate() / 12_345, withinPercentage(3));
        assertThat(Samples.kinds(rates)).contains(Kind.NOT_COUNTS);
    }

    @Test
    void importedCasesAreNoOffspring() {
        // Of 100 cases a day 60 come from abroad, so each causes 0.4.
        Location place =
                Samples.daily(Samples.noisy(60, 2, day -> 100)).locations().get(0);
        Panel panel = Panel.of(place.withSeries(
                "abroad",
                place.target()
                        .withValues(DoubleArrays.fill(
                                60, day -> Math.rint(0.6 * place.target().value(day))))));
        assertThat(USUAL.withImported("abroad")
                        .estimate(panel)
                        .results()
                        .get(30)
                        .rt()
                        .estimate())
                .isCloseTo(0.4, within(0.04));
        assertThat(USUAL.estimate(panel).results().get(30).rt().estimate()).isCloseTo(1, within(0.08));
        assertThatThrownBy(() -> USUAL.withImported("value").estimate(panel.withTarget("abroad")))
                .hasMessageContaining("imported ones included");
    }

    @Test
    void lateReportsAreNoDecline() {
        Panel panel = Samples.reportedLate(Frequency.WEEKLY, 0.4, Samples.noisy(40, 3, week -> 700));
        assertThat(Samples.last(USUAL.estimate(panel)).rt().estimate()).isBetween(0.88, 1.12);
        assertThat(Samples.last(USUAL.estimate(panel.asReported())).rt().estimate())
                .isLessThan(0.88);
    }

    @Test
    void anUncertainIntervalWidensRtAndNotGrowth() {
        Panel panel = Samples.daily(Samples.noisy(50, 4, day -> 200 * Math.exp(0.15 * day)));
        Trend sure = TrendEstimator.of(INTERVAL).estimate(panel).results().get(25);
        Trend unsure = TrendEstimator.of(DelayDistribution.parse("5+-1,2.5+-0.5"))
                .estimate(panel)
                .results()
                .get(25);
        assertThat(unsure.growth()).isEqualTo(sure.growth());
        assertThat(sure.rt().estimate()).isCloseTo(rtAt(0.15), withinPercentage(5));
        // Means of 3 and 7 days give 1.48 and 2.69.
        assertThat(unsure.rt().lower()).isBetween(1.4, 1.65);
        assertThat(unsure.rt().upper()).isBetween(2.5, 3.1);
    }

    @Test
    void aForecastWidensAndChangesNoEstimate() {
        Panel panel = Samples.daily(Samples.noisy(50, 5, day -> 50 * Math.exp(0.05 * day)));
        List<Trend> ahead = USUAL.withHorizon(14).estimate(panel).results();
        assertThat(ahead.subList(0, 50)).isEqualTo(USUAL.estimate(panel).results());
        assertThat(ahead.subList(50, 64)).allMatch(Trend::forecast);
        assertThat(ahead.get(63).rt().upper() / ahead.get(63).rt().lower())
                .isGreaterThan(ahead.get(49).rt().upper() / ahead.get(49).rt().lower());
        assertThat(50 * Math.exp(0.05 * 70))
                .isBetween(
                        ahead.get(63).infections().lower(),
                        ahead.get(63).infections().upper());
    }

    @Test
    void givesNoFigureWhereThereAreNoCases() {
        Analysis<Trend> found = USUAL.estimate(Samples.daily(Samples.noisy(
                400, 6, day -> 40 * Math.exp(-Math.pow((day - 60) / 15.0, 2)))));
        assertThat(found.results().get(0).rt().estimate()).isNaN();
        assertThat(found.results().get(40).chanceGrowing()).isGreaterThan(0.99);
        assertThat(found.results().subList(110, 400))
                .allMatch(day -> Double.isNaN(day.rt().estimate()));
        assertThat(Samples.kinds(found)).contains(Kind.TOO_FEW_VALUES);
    }

    @Test
    void saysWhatItNeeds() {
        assertThatThrownBy(() -> USUAL.estimate(Samples.daily(5, 6, 7, 8, 9)))
                .hasMessageContaining("at least 20 cases in 4 reports over 14 days");
        assertThatThrownBy(() -> USUAL.estimate(Samples.many(1, Frequency.MONTHLY, i -> new double[30])))
                .hasMessageContaining("daily or weekly");
        assertThatThrownBy(() -> USUAL.withHorizon(57)).hasMessageContaining("0 to 56");
        assertThatThrownBy(() -> TrendEstimator.of(DelayDistribution.gamma(0.5, 0.2)))
                .hasMessageContaining("1 to 60");
        assertThat(Samples.kinds(TrendEstimator.of(INTERVAL).estimate(Samples.weekly(50, 60, 70, 80))))
                .contains(Kind.ASSUMPTION);
    }
}
