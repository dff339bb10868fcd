package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Location;
import dev.epitide.io.Table;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples, capacities, covariates, hierarchies and updates, from a table to a file. */
class PlanningOptionsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    @TempDir
    Path folder;

    /** Two wards. The share of visits is a covariate with a percent sign, and the temperature one below zero. */
    private Path table(String name, int firstWeek, int weeks) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(
                                Stream.of("ward,date,admissions,visits,temperature"),
                                IntStream.range(2 * firstWeek, 2 * weeks)
                                        .mapToObj(i -> (i % 2 == 0 ? "East," : "West,") + DAY.plusWeeks(i / 2) + ","
                                                + (120 + 3 * i + 7 * (i % 5)) + ","
                                                + (i % 7 == 3 ? "" : "2." + i % 10 + "%") + "," + (i % 9 - 4)))
                        .toList());
    }

    private Path hierarchy(String rows) throws IOException {
        return Files.writeString(folder.resolve("tree.csv"), "location,parent\n" + rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "forecast --model hawkes", "backtest --origins 2 --model pinto"})
    void samplesAreJointAndAddUp(String command) throws IOException {
        Path out = folder.resolve("out.csv");
        CommandRun run = CommandRun.of(
                command,
                table("a.csv", 0, 14),
                "--value admissions --samples 7 --hierarchy",
                hierarchy("East,All\nWest,All\nAll,\n"),
                "--out",
                out);
        assertThat(run.exit()).as(run.err()).isZero();
        Map<String, Double> balances = new CommandRun(0, Files.readString(out), "")
                .rows().stream()
                        .filter(row -> row.get("output_type").equals("sample"))
                        .collect(Collectors.groupingBy(
                                row -> row.get("reference_date") + row.get("horizon") + " " + row.get("output_type_id"),
                                Collectors.summingDouble(
                                        row -> (row.get("location").equals("All") ? -1 : 1)
                                                * Double.parseDouble(row.get("value")))));
        assertThat(balances).hasSize(7 * 4 * (command.startsWith("backtest") ? 2 : 1));
        assertThat(balances.values()).containsOnly(0.0);
    }

    @Test
    void samplesLeaveTheQuantilesAsTheyAre() throws IOException {
        Path data = table("a.csv", 0, 10);
        assertThat(CommandRun.of("forecast", data, "--value admissions --samples 3")
                        .out())
                .startsWith(
                        CommandRun.of("forecast", data, "--value admissions").out());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void autoGivesTheChanceOfPassingACapacityInTheReportToo(int horizon) throws IOException {
        Path report = folder.resolve("report.html");
        CommandRun run = CommandRun.of(
                "forecast",
                table("a.csv", 0, 10),
                "--value admissions --peak --capacity 200 --horizon",
                horizon,
                "--report",
                report);
        assertThat(run.err())
                .contains(
                        "chance of passing 200",
                        "highest ahead on",
                        "peak so far",
                        "above the capacity already for West");
        assertThat(Files.readString(report)).contains("Chance of passing capacity", "above 200");
    }

    @Test
    void eachLocationMayHaveItsOwnCapacity() throws IOException {
        Path beds = Files.writeString(folder.resolve("beds.csv"), "location;capacity\nEast;1\nwest wing;90\n");
        Path report = folder.resolve("report.html");
        CommandRun run = CommandRun.of(
                "forecast",
                table("a.csv", 0, 10),
                "--value admissions --model flat --capacity",
                beds,
                "--report",
                report);
        assertThat(run.err()).contains("No capacity is given for West").containsPattern("East .* 1 +1\n");
        assertThat(Files.readString(report))
                .containsOnlyOnce("Already over<small>195 for 1</small>")
                .contains("No capacity is given for West");
        assertThat(CommandRun.of("forecast", table("a.csv", 0, 10), "--capacity many")
                        .err())
                .contains("neither a number nor a file");
    }

    @Test
    void covariatesAreReadBesideTheValuesAndChangeNothingOfThem() throws IOException {
        List<String> warnings = new ArrayList<>();
        Table table = Table.read(table("a.csv", 0, 10))
                .onWarning(warnings::add)
                .negatives(Table.Negatives.ZERO)
                .absent(Table.Absent.ZERO);
        Location west = table.covariate("visits", "temperature").toPanel().at("West");
        assertThat(west.series())
                .isEqualTo(table.value("admissions").toPanel().at("West").series());
        assertThat(west.maximum()).isEmpty();
        assertThat(west.covariates().get("visits").values()).startsWith(2.1, Double.NaN, 2.5);
        assertThat(west.covariates().get("temperature").values()).startsWith(-3, -1, 1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anUpdateTakesTheNewWeekAloneAndSavesAgain() throws IOException {
        Path saved = folder.resolve("model.epi");
        CommandRun.of("forecast", table("a.csv", 0, 12), "--value admissions --save", saved)
                .rows();
        String whole = CommandRun.of("forecast", table("b.csv", 0, 13), "--value admissions --update", saved)
                .out();
        CommandRun run = CommandRun.of(
                "forecast", table("c.csv", 12, 13), "--value admissions --update", saved, "--save", saved);
        assertThat(run.rows().get(0))
                .containsEntry("reference_date", DAY.plusWeeks(13).toString());
        assertThat(run.out())
                .isEqualTo(whole)
                .isEqualTo(CommandRun.of("forecast --load", saved).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --samples 0                  | East,All           | number of samples
        --covariate admissions       | East,All           | both the values and a covariate
        --covariate sewage           | East,All           | sewage
        --update MODEL --model flat  | East,All           | has its settings already
        --update MODEL --load MODEL  | East,All           | Keep one
        --seed 1                     | Est,All            | "Est"
        --seed 1                     | East,All;All,East  | cycle
        --seed 1                     | East,All;East,Rest | another parent
        """)
    void badInputNamesItsCause(String options, String rows, String message) throws IOException {
        CommandRun run = CommandRun.of(
                "forecast",
                table("a.csv", 0, 8),
                "--value admissions --hierarchy",
                hierarchy(rows.replace(';', '\n')),
                options);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aFileOfTheFirstFormatHasPathsAndSaysWhyItCannotBeUpdated() {
        Path old = SharedData.root().resolve("epi-cli/src/test/resources/models/format-1/auto.epi");
        assertThat(CommandRun.of("forecast --samples 2 --load", old).rows())
                .anyMatch(row -> row.get("output_type").equals("sample"));
        assertThat(CommandRun.of("forecast", CommandRun.sample("sars-2003.csv"), "--update", old)
                        .err())
                .contains("quantiles alone", "Fit it once more");
    }

    @Test
    void seasonsAreNotReadAsWeeks() {
        CommandRun run = CommandRun.with(
                "season,week,cases\n2022/23,51,4\n2022/23,52,6\n2023/24,51,5\n2023/24,52,9\n",
                false,
                "read - --date season --weeks iso --sum");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("\"2022/23\" is a season");
    }

    @Test
    void aCapacityIsThatOfTheSeriesThatWasAskedFor() {
        Path models = SharedData.root().resolve("examples/models");
        CommandRun run = CommandRun.of(
                "forecast",
                models.resolve("lockdown.csv"),
                "--until 2024-02-10 --horizon 3 --set sampling=0 --series deaths --capacity 500 --format json --model",
                models.resolve("lockdown.model"));
        // There are about 600 cases a day, and 40 deaths.
        assertThat(run.out().replaceAll("\\s", "")).contains("\"chance_of_passing\":0,");
        assertThat(run.err()).contains("tested against deaths");
    }
}
