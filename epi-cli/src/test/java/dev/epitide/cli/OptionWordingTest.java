package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.core.Remedy.Action;
import dev.epitide.support.SharedData;
import dev.epitide.support.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class OptionWordingTest {
    /** The classes whose messages only a Java caller can meet, since no option defines or simulates a model. */
    private static final Set<String> JAVA_ONLY =
            Set.of("CompartmentalModel.java", "SolverInputs.java", "StartingState.java");

    /** They give remedies their wording in Java. */
    private static final Set<String> JAVA_CODE = Set.of("Call.java", "Remedy.java");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,n / 01/02/2024,1 / 02/02/2024,2 | read | Say which with --date-order day-first or --date-order month-first.
            year,week,n / 2021,1,1 / 2021,2,2 | read | Say which with --weeks iso or --weeks mmwr.
            date,n / 2024-01-01,950 / 2024-01-02,1.234 | read | with --decimal . or --decimal ,
            date,n / 2024-01-01,9 / 2024-01-02,<5 ($1) | read | with --missing "<5 ($1)".
            date,n / 2024-01-01,9 / 2024-01-01,8 | read | with --location, add them up with --sum or, if each row is one case, use --count.
            date,cases,deaths / 2024-01-01,9,1 | read | Name one with --value.
            onset,report date,n / 2024-01-01,2024-01-02,1 | read | Name one with --date.
            date,confirmed,total confirmed / 2024-01-01,9,9 | read --target confirmed | Name one with --column confirmed=COLUMN.
            date,n / 2024-01-01,9 | read --as-of 2024-01-01 | Use --until in the place of --as-of.
            date,n / 2024-01-01,9 / 2024-01-01,9 | read | To add duplicates up, use --sum.
            date,n / 2024-01-01,9 | fit --model sir | Give one with --population or --locations.
            date,n / 2024-01-01,9 | fit --model hawkes --level | as with --target confirmed.
            date,n / 2024-01-01,1 / 2024-01-02,2 / 2024-01-03,3 / 2024-01-05,5 | fit --model sir --population 1000 --cumulative --totals --as-reported | or use --set loss=squares.
            date,n / 2024-01-01,1 / 2024-01-02,2 | fit --model sir --population 1000 --set beta=1,2 | Use --set stages=DATES to match
            """)
    void errorsAndWarningsNameTheOption(String table, String command, String remedy) {
        assertThat(CommandRun.with(table.replace(" / ", "\n"), false, command, "-")
                        .err())
                .contains(remedy)
                .doesNotContain("Table.", "Panel.");
    }

    @Test
    void theReportGivesTheCauseAndNoOption(@TempDir Path folder) throws IOException {
        String table = "location,date,n,population\n"
                + IntStream.rangeClosed(1, 9)
                        .mapToObj(day -> "A,2024-01-0" + day + "," + day + ",1000\nB,2024-01-0" + day + ",1,\n")
                        .collect(Collectors.joining());
        CommandRun.with(
                table, false, "fit - --value n --model sir --set sampling=0 --report", folder.resolve("page.html"));
        assertThat(Files.readString(folder.resolve("page.html")))
                .containsOnlyOnce("It has no population.")
                .doesNotContain("withPopulation", "--population");
    }

    @Test
    void theLibraryNamesCallsOnlyAsRemedies() throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> modules = Files.list(SharedData.root())
                .filter(module ->
                        module.getFileName().toString().matches("epi-(?!auto|cli|spark|testkit|benchmarks|bom).*"))) {
            for (Path file : modules.flatMap(module -> Sources.of(module).stream())
                    .filter(path -> !JAVA_ONLY.contains(path.getFileName().toString())
                            && !JAVA_CODE.contains(path.getFileName().toString()))
                    .toList()) {
                // Comments go, and so do the wordings of remedies.
                String code = Files.readString(file)
                        .replaceAll("(?s)/\\*.*?\\*/|'\"'", "")
                        .replaceAll("\\.as\\(\\s*\"(?:[^\"\\\\]++|\\\\.)*+\"", "");
                Pattern.compile("\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"")
                        .matcher(code)
                        .results()
                        .map(text -> text.group(1).replace("\\\"", "\""))
                        // A variable of CSS looks like an option.
                        .filter(text -> !text.contains("style=\"--"))
                        .forEach(texts::add);
            }
        }

        assertThat(texts)
                .hasSizeGreaterThan(1_000)
                .noneMatch(Pattern.compile("--[a-z]").asPredicate())
                .noneMatch(Pattern.compile("\\b(?:[A-Z]\\w+\\.[a-z]\\w*|with[A-Z]\\w+)\\(")
                        .asPredicate());
    }

    @ParameterizedTest
    @EnumSource(
            value = Action.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"RESPELL", "RESTORE"})
    void everyActionIsACommandOrAnOptionThatExists(Action action) {
        Map<String, CommandLine> commands = Epi.parser().getSubcommands();
        List<String> known = new ArrayList<>(commands.keySet());
        commands.values()
                .forEach(command ->
                        known.addAll(command.getCommandSpec().optionsMap().keySet()));
        assertThat(OptionWording.of(action.remedy()).replaceFirst("^epi ", "").split(" ", -1))
                .isNotEmpty()
                .isSubsetOf(known);
    }
}
