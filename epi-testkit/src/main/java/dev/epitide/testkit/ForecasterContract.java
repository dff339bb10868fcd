package dev.epitide.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.ModelFile;
import dev.epitide.metrics.Backtest;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every forecaster promises, as JUnit tests. Extend it in a test, and name the forecasters:
 *
 * <pre>{@code
 * class MyModelTest extends ForecasterContract {
 *     protected List<Forecaster> forecasters() {
 *         return List.of(new MyModel());
 *     }
 * }
 * }</pre>
 *
 * <p>Each is fitted about 45 times, to made-up series of new counts with at most 50 steps, in a population of a million. Give it
 * settings that make a fit quick, since the promises should not depend on them. If JUnit runs tests in parallel, these do. To
 * leave out a promise that a model does not make, override its method without the annotations.
 *
 * @since 0.2.0
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@org.junit.jupiter.api.parallel.Execution(ExecutionMode.CONCURRENT)
public abstract class ForecasterContract {
    private static final int HORIZON = 4;
    private static final long SEED = 7;

    /** Larger counts are relatively less noisy, so a model of counts reads them differently. Its median may move by this factor. */
    private static final double COUNTING_FACTOR = 3;

    private static final Panel TWO_PLACES = ContractData.outbreak(Frequency.DAILY, "A", "B");

    /** Each forecaster's model of the two places, which several promises share. */
    private final Map<Forecaster, AtomicReference<Model>> models = Collections.synchronizedMap(new IdentityHashMap<>());

    private @Nullable List<Named<Forecaster>> subjects;

    /** Is called by JUnit, through a subclass. */
    protected ForecasterContract() {}

    /** Returns the forecasters to test. It is called once. */
    protected abstract List<? extends Forecaster> forecasters();

    /**
     * Saves a model to a file and opens it again, which needs its {@link ModelProvider} to be registered. For a model that has
     * none, override this to rebuild it from {@link Model#snapshot()}.
     */
    protected Model saveAndLoad(Model model, Path file) {
        ModelFile.save(model, file);
        return ModelFile.load(file);
    }

    /**
     * Checks the refusal of an awkward series further, such as for its wording. That it names the location is checked
     * already.
     */
    protected void checkRefusal(InputException refusal) {}

    final synchronized List<Named<Forecaster>> subjects() {
        if (subjects == null) {
            subjects = forecasters().stream()
                    .map(forecaster -> Named.of(
                            forecaster.name(), forecaster.withSeed(SEED).forHorizon(HORIZON)))
                    .toList();
        }
        return subjects;
    }

    private Model sharedModel(Forecaster forecaster) {
        AtomicReference<Model> slot = models.computeIfAbsent(forecaster, absent -> new AtomicReference<>());
        synchronized (slot) {
            return slot.updateAndGet(fitted -> fitted == null ? forecaster.fit(TWO_PLACES) : fitted);
        }
    }

    private static void assertValid(Forecast forecast, Panel data, double most) {
        assertThat(forecast.referenceDate())
                .as("the first date ahead")
                .isEqualTo(data.frequency().plus(data.end(), 1));
        assertThat(forecast.predictions())
                .as("a prediction for each location and step")
                .hasSize(forecast.horizon() * data.locations().size());
        for (Prediction prediction : forecast.predictions()) {
            double[] quantiles = prediction.distribution().quantiles(Distribution.hubLevels());
            String where = "at step " + prediction.horizon() + " after " + data.at(prediction.location());
            assertThat(quantiles).as("the quantiles %s", where).isSorted();
            assertThat(quantiles[0]).as("the lowest quantile %s", where).isNotNegative();
            assertThat(quantiles[quantiles.length - 1])
                    .as("the highest quantile %s", where)
                    .isLessThanOrEqualTo(most);
            assertThat(prediction.date()).isEqualTo(data.frequency().plus(data.end(), prediction.horizon() + 1L));
        }
    }

