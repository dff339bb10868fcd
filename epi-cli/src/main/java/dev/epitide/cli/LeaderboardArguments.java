package dev.epitide.cli;

import dev.epitide.io.ResultTable;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The option that says how a leaderboard is printed. */
final class LeaderboardArguments {
    enum Breakdown {
        MODEL,
        HORIZON,
        LOCATION,
        TASK
    }

    @Option(
            names = "--by",
            paramLabel = "WHAT",
            description = "A row for each model (default), horizon, location or task.")
    Breakdown by = Breakdown.MODEL;

    void print(Leaderboard board, Console console) throws IOException {
        console.warn(board.warnings());
        console.print(
                switch (by) {
                    case MODEL -> ResultTable.standings(board);
                    case HORIZON -> ResultTable.standings("horizon", board.byHorizon());
                    case LOCATION -> ResultTable.standings("location", board.byLocation());
                    case TASK -> ResultTable.scores(board);
                },
                null);
    }
}
