package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Runs every command with and without each of its options. The option must change what comes out, be refused, or be named in a warning that it has
 * no effect. And an option that is so named must change nothing. A new option fails here until it has a value in the table below.
 */
class EveryOptionTest {
    private static final LocalDate FIRST = LocalDate.of(2024, 1, 1);
    private static final String HUB = "$IN/hub";
    private static final String ROUND = " --round 2008-02-09";
    private static final String FLU =
            CommandRun.sample("flu-southern-germany.csv").toString();

    /** Values for each option, of which one must show its effect. After a bar come another table and further options, where the usual table would not show the effect. */
    private static final Map<String, List<String>> VALUES =
            """
            --absent zero | gaps.csv
            --arrival 2030-01-01
            --as team-other
            --as-of 2024-02-01
            --as-reported
            --baseline climatology
            --by horizon
            --capacity 20
            --column confirmed=n
            --compare flat climatology
            --count | cases.csv --value n
            --covariate m | wide.csv --value n
            --cumulative
            --date as_of
            --date-order day-first
            --decimal ,  | marks.csv
            --delay 2,1
            --draws $OUT/draws.csv
            --encoding UTF-16
            --end date
            --exclude 2024-02-01..2024-02-10
            --exclude 2003
            --false-alarms 0.2
            --fdr 0.2
            --follows m | wide.csv --value n
            --format json
            --from 2024-02-01
            --hierarchy $IN/parents.csv
            --hierarchy $IN/people.csv
            --holidays US
            --holidays XX
            --horizon 2
            --hub-target wanted
            --imported m | wide.csv --value n
            --init $IN/counts.csv
            --interval 3,1
            --key m | wide.csv --value n
            --known m | wide.csv --value n
            --known nothing
            --last 2
            --level
            --level | counts.csv --weekly
            --load $IN/earlier.epi
            --location as_of
            --locations $IN/people.csv
            --locations $IN/parents.csv
            --max 41
            --max 0
            --member team-flat=3 --member team-wide
            --method linear-pool
            --missing 400
            --missing 40
            --model climatology
            --model nothing
            --negatives refuse | falls.csv
            --nowcast 2
            --only A
            --origins 1
            --out $OUT/result
            --outlook
            --overwrite
            --peak
            --per 1000
            --percent
            --percent | counts.csv --weekly
            --population 42
            --prior-mean 1
            --prior-sd 0.1
            --reference-date 2024-02-01
            --related $IN/counts.csv
            --report $OUT/report.html
            --reported as_of
            --round 2008-02-02
            --rounds $IN/rounds.csv
            --samples 2
            --save $OUT/saved.epi
            --scenario "less: scale beta 0.5 from 2024-03-01"
            --seed 2
            --series other
            --set nothing=1
            --sheet other
            --show A
            --spacing 3
            --start as_of
            --stay 5,3
            --submit team-model
            --sum | twice.csv
            --target m | wide.csv
            --target-data $IN/counts.csv
            --threads 0
            --thresholds $IN/counts.csv
            --title Other
            --total location
            --total nothing
            --totals
            --truth $IN/falls.csv
            --unit visits
            --until 2024-02-01
            --update $IN/earlier.epi
            --value date
            --versions date
            --weekly
            --weeks iso | counts.csv --weekly
            --where location=A
            --window 3
            --without team-flat
            """.lines().collect(Collectors.groupingBy(line -> line.split(" ", 2)[0]));

    /** These take effect, but here there is nothing to draw, nothing to repair and no earlier file. */
    private static final Set<String> WITHOUT_TRACE = Set.of(
            "fit --seed",
            "season --as-reported",
            "season --percent",
            "submit --as-reported",
            "submit --overwrite",
            "ensemble --overwrite");

    /** The commands that need a table of their own read it as the others do, so they are not tried with these. */
    private static final Set<String> OF_READING = Set.of(
            "--absent --count --date-order --decimal --missing --negatives --sum --weeks --weekly --until --as-of --from --level --cumulative --target --total"
                    .split(" "));

    @TempDir
    static Path inputs;