    private static void assertIntervals(Forecaster forecaster, Model model, Panel data) {
        assertValid(model.forecast(HORIZON), data, 3_000);
        assertValid(model.forecast(60), data, 1e7);
        SeriesForecast next = model.forecast(1).at("A");
        assertThat(next.quantile(0, 0.975))
                .as("the upper end of the 95% interval")
                .isGreaterThan(next.quantile(0, 0.025));
        assertThat(model.provenance().model()).as("the model's name").isEqualTo(forecaster.name());
        assertThatThrownBy(() -> model.forecast(0), "a horizon of 0").isInstanceOf(InputException.class);
    }

    /** On days and on weeks, quantiles are ordered, not negative and of a sane size, and intervals have some width. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void givesOrderedFiniteIntervalsOnBothCalendars(Forecaster forecaster) {
        Panel weeks = ContractData.outbreak(Frequency.WEEKLY, "A");
        assertIntervals(forecaster, forecaster.fit(weeks), weeks);
        assertIntervals(forecaster, sharedModel(forecaster), TWO_PLACES);
    }

    /**
     * An estimate has both ends of an interval or neither, and lies within any that it has. One with posterior draws has an interval. So has each
     * median of the forecast, which is all that a model without estimates is held to.
     */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void estimatesLieWithinTheirIntervals(Forecaster forecaster) {
        Model model = sharedModel(forecaster);
        for (Estimate estimate : model.estimates()) {
            boolean drawn = model instanceof LocalModel<?> local
                    && local.locations().contains(estimate.location())
                    && local.at(estimate.location()).draws().containsKey(estimate.name());
            if (drawn || !Double.isNaN(estimate.lower()) || !Double.isNaN(estimate.upper())) {
                // A NaN fails both comparisons.
                assertThat(estimate.lower() <= estimate.value() && estimate.value() <= estimate.upper())
                        .as("%s lies within its interval", estimate)
                        .isTrue();
            }
        }
        assertThat(model.forecast(HORIZON).predictions())
                .as("the predictions")
                .isNotEmpty()
                .allSatisfy(prediction -> assertThat(prediction.distribution().quantile(0.975))
                        .as("the upper end of the 95%% interval of %s", prediction)
                        .isGreaterThan(prediction.distribution().quantile(0.025)));
    }

    /** A running total is answered in running totals, which do not fall. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void answersTotalsInTotals(Forecaster forecaster) {
        Panel data = TWO_PLACES.only("A").mapSeries(TimeSeries::toRunningTotal);
        SeriesForecast forecast = forecaster.fit(data).forecast(HORIZON).at("A");
        double last = data.at("A").target().value(data.end());
        assertThat(forecast.measure()).isEqualTo(Measure.RUNNING_TOTAL);
        assertThat(forecast.median().values()).as("the median totals").isSorted();
        assertThat(forecast.quantile(0, 0.01))
                .as("the lowest quantile of the next total")
                .isBetween(last, 1.1 * last);
    }

    /** The forecast depends on the data and the seed alone. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void theSameSeedGivesTheSameResultAtOneAndFourThreads(Forecaster forecaster) {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            assertThat(forecaster.fit(TWO_PLACES, Execution.on(pool)).forecast(HORIZON, Execution.on(pool)))
                    .as("the forecast on four threads")
                    .isEqualTo(sharedModel(forecaster).forecast(HORIZON));
        } finally {
            pool.shutdown();
        }
    }

    /** A backtest gives the same forecast whatever comes after its origin, in the data or in related series. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void dataAfterTheOriginChangesNothing(Forecaster forecaster) {
        // Only a model that pools could learn of the future through another location.
        Panel data = forecaster.poolsLocations() ? TWO_PLACES : TWO_PLACES.only("A");
        Panel changed = data.mapSeries(series -> series.withValues(IntStream.range(0, series.size())
                .mapToDouble(t -> t < series.size() - HORIZON ? series.value(t) : 9_000)
                .toArray()));
        Function<Panel, List<Prediction>> replay = panel -> Backtest.of(panel.withRelated(panel), HORIZON)
                .withOrigins(1)
                .run(forecaster)
                .predictions(forecaster.name());
        assertThat(replay.apply(changed))
                .as("the forecast when the held-out values differ")
                .isNotEmpty()
                .isEqualTo(replay.apply(data));
    }

    /**
     * Short, empty, gappy or sparse series give a forecast of a sane size, or an {@link InputException} that names the
     * location.
     */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void awkwardSeriesGiveABoundedForecastOrAnErrorThatNamesTheCause(Forecaster forecaster) {
        for (Panel data : ContractData.awkward("Here")) {
            try {
                assertValid(forecaster.fit(data).forecast(HORIZON), data, 2_000);
            } catch (InputException refusal) {
                assertThat(refusal).as("the refusal of %s", data.at("Here")).hasMessageContaining("Here");
                checkRefusal(refusal);
            } catch (RuntimeException crash) {
                throw new AssertionError(forecaster.name() + " should forecast or refuse " + data.at("Here"), crash);
            }
        }
    }

