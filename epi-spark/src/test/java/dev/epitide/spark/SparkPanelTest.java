package dev.epitide.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Round;
import dev.epitide.support.MadeReports;
import dev.epitide.support.Manual;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on two executor processes that the test starts on loopback. */
class SparkPanelTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 6);
    private static final List<Round> ROUNDS = List.of(
            new Round(START.plusWeeks(12), START.plusWeeks(11).plusDays(4)),
            new Round(START.plusWeeks(14), START.plusWeeks(13).plusDays(4)));

    private static SparkSession spark;
    private static SparkPanel distributed;
    private static Panel local;

    @BeforeAll
    static void start() throws IOException {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("RELEASE"), "");
        spark = SparkSession.builder()
                .master("local-cluster[2,1,1024]")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.master.rest.enabled", false)
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.sql.warehouse.dir", home.resolve("warehouse").toString())
                .getOrCreate();
        List<Row> rows = new ArrayList<>();
        VersionedPanel.Builder versions = VersionedPanel.builder("value", Frequency.WEEKLY, Measure.NEW_COUNTS);
        Random random = new Random(1);
        for (int i = 0; i < 60 * 16; i++) {
            LocalDate date = START.plusWeeks(i % 16);
            double value = 50 + random.nextInt(40) + 5 * (i % 16);
            for (int revision = 0; revision < 2; revision++) {
                LocalDate published = date.plusDays(4 + 7L * revision);
                rows.add(RowFactory.create("L" + i / 16, date.toString(), published.toString(), value + 9 * revision));
                versions.add("L" + i / 16, date, published, value + 9 * revision);
            }
        }
        local = versions.build().latest();
        distributed = SparkPanel.of(spark.createDataFrame(
                rows, StructType.fromDDL("location STRING, date STRING, as_of STRING, value DOUBLE")));
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static Map<String, Double> quantiles(SparkResults results, String model) {
        return results.forecasts().filter("model_id = '" + model + "'").collectAsList().stream()
                .collect(Collectors.toMap(
                        row -> row.get(1) + " " + row.get(4) + " " + row.get(5) + " " + row.get(7),
                        row -> row.getDouble(8)));
    }

    private static Map<String, Double> quantiles(List<Prediction> predictions) {
        Map<String, Double> all = new HashMap<>();
        predictions.forEach(p -> Arrays.stream(Distribution.hubLevels())
                .forEach(level -> all.put(
                        p.referenceDate() + " " + p.date() + " " + p.location() + " " + level,
                        p.distribution().quantile(level))));
        return all;
    }

    @Test
    void backtestsEqualTheLocalOnesForPooledAndSplitModels() {
        Forecaster auto = Forecasters.named("auto");
        Forecaster hawkes = Forecasters.named("hawkes").withSeed(5);
        Leaderboard board = Backtest.of(local, 2).withRounds(ROUNDS).run(auto, hawkes);
        try (SparkResults results =
                distributed.backtest(2, ROUNDS, SparkForecaster.of(auto), SparkForecaster.of(hawkes))) {
            for (String model : List.of("auto", "hawkes", "flat")) {
                assertThat(quantiles(results, model)).isEqualTo(quantiles(board.predictions(model)));
                assertThat(results.scores()
                                .filter("model_id = '" + model + "'")
                                .groupBy()
                                .avg("wis")
                                .first()
                                .getDouble(0))
                        .isCloseTo(board.standing(model).wis().total(), within(1e-9));
            }
        }
    }

    @Test
    void aRetriedTaskChangesNothingAndFailuresAreReported() {
        long driver = ProcessHandle.current().pid();
        SparkForecaster flaky = () -> {
            if (TaskContext.get() != null
                    && (TaskContext.get().attemptNumber() == 0
                            || ProcessHandle.current().pid() == driver)) {
                throw new IllegalStateException("Every first attempt fails, and so does any in the driver's process");
            }
            return Flat.defaults();
        };
        try (SparkResults results = distributed.forecast(2, flaky, SparkForecaster.of(Forecasters.named("sir")))) {
            assertThat(quantiles(results, "flat"))
                    .isEqualTo(quantiles(Flat.defaults().fit(local).forecast(2).predictions()));
            assertThat(results.warnings().first().getString(2))
                    .contains("no population", "Give one with a column named population.");
        }
    }

    @Test
    void theManualsJavaRuns(@TempDir Path folder) throws Exception {
        Manual.run(
                List.of(SharedData.root().resolve("docs/spark.md")),
                List.of("dev.epitide.spark", "org.apache.spark.sql"),
                folder);
    }

    @Test
    void calendarsBoundsAndTheirSwitchesAreThoseOfALocalPanel() {
        double[] counts = MadeReports.held(DoubleArrays.fill(56, day -> 20), day -> day % 7 < 5, 0);
        SparkPanel days = SparkPanel.of(frame(counts, MadeReports.MONDAY::plusDays));
        try (SparkResults repaired = days.withMaximum(65).forecast(1, Flat::defaults);
                SparkResults untouched = days.asReported().forecast(1, Flat::defaults)) {
            assertThat(quantile(repaired, 0.5)).isEqualTo(60);
            assertThat(quantile(repaired, 0.99)).isLessThanOrEqualTo(65);
            assertThat(repaired.warnings().first().getString(2))
                    .contains("Mon Tue Wed Thu Fri", "SparkPanel.asReported()");
            assertThat(quantile(untouched, 0.5)).isZero();
        }
        Panel months = SparkPanel.of(frame(new double[] {5, 6, 7}, MadeReports.MONDAY::plusMonths))
                .asPercent()
                .toPanel();
        assertThat(months.end()).isEqualTo("2024-03-31");
        assertThat(months.at("A").maximum()).hasValue(100);
    }

    private static Dataset<Row> frame(double[] values, IntFunction<LocalDate> date) {
        return spark.createDataFrame(
                IntStream.range(0, values.length)
                        .mapToObj(i -> RowFactory.create("A", date.apply(i).toString(), values[i]))
                        .toList(),
                StructType.fromDDL("location STRING, date STRING, value DOUBLE"));
    }

    private static double quantile(SparkResults results, double level) {
        return results.forecasts()
                .filter("output_type_id = " + level)
                .select("value")
                .first()
                .getDouble(0);
    }

    /** The last location is in a task of its own,  and starts late. */
    @Test
    void aModelFromATextKeepsItsClockInEveryTask() {
        Forecaster own = Forecasters.defined(
                        "own", "compartments A B\nA -> B: 0 * A\n-> B: rate * (1 + t)\nrate in 0..5\ncases = B")
                .with("swarms", "1")
                .with("sampling", "0");
        SparkPanel panel = SparkPanel.of(spark.createDataFrame(
                IntStream.range(0, 51 * 8)
                        .filter(i -> i < 50 * 8 || i % 8 > 2)
                        .mapToObj(i -> RowFactory.create(
                                "L" + (100 + i / 8), START.plusWeeks(i % 8).toString(), 5.0 + 49 * (i % 8), 1e6))
                        .toList(),
                StructType.fromDDL("location STRING, date STRING, value DOUBLE, population DOUBLE")));
        try (SparkResults results = panel.forecast(1, SparkForecaster.of(own))) {
            assertThat(quantiles(results, "own"))
                    .isEqualTo(quantiles(own.fit(panel.toPanel()).forecast(1).predictions()));
            assertThat(results.warnings().filter("warning LIKE '%left out%'").count())
                    .isZero();
        }
    }
}
