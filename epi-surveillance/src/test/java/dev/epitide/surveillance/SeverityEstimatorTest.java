package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Location;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.support.SharedData;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class SeverityEstimatorTest {
    private static final SeverityEstimator EIGHT_DAYS =
            SeverityEstimator.standard().withDelay(DelayDistribution.gamma(8, 4));

    private static Panel panel(double[] cases, double[] deaths) {
        return Panel.of(Location.of("A", "deaths", TimeSeries.daily(Samples.SATURDAY, deaths))
                .following("cases", TimeSeries.daily(Samples.SATURDAY, cases)));
    }

    /** Each case comes at any time of its day, and dies with the chance of that day. */
    private static Panel simulated(int days, IntToDoubleFunction meanCases, IntToDoubleFunction risk) {
        SeededRandom random = new SeededRandom(1);
        double[] cases = Samples.noisy(days, 1, meanCases);
        double[] deaths = new double[days];
        for (int day = 0; day < days; day++) {
            for (int i = 0; i < cases[day]; i++) {
                int end = day + (int) (random.uniform() + 2 * random.gamma(4));
                if (random.uniform() < risk.applyAsDouble(day) && end < days) {
                    deaths[end]++;
                }
            }
        }
        return panel(cases, deaths);
    }

    @Test
    void matchesCfrOnEbola() {
        Function<String, double[]> column = name -> SharedData.rows("reference/ebola-1976.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get(name)))
                .toArray();
        Severity day = SeverityEstimator.standard()
                .withDelay(DelayDistribution.gamma(2.4 * 3.33, Math.sqrt(2.4) * 3.33))
                .estimate(panel(column.apply("cases"), column.apply("deaths")))
                .results()
                .get(29);
        assertThat(new double[] {
                    day.uncorrected(),
                    day.overall().estimate(),
                    day.overall().lower(),
                    day.overall().upper()
                })
                .containsExactly(new double[] {0.474, 0.942, 0.870, 0.982}, within(5e-4));
    }

    @Test
    void correctsAGrowingOutbreakFromItsPastAlone() {
        Panel panel = simulated(60, day -> 5 * Math.exp(0.1 * day), day -> 0.1);
        Analysis<Severity> found = EIGHT_DAYS.estimate(panel);
        Severity last = Samples.last(found);
        assertThat(last.uncorrected()).isLessThan(0.06);
        assertThat(0.1).isBetween(last.overall().lower(), last.overall().upper());
        assertThat(found.results().get(3).overall().estimate()).isNaN();
        assertThat(found.results())
                .containsAll(EIGHT_DAYS
                        .estimate(panel.until(panel.end().minusDays(20)))
                        .results());
        assertThat(found.notices()).isEmpty();
        // At this growth, a day more of delay raises the ratio by a tenth.
        Severity unsure = Samples.last(
                EIGHT_DAYS.withDelay(DelayDistribution.parse("8+-1,4")).estimate(panel));
        assertThat(unsure.overall().upper() / last.overall().estimate()).isBetween(1.18, 1.3);
    }

    @Test
    void theRecentRatioFollowsAChange() {
        Severity last = Samples.last(
                EIGHT_DAYS.withWindow(21).estimate(simulated(120, day -> 500, day -> day < 60 ? 0.1 : 0.02)));
        assertThat(0.02).isBetween(last.recent().lower(), last.recent().upper());
        assertThat(last.overall().estimate()).isGreaterThan(0.055);
    }

    @Test
    void learnsTheDelayOnlyFromAWaveThatHasTurned() {
        Analysis<Severity> found = SeverityEstimator.standard()
                .estimate(simulated(55, day -> 800 * Math.exp(-Math.pow((day - 40) / 14.0, 2)), day -> 0.1));
        assertThat(Samples.last(found).overall().estimate()).isCloseTo(0.1, within(0.007));
        assertThat(Samples.kinds(found)).containsExactly(Kind.ASSUMPTION);
        assertThatThrownBy(() -> SeverityEstimator.standard()
                        .estimate(simulated(40, day -> 3 * Math.exp(0.1 * day), day -> 0.05)))
                .hasMessageContaining("Give the delay");
    }

    @Test
    void noDeathsGiveTheLikelihoodsOwnLimit() {
        Severity last = Samples.last(
                EIGHT_DAYS.withDelay(DelayDistribution.gamma(0, 0)).estimate(panel(new double[] {100}, new double[] {0
                })));
        assertThat(last.overall().lower()).isZero();
        assertThat(last.overall().upper()).isCloseTo(1 - Math.exp(-3.841459 / 2 / 100), within(1e-7));
    }

    @Test
    void warnsOfSeriesThatDoNotFitTogether() {
        Analysis<Severity> swapped =
                EIGHT_DAYS.estimate(panel(Samples.noisy(40, 1, day -> 5), Samples.noisy(40, 2, day -> 50)));
        assertThat(Samples.last(swapped).overall().estimate()).isNaN();
        assertThat(Samples.kinds(swapped)).containsExactly(Kind.SUSPECT_DATA);
        Panel cut = simulated(90, day -> 500, day -> 0.1).from(Samples.SATURDAY.plusDays(40));
        assertThat(Samples.kinds(EIGHT_DAYS.estimate(cut))).containsExactly(Kind.SUSPECT_DATA);
        assertThatThrownBy(() -> EIGHT_DAYS.estimate(panel(new double[] {5, 9}, new double[] {0, 1})))
                .hasMessageContaining("at least 10");
        assertThatThrownBy(() -> EIGHT_DAYS.estimate(Samples.daily(1, 2))).hasMessageContaining("Table.follows");
    }
}
