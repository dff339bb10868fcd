package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.ModelFile;
import dev.epitide.metrics.Backtest;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered model promises. A new model is tested here as soon as it is in the registry. */
@org.junit.jupiter.api.parallel.Execution(ExecutionMode.CONCURRENT)
class ContractTest {
    private static final LocalDate START = LocalDate.of(2023, 1, 7);
    private static final double GAP = Double.NaN;
    private static final int HORIZON = 4;

    /** Short searches and short training keep the suite quick; the promises do not depend on them. */
    private static final Map<String, String> QUICK =
            Map.of("swarms", "1", "iterations", "40", "sampling", "40", "epochs", "15");

    static Stream<String> names() {
        return Forecasters.all().stream().map(Forecaster::name);
    }

    static Forecaster quick(String name) {
        Forecaster forecaster = Forecasters.named(name).forHorizon(HORIZON);
        for (Map.Entry<String, String> setting : QUICK.entrySet()) {
            forecaster = forecaster.settings().values().containsKey(setting.getKey())
                    ? forecaster.with(setting.getKey(), setting.getValue())
                    : forecaster;
        }
        return forecaster;
    }

    /** Returns waves of 50 steps that peak at step 30, with a fixed wobble. */
    static Panel outbreak(Frequency frequency, String... places) {
        return Panel.of(IntStream.range(0, places.length)
                        .mapToObj(place -> Location.of(
                                places[place],
                                TimeSeries.of(
                                        START,
                                        frequency,
                                        Measure.NEW_COUNTS,
                                        IntStream.range(0, 50)
                                                .mapToDouble(t -> Math.rint((place + 1)
                                                        * 300
                                                        * Math.exp(-Math.pow((t - 30) / 13.0, 2))
                                                        * (1 + 0.1 * Math.sin(2.3 * t + place))))
                                                .toArray())))
                        .toList())
                .withPopulation(1e6);
    }

    private static void assertValid(Forecast forecast, Panel data, double most) {
        assertThat(forecast.referenceDate()).isEqualTo(data.frequency().plus(data.end(), 1));
        assertThat(forecast.predictions())
                .hasSize(forecast.horizon() * data.locations().size())
                .allSatisfy(prediction -> {
                    double[] quantiles = prediction.distribution().quantiles(Distribution.hubLevels());
                    assertThat(quantiles).isSorted();
                    assertThat(quantiles[0]).isNotNegative();
                    assertThat(quantiles[22]).isLessThanOrEqualTo(most);
                    assertThat(prediction.date())
                            .isEqualTo(data.frequency().plus(data.end(), prediction.horizon() + 1L));
                });
    }

