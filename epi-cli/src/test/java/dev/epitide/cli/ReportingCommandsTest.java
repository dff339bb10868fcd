package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        assertThat(Files.readString(page)).containsSubsequence("what was repaired</h3>", "<ul><li>21002 were reported");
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

    /** The counts are those of SIR, solved by SciPy with beta 0.125, gamma 0.1, and 20 of 100,000 ill on 1 January 2023. */
    @Test
    void aCompartmentalModelFindsItsRateFromMonths() {
        String table =
                "month,cases\n2023-01,117\n2023-02,218\n2023-03,498\n2023-04,987\n2023-05,1997\n2023-06,3444\n2023-07,5432\n2023-08,6655\n2023-09,6115\n2023-10,4797\n2023-11,3002\n2023-12,1817\n";
        assertThat(CommandRun.with(table, false, "fit - --model sir --population 1e5 --set gamma=0.1 --set reporting=1")
                        .number("parameter", "beta", "estimate"))
                .isCloseTo(0.125, within(2e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "hawkes", "rpp", "pinto", "lstm --set epochs=5"})
    void modelsTakeMonths(String model) {
        String table = IntStream.range(0, 40)
                .mapToObj(m -> YearMonth.of(2020, 9).plusMonths(m))
                .map(month -> month + "," + 100 * month.lengthOfMonth())
                .collect(Collectors.joining("\n", "month,cases\n", ""));
        CommandRun run = CommandRun.with(table, false, "forecast - --population 1e9 --horizon 2 --model " + model);
        assertThat(run.rows()).extracting(row -> row.get("target_end_date")).containsOnly("2024-01-31", "2024-02-29");
        assertThat(run.medians()[0]).isBetween(2_500.0, 3_500.0);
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
