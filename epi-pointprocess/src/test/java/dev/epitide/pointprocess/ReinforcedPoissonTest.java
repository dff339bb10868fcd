package dev.epitide.pointprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Estimate;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.pointprocess.internal.reinforced.WindowCases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReinforcedPoissonTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 6);
    private static final LogNormalDistribution DECAY = new LogNormalDistribution(2.5, 0.7);
    private static final double RATE = 4.5;
    private static final int DAYS = 15;

    /** Simulates the process exactly: on the clock L F(t), the wait after k cases is exponential with rate m + k. */
    private static double[] events(long seed) {
        SeededRandom random = new SeededRandom(seed);
        DoubleStream.Builder times = DoubleStream.builder();
        double clock = -Math.log(random.uniform()) / 20;
        for (int cases = 1; clock < RATE; cases++) {
            times.add(Math.exp(2.5 + 0.7 * Quantiles.ofStandardNormal(clock / RATE)));
            clock -= Math.log(random.uniform()) / (20 + cases);
        }
        return times.build().toArray();
    }

    private static double[] daily(double[] events, int days) {
        double[] counts = new double[days];
        Arrays.stream(events).filter(time -> time < days).forEach(time -> counts[(int) time]++);
        return counts;
    }

    private static ReinforcedPoissonFit fit(ReinforcedPoisson forecaster, double... counts) {
        return forecaster.fit(Panel.of("A", TimeSeries.daily(START, counts))).at("A");
    }

    @Test
    void matchesSciPysOptimumAndTheClosedFormForecast() {
        ReinforcedPoissonFit fit = fit(
                ReinforcedPoisson.maximumLikelihood().withWindow(15),
                2,
                11,
                35,
                78,
                120,
                190,
                231,
                268,
                301,
                285,
                290,
                254,
                236,
                199,
                181);
        double mu = fit.estimate("mu").value();
        double sigma = fit.estimate("sigma").value();
        assertThat(mu).isCloseTo(1.6120, within(1e-4));
        assertThat(sigma).isCloseTo(0.7327, within(1e-4));
        double growth =
                Math.exp(fit.estimate("log rate").value()) * new LogNormalDistribution(mu, sigma).probability(15, 22);
        assertThat(DoubleArrays.sum(fit.expected(7).values()))
                .isCloseTo((20 + 2681) * Math.expm1(growth), withinPercentage(1e-6));
    }

    @Property(seed = "1", tries = 50)
    void theAnalyticDerivativesMatchDifferences(
            @ForAll @DoubleRange(min = -2, max = 6) double a, @ForAll @DoubleRange(min = -2, max = -0.05) double b) {
        WindowCases observed = WindowCases.ofCounts(new double[] {3, 8, Double.NaN, 20, 0, 31}, 20, 0.5);
        BiFunction<Double, Double, WindowCases.Slope> at =
                (da, db) -> observed.slope(observed.relaxation(a + da, b + db));
        double h = 1e-5;
        assertThat(at.apply(0.0, 0.0).byA())
                .isCloseTo((at.apply(h, 0.0).cost() - at.apply(-h, 0.0).cost()) / (2 * h), within(1e-5));
        assertThat(at.apply(0.0, 0.0).byB())
                .isCloseTo((at.apply(0.0, h).cost() - at.apply(0.0, -h).cost()) / (2 * h), withinPercentage(0.01));
        assertThat(at.apply(0.0, 0.0).curveBB())
                .isCloseTo((at.apply(0.0, h).byB() - at.apply(0.0, -h).byB()) / (2 * h), withinPercentage(0.1));
    }

    @Test
    void recoversItsParametersAndCoversSimulatedOutbreaks() {
        int runs = 400;
        double[] covered = new double[6];
        double meanMu = 0;
        for (int seed = 0; seed < runs; seed++) {
            double[] events = events(seed);
            ReinforcedPoissonFit exact = ReinforcedPoisson.maximumLikelihood()
                    .withSeed(seed)
                    .fitEvents(
                            START,
                            DAYS,
                            Arrays.stream(events).filter(time -> time < DAYS).toArray());
            List<Estimate> estimates = exact.estimates();
            meanMu += EstimateLists.named(estimates, "mu").value() / runs;
            covered[0] += covers(EstimateLists.named(estimates, "mu"), 2.5);
            covered[1] += covers(EstimateLists.named(estimates, "sigma"), 0.7);
            covered[2] += covers(EstimateLists.named(estimates, "log rate"), Math.log(RATE));
            covered[3] += covers(EstimateLists.named(estimates, "final size"), events.length);
            double[] all = daily(events, DAYS + 7);
            SeriesForecast fixed = fit(
                            ReinforcedPoisson.maximumLikelihood().withSeed(seed).withWindow(15),
                            Arrays.copyOf(all, DAYS))
                    .forecast(7);
            SeriesForecast combined = fit(ReinforcedPoisson.defaults().withSeed(seed), Arrays.copyOf(all, DAYS))
                    .forecast(7);
            for (int step = 0; step < 7; step++) {
                covered[4] += covers(fixed, step, all[DAYS + step]) / 7;
                covered[5] += covers(combined, step, all[DAYS + step]) / 7;
            }
        }
        assertThat(meanMu).isCloseTo(Math.log(DECAY.inverseCumulativeProbability(0.5)), within(0.05));
        assertThat(Arrays.stream(covered).map(count -> count / runs).boxed())
                .allSatisfy(share -> assertThat(share).isBetween(0.90, 0.98));
    }

    private static double covers(Estimate estimate, double truth) {
        return estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0;
    }

    static double covers(SeriesForecast forecast, int step, double observed) {
        return forecast.quantile(step, 0.025) <= observed && observed <= forecast.quantile(step, 0.975) ? 1 : 0;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1,10,100,1000,1e4,1e5", "1e9,0,0,0,0,0", "0,0,0,0,0,1e9", "0,0,0,0,0,0", "1e12,1e12,1e12,1e12"})
    void staysFiniteInTheFarTails(String counts) {
        for (String timing : List.of("middle", "end")) {
            ReinforcedPoissonFit fit = fit(
                    ReinforcedPoisson.maximumLikelihood().with("timing", timing),
                    CommaList.split(counts).stream()
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            assertThat(fit.forecast(300).quantile(299, 0.99)).isBetween(0.0, 2e15);
            assertThat(fit.finalSize().quantile(0.99)).isFinite();
        }
    }

    @Test
    void pintoLearnsGeometricGrowth() {
        TimeSeries counts = TimeSeries.daily(START, DoubleArrays.fill(30, day -> 100 * Math.pow(1.1, day)));
        assertThat(Pinto.defaults()
                        .withPlain(true)
                        .fit(Panel.of("A", counts))
                        .forecast(3)
                        .at("A")
                        .quantile(2, 0.5))
                .isCloseTo(100 * Math.pow(1.1, 32), withinPercentage(1));
        assertThat(GrowthCoefficient.mean(counts.toRunningTotal(), 0)).isCloseTo(1.1, within(1e-9));
    }
}
