package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static dev.epitide.compartmental.Outbreaks.panel;
import static dev.epitide.compartmental.Rate.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FitTest {
    private static final Trajectory TRUTH = Outbreaks.sir(0.3, 0.1, 20).simulate(1e5, START, 84);
    private static final CompartmentalForecaster SIR = CompartmentalForecaster.of(
                    "sir",
                    Outbreaks.sir().fix("gamma", 0.1).fitEachStage("beta", 0, 1).build())
            .withSampling(0);

    static Stream<Arguments> observations() {
        TimeSeries counts = TRUTH.newCases();
        TimeSeries gaps =
                counts.withValues(DoubleArrays.fill(counts.size(), i -> i % 5 == 2 ? Double.NaN : counts.value(i)));
        return Stream.of(
                        counts,
                        gaps,
                        counts.toWeekly(),
                        counts.toRunningTotal(),
                        TRUTH.level("I"),
                        TRUTH.level("I").toWeekly())
                .flatMap(series -> Arrays.stream(Loss.values()).map(loss -> Arguments.of(series, loss)));
    }

    @ParameterizedTest(name = "{index} {1}")
    @MethodSource("observations")
    void recoversTheDailyRateFromEveryKindOfSeries(TimeSeries series, Loss loss) {
        CompartmentalFit fit =
                SIR.withLoss(loss).withSwarms(1).fit(panel(series, 1e5)).at("X");
        assertThat(fit.estimate("beta").value()).isCloseTo(0.3, within(0.002));
        assertThat(fit.estimate("R0").value()).isCloseTo(3, within(0.02));
        assertThat(fit.forecast(1).measure()).isEqualTo(series.measure());
    }

    @Test
    void findsAChangeOfStage() {
        TimeSeries cases = Outbreaks.sir(0.3, 0.1, 20).toBuilder()
                .vary("beta", day -> day < 30 ? 0.3 : 0.05)
                .build()
                .simulate(1e7, START, 60)
                .newCases();
        CompartmentalFit fit = SIR.withAutomaticStages()
                .fit(panel(Outbreaks.noisy(cases, 200, 1), 1e7))
                .at("X");
        assertThat(fit.stages()).containsExactly(START.plusDays(1), START.plusDays(31));
        assertThat(fit.estimate("beta (stage 1)").value()).isCloseTo(0.3, within(0.01));
        assertThat(fit.estimate("beta (stage 2)").value()).isCloseTo(0.05, within(0.01));
        assertThat(fit.reproductionNumber().value(START.plusDays(45))).isCloseTo(0.5, within(0.1));
    }

    @Test
    void aRefitStartsFromTheLastFit() {
        Panel all = panel(TRUTH.newCases(), 1e5);
        CompartmentalForecaster blind = SIR.withIterations(0).withPolish(false).withParticles(4);
        LocalModel<CompartmentalFit> earlier = SIR.fit(all.until(START.plusDays(60)));
        assertThat(blind.refit(earlier, all, Execution.serial())
                        .at("X")
                        .estimate("beta")
                        .value())
                .isCloseTo(0.3, within(1e-3));
        assertThat(blind.fit(all).at("X").estimate("beta").value()).isNotCloseTo(0.3, within(1e-3));
    }

    @Test
    void fastRatesGetAShorterStep() {
        CompartmentalModel fast = Outbreaks.sir(6, 3, 1);
        CompartmentalFit fit = CompartmentalForecaster.of(
                        "fast", fast.toBuilder().fit("beta", 0, 10).build())
                .withSampling(0)
                .fit(panel(fast.simulate(1e6, START, 12).level("I"), 1e6))
                .at("X");
        assertThat(fit.stepsPerDay()).isGreaterThan(4);
        assertThat(fit.estimate("beta").value()).isCloseTo(6, within(0.002));
    }

    @Test
    void logisticRecoversItsCurveWithoutAPopulation() {
        TimeSeries total = TimeSeries.of(
                START,
                Frequency.DAILY,
                Measure.RUNNING_TOTAL,
                DoubleArrays.fill(50, t -> 5000 / (1 + 499 * Math.exp(-0.2 * t))));
        CompartmentalFit fit = Presets.logistic().fit(Panel.of("X", total)).at("X");
        assertThat(fit.estimate("capacity").value()).isCloseTo(5000, withinPercentage(0.1));
        assertThat(fit.estimate("growth").value()).isCloseTo(0.2, withinPercentage(0.1));
    }

    @Test
    void presetsFitTheLatestWave() {
        double[] wave = Outbreaks.noisy(TRUTH.newCases().toWeekly(), 100, 1).values();
        TimeSeries two =
                TimeSeries.weekly(START, DoubleArrays.fill(41, i -> i < 12 ? wave[i] : i < 32 ? 0 : wave[i - 32]));
        LocalModel<CompartmentalFit> model = Presets.sir().fit(panel(two, 1e7));
        assertThat(model.warnings()).anyMatch(warning -> warning.contains("latest wave"));
        assertThat(model.forecast(1).at("X").quantile(0, 0.5)).isCloseTo(wave[9], withinPercentage(40));
    }

    @Test
    void warnsOfParametersThatAreLooseOrOnABound() {
        CompartmentalModel product = CompartmentalModel.builder("S", "I", "R")
                .infection("S", "I", parameter("contacts").times(parameter("chance")), "I")
                .flow("I", "R", Rate.constant(0.1))
                .build();
        Panel data = panel(Outbreaks.noisy(TRUTH.newCases(), 50, 1), 1e5);
        assertThat(CompartmentalForecaster.of("product", product).fit(data).warnings())
                .anyMatch(warning -> warning.contains("cannot identify contacts, chance"));
        assertThat(SIR.withSampling(100).withBounds("beta", 0, 0.25).fit(data).warnings())
                .anyMatch(warning -> warning.contains("on a bound for beta"));
        assertThat(SIR.withSampling(100).fit(data).warnings()).isEmpty();
    }

    @Test
    @Tag("replay")
    void hubeiReachesSciPysOptimumFromAlmostEverySeed() {
        Panel hubei = Panel.of(SharedData.location("papers/china-2020.csv", "Hubei", "confirmed", "recovered", "deaths")
                        .withActiveCases())
                .withPopulation(59_170_000)
                .until(LocalDate.of(2020, 2, 19));
        assertThat(LongStream.rangeClosed(1, 20)
                        .filter(seed -> Presets.seird()
                                        .withSeed(seed)
                                        .withSampling(0)
                                        .fit(hubei)
                                        .at("Hubei")
                                        .loss()
                                <= 6.55e8)
                        .count())
                .isGreaterThanOrEqualTo(19);
    }
}