    /** A location that cannot be used is left out and named in the warnings, and the others are forecast. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void oneUnusableLocationDoesNotSinkThePanel(Forecaster forecaster) {
        Model model = forecaster.fit(Panel.of(TWO_PLACES.at("A"), ContractData.empty("Empty")));
        assertThat(model.forecast(1).locations()).containsExactly("A");
        assertThat(added(model, () -> forecaster.fit(TWO_PLACES.only("A")), Kind.LEFT_OUT))
                .as("a notice that Empty was left out")
                .anyMatch(
                        notice -> notice.kind() == Kind.UNKNOWN || notice.keys().contains(SeriesKey.of("Empty")));
    }

    /** Returns a model's notices of a kind or, if it has none, those of its plain warnings that a fit to sound data does not give. */
    private static List<Notice> added(Model model, Supplier<Model> sound, Kind kind) {
        List<Notice> typed =
                model.notices().stream().filter(notice -> notice.kind() == kind).toList();
        if (!typed.isEmpty()) {
            return typed;
        }
        List<Notice> usual = sound.get().notices();
        return model.notices().stream()
                .filter(notice -> notice.kind() == Kind.UNKNOWN && !usual.contains(notice))
                .toList();
    }

    /** A model that went through {@link #saveAndLoad} gives the same forecasts, estimates, fitted values and warnings. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void aSavedModelGivesTheSameAnswers(Forecaster forecaster, @TempDir Path folder) {
        Model model = sharedModel(forecaster);
        Model loaded = saveAndLoad(model, folder.resolve("model.epi"));
        assertThat(loaded.forecast(9)).as("the forecast after loading").isEqualTo(model.forecast(9));
        assertThat(loaded.estimates()).as("the estimates after loading").isEqualTo(model.estimates());
        assertThat(loaded.fitted()).as("the fitted values after loading").isEqualTo(model.fitted());
        assertThat(loaded.warnings()).as("the warnings after loading").isEqualTo(model.warnings());
        assertThat(loaded.notices()).as("the notices after loading").isEqualTo(model.notices());
        assertThat(loaded.provenance().settings())
                .as("the settings after loading")
                .isEqualTo(model.provenance().settings());
    }

    /** Every location has the same number of paths, and at each step they are spread as the quantiles say. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void givesPathsThatAgreeWithItsQuantiles(Forecaster forecaster) {
        Forecast forecast = sharedModel(forecaster).forecast(HORIZON);
        for (String location : forecast.locations()) {
            SeriesForecast series = forecast.at(location);
            List<TimeSeries> paths = series.paths();
            assertThat(paths)
                    .as("the paths of %s", location)
                    .hasSizeGreaterThan(99)
                    .hasSameSizeAs(forecast.at("A").paths());
            for (int step = 0; step < HORIZON; step++) {
                LocalDate date = series.date(step);
                Distribution sampled = Distribution.ofSamples(
                        paths.stream().mapToDouble(path -> path.value(date)).toArray());
                for (double level : new double[] {0.1, 0.5, 0.9}) {
                    assertThat(sampled.quantile(level))
                            .as("the paths' quantile at %s", level)
                            .isBetween(series.quantile(step, level - 0.01), series.quantile(step, level + 0.01));
                }
            }
        }
    }

    /**
     * The same data in other units gives the same forecast in those units. Whole counts may differ a little, since they are known to have
     * the noise of counting. A model of counts alone may instead refuse fractions, or warn of them with a notice of the kind {@link Kind#NOT_COUNTS}.
     * It must then do neither for whole counts, and ten times the counts in ten times the population must give a forecast of that order.
     */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void otherUnitsGiveTheSameForecast(Forecaster forecaster) {
        Model counts = sharedModel(forecaster);
        Optional<Model> small = fitUnlessRefused(forecaster, ContractData.times(TWO_PLACES, 0.01))
                .filter(model -> added(model, () -> counts, Kind.NOT_COUNTS).isEmpty());
        assertThat(counts.notices())
                .as("the notices for whole counts")
                .noneMatch(notice -> notice.kind() == Kind.NOT_COUNTS);
        if (small.isPresent()) {
            assertScaled(
                    small.get(),
                    forecaster.fit(ContractData.times(TWO_PLACES, 12.345)),
                    1_234.5,
                    0.01,
                    0.025,
                    0.5,
                    0.975);
            assertScaled(small.get(), counts, 100, 0.1, 0.5);
        } else {
            Model tenfold =
                    forecaster.fit(ContractData.times(TWO_PLACES, 10).withPopulation(10 * ContractData.POPULATION));
            assertThat(tenfold.forecast(1).at("B").quantile(0, 0.5)
                            / counts.forecast(1).at("B").quantile(0, 0.5))
                    .as("the median for ten times the counts, over that for the counts")
                    .isBetween(10 / COUNTING_FACTOR, 10 * COUNTING_FACTOR);
        }
    }

