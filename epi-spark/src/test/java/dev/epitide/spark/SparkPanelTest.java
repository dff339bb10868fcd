package dev.epitide.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Holidays;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Reporting;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Round;
import dev.epitide.support.MadeReports;
import dev.epitide.support.Manual;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs on two executor processes that the test starts on loopback, with Kryo and in a time zone that is not the JVM's. */
@Isolated
class SparkPanelTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 6);
    private static final List<Round> ROUNDS = List.of(
            new Round(START.plusWeeks(12), START.plusWeeks(11).plusDays(4)),
            new Round(START.plusWeeks(14), START.plusWeeks(13).plusDays(4)));

    private static SparkSession spark;
    private static Dataset<Row> revised;
    private static SparkPanel distributed;
    private static Panel local;

    @BeforeAll
    static void start() throws IOException {
        spark = Cluster.start(Map.of(
                "spark.serializer",
                "org.apache.spark.serializer.KryoSerializer",
                "spark.sql.session.timeZone",
                "Asia/Tokyo"));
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
        revised = spark.createDataFrame(
                rows, StructType.fromDDL("location STRING, date STRING, as_of STRING, value DOUBLE"));
        distributed = SparkPanel.of(revised);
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
                    .contains("no population", "Give one with a column named population or a join");
            Row notice = results.notices().first();
            assertThat(notice.schema().fieldNames())
                    .containsExactly("model_id", "reference_date", "kind", "location", "message");
            assertThat(notice.getString(2)).isIn("missing-input", "left-out");
            assertThat(notice.getString(4)).isEqualTo(results.warnings().first().getString(2));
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

    private static Dataset<Row> sql(String columns, String rows) {
        return spark.sql("SELECT * FROM VALUES " + rows + " AS t(" + columns + ")");
    }

    @Test
    void timestampsHaveTheDayThatSparkShowsAndOthersAreDoubted() {
        SparkPanel midnights = SparkPanel.of(sql(
                "location, date, value",
                "('A', TIMESTAMP '2024-01-06 00:00:00', 1), ('A', TIMESTAMP '2024-01-13 00:00:00', 2)"));
        assertThat(midnights.toPanel().end()).isEqualTo("2024-01-13");
        try (SparkResults results = midnights.forecast(1, Flat::defaults)) {
            assertThat(results.forecasts()
                            .selectExpr("string(target_end_date)")
                            .first()
                            .getString(0))
                    .isEqualTo("2024-01-20");
            assertThat(results.warnings().filter("model_id IS NULL").count()).isZero();
        }
        SparkPanel shifted =
                SparkPanel.of(sql("location, date, value", "('A', TIMESTAMP '2024-01-06 00:00:00+12:00', 1)"));
        try (SparkResults results = shifted.forecast(1, Flat::defaults)) {
            assertThat(results.warnings().filter("model_id IS NULL").first().getString(2))
                    .contains("Asia/Tokyo", "a day off");
        }
    }

    @Test
    void monthsAndMissingCellsAreReadAsInAFile() {
        Panel panel = SparkPanel.of(
                        sql(
                                "Location, Date, `in.beds`, population",
                                "(1, '2024-01', ' 5 ', 'NA'), (1, '2024-02', 'NA', '90'), (1, '2024-03', '', NULL), (1, '2024-05', '7.5', 'n/a')"),
                        "in.beds")
                .toPanel();
        assertThat(panel.at("1").target())
                .isEqualTo(TimeSeries.of(
                        LocalDate.of(2024, 1, 31),
                        Frequency.MONTHLY,
                        Measure.NEW_COUNTS,
                        5,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        7.5));
        assertThat(panel.at("1").population()).hasValue(90);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ('A', '2024-01-06', '<5')                        | A has "<5" in the column value, which is no number
        ('A', '2024-01-06', double('inf'))               | A has "Infinity" in the column value
        ('A', 2024, 1)                                   | A has "2024" in the column date, which is no date
        ('A', '06.01.2024', 1)                           | A has "06.01.2024" in the column date
        ('A', '2024-01-06', 1), ('A', '2024-01-06', 2)   | A has two values for 2024-01-06
        (NULL, '2024-01-06', 1), ('A', '2024-01-06', 2)  | Some rows have no location
        """)
    void aBadCellIsNamedAtOnce(String rows, String message) {
        assertThatThrownBy(() -> SparkPanel.of(sql("location, date, value", rows)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void roundsFindingsAndPathsAreTheLocalOnes() {
        assertThat(distributed.rounds(2, 3))
                .isEqualTo(Backtest.of(local, 2).withOrigins(3).rounds());
        LocalDate day = ROUNDS.get(1).asOf();
        SparkPanel incomplete = SparkPanel.of(revised.filter("as_of <= '" + day + "'"));
        assertThat(incomplete
                        .withBlockSize(20)
                        .findings()
                        .filter("kind = 'late-reports' AND after > before")
                        .count())
                .isEqualTo(60);
        assertThat(incomplete
                        .findings()
                        .selectExpr("concat_ws(' ', location, `end`, `after`)")
                        .as(Encoders.STRING())
                        .collectAsList())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        Reporting.of(local.versions().orElseThrow().asOf(day)).findings().stream()
                                .map(finding -> finding.location() + " " + finding.end() + " " + finding.after())
                                .toList());
        try (SparkResults results = distributed.withPaths(5).forecast(2, Flat::defaults)) {
            assertThat(results.paths()
                            .filter("location = 'L7' AND output_type_id = 3")
                            .orderBy("horizon")
                            .select("value")
                            .as(Encoders.DOUBLE())
                            .collectAsList())
                    .containsExactlyElementsOf(Arrays.stream(Flat.defaults()
                                    .fit(local)
                                    .forecast(2)
                                    .at("L7")
                                    .paths(5)
                                    .get(2)
                                    .values())
                            .boxed()
                            .toList());
        }
    }

    @Test
    void severalSeriesAndCovariatesReachTheModels() {
        Dataset<Row> table = spark.range(3 * 60)
                .selectExpr(
                        "id % 3 AS location",
                        "date_add(DATE '2024-01-01', int(id / 3)) AS date",
                        "round(pow(id, 1.7)) AS confirmed",
                        "round(pow(id, 1.4)) AS recovered",
                        "sin(id / 9) + 2 AS wastewater",
                        "1e6 AS population");
        SparkPanel panel = SparkPanel.of(table, "confirmed", "recovered", "wastewater")
                .withMeasure(Measure.RUNNING_TOTAL)
                .withCovariates("wastewater")
                .withActiveCases();
        Location one = panel.toPanel().at("1");
        assertThat(one.target().value(1)).isEqualTo(11 - 7);
        assertThat(one.covariates().get("wastewater").value(1)).isCloseTo(Math.sin(4 / 9.0) + 2, within(1e-12));
        Forecaster auto = Forecasters.named("auto").forHorizon(2);
        try (SparkResults results = panel.forecast(2, SparkForecaster.of(auto))) {
            assertThat(quantiles(results, "auto"))
                    .isEqualTo(quantiles(auto.fit(panel.toPanel()).forecast(2).predictions()));
            assertThat(results.forecasts().first().<String>getAs("target")).isEqualTo("active");
        }
    }

    @Test
    void aCovariateThatRunsOnDoesNotLengthenTheTarget() {
        Dataset<Row> table = spark.range(6)
                .selectExpr(
                        "'A' AS location",
                        "date_add(DATE '2024-01-01', int(id)) AS date",
                        "if(id < 4, 7, null) AS value",
                        "id AS sewage");
        assertThat(SparkPanel.of(table, "value", "sewage")
                        .withCovariates("sewage")
                        .toPanel()
                        .end())
                .isEqualTo("2024-01-04");
    }

    @Test
    void beyondOneBlockAutoIsTrainedOnTheFirstAndSeesNoLaterDay() {
        Function<Integer, Dataset<Row>> table = later -> spark.range(24 * 40)
                .selectExpr(
                        "concat('L', id % 24) AS location",
                        "date_add(DATE '2024-01-06', 7 * int(id / 24)) AS date",
                        "round(100 + 60 * sin(id / 150) + pmod(hash(id), 20)) * if(id >= 24 * 38, " + later
                                + ", 1) AS value");
        SparkPanel panel = SparkPanel.of(table.apply(1)).withBlockSize(8);
        List<Round> rounds = panel.rounds(2, 1);
        List<String> names = table.apply(1)
                .select("location")
                .distinct()
                .orderBy(functions.xxhash64(functions.col("location")))
                .as(Encoders.STRING())
                .collectAsList();
        IntFunction<Panel> block = first -> Backtest.of(panel.toPanel(), 2)
                .dataFor(rounds.get(0))
                .only(IntStream.range(0, 8)
                        .mapToObj(i -> names.get(first + 3 * i))
                        .sorted()
                        .toArray(String[]::new));
        Forecaster auto = Forecasters.named("auto");
        Model trained = auto.forHorizon(2).fit(block.apply(0));
        try (SparkResults results = SparkPanel.of(table.apply(9).repartition(5))
                .withBlockSize(8)
                .backtest(2, rounds, SparkForecaster.of(auto))) {
            assertThat(quantiles(results, "auto"))
                    .isEqualTo(quantiles(IntStream.range(0, 3)
                            .boxed()
                            .flatMap(first -> trained.update(block.apply(first)).forecast(2).predictions().stream())
                            .toList()));
            assertThat(results.warnings()
                            .filter("warning LIKE '%lacks%' OR warning LIKE '%by itself%'")
                            .count())
                    .isZero();
        }
    }

    /** Three places by two ages, with 40 weeks of admissions and deaths, and four more of the school terms. */
    private static Dataset<Row> linked() {
        Random random = new Random(2);
        return spark.createDataFrame(
                IntStream.range(0, 6 * 44)
                        .mapToObj(i -> {
                            int week = i % 44;
                            double level = (200 + 100 * Math.sin(week / 4.0)) * (1 + i / 44 % 2);
                            return RowFactory.create(
                                    "L" + i / 88,
                                    i / 44 % 2 == 0 ? "young" : "old",
                                    START.plusWeeks(week).toString(),
                                    week < 40 ? Math.rint(level) + random.nextInt(20) : null,
                                    week < 40 ? Math.rint(level / 9) + random.nextInt(5) : null,
                                    week % 6 < 4 ? 1.0 : 0.0);
                        })
                        .toList(),
                StructType.fromDDL(
                        "location STRING, age STRING, date STRING, admissions DOUBLE, deaths DOUBLE, school DOUBLE"));
    }

    @Test
    void linkedSeriesGiveTheLocalForecastWithTheirKeysAsColumns() {
        SparkPanel panel = SparkPanel.of(linked(), List.of("age"), "deaths", "admissions", "school")
                .following("admissions")
                .withKnown("school")
                .withHolidays(Holidays.of(List.of(START.plusDays(30), START.plusDays(283))))
                .withTotal("age")
                .withTotal("location");
        Forecaster auto = Forecasters.named("auto").with("without", "neural,hawkes");
        Panel collected = panel.toPanel();
        assertThat(collected.at("L1 / old").source()).isPresent();
        assertThat(collected.at("L1 / old").known().get("school").end())
                .isEqualTo(collected.end().plusWeeks(4));
        Forecast expected = auto.fit(collected).forecast(2);
        try (SparkResults results = panel.forecast(2, SparkForecaster.of(auto))) {
            assertThat(results.forecasts()
                            .filter("output_type_id = 0.5 and horizon = 1")
                            .collectAsList())
                    .hasSize(12)
                    .allSatisfy(row -> assertThat(row.<Double>getAs("value"))
                            .isEqualTo(expected.at(row.getAs("location") + " / " + row.getAs("age"))
                                    .quantile(1, 0.5)));
            assertThat(results.notices().columns()).contains("age");
        }
        assertThat(panel.findings().columns()).startsWith("location", "age", "kind");
        assertThatThrownBy(() -> panel.withBlockSize(2).forecast(2, Flat::defaults))
                .hasMessageContaining("needs all 3 in one block");
        assertThatThrownBy(() -> panel.withTotal("sex")).hasMessageContaining("no key");
    }

    @Test
    void severalTargetsAndBedsAreToldApartInTheColumnOfTargets() {
        Dataset<Row> past = linked().filter("deaths is not null");
        try (SparkResults results = SparkPanel.of(past, List.of("age"), "admissions", "deaths")
                .withTargets("admissions", "deaths")
                .withTotal("age")
                .withBlockSize(2)
                .forecast(1, SparkForecaster.of(Forecasters.named("auto").with("without", "neural,hawkes")))) {
            assertThat(results.forecasts()
                            .select("location", "age", "target")
                            .distinct()
                            .count())
                    .isEqualTo(18);
        }
        try (SparkResults results =
                SparkPanel.of(past, List.of("age"), "admissions").withStay(7, 5).forecast(1, Flat::defaults)) {
            assertThat(results.forecasts().select("target").distinct().collectAsList())
                    .map(row -> row.getString(0))
                    .containsExactlyInAnyOrder("admissions", "beds");
        }
        assertThatThrownBy(() -> SparkPanel.of(past.withColumnRenamed("age", "horizon"), List.of("horizon"), "deaths"))
                .hasMessageContaining("another name");
    }
}
