package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.io.ModelFile;
import dev.epitide.io.Outputs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command writes over what it reads, and none leaves a temporary file. */
class OwnFilesTest {
    private static final String TABLE = "location,date,n\nA,2024-01-06,5\nA,2024-01-13,7\nA,2024-01-20,6\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.createDirectories(folder.resolve("parts"));
        Files.writeString(folder.resolve("parts/t.csv"), TABLE);
        Files.writeString(folder.resolve("t.csv"), TABLE);
        Files.writeString(folder.resolve("other.csv"), "location,parent,capacity,day,probability\nA,All,9,1,1\n");
        Files.writeString(folder.resolve("own.model"), "compartments S I\nS -> I: beta * S * I / N\n");
        Files.createSymbolicLink(folder.resolve("link"), Path.of("t.csv"));
        Files.createSymbolicLink(folder.resolve("dangling"), Path.of("new"));
        Files.createLink(folder.resolve("hard"), folder.resolve("t.csv"));
        assertThat(run("fit @t.csv --model flat --save @m").exit()).isZero();
    }

    private CommandRun run(String command) {
        return CommandRun.of(command.replace("@", folder + "/"));
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> all = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                all.put(file, Files.readString(file));
            }
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "forecast @t.csv --out @t.csv",
                "forecast @t.csv --save @link",
                "forecast @link --report @parts/../t.csv",
                "fit @t.csv --draws @hard",
                "forecast @parts --out @parts/t.csv",
                "check @parts/t.csv @t.csv --out @t.csv",
                "forecast @t.csv --hierarchy @other.csv --out @other.csv",
                "forecast @t.csv --capacity @other.csv --out=@other.csv",
                "rt @t.csv --interval @other.csv --out @other.csv",
                "fit @t.csv --model @own.model --save @own.model",
                "forecast --load @m --out @m",
                "forecast @t.csv --update @m --report @m",
                "backtest @t.csv --rounds @other.csv --out @other.csv",
                "nowcast @t.csv --related @other.csv --out @other.csv",
                "ensemble @t.csv @other.csv --out @other.csv"
            })
    void anInputIsNoOutput(String command) throws IOException {
        Map<Path, String> before = contents();
        CommandRun run = run(command);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("would write over");
        assertThat(contents()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--out @new --save @new",
                "--report @new --out @parts/../new",
                "--save @new --out @dangling",
                "--update @m --save @m --out @m"
            })
    void twoOutputsNeedTwoFiles(String options) throws IOException {
        Map<Path, String> before = contents();
        assertThat(run("forecast @t.csv " + options).err()).containsAnyOf("are one file", "would write over");
        assertThat(contents()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@t.csv --update @m --save @m",
                "--load @m --save @m",
                "@parts --model flat --save @parts/m",
                "@t.csv --model flat --out /dev/null --save /dev/null"
            })
    void aModelMayReplaceItselfAndADeviceTakesAnything(String arguments) {
        CommandRun run = run("forecast " + arguments);
        assertThat(run.exit()).as(run.err()).isZero();
    }

    /** Starts to write a file, says so, and waits to be stopped. */
    static final class SlowWriter {
        public static void main(String[] arguments) {
            Outputs.write(Path.of(arguments[0]), out -> {
                System.out.println("writing");
                while (true) {
                    LockSupport.park();
                }
            });
        }
    }

    @Test
    void anInterruptLeavesNoTemporaryFile() throws Exception {
        Map<Path, String> before = contents();
        Process writer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        SlowWriter.class.getName(),
                        folder.resolve("t.csv").toString())
                .start();
        try (BufferedReader out = writer.inputReader(StandardCharsets.UTF_8)) {
            assertThat(out.readLine()).isEqualTo("writing");
            assertThat(contents()).hasSize(before.size() + 1);
        } finally {
            writer.destroy();
            writer.waitFor();
        }
        assertThat(contents()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,n / 2024-01-01,5 / 2024-01-02,6 / 2024-01-03,7 | date,n / 2024-01-02,9 / 2024-01-16,8 |         | 5 9 7
            date,n / 2017-01-01,5 / 2017-02-01,6 / 2017-03-01,7 | date,n / 2017-01-01,9 / 2017-04-01,8 |         | 9 6 7 8
            date / 2024-01-01 / 2024-01-02 / 2024-01-03 / 2024-01-04 | date / 2024-01-02 / 2024-01-02 / 2024-01-06 | --count | 1 2 1 1 0 1
            """)
    void aFewRowsTakeTheCalendarOfTheModelThatTheyUpdate(String first, String second, String options, String stored) {
        String more = Objects.toString(options, "");
        CommandRun.with(first.replace(" / ", "\n"), false, "fit - --model flat --save", folder.resolve("m"), more);
        CommandRun run = CommandRun.with(
                second.replace(" / ", "\n"),
                false,
                "fit - --update",
                folder.resolve("m"),
                "--save",
                folder.resolve("m"),
                more);
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(ModelFile.load(folder.resolve("m"))
                        .givenData()
                        .orElseThrow()
                        .locations()
                        .get(0)
                        .target()
                        .values())
                .startsWith(Arrays.stream(stored.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }
}
