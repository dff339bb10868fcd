package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the command line to what release 0.1.0 accepted. The folder release-0.1.0 has that release's options and settings,
 * command lines that use them all, and the made-up tables they read. A later release adds a folder and changes none.
 */
class ReleasedCommandLineTest {
    private static final Path RESOURCES = SharedData.root().resolve("epi-cli/src/test/resources");
    private static final Path RELEASE = RESOURCES.resolve("release-0.1.0");

    private static Stream<String> lines(String file) throws IOException {
        return Files.readAllLines(RELEASE.resolve(file)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    static Stream<String> commandLines() throws IOException {
        return lines("command-lines.txt");
    }

    static Stream<String> options() throws IOException {
        return lines("options.txt");
    }

    static Stream<String> settings() throws IOException {
        return lines("settings.txt");
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void stillRuns(String line, @TempDir Path folder) throws IOException {
        List<String> parts = List.of(line.split(" \\| ", -1));
        CommandRun run = CommandRun.with(
                "date,n\n2024-01-01,7\n",
                false,
                parts.get(0)
                        .replaceAll("\\$\\S+", "\"$0\"")
                        .replace("$IN", RELEASE.toString())
                        .replace("$MODELS", RESOURCES.resolve("models/format-1").toString())
                        .replace("$OUT", folder.toString()));
        assertThat(run.exit()).as(run.err()).isZero();
        StringBuilder output = new StringBuilder(run.out() + run.err());
        try (Stream<Path> written = Files.list(folder)) {
            for (Path file : written.toList()) {
                output.append(file.getFileName()).append('\n').append(Files.readString(file));
            }
        }
        assertThat(output.toString()).contains(parts.subList(1, parts.size()));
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
