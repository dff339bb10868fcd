package dev.epitide.spark;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame to forecast or backtest. Its values are collected once and broadcast, at 16 bytes each, because pooled models
 * need them all. The work is split by origin and model, and by location for models that do not pool, unless the data is
 * nowcast. Immutable.
 */
public final class SparkPanel {
    private static final int LOCATIONS_PER_TASK = 50;

    private final SparkSession spark;
    private final Broadcast<BroadcastTable> data;
    private final @Nullable Broadcast<BroadcastTable> related;
    private final TargetOptions options;

    private SparkPanel(
            SparkSession spark,
            Broadcast<BroadcastTable> data,
            @Nullable Broadcast<BroadcastTable> related,
            TargetOptions options) {
        this.spark = spark;
        this.data = data;
        this.related = related;
        this.options = options;
    }

    /**
     * Reads new counts from the columns {@code location}, {@code date} and {@code value}, and from {@code as_of} and {@code
     * population} if they exist. The data is monthly if all its dates are the same or the last day of a month,
     * weekly if they are whole weeks apart, and daily otherwise.
     *
     * @throws InputException if a column is absent, a cell cannot be read, or a value is given twice
     */
    public static SparkPanel of(Dataset<Row> table) {
        return new SparkPanel(table.sparkSession(), broadcast(table), null, TargetOptions.USUAL);
    }

    private static Broadcast<BroadcastTable> broadcast(Dataset<Row> table) {
        return JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext())
                .broadcast(new BroadcastTable(table));
    }

    /** States that the values are running totals or levels. */
    public SparkPanel withMeasure(Measure other) {
        return with(new TargetOptions(other, options.asReported(), options.percent(), options.maximum()));
    }

    /** Turns the repairs off; see {@link Panel#asReported()}. */
    public SparkPanel asReported() {
        return with(new TargetOptions(options.measure(), true, options.percent(), options.maximum()));
    }

    /** States that the values are percentages; see {@link Panel#asPercent()}. */
    public SparkPanel asPercent() {
        return with(new TargetOptions(options.measure(), options.asReported(), true, options.maximum()));
    }

    /**
     * States a limit that the values cannot pass; see {@link Panel#withMaximum}.
     *
     * @throws InputException unless it is finite and above 0
     */
    public SparkPanel withMaximum(double most) {
        SparkPanel bounded = with(new TargetOptions(options.measure(), options.asReported(), options.percent(), most));
        panel(
                data,
                null,
                bounded.options,
                data.value().locations().subList(0, 1)); // Refuses a bad limit here, and not in a task.
        return bounded;
    }

    private SparkPanel with(TargetOptions changed) {
        return new SparkPanel(spark, data, related, changed);
    }

    /** Adds older or similar series for pooled models to learn from. */
    public SparkPanel withRelated(Dataset<Row> table) {
        return new SparkPanel(spark, data, broadcast(table), options);
    }

    /** Returns the data as a local panel, from which {@link Backtest#rounds()} can choose rolling origins. */
    public Panel toPanel() {
        return panel(data, related, options, data.value().locations());
    }

    private static Panel panel(
            Broadcast<BroadcastTable> data,
            @Nullable Broadcast<BroadcastTable> related,
            TargetOptions options,
            List<String> locations) {
        Panel panel = options.apply(data.value().panel(locations, options.measure()));
        return related == null
                ? panel
                : panel.withRelated(related.value().panel(related.value().locations(), Measure.NEW_COUNTS));
    }

    /** Forecasts from the end of the data. */
    public SparkResults forecast(int horizon, SparkForecaster... forecasters) {
        Forecast.requireHorizon(horizon);
        return run(parts(List.of(forecasters)).stream()
                .map(part -> new ForecastTask(part.getKey(), part.getValue(), horizon, null, null))
                .toList());
    }

    /** Forecasts and scores in every round, with {@code flat} added if it is not among the forecasters. */
    public SparkResults backtest(int horizon, List<Round> rounds, SparkForecaster... forecasters) {
        List<SparkForecaster> all = new ArrayList<>(List.of(forecasters));
        if (all.stream().noneMatch(forecaster -> forecaster.create().name().equals("flat"))) {
            all.add(Flat::defaults);
        }
        List<Map.Entry<SparkForecaster, List<String>>> parts = parts(all);
        return run(Backtest.of(toPanel(), horizon).withRounds(rounds).rounds().stream()
                .flatMap(round -> parts.stream()
                        .map(part -> new ForecastTask(
                                part.getKey(), part.getValue(), horizon, round.referenceDate(), round.asOf())))
                .toList());
    }

    private List<Map.Entry<SparkForecaster, List<String>>> parts(List<SparkForecaster> forecasters) {
        if (forecasters.isEmpty()
                || forecasters.stream()
                                .map(forecaster -> forecaster.create().name())
                                .distinct()
                                .count()
                        < forecasters.size()) {
            throw new InputException(
                    "There are no forecasters, or two share a name. Give at least one, and each once.");
        }
        List<String> locations = data.value().locations();
        List<Map.Entry<SparkForecaster, List<String>>> parts = new ArrayList<>();
        for (SparkForecaster forecaster : forecasters) {
            // A nowcast learns from all locations, whatever the model.
            boolean nowcast = data.value().versioned && !options.asReported();
            int size = nowcast || forecaster.create().poolsLocations() ? locations.size() : LOCATIONS_PER_TASK;
            for (int first = 0; first < locations.size(); first += size) {
                parts.add(Map.entry(
                        forecaster,
                        new ArrayList<>(locations.subList(first, Math.min(locations.size(), first + size)))));
            }
        }
        return parts;
    }

    private SparkResults run(List<ForecastTask> tasks) {
        // Copies, so that the tasks do not capture this object and its session.
        Broadcast<BroadcastTable> values = data;
        Broadcast<BroadcastTable> others = related;
        TargetOptions kind = options;
        return new SparkResults(spark.createDataFrame(
                JavaSparkContext.fromSparkContext(spark.sparkContext())
                        .parallelize(tasks, tasks.size())
                        .flatMap(task -> task.run(panel(values, others, kind, task.locations()))
                                .iterator()),
                StructType.fromDDL(ForecastTask.SCHEMA)));
    }
}
