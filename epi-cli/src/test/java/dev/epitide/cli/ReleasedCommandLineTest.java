package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the command line to what each release accepted. A folder release-VERSION has that release's options and settings, command lines
 * that use those that it added, the keys of its JSON, and the made-up tables they read. A later release adds a folder and changes none.
 */
class ReleasedCommandLineTest {
    private static final Path RESOURCES = SharedData.root().resolve("epi-cli/src/test/resources");

    /** Returns the lines of all releases' files of a name, with $IN standing for each one's own folder. */
    private static Stream<String> lines(String name) throws IOException {
        List<String> all = new ArrayList<>();
        try (DirectoryStream<Path> releases = Files.newDirectoryStream(RESOURCES, "release-*")) {
            for (Path release : releases) {
                if (Files.exists(release.resolve(name))) {
                    Files.readAllLines(release.resolve(name))
                            .forEach(line -> all.add(line.replace("$IN", "$RESOURCES/" + release.getFileName())
                                    .replace("$MODELS/format", "$RESOURCES/models/format")));
                }
            }
        }
        return all.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .sorted();
    }

    static Stream<String> commandLines() throws IOException {
        return lines("command-lines.txt");
    }

    static Stream<String> jsonKeys() throws IOException {
        return lines("json-keys.txt");
    }

    static Stream<String> options() throws IOException {
        return lines("options.txt");
    }

    static Stream<String> settings() throws IOException {
        return lines("settings.txt");
    }

    private static CommandRun run(String command, Path folder) {
        CommandRun run = CommandRun.with(
                "date,n\n2024-01-01,7\n",
                false,
                command.replaceAll("\\$\\S+", "\"$0\"")
                        .replace("$FIRST", "$RESOURCES/release-0.1.0")
                        .replace("$MODELS", "$RESOURCES/models/format-1")
                        .replace("$RESOURCES", RESOURCES.toString())
                        .replace("$OUT", folder.toString()));
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void stillRuns(String line, @TempDir Path folder) throws IOException {
        List<String> parts = List.of(line.split(" \\| ", -1));
        CommandRun run = run(parts.get(0), folder);
        StringBuilder output = new StringBuilder(run.out() + run.err());
        try (Stream<Path> written = Files.walk(folder)) {
            for (Path file : written.filter(Files::isRegularFile).toList()) {
                output.append(file.getFileName()).append('\n').append(Files.readString(file));
            }
        }
        assertThat(output.toString()).contains(parts.subList(1, parts.size()));
    }

    @ParameterizedTest
    @MethodSource("jsonKeys")
    void jsonStillHasItsKeys(String line, @TempDir Path folder) throws IOException {
        String[] commandAndKeys = line.split(" \\| ", 2);
        JsonNode json =
                new ObjectMapper().readTree(run(commandAndKeys[0], folder).out());
        assertThat(json.get("format").asInt()).isEqualTo(1);
        assertThat(commandAndKeys[1].split(" ", -1))
                .isNotEmpty()
                .noneMatch(key -> json.at(key).isMissingNode());
    }

    @ParameterizedTest
    @MethodSource("options")
    void theCommandLinesUseEveryOptionOfEveryCommand(String commandAndOptions) throws IOException {
        List<String> words = List.of(commandAndOptions.split(" ", -1));
        assertThat(commandLines()
                        .filter(line -> line.startsWith(words.get(0) + " "))
                        .flatMap(line -> Arrays.stream(
                                line.substring(0, line.indexOf(" | ")).split(" ", -1))))
                .containsAll(words);
    }

    @ParameterizedTest
    @MethodSource("settings")
    void everyModelStillTakesItsSettings(String modelAndSettings) {
        List<String> words = List.of(modelAndSettings.split(" ", -1));
        Forecaster forecaster = Forecasters.named(words.get(0));
        assertThat(words.subList(1, words.size())).isNotEmpty().allSatisfy(word -> {
            String[] setting = word.split("=", 2);
            assertThat(forecaster.with(setting[0], setting[1]).settings().values())
                    .containsEntry(setting[0], setting[1]);
        });
    }
}
