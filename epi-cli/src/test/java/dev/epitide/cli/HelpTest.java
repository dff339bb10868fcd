package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class HelpTest {
    private static final List<String> COMMANDS = List.of(
            "read",
            "check",
            "nowcast",
            "forecast",
            "bulletin",
            "fit",
            "backtest",
            "score",
            "submit",
            "validate",
            "ensemble",
            "alerts",
            "season",
            "trend",
            "rt",
            "delay",
            "severity",
            "models");

    @Test
    void everyOptionIsListedOnceInAShortGroup() {
        Map<String, CommandLine> commands = Epi.parser().getSubcommands();
        assertThat(commands.keySet()).containsExactlyElementsOf(COMMANDS);
        commands.forEach((name, command) -> {
            String page = CommandRun.of(name, "--help").out();
            assertThat(options(page))
                    .containsExactlyInAnyOrderElementsOf(command.getCommandSpec().options().stream()
                            .map(option -> option.longestName())
                            .toList());
            assertThat(page.split("\n\n", -1))
                    .allSatisfy(group -> assertThat(options(group)).hasSizeLessThanOrEqualTo(10));
            assertThat(options(page.substring(page.indexOf("Other options:"))))
                    .isSubsetOf("--threads", "--help", "--version");
        });
        assertThat(options(CommandRun.of("forecast --help").out())).startsWith("--horizon", "--model", "--report");
    }

    private static List<String> options(String page) {
        return Pattern.compile("(?m)^ {2}(?:-\\w, | {4})(--[\\w-]+)")
                .matcher(page)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void everyExampleRuns(@TempDir Path folder) throws IOException {
        Path flu = CommandRun.sample("flu-southern-germany.csv");
        Files.writeString(
                folder.resolve("cases.csv"),
                CommandRun.of("read", flu, "--only Stuttgart --only Freiburg --from 2007-09-01 --until 2008-03-01")
                        .out());
        Files.writeString(
                folder.resolve("this-week.csv"),
                "location,date,value\nStuttgart,2008-03-08,40\nFreiburg,2008-03-08,20\n");
        Files.writeString(
                folder.resolve("outbreak.csv"),
                CommandRun.of("read", CommandRun.sample("sars-2003.csv"), "--until 2003-04-10")
                        .out());
        Files.writeString(
                folder.resolve("versions.csv"),
                IntStream.range(0, 60)
                        .mapToObj(i -> LocalDate.of(2024, 1, 1).plusDays(i / 2) + ","
                                + LocalDate.of(2024, 1, 2).plusDays(i / 2 + i % 2) + "," + (50 + 20 * (i % 2)) + "\n")
                        .collect(Collectors.joining("", "date,as_of,cases\n", "")));
        Files.writeString(
                folder.resolve("years.csv"),
                CommandRun.of("read", flu, "--only Stuttgart --until 2008-03-01")
                        .out());
        Files.copy(CommandRun.sample("measles-1861-cases.csv"), folder.resolve("patients.csv"));
        Files.copy(CommandRun.sample("measles-1861.csv"), folder.resolve("deaths.csv"));
        Files.writeString(folder.resolve("delay.csv"), "mean,sd\n3,2\n");
        for (String name : List.of("forecasts.csv", "others.csv")) {
            CommandRun.of(
                    "forecast --model flat --until 2008-02-02",
                    folder.resolve("cases.csv"),
                    "--out",
                    folder.resolve(name));
        }
        Path hub = folder.resolve("hub");
        Files.copy(
                SharedData.root().resolve("examples/hubs/southern-germany/hub-config/tasks.json"),
                Files.createDirectories(hub.resolve("hub-config")).resolve("tasks.json"));
        Files.copy(flu, Files.createDirectories(hub.resolve("target-data")).resolve("time-series.csv"));
        CommandRun.of("submit", hub, "--as team-baseline --model flat --round 2008-02-09");

        for (String command : COMMANDS) {
            List<String> examples = CommandRun.of(command, "--help")
                    .out()
                    .lines()
                    .filter(line -> line.startsWith("  epi "))
                    .toList();
            assertThat(examples).isNotEmpty().allSatisfy(example -> {
                CommandRun run = CommandRun.of(Arrays.stream(example.strip().split(" ", -1))
                        .skip(1)
                        .map(word -> word.matches("hub|.*\\.[a-z]+") ? folder.resolve(word) : word)
                        .toArray());
                assertThat(run.exit()).as(run.err()).isZero();
            });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        forcast                          | Did you mean "forecast"?
        forecast x --horizn 3            | Did you mean "--horizon"?
        forecast x --fromat=json         | Did you mean "--format"?
        forecast x -model flat           | Did you mean "--model"?
        forecast x --as_of 2024-01-01    | Did you mean "--as-of"?
        forecast x --pop 5               | Did you mean "--population"?
        forecast x --model SEIR_A        | Did you mean "seir-a"?
        forecast x --model hawks         | Did you mean "hawkes"?
        fit x --model sir --set stal=3  | Did you mean "stall"?
        read x --horizon 3               | not an option of read, but of forecast, fit, backtest
        read x --zzz                     | There is no option "--zzz". See epi read --help.
        forecast x --model prophet       | There is no model "prophet". Choose from
        """)
    void aSlipGetsTheNearestName(String line, String answer) {
        CommandRun run = CommandRun.of(line);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(answer);
    }
}
