package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.io.ModelFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftTest {
    private static final String SIR = "S I R; S -> I: beta * S * I / N; I -> R: I / 5; beta in 0.05..1; ";

    /** With a steady stream of arrivals and large counts, the filter is the linear one of a random walk seen through noise. */
    @Test
    void theFilterAndItsSmootherAreThoseOfALocalLevel() {
        TimeSeries counts =
                TimeSeries.weekly(START, 700_000, 707_000, 693_000, 714_000, 721_000, Double.NaN, 728_000, 717_500);
        CompartmentalFit fit = CompartmentalForecaster.of(
                        "level",
                        Outbreaks.model(
                                "A B; -> B: rate; A -> B: 0 * A; rate = 1e5; drift rate; rate.volatility = 0.002; cases = B"))
                .withLoss(Loss.POISSON)
                .fit(Outbreaks.panel(counts, 1e9).asReported())
                .at("X");
        // NumPy, from the joint normal distribution of the walk and the logarithms of the counts.
        assertThat(fit.estimate("loss").value()).isCloseTo(362.6, withinPercentage(0.5));
        Estimate unseen = fit.estimate("rate on " + START.plusWeeks(5));
        assertThat(unseen.value()).isCloseTo(103177, withinPercentage(0.005));
        assertThat(unseen.upper() - unseen.lower()).isCloseTo(645, withinPercentage(15));
    }

    @Test
    void aSmoothCurveIsRecoveredAndActedOn(@TempDir Path folder) {
        DoubleUnaryOperator beta = day -> 0.24 + 0.08 * Math.cos(day / 15);
        Trajectory truth = Outbreaks.sir(0, 0.2, 300).toBuilder()
                .vary("beta", beta)
                .build()
                .simulate(1e7, START, 140);
        LocalModel<CompartmentalFit> model = CompartmentalForecaster.of(
                        "smooth", Outbreaks.model(SIR + "drift beta smoothly"))
                .fit(Outbreaks.panel(Outbreaks.noisy(truth.newCases(), 200, 1), 1e7));
        CompartmentalFit fit = model.at("X");
        for (int day = 14; day < 140; day += 21) {
            Estimate estimate = fit.estimate("beta on " + START.plusDays(day));
            assertThat(beta.applyAsDouble(day - 0.5)).isBetween(estimate.lower() - 0.003, estimate.upper() + 0.003);
            assertThat(estimate.upper() - estimate.lower()).isLessThan(0.03);
            assertThat(fit.reproductionNumber().value(START.plusDays(day)))
                    .isCloseTo(beta.applyAsDouble(day) / 0.2 * truth.level("S").value(day) / 1e7, withinPercentage(5));
            assertThat(fit.trajectory(1).level("I").value(START.plusDays(day)))
                    .isCloseTo(truth.level("I").value(day), withinPercentage(6));
        }
        Scenario half = Scenario.named("half").scale("beta", 0.5, START.plusDays(141));
        Comparison halved = fit.compare(half, 1);
        assertThat(halved.intervention().quantile(0, 0.5) / halved.baseline().quantile(0, 0.5))
                .isBetween(0.44, 0.51);

        ModelFile.save(model, folder.resolve("smooth.epi"));
        CompartmentalFit loaded = CompartmentalFit.byLocation(ModelFile.load(folder.resolve("smooth.epi")))
                .get("X");
        assertThat(loaded.compare(half, 30)).isEqualTo(fit.compare(half, 30));
        assertThat(loaded.reproductionNumber()).isEqualTo(fit.reproductionNumber());
    }

    @Test
    void forecastsOfARandomWalkCoverIt() {
        CompartmentalForecaster walk = CompartmentalForecaster.of("walk", Outbreaks.model(SIR + "drift beta"))
                .withSampling(120);
        int runs = 60;
        double inside50 = 0;
        double inside95 = 0;
        for (int seed = 0; seed < runs; seed++) {
            SeededRandom random = new SeededRandom(SeededRandom.seed(seed, "walk"));
            double[] logs = new double[25];
            Arrays.setAll(logs, week -> week == 0 ? Math.log(0.22) : logs[week - 1] + 0.06 * random.normal());
            TimeSeries weeks = Outbreaks.noisy(
                    Outbreaks.sir(0, 0.2, 2_000).toBuilder()
                            .vary("beta", day -> Math.exp(logs[(int) (day / 7)]))
                            .build()
                            .simulate(1e8, START, 168)
                            .newCases()
                            .toWeekly(),
                    50,
                    seed);
            SeriesForecast ahead = walk.fit(
                            Outbreaks.panel(weeks.until(weeks.date(19)), 1e8).asReported())
                    .at("X")
                    .forecast(4);
            for (int step = 0; step < 4; step++) {
                double value = weeks.value(20 + step);
                inside50 +=
                        ahead.quantile(step, 0.25) <= value && value <= ahead.quantile(step, 0.75) ? 0.25 / runs : 0;
                inside95 +=
                        ahead.quantile(step, 0.025) <= value && value <= ahead.quantile(step, 0.975) ? 0.25 / runs : 0;
            }
        }
        assertThat(inside50).isBetween(0.40, 0.66);
        assertThat(inside95).isBetween(0.90, 0.995);
    }

    /** The two series pin beta to a thousandth, which the search must resolve from any start. The counts' noise has the size 500. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aReportingShareCanDrift(long seed) {
        Trajectory truth = Outbreaks.sir(0.26, 0.2, 2_000).simulate(1e7, START, 70);
        TimeSeries found = truth.newCases()
                .withValues(DoubleArrays.fill(
                        70, day -> (0.2 + 0.005 * day) * truth.newCases().value(day)));
        CompartmentalFit fit = CompartmentalForecaster.of(
                        "testing",
                        Outbreaks.model(
                                SIR
                                        + "observe cases = new I, reporting found; observe ill = level I; found in 0.05..1; drift found smoothly"))
                .withSeed(seed)
                .fit(Panel.of(Location.of("X", "cases", Outbreaks.noisy(found, 500, 1))
                                .withSeries("ill", Outbreaks.noisy(truth.level("I"), 500, 2)))
                        .withPopulation(1e7))
                .at("X");
        assertThat(fit.estimate("beta").value()).isCloseTo(0.26, within(0.001));
        assertThat(fit.estimate("dispersion of ill").value()).isBetween(250.0, 1_000.0);
        assertThat(fit.estimate("found on " + START.plusDays(63)).value()).isCloseTo(0.51, within(0.03));
    }

    @Test
    void driftGoesWithNoOtherCourse() {
        assertThatThrownBy(() ->
                        Outbreaks.sir().vary("beta", day -> 1).drift("beta").build())
                .hasMessageContaining("cannot drift");
        TimeSeries cases = Outbreaks.sir(0.3, 0.2, 20).simulate(1e5, START, 40).newCases();
        assertThatThrownBy(() -> Presets.seirDrift().withStageCount(2).fit(Outbreaks.panel(cases, 1e5)))
                .hasMessageContaining("beta drifts");
        assertThatThrownBy(() -> Outbreaks.sir(0.3, 0.2, 20).toBuilder()
                        .drift("beta")
                        .build()
                        .simulate(1e5, START, 9))
                .hasMessageContaining("beta has no single value");
    }
}