    @ParameterizedTest
    @MethodSource("names")
    void givesOrderedFiniteIntervalsOnBothCalendars(String name) {
        for (Frequency frequency : Frequency.values()) {
            Panel data = outbreak(frequency, "A");
            Model model = quick(name).fit(data);
            assertValid(model.forecast(HORIZON), data, 3_000);
            assertValid(model.forecast(60), data, 1e7);
            assertThat(model.forecast(1).at("A").quantile(0, 0.975))
                    .isGreaterThan(model.forecast(1).at("A").quantile(0, 0.025));
            assertThat(model.provenance().model()).isEqualTo(name);
            assertThatThrownBy(() -> model.forecast(0)).isInstanceOf(InputException.class);
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void answersTotalsInTotals(String name) {
        Panel data = outbreak(Frequency.DAILY, "A").mapSeries(TimeSeries::toRunningTotal);
        SeriesForecast forecast = quick(name).fit(data).forecast(HORIZON).at("A");
        double last = data.at("A").target().value(data.end());
        assertThat(forecast.measure()).isEqualTo(Measure.RUNNING_TOTAL);
        assertThat(forecast.median().values()).isSorted();
        assertThat(forecast.quantile(0, 0.01)).isBetween(last, 1.1 * last);
    }

    @ParameterizedTest
    @MethodSource("names")
    void theSameSeedGivesTheSameResultAtOneAndFourThreads(String name) {
        Panel data = outbreak(Frequency.DAILY, "A", "B", "C");
        Forecaster forecaster = quick(name).withSeed(7);
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            assertThat(forecaster.fit(data, Execution.on(pool)).forecast(HORIZON, Execution.on(pool)))
                    .isEqualTo(forecaster.fit(data).forecast(HORIZON));
        } finally {
            pool.shutdown();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void dataAfterTheOriginChangesNothing(String name) {
        Panel data = outbreak(Frequency.DAILY, "A", "B");
        Panel changed = data.mapSeries(series -> series.withValues(IntStream.range(0, 50)
                .mapToDouble(t -> t < 46 ? series.value(t) : 9_000)
                .toArray()));
        Function<Panel, List<Prediction>> replay = panel -> Backtest.of(panel.withRelated(panel), HORIZON)
                .withOrigins(1)
                .run(quick(name))
                .predictions(name);
        assertThat(replay.apply(changed)).isNotEmpty().isEqualTo(replay.apply(data));
    }

    @ParameterizedTest
    @MethodSource("names")
    void awkwardSeriesGiveABoundedForecastOrAnErrorThatNamesTheCause(String name) {
        List<double[]> awkward = new ArrayList<>();
        IntStream.rangeClosed(0, 8)
                .forEach(length -> awkward.add(Arrays.copyOf(new double[] {3, 5, 4, 8, 7, 12, 10, 15}, length)));
        awkward.add(new double[30]);
        awkward.add(new double[] {GAP, GAP, GAP});
        awkward.add(new double[] {
            2, 3, 5, 4, 6, 8, 7, 9, GAP, GAP, GAP, GAP, 12, 11, 14, 12, 13, 15, 12, 11, GAP, 10, 9, GAP
        });
        awkward.add(new double[] {1, 2, 4, 7, 11, 15, 14, 12, 9, 8, 5, 4, -2, 2, 2, 1, 0, 1, 0, 0, 1, 0});
        awkward.add(new double[] {1, 0, 0, 1, 0});
        awkward.add(IntStream.range(0, 30).mapToDouble(t -> t == 29 ? 1 : 0).toArray());
        for (double[] values : awkward) {
            for (Frequency frequency : Frequency.values()) {
                Panel data = Panel.of("Here", TimeSeries.of(START, frequency, Measure.NEW_COUNTS, values))
                        .withPopulation(1e6);
                try {
                    assertValid(quick(name).fit(data).forecast(HORIZON), data, 2_000);
                } catch (InputException e) {
                    assertThat(e)
                            .hasMessageContaining("Here")
                            .hasMessageFindingMatch("has (no|\\d+) (values?|cases|complete)")
                            .hasMessageFindingMatch("Give|Use");
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void oneUnusableLocationDoesNotSinkThePanel(String name) {
        Location empty = Location.of("Empty", TimeSeries.daily(START, GAP, GAP));
        Model model = quick(name).fit(Panel.of(outbreak(Frequency.DAILY, "A").at("A"), empty));
        assertThat(model.forecast(1).locations()).containsExactly("A");
        assertThat(model.warnings()).anyMatch(warning -> warning.startsWith("Empty was left out"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void aSavedModelGivesTheSameAnswers(String name, @TempDir Path folder) {
        Model model = quick(name).fit(outbreak(Frequency.DAILY, "A", "B"));
        ModelFile.save(model, folder.resolve("model.epi"));
        Model loaded = ModelFile.load(folder.resolve("model.epi"));
        assertThat(loaded.forecast(9)).isEqualTo(model.forecast(9));
        assertThat(loaded.estimates()).isEqualTo(model.estimates());
        assertThat(loaded.fitted()).isEqualTo(model.fitted());
        assertThat(loaded.warnings()).isEqualTo(model.warnings());
        assertThat(loaded.provenance().settings()).isEqualTo(model.provenance().settings());
    }

    @ParameterizedTest
    @MethodSource("names")
    void stopsWhenInterrupted(String name) {
        Forecaster forecaster = quick(name);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> forecaster.fit(outbreak(Frequency.DAILY, "A")))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
