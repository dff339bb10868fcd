package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the hub commands on four real hubs in miniature. */
class RealHubsTest {
    private static final Path THRESHOLDS = SharedData.root().resolve("examples/hubs/flusight-thresholds.json");

    @TempDir
    Path out;

    private static Path hub(String name) {
        return SharedData.path("hubs/" + name);
    }

    private List<Map<String, String>> written(CommandRun run, String hub, String round) throws IOException {
        assertThat(run.exit()).as(run.err()).isZero();
        Path file = out.resolve("model-output/team-model/" + round + "-team-model.csv");
        assertThat(CommandRun.of("validate", hub(hub), file).out()).isEqualTo(file + " is valid.\n");
        return new CommandRun(0, Files.readString(file), "").rows();
    }

    private List<Map<String, String>> submit(String hub, String round, Object... options) throws IOException {
        Object[] arguments = Stream.concat(
                        Stream.of("submit", hub(hub), "--as team-model --round", round, "--out", out),
                        Stream.of(options))
                .toArray();
        return written(CommandRun.of(arguments), hub, round);
    }

    private static List<String> cells(List<Map<String, String>> rows, String... columns) {
        return rows.stream()
                .map(row -> Arrays.stream(columns).map(row::get).collect(Collectors.joining(",")))
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "flusight, 2025-01-15, 4",
        "covid, 2025-01-15, 3",
        "respicast, 2025-01-22, 3",
        "metrocast, 2025-03-12, 3"
    })
    void theTeamsFilesPass(String hub, String arrival, int count) throws IOException {
        try (Stream<Path> files = Files.walk(hub(hub).resolve("model-output"))) {
            CommandRun run = CommandRun.of(Stream.concat(
                            Stream.of("validate --arrival", arrival, hub(hub)), files.filter(Files::isRegularFile))
                    .toArray());
            assertThat(run.exit()).as(run.out()).isZero();
            assertThat(run.out().lines()).hasSize(count).allMatch(line -> line.endsWith(" is valid."));
        }
    }

    @Test
    void aFaultExitsWithTwoAndNamesItsRow() throws IOException {
        Path name = Path.of("model-output/UMass-gbqr/2025-01-18-UMass-gbqr.csv");
        Files.createDirectories(out.resolve(name).getParent());
        Files.writeString(
                out.resolve(name), Files.readString(hub("covid").resolve(name)).replace(",178.679", ",-178.679"));
        CommandRun run = CommandRun.of("validate", hub("covid"), out.resolve(name));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).hasLineCount(1).contains(", row 3: value: ");
    }

    @Test
    void fluSightGetsEveryTargetAndTypeFromTheDefaultModel() throws IOException {
        List<Map<String, String>> rows = submit("flusight", "2025-01-18", "--thresholds", THRESHOLDS);
        assertThat(cells(rows, "target", "output_type"))
                .containsExactlyInAnyOrder(
                        "wk flu hosp rate change,pmf",
                        "wk inc flu hosp,quantile",
                        "wk inc flu hosp,sample",
                        "peak inc flu hosp,quantile",
                        "peak week inc flu hosp,pmf");
        assertThat(rows).hasSize(3 * (4 * 5 + 5 * 123 + 23 + 28));
        assertThat(out.resolve("model-metadata/team-model.yml")).exists();
    }

    @Test
    void covidIsForecastFromTheVersionOfItsRoundAndProportionsStayFractions() throws IOException {
        // The version of 2025-01-15 has 14,397 for the last week, and the next 14,662.
        assertThat(cells(
                        submit(
                                "covid",
                                "2025-01-18",
                                "--model flat --as-reported --only US --where output_type=quantile"),
                        "horizon",
                        "output_type_id",
                        "value"))
                .contains("0,0.5,14397");
        List<Map<String, String>> rows = submit("covid", "2025-06-21", "--model flat --only US");
        assertThat(cells(rows, "target", "horizon", "output_type_id", "value"))
                .contains("wk inc covid prop ed visits,-1,0.5,0.0034");
        assertThat(rows).hasSize(2 * 5 * 223);
    }

    @Test
    void respiCastsFirstHorizonEndsBeforeItsRoundAndIsNotSeen() throws IOException {
        assertThat(cells(
                        submit("respicast", "2025-01-22", "--model flat --only BE"),
                        "target",
                        "horizon",
                        "target_end_date",
                        "output_type",
                        "value"))
                .contains("ILI incidence,0,2025-01-12,median,643.8", "ILI incidence,1,2025-01-19,median,643.8");
    }

    @Test
    void metroCastsLongWindowLetsInNoLaterData() throws IOException {
        CommandRun run =
                CommandRun.of("submit", hub("metrocast"), "--model flat --as team-model --round 2025-03-15 --out", out);
        assertThat(cells(written(run, "metrocast", "2025-03-15"), "location", "horizon"))
                .hasSize(16)
                .contains("Austin,-1")
                .doesNotContain("NYC,-1");
        assertThat(run.err())
                .contains(
                        "up to 2025-03-08",
                        "as of 2025-03-11",
                        "left out (location Brooklyn, Manhattan, Queens, Staten Island)");
        CommandRun other = CommandRun.of(
                "submit", hub("metrocast"), "--model flat --only NYC --as team-model --round 2025-03-15 --out", out);
        assertThat(other.exit()).isEqualTo(2);
        assertThat(other.err()).contains("use --overwrite");
        assertThat(submit("metrocast", "2025-03-15", "--model flat --only NYC --overwrite"))
                .hasSize(45);
    }

    @Test
    void aHubThatTakesParquetAloneGetsIt() throws IOException {
        Path config = Files.createDirectories(out.resolve("hub-config"));
        Files.copy(hub("flusight").resolve("hub-config/tasks.json"), config.resolve("tasks.json"));
        Files.writeString(config.resolve("admin.json"), "{\"file_format\": [\"parquet\"]}");
        Path data = hub("flusight").resolve("target-data/target-hospital-admissions.csv");
        assertThat(CommandRun.of("submit", out, "--model flat --as team-model --round 2025-01-18 --target-data", data)
                        .out())
                .endsWith("2025-01-18-team-model.parquet is valid.\n");
        // From 3,064 admissions in California to 3,464.
        assertThat(CommandRun.of(
                                "score",
                                out,
                                "--only 06 --where horizon=0 --hub-target \"wk inc flu hosp\" --target-data",
                                data)
                        .number("output_type", "quantile", "mae"))
                .isEqualTo(400);
    }

    /** The values are from NumPy and SciPy, by the definitions with intervals and with all pairs of samples. */
    @ParameterizedTest
    @CsvSource({
        "quantile, wis, 1654.451957",
        "quantile, bias, -0.579167",
        "sample, crps, 4869.175758",
        "sample, energy, 9771.152456",
        "sample, bias, -0.925",
        "pmf, log_score, 1.246049",
        "pmf, rps, 0.504587"
    })
    void aRealParquetFileScoresAsInNumPy(String type, String score, double expected) {
        assertThat(CommandRun.of("score", hub("flusight"), "--where output_type=" + type)
                        .number("model", "UMass-trends_ensemble", score))
                .isCloseTo(expected, withinPercentage(0.001));
    }

    @Test
    void aMemberWithNoWeightIsLeftOut() {
        CommandRun run = CommandRun.of(
                "ensemble",
                hub("covid"),
                "--as team-model --round 2025-01-18 --member CovidHub-baseline=0 --member CovidHub-ensemble --member UMass-gbqr --out",
                out);
        assertThat(run.err()).contains("The members are CovidHub-ensemble, UMass-gbqr.");
    }

    @Test
    void truthNamesTheDataOfAHubWithOtherColumns() {
        CommandRun run = CommandRun.of(
                "score",
                hub("respicast"),
                "--where horizon=1 --only BE --hub-target \"ILI incidence\" --by task --truth",
                hub("respicast").resolve("target-data/latest-ILI_incidence.csv"));
        assertThat(cells(run.rows(), "target_end_date", "observed")).containsExactly("2025-01-19,754.9");
    }

    @Test
    void eachOutputTypeHasItsOwnBaselineAndPeaksComeFromTheSeries() {
        assertThat(cells(CommandRun.of("score", hub("flusight")).rows(), "target", "baseline"))
                .contains("wk flu hosp rate change,FluSight-baseline_cat", "wk inc flu hosp,FluSight-baseline");
        assertThat(cells(
                        CommandRun.of("score", hub("flusight"), "--by task --hub-target \"peak inc flu hosp\"")
                                .rows(),
                        "location",
                        "observed"))
                .containsExactly("06,4364", "25,1580", "US,54052");
    }

    /** A forecast for each round that is sure of the oracle's class scores 0 where the thresholds give the same. The series is eleven days
     * newer than the oracle, and in one task its change is -3.993 against a threshold of -4.
     */
    @Test
    void theShippedThresholdsGiveTheOraclesClassesButForOne() throws IOException {
        Map<LocalDate, StringBuilder> files = new TreeMap<>();
        for (String line : Files.readAllLines(hub("flusight").resolve("target-data/oracle-output.csv"))) {
            String[] cells = line.replace("\"", "").split(",", 6);
            if (line.contains("pmf")) {
                LocalDate round = LocalDate.parse(cells[2]).minusWeeks(Integer.parseInt(cells[4]));
                files.computeIfAbsent(
                                round,
                                date -> new StringBuilder(
                                        "reference_date,target,target_end_date,location,horizon,output_type,output_type_id,value\n"))
                        .append(round)
                        .append(line.substring(line.indexOf(',')))
                        .append('\n');
            }
        }
        for (Map.Entry<LocalDate, StringBuilder> file : files.entrySet()) {
            Files.writeString(out.resolve(file.getKey() + "-the-oracle.csv"), file.getValue());
        }
        CommandRun run = CommandRun.of(
                "score",
                hub("flusight"),
                out,
                "--thresholds",
                THRESHOLDS,
                "--target-data",
                hub("flusight").resolve("target-data/target-hospital-admissions.csv"));
        assertThat(run.number("model", "the-oracle", "tasks")).isEqualTo(339);
        assertThat(339 * run.number("model", "the-oracle", "rps")).isCloseTo(1, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "flusight, 2025-01-18, linear-pool",
        "covid, 2025-01-18, mean",
        "respicast, 2025-01-22, median",
        "metrocast, 2025-03-15, pool"
    })
    void anEnsembleIsAValidSubmissionAndCanBeScored(String hub, String round, String method) throws IOException {
        assertThat(written(
                        CommandRun.of(
                                "ensemble",
                                hub(hub),
                                "--as team-model --method",
                                method,
                                "--round",
                                round,
                                "--out",
                                out),
                        hub,
                        round))
                .isNotEmpty();
        assertThat(CommandRun.of("score", hub(hub), out.resolve("model-output"), "--where output_type=quantile")
                        .number("model", "team-model", "relative_wis"))
                .isBetween(0.3, 1.5);
    }
}
