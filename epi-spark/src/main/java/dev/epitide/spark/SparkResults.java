package dev.epitide.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.element_at;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.posexplode;

import dev.epitide.core.Distribution;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The DataFrames of a run. The first action fits the models, and the results stay cached until this is closed. */
public final class SparkResults implements AutoCloseable {
    private final Dataset<Row> rows;

    SparkResults(Dataset<Row> rows) {
        this.rows = rows.withColumn("reference_date", col("reference_date").cast("date"))
                .withColumn("target_end_date", col("target_end_date").cast("date"))
                .persist();
    }

    /** Returns the forecasts with a hub file's columns and {@code model_id}. Values are not rounded. */
    public Dataset<Row> forecasts() {
        return rows.select(col("*"), posexplode(col("quantiles")))
                .select(
                        col("model_id"),
                        col("reference_date"),
                        lit("value").as("target"),
                        col("horizon"),
                        col("target_end_date"),
                        col("location"),
                        lit("quantile").as("output_type"),
                        element_at(lit(Distribution.hubLevels()), col("pos").plus(1))
                                .as("output_type_id"),
                        col("col").as("value"));
    }

    /**
     * Returns a row for each prediction whose value is known: the task, {@code observed}, {@code wis} and its three parts,
     * {@code log_wis}, {@code covered_50} and {@code covered_95}.
     */
    public Dataset<Row> scores() {
        return rows.filter(col("observed").isNotNull()).drop("quantiles", "warning");
    }

    /**
     * Returns {@code model_id, reference_date, warning}: locations left out, fits that failed, and the models' own
     * warnings.
     */
    public Dataset<Row> warnings() {
        return rows.filter(col("warning").isNotNull()).select("model_id", "reference_date", "warning");
    }

    /** Frees the cache. */
    @Override
    public void close() {
        rows.unpersist();
    }
}