    private static Optional<Model> fitUnlessRefused(Forecaster forecaster, Panel data) {
        try {
            return Optional.of(forecaster.fit(data));
        } catch (InputException refusal) {
            return Optional.empty();
        }
    }

    private static void assertScaled(Model model, Model other, double factor, double tolerance, double... levels) {
        SeriesForecast own = model.forecast(HORIZON).at("B");
        SeriesForecast scaled = other.forecast(HORIZON).at("B");
        for (int step = 0; step < HORIZON; step++) {
            for (double level : levels) {
                assertThat(scaled.quantile(step, level) / factor)
                        .as("the quantile at %s and step %s, in units %s times smaller", level, step, factor)
                        .isCloseTo(own.quantile(step, level), within(tolerance * own.quantile(step, 0.5)));
            }
        }
    }

    /** An update on the next values forecasts from their end, and one on earlier data is refused. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void goesForwardOnNewData(Forecaster forecaster) {
        Model model = sharedModel(forecaster);
        Panel longer = TWO_PLACES
                .only("A")
                .mapSeries(series ->
                        series.withValues(DoubleStream.concat(Arrays.stream(series.values()), DoubleStream.of(30, 24))
                                .toArray()));
        assertValid(model.update(longer).forecast(HORIZON), longer, 3_000);
        assertThatThrownBy(
                        () -> model.update(TWO_PLACES.until(TWO_PLACES.end().minusDays(1))),
                        "an update on days that the model has seen")
                .isInstanceOf(InputException.class);
    }

    /** A fit on an interrupted thread stops with a {@link CancellationException}, and leaves the interrupt set. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("subjects")
    protected void stopsWhenInterrupted(Forecaster forecaster) {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> forecaster.fit(TWO_PLACES.only("A")), "a fit on an interrupted thread")
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).as("the interrupt is still set").isTrue();
        }
    }
}