    private static void write(String name, String headings, int count, IntFunction<String> row) throws IOException {
        Files.writeString(
                inputs.resolve(name),
                headings + "\n" + IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n")) + "\n");
    }

    @BeforeAll
    static void writeInputs() throws IOException {
        IntFunction<String> place = i -> (i % 2 == 0 ? "A," : "B,") + FIRST.plusDays(i / 2);
        IntFunction<Integer> count = i -> i == 80 ? 400 : 30 + i * 7 % 11;
        // The first version has only a part of each count.
        write("counts.csv", "location,date,n,as_of", 198, i -> {
            int row = i < 100 ? i : i - 100;
            return place.apply(row) + "," + (i < 100 ? count.apply(row) / 2 + row % 5 : count.apply(row)) + ","
                    + FIRST.plusDays(row / 2 + (i < 100 ? 0 : 1));
        });
        String counts = Files.readString(inputs.resolve("counts.csv"));
        Files.writeString(inputs.resolve("gaps.csv"), counts.replaceAll("(?m)^A,2024-02-(0[1-5]|1[3-8]).*\n", ""));
        Files.writeString(inputs.resolve("falls.csv"), counts.replace(",40,", ",-4,"));
        Files.writeString(inputs.resolve("marks.csv"), counts.replace(",40,", ",40.5,"));
        Files.writeString(inputs.resolve("twice.csv"), counts + counts.substring(counts.indexOf('\n') + 1));
        Files.copy(inputs.resolve("twice.csv"), inputs.resolve("cases.csv"));
        Files.writeString(
                inputs.resolve("wide.csv"), counts.replace("\n", ",1\n").replace("as_of,1", "as_of,m"));
        write("parents.csv", "location,parent", 2, i -> (i == 0 ? "A" : "B") + ",All");
        write(
                "people.csv",
                "location,population",
                3,
                i -> List.of("A", "B", "Stuttgart").get(i) + ",42");
        Files.writeString(inputs.resolve("bulletin.toml"), "data = 'counts.csv'\nmodel = 'flat'");
        write("rounds.csv", "reference_date,as_of", 1, i -> "2024-02-01,2024-01-31");
        Files.createDirectories(inputs.resolve("hub/hub-config"));
        Files.copy(
                SharedData.root().resolve("examples/hubs/southern-germany/hub-config/tasks.json"),
                inputs.resolve("hub/hub-config/tasks.json"));
        for (String command : List.of(
                "backtest $IN/counts.csv --model climatology --out $IN/forecasts.csv",
                "fit $IN/counts.csv --model flat --until 2024-02-10 --save $IN/saved.epi",
                "fit $IN/counts.csv --model climatology --until 2024-02-05 --save $IN/earlier.epi",
                "submit " + HUB + ROUND + " --model flat --as team-flat --target-data " + FLU,
                "submit " + HUB + ROUND
                        + " --model flat --as-reported --seed 3 --as-of 2008-01-20 --as team-late --target-data " + FLU,
                "submit " + HUB + ROUND + " --model climatology --as team-wide --target-data " + FLU)) {
            Result run = run(command, inputs.resolve("unused"));
            assertThat(run.exit()).as(run.err()).isZero();
        }
    }

    /** The ways to run each command, with TABLE for the table. */
    private static final List<String> COMMANDS = List.of(
            "read TABLE",
            "check TABLE",
            "nowcast TABLE",
            "forecast TABLE --model flat",
            "forecast TABLE --load $IN/saved.epi",
            "forecast TABLE --update $IN/saved.epi",
            "bulletin $IN/bulletin.toml --out $OUT",
            "fit TABLE --model flat",
            "backtest TABLE --model flat --model climatology",
            "score $IN/forecasts.csv --truth TABLE",
            "score " + HUB + " --target-data " + FLU,
            "submit " + HUB + ROUND + " --as team-new --model flat --target-data " + FLU + " --out $OUT",
            "validate " + HUB + " " + HUB + "/model-output/team-flat/2008-02-09-team-flat.csv",
            "ensemble " + HUB + ROUND + " --as team-new --out $OUT",
            "ensemble " + HUB + "/model-output",
            "alerts TABLE",
            "season " + FLU + " --only Stuttgart",
            "trend TABLE",
            "delay " + CommandRun.sample("measles-1861-cases.csv") + " --start onset --end rash",
            "severity " + CommandRun.sample("measles-1861.csv") + " --value deaths --follows cases --delay 11,4",
            "rt TABLE",
            "models");

    private record Result(int exit, String written, String err) {}

    private static Result run(String command, Path folder) throws IOException {
        Files.createDirectories(folder);
        CommandRun run = CommandRun.of(command.replace("$IN", inputs.toString()).replace("$OUT", folder.toString()));
        StringBuilder written = new StringBuilder(run.out());
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                written.append(folder.relativize(file)).append(Files.readString(file));
            }
        }
        return new Result(
                run.exit(),
                written.toString().replace(folder.toString(), ""),
                run.err().replace(folder.toString(), ""));
    }

    static Stream<Arguments> options() {
        Map<String, CommandLine> commands = Epi.parser().getSubcommands();
        assertThat(COMMANDS.stream().map(line -> line.split(" ", 2)[0]).distinct())
                .containsExactlyInAnyOrderElementsOf(commands.keySet());
        return COMMANDS.stream()
                .flatMap(line -> commands.get(line.split(" ", 2)[0]).getCommandSpec().options().stream()
                        .filter(option -> !option.usageHelp() && !option.versionHelp())
                        .map(option -> option.longestName())
                        .filter(option -> !line.matches("(season|delay|severity) .*") || !OF_READING.contains(option))
                        .map(option -> Arguments.of(line, option)));
    }

    @ParameterizedTest
    @MethodSource("options")
    void hasAnEffectOrSaysThatItHasNone(String command, String option, @TempDir Path folder) throws IOException {
        assertThat(VALUES).containsKey(option);
        boolean traced = WITHOUT_TRACE.contains(command.split(" ", 2)[0] + " " + option);
        for (String value : VALUES.get(option)) {
            traced = traced || leavesTrace(command, option, value, Files.createTempDirectory(folder, "run"));
        }
        assertThat(traced).as(command + " with " + option).isTrue();
    }

    private static boolean leavesTrace(String command, String option, String value, Path folder) throws IOException {
        String[] parts = value.split(" \\| ", 2);
        String plain = command.replace("TABLE", "$IN/" + (parts.length > 1 ? parts[1] : "counts.csv"));
        String given = (plain + " ").contains(" " + option + " ")
                ? plain.replaceAll(" " + option + " \\S+", "") + " " + parts[0].replace("$OUT/result", "$OUT/other")
                : plain + " " + parts[0];
        Result without = run(plain, folder.resolve("without"));
        Result with = run(given, folder.resolve("with"));
        boolean changed = with.exit() != without.exit() || !with.written().equals(without.written());
        // A loaded model forecasts alike whatever the table, though an option may be needed to read that.
        if (without.exit() == 0
                && Pattern.compile(option + "( \\S+)? has no effect")
                        .matcher(with.err())
                        .find()) {
            assertThat(changed).as("a change, though " + with.err()).isFalse();
        }
        return changed || !with.err().equals(without.err());
    }
}
