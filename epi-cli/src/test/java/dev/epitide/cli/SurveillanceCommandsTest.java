package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveillanceCommandsTest {
    private static final Path FLU = CommandRun.sample("flu-southern-germany.csv");
    private static final Path CASES = CommandRun.sample("measles-1861-cases.csv");
    private static final Path MEASLES = CommandRun.sample("measles-1861.csv");

    @TempDir
    Path folder;

    private Path write(String name, String headings, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", headings + "\n", "\n")));
    }

    @Test
    void alertsHaveTheirColumnsAndKeysAndComeRanked() throws IOException {
        Path table = write(
                "two.csv",
                "location,disease,date,cases",
                60,
                i -> "A," + (i < 30 ? "flu," : "mumps,")
                        + LocalDate.of(2024, 1, 6).plusWeeks(i % 30) + "," + (i == 59 ? 70 : 12 + i * 5 % 7));
        CommandRun run = CommandRun.of("alerts", table, "--key disease");
        assertThat(run.out()).startsWith("location,disease,date,observed,expected,upper,chance,alert\n");
        assertThat(run.rows())
                .extracting(row -> row.get("disease") + " " + row.get("alert"))
                .containsExactly("mumps true", "flu false");
        assertThat(run.err()).contains("either an outbreak or a backlog");
        assertThat(CommandRun.of("alerts", table, "--key disease --method farrington")
                        .err())
                .contains("needs 2 years");
        assertThat(CommandRun.of("alerts", table, "--key disease --method ears-c1 --set baseline=9 --format json")
                        .out())
                .contains("\"alert\":true", "\"may_be_backlog\":true", "\"adjusted_chance\":");
        assertThat(CommandRun.of("alerts", table, "--fdr 0.1 --false-alarms 0.1")
                        .err())
                .contains("Keep one");
        assertThat(CommandRun.of("alerts", table, "--key disease --out", folder.resolve("alerts.parquet"))
                        .exit())
                .isZero();
    }

    @Test
    void theSeasonHasItsColumnsAndAnOutlook() {
        CommandRun run = CommandRun.of("season", FLU, "--until 2008-02-09 --show Stuttgart");
        assertThat(run.out()).startsWith("location,date,value,threshold,started,intensity\n");
        assertThat(run.rows())
                .first()
                .matches(row ->
                        row.get("started").equals("false") && row.get("date").startsWith("2007-08"));
        assertThat(run.rows()).last().matches(row -> row.get("started").equals("true"));
        assertThat(CommandRun.of("season", FLU, "--until 2008-02-09 --format json")
                        .out())
                .contains("\"thresholds\":[", "\"very_high\":");
        List<Map<String, String>> outlook = CommandRun.of(
                        "season", FLU, "--until 2007-11-10 --only Stuttgart --outlook")
                .rows();
        assertThat(Double.valueOf(outlook.get(0).get("onset"))).isLessThan(0.1);
        assertThat(Double.valueOf(outlook.get(outlook.size() - 1).get("onset"))).isGreaterThan(0.8);
    }

    @Test
    void theTrendHasFiveQuantitiesForEachDay() {
        CommandRun run = CommandRun.of(
                "trend", CommandRun.sample("sars-2003.csv"), "--interval 8.4,3.8 --delay 4,3 --horizon 7");
        assertThat(run.out()).startsWith("location,date,quantity,median,lower,upper\n");
        assertThat(run.rows())
                .hasSize(5 * (107 + 7))
                .extracting(row -> row.get("quantity"))
                .startsWith("infections", "rt", "growth", "doubling", "chance_growing");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void importedCasesComeFromAColumn() throws IOException {
        Path table = write(
                "totals.csv",
                "date,all,abroad",
                40,
                day -> LocalDate.of(2024, 1, 1).plusDays(day) + "," + 100 * day + "," + 60 * day);
        assertThat(CommandRun.of("trend", table, "--cumulative --value all --imported abroad")
                        .number("quantity", "rt", "median"))
                .isCloseTo(0.4, within(0.03));
    }

    @Test
    void aFittedDelayIsHandedOn() {
        Path delay = folder.resolve("delay.csv");
        assertThat(CommandRun.of("delay", CASES, "--start onset --end death --out", delay)
                        .exit())
                .isZero();
        List<Map<String, String>> days = CommandRun.of(
                        "severity", MEASLES, "--value deaths --follows cases --delay", delay)
                .rows();
        // Of 188 children, 12 died.
        assertThat(Double.valueOf(days.get(days.size() - 1).get("ratio"))).isCloseTo(12.0 / 188, within(1e-3));
        assertThat(CommandRun.of("trend", MEASLES, "--value cases --interval 11,2 --delay 10,2 --delay", delay)
                        .exit())
                .isZero();
        assertThat(CommandRun.of("severity", MEASLES, "--value deaths --follows cases --delay", delay, "--out", delay)
                        .exit())
                .isEqualTo(2);
    }

    @Test
    void placesHaveTheirOwnDelaysAndOneTogether() throws IOException {
        LocalDate first = LocalDate.of(2024, 1, 1);
        Path list = write(
                "list.csv",
                "location,onset,report",
                200,
                i -> (i % 2 == 0 ? "A," : "B,") + first.plusDays(i / 4) + ","
                        + first.plusDays(i / 4 + 1 + i % 5 + 4 * (i % 2)));
        CommandRun run = CommandRun.of("delay", list, "--start onset --end report --as-of 2024-06-01");
        assertThat(run.number("location", "A", "mean")).isCloseTo(3, within(0.1));
        assertThat(run.number("location", "all", "mean")).isCloseTo(5, within(0.1));
        assertThat(CommandRun.of("delay", list, "--start report --end onset").err())
                .contains("earlier dates with --start");
    }

    @Test
    void eachCommandDrawsItsAnswer() throws IOException {
        Map<String, Object[]> runs = Map.of(
                "Is this unusual?", new Object[] {"alerts", FLU, "--only Stuttgart --last 4"},
                "With a recent alert", new Object[] {"alerts", FLU},
                "Season started", new Object[] {"season", FLU},
                "How fast is it growing?", new Object[] {"trend", MEASLES, "--value cases"},
                "How long is the delay?", new Object[] {"delay", CASES, "--start onset --end rash"},
                "How severe is it?", new Object[] {"severity", MEASLES, "--value deaths --follows cases --delay 11,4"});
        for (Map.Entry<String, Object[]> run : runs.entrySet()) {
            Path page = folder.resolve("page.html");
            CommandRun.of(Stream.concat(Arrays.stream(run.getValue()), Stream.of("--report", page))
                            .toArray())
                    .rows();
            assertThat(Files.readString(page)).contains(run.getKey());
        }
    }
}
