package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.HubFolderArguments;
import dev.epitide.cli.internal.option.LeaderboardArguments;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.cli.internal.option.ThreadArguments;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.Hub;
import dev.epitide.io.HubFile;
import dev.epitide.io.HubScores;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "score",
        description = "Score a hub's models against its target data, or hub files against a table.",
        footer = {"epi score hub --by horizon", "epi score forecasts.csv --truth cases.csv"})
public final class ScoreCommand implements Subcommand {
    /** The table options that mean something for a hub too. */
    private static final Set<String> SHARED = Set.of("--only", "--where", "--locations");

    @Parameters(
            index = "0",
            paramLabel = "HUB|FORECASTS",
            description = "A hub's folder or, with --truth, a hub file or a folder of them.")
    Path forecasts = Path.of("");

    @Parameters(index = "1..*", paramLabel = "FILE", description = "Files or folders to score beside a hub's own.")
    List<Path> others = new ArrayList<>();

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description =
                    "The observed values of one target, against which quantiles are scored. The table options apply to it.")
    @Nullable
    Path truth;

    @Option(
            names = "--hub-target",
            paramLabel = "TEXT",
            description = "The target to score, if the files have several.")
    @Nullable
    String target;

    @Mixin
    LeaderboardArguments leaderboard = new LeaderboardArguments();

    @Mixin
    HubFolderArguments data = new HubFolderArguments();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Spec
    CommandSpec command = CommandSpec.create();

    @Override
    public void run(Console console) throws IOException {
        format.check(null, console);
        console.use("--truth", "--hub-target");
        if (truth != null && !needsItsConfiguration()) {
            scoreFiles(truth, console);
        } else if (Hub.isHub(forecasts)) {
            scoreHub(console);
        } else {
            throw new InputException(forecasts
                    + (Files.exists(forecasts)
                            ? " is not a hub's folder, which holds hub-config/tasks.json"
                            : " does not exist")
                    + ". Name a hub, or give the observed values with --truth.");
        }
    }

    /** A hub whose files have other columns than ours can only be read by its configuration, so --truth names its target data. */
    private void scoreHub(Console console) throws IOException {
        leaderboard.check(true);
        for (String option : table.names()) {
            if (!SHARED.contains(option)
                    && command.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new InputException(
                        option + " says how to read a table, and does not apply to a hub's target data. Leave it out.");
            }
        }
        Hub found = data.open(forecasts, table.locations, table.only, table.where, console);
        Hub all = truth == null ? found : found.targetData(truth);
        Hub hub = target == null ? all : all.where("target", target);
        HubScores scores = threads.execute(console, execution -> hub.score(others, execution));
        leaderboard.print(scores, format, console);
        report.write("Scores", console, page -> page.withHubScores(leaderboard.relative(scores)));
    }

    private void scoreFiles(Path observed, Console console) throws IOException {
        leaderboard.check(false);
        if (!others.isEmpty() || !data.targetData.isEmpty() || data.thresholds != null) {
            throw new InputException(
                    "--truth scores one file or folder against one table. Further files, --target-data and --thresholds go with a hub's folder, and no --truth.");
        }
        if (Hub.isHub(forecasts)) {
            console.warn(
                    Kind.NOT_SCORED,
                    "One target's quantiles are scored, and the hub's configuration is not read. To score all of the hub, leave out --truth, and give any data of your own with ",
                    Action.TARGET_DATA,
                    ".");
        }
        HubFile file = HubFile.readWithKeys(forecasts, table.keyColumns(), console::warnInFull);
        file = target == null ? file : file.only(target);
        if (file.targets().size() > 1) {
            throw new InputException("The forecasts have several targets: " + String.join(", ", file.targets())
                    + ". Choose one with --hub-target.");
        }
        Panel outcomes = table.readTruth(observed, file.targets(), console);
        Leaderboard board = Leaderboard.of(file.byModel(), outcomes);
        report.write(
                ReportArguments.title("Scores", outcomes.targetName()),
                console,
                page -> page.withData(outcomes).withFindings(List.of()).withLeaderboard(leaderboard.relative(board)));
        leaderboard.print(board, format, console);
    }

    private boolean needsItsConfiguration() {
        try {
            return Hub.isHub(forecasts)
                    && !Hub.open(forecasts)
                            .columns()
                            .containsAll(List.of("reference_date", "horizon", "target_end_date", "location"));
        } catch (InputException brokenConfiguration) {
            return false; // The files can still be scored without it.
        }
    }
}
