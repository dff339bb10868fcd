package dev.epitide.spark;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Holidays;
import dev.epitide.core.InputException;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Round;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame to forecast or backtest. Its rows stay in the cluster, where each task gets a block of locations. A table of up to {@linkplain
 * #withBlockSize one block} gives the quantiles of {@link #toPanel()}. In a larger one, a model that pools locations is trained on one block, and
 * then applied to each. Immutable.
 *
 * @since 0.1.0
 */
public final class SparkPanel {
    private static final int BLOCK_SIZE = 1_000;
    private static final int MOST_PATHS = 100_000;

    /** What has been said about the work. */
    private record Plan(
            @Nullable SpreadTable related,
            int blockSize,
            int paths,
            boolean asReported,
            Spread spread,
            List<Double> stay) {
        Plan with(Spread other) {
            return new Plan(related, blockSize, paths, asReported, other.compareTo(spread) > 0 ? other : spread, stay);
        }
    }

    /** How far one location's forecast depends on the data of others, whatever the model. */
    private enum Spread {
        NONE,
        WITHIN_BLOCK,
        WHOLE_TABLE
    }

    private final SpreadTable table;
    private final TableForm form;
    private final Plan plan;

    private SparkPanel(SpreadTable table, TableForm form, Plan plan) {
        this.table = table;
        this.form = form;
        this.plan = plan;
    }

    /** Reads the column {@code value}; see {@link #of(Dataset, String, String...)}. */
    public static SparkPanel of(Dataset<Row> table) {
        return of(table, "value");
    }

    /**
     * Reads new counts from the columns {@code location}, {@code date} and those named, and from {@code as_of} and {@code population} if they
     * exist. The data is monthly if all its dates are the same or the last day of a month, weekly if they are whole weeks apart, and daily
     * otherwise. A timestamp has its day in Spark's time zone. Null, NaN and texts such as NA are missing values.
     *
     * @param target the series to forecast
     * @param others further series, for models that read several, or to be named as {@linkplain #withCovariates covariates}
     * @throws InputException if a column is absent, a cell cannot be read, a value is given twice, or the session is one of Spark Connect
     */
    public static SparkPanel of(Dataset<Row> table, String target, String... others) {
        return of(table, List.of(), target, others);
    }

    /**
     * Does the same for a table with further columns that name a series, such as disease and age. Every result has those columns too.
     * A location's series stay together, so a block holds that many times more of them; see {@link #withBlockSize}.
     *
     * @throws InputException also if a key is null or blank, or has the name of a column of the results
     * @since 0.3.0
     */
    public static SparkPanel of(Dataset<Row> table, List<String> keys, String target, String... others) {
        keys.forEach(ResultRows::requireFreeName);
        SpreadTable spread = spread(
                table,
                keys.stream().distinct().toList(),
                Stream.concat(Stream.of(target), Stream.of(others)).distinct().toList());
        return new SparkPanel(spread, spread.form, new Plan(null, BLOCK_SIZE, 0, false, Spread.NONE, List.of()));
    }

    /** The check comes before any class is needed that a client of Spark Connect lacks. */
    private static SpreadTable spread(Dataset<Row> table, List<String> keys, List<String> series) {
        if (table.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
            throw new InputException(
                    "The DataFrame is from Spark Connect, which has no RDDs or broadcasts, and epi-spark needs both. Run the program with spark-submit, and spark.api.mode=classic.");
        }
        return new SpreadTable(table, keys, series);
    }

    /** States that the values are running totals or levels. It holds for every series that has no measure of its own. */
    public SparkPanel withMeasure(Measure other) {
        return with(form.withMeasure("", other));
    }

    /**
     * States what one series holds.
     *
     * @throws InputException if it was not read
     */
    public SparkPanel withMeasure(String series, Measure measure) {
        return with(form.withMeasure(among(series, form.series()), measure));
    }

    /**
     * Makes covariates of some series; see {@link Location#withCovariate}.
     *
     * @throws InputException if one was not read, or is the target
     */
    public SparkPanel withCovariates(String... series) {
        return linked(TableForm.Link.COVARIATE, series);
    }

    /**
     * States that the target follows from one of the other series; see {@link Location#following}.
     *
     * @throws InputException if it was not read, or is the target
     * @since 0.3.0
     */
    public SparkPanel following(String source) {
        return linked(TableForm.Link.SOURCE, source);
    }

    /**
     * States that the future of some series is in the table, in rows with no value of the target; see {@link Location#withKnown}.
     *
     * @throws InputException if one was not read, or is the target
     * @since 0.3.0
     */
    public SparkPanel withKnown(String... series) {
        return linked(TableForm.Link.KNOWN, series).with(Spread.WITHIN_BLOCK);
    }

    private SparkPanel linked(TableForm.Link link, String... series) {
        return with(form.withLinks(
                Stream.of(series)
                        .map(name -> among(
                                name, form.series().subList(1, form.series().size())))
                        .toList(),
                link));
    }

    /**
     * States the holidays of every location; see {@link Panel#withHolidays}. Each block learns their effect from its own locations.
     *
     * @since 0.3.0
     */
    public SparkPanel withHolidays(Holidays holidays) {
        TreeMap<LocalDate, String> names = new TreeMap<>(holidays.names());
        return with(form.with(panel -> panel.withHolidays(Holidays.of(names)))).with(Spread.WITHIN_BLOCK);
    }

    /**
     * Forecasts several of the series together; see {@link Panel#withTargets}. The results tell them apart in the column {@code target}.
     *
     * @throws InputException if one was not read
     * @since 0.3.0
     */
    public SparkPanel withTargets(String... series) {
        List<String> names =
                Stream.of(series).map(name -> among(name, form.series())).toList();
        return with(form.with(panel -> panel.withTargets(names)));
    }

    /**
     * Adds the totals over a key, or over {@code "location"}; see {@link Panel#withTotal(String)}. The latter need all locations in one block.
     *
     * @throws InputException if there is no such key
     * @since 0.3.0
     */
    public SparkPanel withTotal(String key) {
        return withTotal(key, panel -> panel.withTotal(key));
    }

    /**
     * Does the same, given the label under which the data has the total. Every block must have a series with that label.
     *
     * @since 0.3.0
     */
    public SparkPanel withTotal(String key, String label) {
        return withTotal(key, panel -> panel.withTotal(key, label));
    }

    private SparkPanel withTotal(String key, TableForm.Change change) {
        List<String> keys =
                Stream.concat(Stream.of("location"), form.keys().stream()).toList();
        if (!keys.contains(key) && !key.equals(SeriesKey.TARGET)) {
            throw InputException.unknown("key", key, keys);
        }
        return with(form.with(change)).with(key.equals("location") ? Spread.WHOLE_TABLE : Spread.WITHIN_BLOCK);
    }

    /**
     * Adds the target {@code beds} to the forecasts, from these admissions and a stay in days; see {@link LengthOfStay}.
     *
     * @throws InputException as {@link LengthOfStay#of} does
     * @since 0.3.0
     */
    public SparkPanel withStay(double meanDays, double deviationDays) {
        LengthOfStay.of(meanDays, deviationDays);
        return new SparkPanel(
                table,
                form,
                new Plan(
                        plan.related(),
                        plan.blockSize(),
                        plan.paths(),
                        plan.asReported(),
                        plan.spread(),
                        List.of(meanDays, deviationDays)));
    }

    private SparkPanel with(Spread spread) {
        return new SparkPanel(table, form, plan.with(spread));
    }

    private static String among(String name, List<String> known) {
        if (!known.contains(name)) {
            throw new InputException("The series \"" + name + "\" is not among " + known
                    + ". Name it in SparkPanel.of(table, target, ...).");
        }
        return name;
    }

    /**
     * Forecasts the active cases, as {@code seird} and {@code ls-net} do; see {@link Location#withActiveCases()}.
     *
     * @throws InputException unless the series confirmed and recovered were read
     */
    public SparkPanel withActiveCases() {
        Stream.of("confirmed", "recovered").forEach(name -> among(name, form.series()));
        return with(form.with(panel -> panel.mapLocations(Location::withActiveCases)));
    }

    /** Turns the repairs off; see {@link Panel#asReported()}. */
    public SparkPanel asReported() {
        return new SparkPanel(
                table,
                form.with(Panel::asReported),
                new Plan(plan.related(), plan.blockSize(), plan.paths(), true, plan.spread(), plan.stay()));
    }

    /** States that the values are percentages; see {@link Panel#asPercent()}. */
    public SparkPanel asPercent() {
        return with(form.with(Panel::asPercent));
    }

    /**
     * States a limit that the values cannot pass; see {@link Panel#withMaximum}.
     *
     * @throws InputException unless it is finite and above 0
     */
    public SparkPanel withMaximum(double most) {
        if (!(most > 0 && Double.isFinite(most))) {
            throw new InputException("The maximum is " + most + ". Give a number above 0.");
        }
        return with(form.with(panel -> panel.withMaximum(most)));
    }

    private SparkPanel with(TableForm changed) {
        return new SparkPanel(table, changed, plan);
    }

    /** Adds older or similar series for pooled models to learn from, of which at most one block is used. */
    public SparkPanel withRelated(Dataset<Row> others) {
        return new SparkPanel(
                table,
                form,
                new Plan(
                        spread(others, List.of(), List.of("value")),
                        plan.blockSize(),
                        plan.paths(),
                        plan.asReported(),
                        plan.spread(),
                        plan.stay()));
    }

    /**
     * Sets the most locations that a task holds, and that a pooled model is trained on. The default is 1,000.
     *
     * @throws InputException unless it is 1 or more
     */
    public SparkPanel withBlockSize(int locations) {
        if (locations < 1) {
            throw new InputException("The block size is " + locations + ". Give 1 or more.");
        }
        return new SparkPanel(
                table,
                form,
                new Plan(plan.related(), locations, plan.paths(), plan.asReported(), plan.spread(), plan.stay()));
    }

    /**
     * Keeps so many sample paths of each forecast, for {@link SparkResults#paths()}.
     *
     * @throws InputException unless it is from 1 to 100,000
     */
    public SparkPanel withPaths(int count) {
        if (count < 1 || count > MOST_PATHS) {
            throw new InputException("The number of paths is " + count + ". Choose one from 1 to " + MOST_PATHS + ".");
        }
        return new SparkPanel(
                table,
                form,
                new Plan(plan.related(), plan.blockSize(), count, plan.asReported(), plan.spread(), plan.stay()));
    }

    /** Collects all the data on the driver, as a local panel. */
    public Panel toPanel() {
        Panel panel = form.panel(table.collect().iterator(), false);
        SpreadTable related = plan.related();
        return related == null
                ? panel
                : panel.withRelated(related.form.panel(related.collect().iterator(), false));
    }

    /**
     * Returns the rolling origins that {@link Backtest#rounds()} would choose, without collecting the data.
     *
     * @throws InputException if the data is too short for any
     */
    public List<Round> rounds(int horizon, int origins) {
        return Backtest.of(table.outline(form), horizon).withOrigins(origins).rounds();
    }

    /** Returns what the reporting layer finds: {@code location, kind, start, end, before, after, message}. */
    public Dataset<Row> findings() {
        return cluster(null).findings();
    }

    /** Forecasts from the end of the data. Models that need a sample are trained before it returns. */
    public SparkResults forecast(int horizon, SparkForecaster... forecasters) {
        Forecast.requireHorizon(horizon);
        Panel outline = table.outline(form);
        return cluster(plan.related())
                .run(distinct(List.of(forecasters))
                        .map(forecaster -> new ForecastTask(
                                forecaster,
                                horizon,
                                outline.frequency().plus(outline.end(), 1),
                                null,
                                plan.paths(),
                                plan.stay()))
                        .toList());
    }

    /** Forecasts and scores in every round, with {@code flat} added if it is not among the forecasters. */
    public SparkResults backtest(int horizon, List<Round> rounds, SparkForecaster... forecasters) {
        List<SparkForecaster> all = new ArrayList<>(List.of(forecasters));
        if (all.stream().noneMatch(forecaster -> forecaster.create().name().equals("flat"))) {
            all.add(Flat::defaults);
        }
        List<Round> checked =
                Backtest.of(table.outline(form), horizon).withRounds(rounds).rounds();
        return cluster(plan.related())
                .run(distinct(all)
                        .flatMap(forecaster -> checked.stream()
                                .map(round -> new ForecastTask(
                                        forecaster,
                                        horizon,
                                        round.referenceDate(),
                                        round.asOf(),
                                        plan.paths(),
                                        plan.stay())))
                        .toList());
    }

    private static Stream<SparkForecaster> distinct(List<SparkForecaster> forecasters) {
        if (forecasters.isEmpty()
                || forecasters.stream()
                                .map(forecaster -> forecaster.create().name())
                                .distinct()
                                .count()
                        < forecasters.size()) {
            throw new InputException(
                    "There are no forecasters, or two share a name. Give at least one, and each once.");
        }
        return forecasters.stream();
    }

    private ClusterRun cluster(@Nullable SpreadTable related) {
        if (plan.spread() == Spread.WHOLE_TABLE && table.blocksOf(plan.blockSize()) > 1) {
            throw new InputException("A total over locations needs all " + table.locations
                    + " in one block, and a block holds " + plan.blockSize()
                    + ". Raise that with SparkPanel.withBlockSize(...), or add up SparkResults.paths() by their ids.");
        }
        return new ClusterRun(
                table,
                form,
                related,
                plan.blockSize(),
                plan.spread() != Spread.NONE || (form.versioned() && !plan.asReported()));
    }
}
