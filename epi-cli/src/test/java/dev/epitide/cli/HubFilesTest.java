package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hub files that belong to no hub's folder: writing, scoring and combining them. */
class HubFilesTest {
    private static final String HEADINGS =
            "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n";
    private static final String TASK = "2024-02-03,cases,0,2024-02-03,NA,";

    @TempDir
    Path folder;

    /** Four weeks, the last ending on 2024-01-27. */
    private static String table(double value) {
        return "date,n\n"
                + Stream.of("06", "13", "20", "27")
                        .map(day -> "2024-01-" + day + "," + value + "\n")
                        .collect(Collectors.joining());
    }

    private List<String> medians(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> line.contains(",0.5,"))
                .toList();
    }

    @Test
    void aSecondTargetJoinsTheFirstAndProportionsAreNotRounded() throws IOException {
        for (Map.Entry<String, Double> run :
                List.of(Map.entry("hosp", 7.0), Map.entry("share", 0.004), Map.entry("hosp", 9.0))) {
            assertThat(CommandRun.with(
                                    table(run.getValue()),
                                    false,
                                    "forecast - --model flat --horizon 1 --submit a-b --hub-target",
                                    run.getKey(),
                                    "--out",
                                    folder)
                            .exit())
                    .isZero();
        }
        assertThat(medians("2024-02-03-a-b.csv"))
                .containsExactly(
                        "2024-02-03,share,0,2024-02-03,n,quantile,0.5,0.004",
                        "2024-02-03,hosp,0,2024-02-03,n,quantile,0.5,9");
        Path foreign = Files.writeString(folder.resolve("2024-02-03-a-c.csv"), "origin_date,value\n2024-02-03,1\n");
        assertThat(CommandRun.with(table(1), false, "forecast - --model flat --submit a-c --out", folder)
                        .err())
                .contains("other columns");
        assertThat(foreign).hasContent("origin_date,value\n2024-02-03,1\n");
    }

    @Test
    void theReferenceDateSetsTheRoundWhenTheDataIsLate() throws IOException {
        CommandRun.with(
                table(7),
                false,
                "forecast - --model flat --horizon 1 --submit a-b --reference-date 2024-02-10 --out",
                folder);
        assertThat(medians("2024-02-10-a-b.csv")).containsExactly("2024-02-10,n,0,2024-02-10,n,quantile,0.5,7");
        CommandRun earlier = CommandRun.with(
                table(7).replace("27,7", "27,70"),
                false,
                "forecast - --model flat --horizon 1 --reference-date 2024-01-27");
        assertThat(earlier.medians()).containsExactly(7);
        assertThat(earlier.err()).contains("from 2024-01-27 on are left out");
        assertThat(CommandRun.with(table(7), false, "forecast - --model flat --reference-date 2024-02-07")
                        .err())
                .contains("same weekday");
    }

    @Test
    void aBacktestOfThisWeeksRoundWritesItsForecasts() throws IOException {
        Path rounds = Files.writeString(folder.resolve("rounds.csv"), "reference_date,as_of\n2024-02-03,2024-01-31\n");
        CommandRun run = CommandRun.with(
                table(7),
                false,
                "backtest - --model flat --rounds",
                rounds,
                "--out",
                folder.resolve("f.csv"),
                "--report",
                folder.resolve("r.html"));
        assertThat(run.rows()).isEmpty();
        assertThat(run.err()).contains("Nothing can be scored yet");
        assertThat(medians("f.csv")).hasSize(4);
    }

    @Test
    void aBacktestSaysHowSureItsDifferenceIs() {
        CommandRun run = CommandRun.of(
                "backtest",
                CommandRun.sample("flu-southern-germany.csv"),
                "--only Stuttgart --model climatology --horizon 2 --origins 150 --compare flat climatology");
        assertThat(run.number("model", "flat", "rounds")).isEqualTo(150);
        assertThat(run.number("model", "flat", "ratio"))
                .isStrictlyBetween(run.number("model", "flat", "lower_95"), run.number("model", "flat", "upper_95"));
    }

    private Path member(String name, double low, double rising) throws IOException {
        return Files.writeString(
                folder.resolve("2024-02-03-team-" + name + ".csv"),
                HEADINGS
                        + Stream.of(
                                        "quantile,0," + low,
                                        "quantile,0.25," + (low + 2.5),
                                        "quantile,0.75," + (low + 7.5),
                                        "quantile,1," + (low + 10),
                                        "pmf,up," + rising,
                                        "pmf,down," + (1 - rising),
                                        "mean,NA," + (low + 5),
                                        "sample,a," + low,
                                        "sample,b," + (low + 1))
                                .map(row -> TASK + row + "\n")
                                .collect(Collectors.joining()));
    }

    /** The members are uniform from 0, 10 and 50, each over a width of 10. */
    @ParameterizedTest
    @CsvSource({"median, 12.5, 17.5", "mean, 22.5, 27.5", "linear-pool, 7.5, 52.5"})
    void filesAreCombinedByTheMethod(String method, double lower, double upper) throws IOException {
        CommandRun run = CommandRun.of(
                "ensemble --method", method, member("a", 0, 0.25), member("b", 10, 0.25), member("c", 50, 1));
        assertThat(Stream.of("0.25", "0.75", "up", "NA")
                        .mapToDouble(id -> run.number("output_type_id", id, "value"))
                        .toArray())
                .containsExactly(new double[] {lower, upper, 0.5, 25}, within(0.02));
        assertThat(run.rows())
                .filteredOn(row -> row.get("output_type").equals("sample"))
                .extracting(row -> row.get("value"))
                .containsExactly("0", "1", "10", "11", "50", "51");
    }

    @Test
    void membersAreChosenAndWeighed() throws IOException {
        member("a", 0, 0);
        member("b", 10, 1);
        member("c", 50, 1);
        assertThat(CommandRun.of("ensemble --method mean --member team-a=3 --member team-b", folder)
                        .number("output_type_id", "0.25", "value"))
                .isEqualTo(5);
        assertThat(CommandRun.of("ensemble --without team-b", folder).number("output_type_id", "0.25", "value"))
                .isEqualTo(27.5);
        assertThat(CommandRun.of("ensemble --member team-x", folder).err()).contains("team-x");
        assertThat(CommandRun.of("ensemble", folder, member("a", 0, 0)).err()).contains("team-a has two forecasts");
    }

    @Test
    void aParquetFileHasIntegersWhereEveryTypeIsInteger(@TempDir Path hub) throws IOException {
        Path config = Files.createDirectories(hub.resolve("hub-config"));
        String tasks =
                Files.readString(SharedData.root().resolve("examples/hubs/southern-germany/hub-config/tasks.json"));
        Files.writeString(config.resolve("admin.json"), "{\"file_format\": [\"parquet\"]}");
        Object[] submit = {
            "submit",
            hub,
            "--as team-model --round 2008-02-09 --model flat --overwrite --target-data",
            CommandRun.sample("flu-southern-germany.csv")
        };
        Files.writeString(
                config.resolve("tasks.json"),
                tasks.replace("{\"type\": \"integer\", \"minimum\"", "{\"type\": \"double\", \"minimum\""));
        assertThat(CommandRun.of(submit).exit()).isZero();
        Files.writeString(config.resolve("tasks.json"), tasks);
        assertThat(CommandRun.of("validate", hub, hub.resolve("model-output/team-model/2008-02-09-team-model.parquet"))
                        .out())
                .containsOnlyOnce("The column value is stored as floating point");
        assertThat(CommandRun.of(submit).out()).contains("is valid");
    }
}
