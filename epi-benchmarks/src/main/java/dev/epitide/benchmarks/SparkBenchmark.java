package dev.epitide.benchmarks;

import dev.epitide.core.Distribution;
import dev.epitide.core.Forecasters;
import dev.epitide.spark.SparkForecaster;
import dev.epitide.spark.SparkPanel;
import dev.epitide.spark.SparkResults;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * From a DataFrame of 200 weeks to its forecasts, with a driver of 1 GB and two executor processes of one core and 1 GB. The peer of the large
 * table is the small one: the time should grow no faster than the locations.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(
        value = 1,
        jvmArgs = {
            "-Xmx1g",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED"
        })
public class SparkBenchmark {
    @Param({"flat", "auto"})
    public String model = "";

    @Param({"5000", "50000"})
    public int locations;

    /** A small table first, so that neither size pays for the start of the executors. */
    @Setup
    public void start() {
        SparkSession.builder()
                .master("local-cluster[2,1,1024]")
                .config(Map.<String, Object>of(
                        "spark.executor.extraClassPath", System.getProperty("java.class.path"),
                        "spark.executor.extraJavaOptions", "-XX:+UseSerialGC",
                        "spark.driver.maxResultSize", "8m",
                        "spark.log.level", "WARN",
                        "spark.sql.shuffle.partitions", "16",
                        "spark.ui.enabled", "false",
                        "spark.master.rest.enabled", "false"))
                .getOrCreate();
        forecast(1_100);
    }

    @TearDown
    public void stop() {
        SparkSession.active().stop();
    }

    @Benchmark
    public long forecast() {
        return forecast(locations);
    }

    private long forecast(int count) {
        Dataset<Row> table = SparkSession.active().sql("""
        SELECT concat('L', place) AS location, date_add(DATE '2020-01-04', 7 * int(week)) AS date,
          round((20 + place %% 200) * exp(1.2 * sin(week / 8.3 + place %% 7 / 10) + pmod(hash(place, week), 100) / 400)) AS value
        FROM range(0, %d, 1, 8) AS places(place), range(200) AS weeks(week)
        """.formatted(count));
        try (SparkResults results = SparkPanel.of(table).forecast(4, SparkForecaster.of(Forecasters.named(model)))) {
            long rows = results.forecasts().count();
            if (rows != 4L * count * Distribution.hubLevels().length) {
                throw new IllegalStateException(count + " locations gave " + rows + " rows");
            }
            return rows;
        }
    }
}
