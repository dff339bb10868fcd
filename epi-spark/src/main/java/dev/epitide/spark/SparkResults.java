package dev.epitide.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.element_at;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.posexplode;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.SeriesKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The DataFrames of a run. The first action fits the models, and the results stay cached until this is closed.
 *
 * @since 0.1.0
 */
public final class SparkResults implements AutoCloseable {
    private final Dataset<Row> rows;

    private final String target;
    private final boolean hasPaths;

    /** The dimensions of the keys, which end with that of the targets if there are several. */
    private final List<String> dimensions;

    SparkResults(Dataset<Row> rows, String target, List<String> keys, boolean beds, boolean hasPaths) {
        dimensions = Stream.concat(keys.stream(), Stream.of(SeriesKey.TARGET).filter(name -> beds))
                .distinct()
                .toList();
        this.target = target;
        this.hasPaths = hasPaths;
        this.rows = rows.withColumn("reference_date", col("reference_date").cast("date"))
                .withColumn("target_end_date", col("target_end_date").cast("date"))
                .persist();
    }

    /** Returns the forecasts with a hub file's columns and {@code model_id}. Values are not rounded. */
    public Dataset<Row> forecasts() {
        return hubRows(
                "quantiles",
                "quantile",
                element_at(lit(Distribution.hubLevels()), col("pos").plus(1)));
    }

    /**
     * Returns the sample paths, with the columns of {@link #forecasts()}. The rows of one model, reference date and {@code output_type_id} are one
     * path over all steps and locations.
     *
     * @throws InputException unless they were asked for with {@link SparkPanel#withPaths}
     */
    public Dataset<Row> paths() {
        if (!hasPaths) {
            throw new InputException(
                    "No paths were kept. Ask for them before the run, with SparkPanel.withPaths(...).");
        }
        return hubRows("paths", "sample", col("pos").plus(1));
    }

    private Dataset<Row> hubRows(String values, String type, Column id) {
        Dataset<Row> keyed = ResultRows.withKeyColumns(
                rows.select(col("*"), posexplode(col(values)))
                        .select(
                                col("model_id"),
                                col("reference_date"),
                                col("horizon"),
                                col("target_end_date"),
                                col("location"),
                                col("keys"),
                                lit(type).as("output_type"),
                                id.as("output_type_id"),
                                col("col").as("value")),
                dimensions);
        List<Column> columns = new ArrayList<>(Arrays.stream(keyed.columns())
                .filter(name -> !name.equals(SeriesKey.TARGET))
                .map(PlaceReader::column)
                .toList());
        columns.add(
                2,
                (dimensions.contains(SeriesKey.TARGET) ? coalesce(col(SeriesKey.TARGET), lit(target)) : lit(target))
                        .as(SeriesKey.TARGET));
        return keyed.select(columns.toArray(Column[]::new));
    }

    /**
     * Returns a row for each prediction whose value is known: the task, {@code observed}, {@code wis} and its three parts,
     * {@code log_wis}, {@code covered_50} and {@code covered_95}.
     */
    public Dataset<Row> scores() {
        return ResultRows.withKeyColumns(
                rows.filter(col("observed").isNotNull()).drop("quantiles", "paths", "kind", "warning"), dimensions);
    }

    /**
     * Returns {@code model_id, reference_date, warning}: locations left out, fits that failed, and the models' own warnings. Those about the table have no model and no date.
     */
    public Dataset<Row> warnings() {
        return rows.filter(col("warning").isNotNull()).select("model_id", "reference_date", "warning");
    }

    /** Returns the rows of {@link #warnings()} as {@code model_id, reference_date, kind, location, message}. The location is null unless it is about just one. */
    public Dataset<Row> notices() {
        return ResultRows.withKeyColumns(
                        rows.filter(col("warning").isNotNull())
                                .select("model_id", "reference_date", "kind", "location", "keys", "warning"),
                        dimensions)
                .withColumnRenamed("warning", "message");
    }

    /** Frees the cache. */
    @Override
    public void close() {
        rows.unpersist();
    }
}
