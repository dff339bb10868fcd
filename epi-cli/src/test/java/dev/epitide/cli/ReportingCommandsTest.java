package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportingCommandsTest {
    static Stream<Arguments> habits() {
        return SharedData.rows("reporting/expected.tsv").stream()
                .map(row -> Arguments.of(
                        row.get("file"), row.get("command"), row.get("what"), row.get("low"), row.get("high")));
    }

    private static Path habit(String file) {
        return SharedData.path("reporting/" + file);
    }

    private static double[] column(List<Map<String, String>> rows, String name) {
        return rows.stream()
                .map(row -> row.get(name))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("habits")
    void aSpoiltSeriesGivesWhatItsTruthWould(String file, String command, String what, String low, String high) {
        CommandRun run = CommandRun.of(command, habit(file));
        List<Map<String, String>> rows = run.rows();
        if (what.startsWith("warns:")) {
            assertThat(run.err()).contains(what.substring("warns:".length()));
            return;
        }
        double found = switch (what) {
            case "last-rt" -> column(rows, "mean")[rows.size() - 1];
            case "top-quantile" -> DoubleArrays.max(column(rows, "value"));
            default ->
                DoubleArrays.mean(run.medians())
                        / (command.contains("--weekly") || file.startsWith("fortnightly") ? 7 : 1);
        };
        if (low.equals("empty")) {
            assertThat(found).isNaN();
        } else {
            assertThat(found).isBetween(Double.parseDouble(low), Double.parseDouble(high));
        }
    }

    @Test
    void checkTheWarningsAndTheReportAllShowARepair(@TempDir Path folder) throws IOException {
        assertThat(CommandRun.of("check", habit("backlog.csv")).rows())
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsEntry("kind", "backlog")
                        .containsEntry("end", "2024-03-31")
                        .containsEntry("before", "21002")
                        .containsEntry("after", ""));
        Path page = folder.resolve("page.html");
        assertThat(CommandRun.of("forecast --model flat --report", page, habit("backlog.csv"))
                        .err())
                .contains("21002 were reported", "epi check", "--as-reported");
        assertThat(Files.readString(page)).contains("what was repaired</h3><ul><li>21002 were reported");
        assertThat(CommandRun.of("check", habit("clean.csv")).rows()).isEmpty();
        CommandRun untouched = CommandRun.of("forecast --model flat --as-reported", habit("backlog.csv"));
        assertThat(untouched.medians()).containsOnly(21_002);
        assertThat(untouched.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hawkes", "rpp", "pinto", "sir --population 1e7", "flat"})
    void everyKindOfModelForecastsWhatWillBeReported(String model) {
        double[] medians = CommandRun.of("forecast --horizon 7 --model " + model, habit("weekly-padded-with-zeros.csv"))
                .medians();
        assertThat(medians[2]).isBetween(5_500.0, 8_500.0);
        assertThat(DoubleArrays.sum(medians)).isEqualTo(medians[2]);
    }

    @Test
    void aScenarioGoesThroughTheCalendarToo() {
        double[] medians = CommandRun.of(
                        "forecast --horizon 7 --model sir --population 1e7 --scenario \"half: scale beta 0.5 from 2024-04-01\"",
                        habit("weekly-padded-with-zeros.csv"))
                .medians();
        assertThat(medians[9]).isStrictlyBetween(0.0, medians[2]);
        assertThat(DoubleArrays.sum(medians)).isEqualTo(medians[2] + medians[9]);
    }

    @Test
    void aNowcastIsAHubFileWithNegativeHorizons() {
        Path cases = SharedData.path("more-files/hong-kong-cases.csv");
        String options = " --count --reported \"Report date\" --as-of 2020-07-21 --nowcast 5";
        CommandRun alone = CommandRun.of("nowcast" + options, cases);
        assertThat(alone.rows().get(0))
                .containsEntry("horizon", "-5")
                .containsEntry("target_end_date", "2020-07-17")
                .containsEntry("reference_date", "2020-07-22");
        assertThat(alone.medians()[0]).as("38 were in, and 96 came in the end").isBetween(60.0, 130.0);
        assertThat(CommandRun.of("forecast --model flat --horizon 2" + options, cases)
                        .medians())
                .hasSize(7)
                .startsWith(alone.medians());
        CommandRun refused = CommandRun.of("nowcast", habit("clean.csv"));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("as_of", "--reported");
    }
}
