package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.compartmental.internal.sampling.Draws;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InferenceTest {
    private static final int OUTBREAKS = 200;

    /** A steady stream of arrivals is a Poisson sample, whose posterior has a closed form. */
    private static final TimeSeries ARRIVALS = TimeSeries.daily(START, 3, 7, 4, 6, 2, 5, 8, 3, 5, 4);

    private static CompartmentalForecaster arrivals() {
        return CompartmentalForecaster.of(
                "arrivals", Outbreaks.model("A B; -> B: rate; A -> B: 0 * A; rate in 0..20; cases = B"));
    }

    private static CompartmentalFit fit(CompartmentalForecaster forecaster) {
        return forecaster.fit(Outbreaks.panel(ARRIVALS, 1e4).asReported()).at("X");
    }

    @Test
    void aGammaPriorGivesTheConjugatePosterior() {
        // The prior has the shape 16 and the rate 8, and 10 days bring 47 arrivals. SciPy's gamma(63, scale=1/18) has
        // these quantiles.
        CompartmentalFit fit = fit(arrivals().withLoss(Loss.POISSON).withPrior("rate", Prior.gamma(2, 0.5)));
        assertThat(fit.estimate("rate").lower()).isCloseTo(2.6895, within(0.08));
        assertThat(fit.estimate("rate").upper()).isCloseTo(4.4156, within(0.08));
        assertThat(fit.draws().get("rate")).hasSizeGreaterThanOrEqualTo(1_000);
        assertThat(DoubleArrays.mean(fit.draws().get("rate"))).isCloseTo(3.5, within(0.04));
        assertThat(fit.estimate("R-hat of rate").value()).isBetween(0.99, 1.02);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void anUnknownVarianceGivesStudentsInterval() {
        // SciPy: 4.7 and 2.262 standard errors either way.
        Estimate rate = fit(arrivals().withLoss(Loss.SQUARES)).estimate("rate");
        assertThat(rate.lower()).isCloseTo(3.349, within(0.12));
        assertThat(rate.upper()).isCloseTo(6.051, within(0.12));
    }

    @ParameterizedTest
    @CsvSource({"POISSON, 42.3627", "SQUARES, 44.0415"})
    void theAicIsSciPys(Loss loss, double expected) {
        assertThat(fit(arrivals().withLoss(loss).withSampling(0))
                        .estimate("AIC")
                        .value())
                .isCloseTo(expected, within(1e-3));
    }

    @Test
    void theAicOfOverdispersedCountsIsSciPys() {
        TimeSeries counts = TimeSeries.daily(START, 1, 12, 4, 0, 19, 5, 8, 2, 25, 4);
        assertThat(arrivals()
                        .withSampling(0)
                        .fit(Outbreaks.panel(counts, 1e4).asReported())
                        .at("X")
                        .estimate("AIC")
                        .value())
                .isCloseTo(66.783, within(0.01));
    }

    @Test
    void rHatAndTheEffectiveSizeMatchAnAutoregression() {
        SeededRandom random = new SeededRandom(1);
        List<double[][]> states = new ArrayList<>();
        double[] chains = DoubleArrays.fill(20, chain -> random.normal());
        for (int move = 0; move < 2_000; move++) {
            Arrays.setAll(chains, chain -> 0.6 * chains[chain] + 0.8 * random.normal());
            states.add(new double[][] {chains.clone(), DoubleArrays.fill(20, chain -> random.normal() + chain % 2 * 2)
            });
        }
        Draws draws = new Draws(states);
        assertThat(draws.convergence(0).effectiveSize()).isCloseTo(40_000 * 0.4 / 1.6, withinPercentage(8));
        assertThat(draws.convergence(0).rHat()).isCloseTo(1, within(0.005));
        // Half of the chains lie 2 away, which adds 40/39 to a variance of 1.
        assertThat(draws.convergence(1).rHat()).isCloseTo(Math.sqrt(1 + 40 / 39.0), within(0.02));
    }

    @Test
    void shortChainsAreWarnedOfAndEveryEstimateIsWithinItsInterval() {
        TimeSeries early = Outbreaks.noisy(
                Outbreaks.sir(0.3, 0.1, 20).simulate(1e5, START, 30).newCases(), 20, 1);
        LocalModel<CompartmentalFit> model =
                Presets.seir().withSwarms(1).withSampling(20).fit(Outbreaks.panel(early, 1e5));
        assertThat(model.warnings()).anyMatch(warning -> warning.contains("have not converged"));
        assertThat(model.estimates())
                .filteredOn(estimate -> !Double.isNaN(estimate.lower()))
                .hasSizeGreaterThan(5)
                .allSatisfy(estimate -> assertThat(estimate.value()).isBetween(estimate.lower(), estimate.upper()));
    }

    /** Simulation-based calibration: the truth is drawn from the priors, so it must be as likely to have any rank among the draws. */
    @ParameterizedTest
    @EnumSource(Loss.class)
    @Tag("replay")
    void intervalsCoverTheTruthOfSimulatedOutbreaks(Loss loss) {
        CompartmentalForecaster sir = CompartmentalForecaster.of(
                        "sir",
                        Outbreaks.sir()
                                .fit("beta", Prior.logNormal(0.35, 0.15))
                                .fit("gamma", Prior.logNormal(0.12, 0.2))
                                .start("I", Rate.parameter("first"))
                                .fit("first", Prior.logNormal(60, 0.5))
                                .build())
                .withLoss(loss)
                .withSwarms(1)
                .withParticles(64)
                .withIterations(20);
        Map<String, Double> covered = new TreeMap<>();
        int[] quarters = new int[4];
        for (int seed = 0; seed < OUTBREAKS; seed++) {
            SeededRandom random = new SeededRandom(SeededRandom.seed(seed, "truth"));
            double beta = 0.35 * Math.exp(0.15 * random.normal());
            double gamma = 0.12 * Math.exp(0.2 * random.normal());
            double first = 60 * Math.exp(0.5 * random.normal());
            Trajectory truth = Outbreaks.sir(beta, gamma, first).simulate(1e5, START, 49);
            TimeSeries data = loss == Loss.SQUARES
                    ? truth.level("I")
                            .withValues(DoubleArrays.fill(
                                    50, day -> truth.level("I").value(day) + 15 * random.normal()))
                    : Outbreaks.noisy(truth.newCases(), loss == Loss.POISSON ? Double.POSITIVE_INFINITY : 15, seed);
            CompartmentalFit fit = sir.withSeed(seed)
                    .fit(Outbreaks.panel(data.until(START.plusDays(35)), 1e5).asReported())
                    .at("X");
            Map<String, Double> truths =
                    new HashMap<>(Map.of("beta", beta, "gamma", gamma, "first", first, "R0", beta / gamma));
            if (loss != Loss.POISSON) {
                truths.put(loss == Loss.SQUARES ? "noise" : "dispersion", 15.0);
            }
            truths.forEach((name, value) -> covered.merge(
                    name,
                    fit.estimate(name).lower() <= value
                                    && value <= fit.estimate(name).upper()
                            ? 1.0
                            : 0,
                    Double::sum));
            SeriesForecast ahead = fit.forecast(14);
            covered.merge(
                    "the next 14 days",
                    IntStream.range(0, 14)
                                    .filter(step -> ahead.quantile(step, 0.025) <= data.value(ahead.date(step))
                                            && data.value(ahead.date(step)) <= ahead.quantile(step, 0.975))
                                    .count()
                            / 14.0,
                    Double::sum);
            double[] draws = fit.draws().get("beta");
            quarters[(int) (4 * Arrays.stream(draws).filter(draw -> draw < beta).count() / (draws.length + 1))]++;
        }
        assertThat(covered)
                .allSatisfy(
                        (name, count) -> assertThat(count / OUTBREAKS).as(name).isBetween(0.92, 0.98));
        assertThat(Arrays.stream(quarters)
                        .mapToDouble(count -> Math.pow(count - 50, 2) / 50)
                        .sum())
                .as("chi-square of the ranks, whose 99% point is 11.3")
                .isLessThan(11.3);
    }

    @Test
    void oneLocationsSwarmsGiveTheSameOnMoreThreads() {
        Panel data = Outbreaks.panel(
                Outbreaks.noisy(
                        Outbreaks.sir(0.15, 0.05, 900).simulate(1e6, START, 50).newCases(), 50, 1),
                1e6);
        CompartmentalForecaster sir = CompartmentalForecaster.of(
                        "sir",
                        Outbreaks.sir().fit("beta", 0, 0.2).fix("gamma", 0.05).build())
                .withSampling(40);
        assertThat(sir.fit(data, Execution.on(ForkJoinPool.commonPool())).estimates())
                .isEqualTo(sir.fit(data).estimates());
    }
}
