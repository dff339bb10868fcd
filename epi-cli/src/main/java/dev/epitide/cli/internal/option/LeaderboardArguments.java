package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.io.HubScores;
import dev.epitide.io.ResultTable;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how scores are printed. */
public final class LeaderboardArguments {
    @Option(
            names = "--by",
            paramLabel = "WHAT",
            split = ",",
            description =
                    "A row for each model (default), horizon, location or task. For a hub also round or any task column, and repeatable.")
    List<String> by = new ArrayList<>();

    @Option(
            names = "--compare",
            arity = "2",
            paramLabel = "MODEL",
            description = "Print the ratio of two models' scores, and how sure it is.")
    List<String> compared = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "MODEL",
            description = "The model that scores 1. Default: the one with baseline in its name, or flat in a backtest.")
    @Nullable
    String baseline;

    private String breakdown() {
        return by.isEmpty() ? "model" : by.get(0).toLowerCase(Locale.ROOT);
    }

    /** Fails now, and not after a long backtest. */
    public void check(boolean ofHub) {
        if (compared.size() > 2 || (!compared.isEmpty() && !by.isEmpty())) {
            throw new InputException("--compare takes two models, once, and no --by. Keep one.");
        }
        if (!ofHub && (by.size() > 1 || !breakdown().matches("model|horizon|location|task"))) {
            throw new InputException(
                    "--by is " + String.join(" and ", by) + ". Give one of model, horizon, location and task.");
        }
    }

    private void useOptions(boolean relative, Console console) {
        console.use("--by", "--compare");
        console.options()
                .useIf(relative && compared.isEmpty(), "these scores are not relative to a baseline", "--baseline");
    }

    /** Returns the scores relative to the chosen baseline. */
    public Leaderboard relative(Leaderboard scored) {
        return baseline == null ? scored : scored.withBaseline(baseline);
    }

    public HubScores relative(HubScores scored) {
        return baseline == null ? scored : scored.withBaseline(baseline);
    }

    public void print(Leaderboard scored, FormatArguments format, Console console) throws IOException {
        useOptions(!breakdown().equals("task"), console);
        Leaderboard board = relative(scored);
        board.notices().forEach(console::warnInFull);
        if (!compared.isEmpty()) {
            Difference difference = board.compare(compared.get(0), compared.get(1));
            if (Double.isNaN(difference.lower())) {
                console.warn(Kind.NO_INTERVAL, "There is no interval: the two share too few rounds, or one scores 0.");
            }
            format.print(ResultTable.difference(difference), null, console);
            return;
        }
        format.print(
                switch (breakdown()) {
                    case "horizon" -> ResultTable.standings("horizon", board.byHorizon());
                    case "location" -> ResultTable.standings("location", board.byLocation());
                    case "task" -> ResultTable.scores(board);
                    default -> ResultTable.standings(board);
                },
                null,
                console);
    }

    public void print(HubScores scored, FormatArguments format, Console console) throws IOException {
        useOptions(true, console);
        HubScores scores = relative(scored);
        scores.notices().forEach(console::warnInFull);
        if (!compared.isEmpty()) {
            format.print(ResultTable.differences(scores.compare(compared.get(0), compared.get(1))), null, console);
        } else if (format.isText(null, console)) {
            scores.writeText(console.out(), by.toArray(String[]::new));
        } else {
            format.print(scores.table(by.toArray(String[]::new)), null, console);
        }
    }
}
