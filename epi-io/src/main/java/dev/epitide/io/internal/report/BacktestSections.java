package dev.epitide.io.internal.report;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.chart.Figure;
import dev.epitide.io.internal.chart.ScorePlots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a leaderboard says over all locations, as markup. */
public final class BacktestSections {
    private BacktestSections() {}

    static String of(Leaderboard board) {
        if (board.standings().isEmpty()) {
            return Html.section("Leaderboard", Html.note("No outcome is known yet, so nothing has been scored."));
        }
        SortedMap<Integer, List<Standing>> byHorizon = board.byHorizon();
        return Html.section(
                        "Leaderboard",
                        Html.table(
                                        List.of(
                                                "Model",
                                                "Relative WIS",
                                                "Against " + board.baseline(),
                                                "On log scale",
                                                "In 50%",
                                                "In 95%",
                                                "Mean error",
                                                "Forecasts"),
                                        board.standings().stream()
                                                .map(one -> List.of(
                                                        one.model(),
                                                        one.relativeWis(),
                                                        against(board, one.model()),
                                                        one.relativeLogWis(),
                                                        Html.percent(one.coverage50()),
                                                        Html.percent(one.coverage95()),
                                                        one.mae(),
                                                        (double) one.tasks())))
                                + Html.note("Held-out forecasts. The weighted interval score (WIS) is relative to "
                                        + board.baseline()
                                        + ": lower is better, and below 1 beats it. The 95% interval of each ratio comes from resampling the rounds."
                                        + bestTwo(board)))
                + rounds(board)
                + Html.section(
                        "Coverage by horizon",
                        "<div class=\"pair\">" + Figure.of(ScorePlots.coverage(board, byHorizon, 95), true)
                                + Figure.of(ScorePlots.coverage(board, byHorizon, 50), true) + "</div>"
                                + Html.note(
                                        "How often the 95% and the 50% interval held the outcome. Horizon 0 is the first step after the data. Below the dotted line, intervals are too narrow."))
                + Html.section(
                        "Calibration",
                        Figure.of(ScorePlots.calibration(board), true)
                                + Html.note(
                                        "Across: the interval's stated probability. Up: how often it held the outcome."));
    }

    private static String against(Leaderboard board, String model) {
        if (model.equals(board.baseline())) {
            return Html.UNKNOWN;
        }
        Difference difference = board.compare(model, board.baseline());
        return verdict(difference.lower(), difference.upper());
    }

    /** Words the 95% interval of a ratio of scores. */
    public static String verdict(double lower, double upper) {
        return Double.isNaN(lower)
                ? "too few rounds to say"
                : (upper < 1 ? "better" : lower > 1 ? "worse" : "could be chance") + " (" + ReadableNumbers.count(lower)
                        + " to " + ReadableNumbers.count(upper) + ")";
    }

    private static String bestTwo(Leaderboard board) {
        List<String> best =
                board.standings().stream().map(Standing::model).limit(2).toList();
        if (best.size() < 2 || best.contains(board.baseline())) {
            return "";
        }
        Difference difference = board.compare(best.get(0), best.get(1));
        return " Between the best two, " + best.get(0) + " against " + best.get(1) + ": "
                + verdict(difference.lower(), difference.upper()) + ".";
    }

    /** Gives the best few models' mean score in each round. */
    private static String rounds(Leaderboard board) {
        List<String> models = Stream.concat(
                        board.standings().stream().map(Standing::model).limit(LocationContents.MOST_REPLAYED),
                        Stream.of(board.baseline()))
                .distinct()
                .toList();
        List<Map<LocalDate, Double>> means = models.stream()
                .map(model -> board.scores(model).stream()
                        .collect(Collectors.groupingBy(
                                score -> score.prediction().referenceDate(),
                                Collectors.averagingDouble(score -> score.wis().total()))))
                .toList();
        List<LocalDate> rounds = means.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return "<details><summary>"
                + Html.escape(Phrases.count(rounds.size(), "round") + ", from " + Html.date(rounds.get(0)) + " to "
                        + Html.date(rounds.get(rounds.size() - 1)))
                + "</summary>"
                + Html.table(
                        Stream.concat(
                                        Stream.of("First date forecast"),
                                        models.stream().map(model -> "Mean WIS of " + model))
                                .toList(),
                        rounds.stream()
                                .map(round -> Stream.<Object>concat(
                                                Stream.of(Html.date(round)),
                                                means.stream().map(own -> own.getOrDefault(round, Double.NaN)))
                                        .toList()))
                + "</details>";
    }
}
