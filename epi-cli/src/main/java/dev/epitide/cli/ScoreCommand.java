package dev.epitide.cli;

import dev.epitide.core.InputException;
import dev.epitide.io.HubFile;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "score", description = "Score hub files against what happened.")
final class ScoreCommand implements Subcommand {
    @Parameters(paramLabel = "FORECASTS", description = "A hub file, or a folder of them.")
    Path forecasts = Path.of("");

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            required = true,
            description = "The observed values. The table options apply to it.")
    Path truth = Path.of("");

    @Option(
            names = "--baseline",
            paramLabel = "MODEL",
            description = "The model that scores 1. Default: the one with baseline in its name, else flat.")
    @Nullable
    String baseline;

    @Option(
            names = "--hub-target",
            paramLabel = "TEXT",
            description = "The target to score, if the files have several.")
    @Nullable
    String target;

    @Mixin
    LeaderboardArguments leaderboard = new LeaderboardArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Override
    public void run(Console console) throws IOException {
        HubFile file = HubFile.read(forecasts, console::warn);
        file = target == null ? file : file.only(target);
        if (file.targets().size() > 1) {
            throw new InputException("The forecasts have several targets: " + String.join(", ", file.targets())
                    + ". Choose one with --hub-target.");
        }
        Leaderboard board = Leaderboard.of(
                file.byModel(), table.read(truth, console, file.targets().contains("active")));
        leaderboard.print(baseline == null ? board : board.withBaseline(baseline), console);
    }
}
