package dev.epitide.io.internal.report;

import dev.epitide.io.internal.chart.Figure;
import dev.epitide.io.internal.chart.ScorePlots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.util.List;
import java.util.SortedMap;

/** What a leaderboard says over all locations, as markup. */
final class BacktestSections {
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
                                                "On log scale",
                                                "In 50%",
                                                "In 95%",
                                                "Mean error",
                                                "Forecasts"),
                                        board.standings().stream()
                                                .map(one -> List.of(
                                                        one.model(),
                                                        one.relativeWis(),
                                                        one.relativeLogWis(),
                                                        Html.percent(one.coverage50()),
                                                        Html.percent(one.coverage95()),
                                                        one.mae(),
                                                        (double) one.tasks())))
                                + Html.note("Held-out forecasts. The weighted interval score (WIS) is relative to "
                                        + board.baseline() + ": lower is better, and below 1 beats it."))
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
}
