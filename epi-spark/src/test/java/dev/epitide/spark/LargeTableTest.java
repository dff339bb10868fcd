package dev.epitide.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Distribution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecasters;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs with a driver of 1 GB, which may be sent 8 MB in all by the tasks of a job. The table's values alone are 80 MB. */
@Isolated
@Execution(ExecutionMode.SAME_THREAD)
@Tag("replay")
class LargeTableTest {
    private static final int WEEKS = 200;
    private static final int HORIZON = 4;

    private static SparkSession spark;

    @BeforeAll
    static void start() throws IOException {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1L << 30);
        spark = Cluster.start(Map.of(
                "spark.driver.maxResultSize",
                "8m",
                "spark.sql.shuffle.partitions",
                "16",
                "spark.executor.extraJavaOptions",
                "-XX:+UseSerialGC"));
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    /** Seasons whose height and timing differ by location, with noise near that of counting. */
    private static Dataset<Row> table(int locations) {
        return spark.range(0, (long) locations * WEEKS, 1, 8)
                .selectExpr("id", "id % " + locations + " AS place", "int(id / " + locations + ") AS week")
                .selectExpr(
                        "id",
                        "place",
                        "week",
                        "(20 + place % 200) * exp(1.2 * sin(week * 2 * pi() / 52 + place % 7 / 10)) AS mean")
                .selectExpr(
                        "concat('L', place) AS location",
                        "date_add(DATE '2020-01-04', 7 * week) AS date",
                        "greatest(0, round(mean + sqrt(12 * mean) * (pmod(hash(id), 1000) / 1000 - 0.5))) AS value");
    }

    /** Returns the number of rows, and a digest of them that does not depend on their order. */
    private static Row digest(SparkResults results) {
        return results.forecasts()
                .selectExpr("count(*)", "bit_xor(xxhash64(*))")
                .first();
    }

    @Test
    void fiftyThousandLocationsNeedNoLargerDriver() {
        try (SparkResults results = SparkPanel.of(table(50_000)).forecast(HORIZON, Flat::defaults)) {
            assertThat(digest(results).getLong(0)).isEqualTo(50_000L * HORIZON * Distribution.hubLevels().length);
            assertThat(results.forecasts()
                            .filter("location = 'L49999' AND horizon = 3 AND output_type_id = 0.9")
                            .first()
                            .<Double>getAs("value"))
                    .isEqualTo(Flat.defaults()
                            .fit(SparkPanel.of(table(50_000).filter("location = 'L49999'"))
                                    .toPanel())
                            .forecast(HORIZON)
                            .at("L49999")
                            .quantile(3, 0.9));
        }
    }

    @Test
    void theRowsAreTheSameAfterAnExecutorIsKilled() throws Exception {
        SparkForecaster[] models = {Flat::defaults, SparkForecaster.of(Forecasters.named("auto"))};
        Row calm;
        try (SparkResults results =
                SparkPanel.of(table(1_200)).withBlockSize(150).forecast(HORIZON, models)) {
            calm = digest(results);
        }
        assertThat(calm.getLong(0)).isEqualTo(2 * 1_200L * HORIZON * Distribution.hubLevels().length);
        SparkResults results = SparkPanel.of(table(1_200)).withBlockSize(150).forecast(HORIZON, models);
        // Only a process that this JVM started can be found here.
        ProcessHandle executor = ProcessHandle.current()
                .children()
                .filter(ProcessHandle::isAlive)
                .findFirst()
                .orElseThrow();
        AtomicInteger finished = new AtomicInteger();
        // The executor may be between two tasks when it dies, so a failed task is no sure sign.
        CompletableFuture<String> removed = new CompletableFuture<>();
        CompletableFuture<String> wentOn = new CompletableFuture<>();
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                if (finished.incrementAndGet() == 20) {
                    executor.destroyForcibly();
                }
                if (removed.isDone()) {
                    wentOn.complete(end.taskInfo().executorId());
                }
            }

            @Override
            public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
                removed.complete(event.executorId());
            }
        });
        try (results) {
            assertThat(digest(results)).isEqualTo(calm);
        }
        assertThat(wentOn)
                .as("the job had tasks left when it lost its executor")
                .succeedsWithin(Duration.ofMinutes(1));
    }
}
