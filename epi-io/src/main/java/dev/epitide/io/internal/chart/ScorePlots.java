package dev.epitide.io.internal.chart;

import dev.epitide.core.Distribution;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.internal.output.Html;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The charts of how well a leaderboard's intervals held, for its best few models. */
public final class ScorePlots {
    private static final double[] STATED = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98};

    private static final int WEEKS_BEFORE_RECORD = 8;

    private ScorePlots() {}

    public static Plot calibration(Leaderboard board) {
        SortedMap<Double, String> ticks = new TreeMap<>(Map.of(0.0, "0%"));
        Arrays.stream(STATED).forEach(stated -> ticks.put(stated, Html.percent(stated)));
        return new Plot(
                "Calibration of intervals",
                ticks,
                true,
                1,
                lines(
                        ChartLayer.rule("", 0, 1, 0, 1),
                        board,
                        STATED,
                        model -> Arrays.stream(STATED)
                                .map(stated -> board.coverage(model, stated))
                                .toArray()));
    }

    /** Takes the standings at each horizon, and the percent of the interval: 50 or 95. */
    public static Plot coverage(Leaderboard board, SortedMap<Integer, List<Standing>> byHorizon, int percent) {
        SortedMap<Double, String> ticks = new TreeMap<>();
        byHorizon.keySet().forEach(horizon -> ticks.put((double) horizon, "Horizon " + horizon));
        double[] at = ticks.keySet().stream().mapToDouble(horizon -> horizon).toArray();
        return new Plot(
                "Coverage of the " + percent + "% interval by horizon",
                ticks,
                true,
                1,
                lines(
                        ChartLayer.rule(
                                "Stated, " + percent + "%", at[0], at[at.length - 1], percent / 100.0, percent / 100.0),
                        board,
                        at,
                        model -> byHorizon.values().stream()
                                .mapToDouble(standings -> standings.stream()
                                        .filter(own -> own.model().equals(model))
                                        .mapToDouble(own -> percent == 50 ? own.coverage50() : own.coverage95())
                                        .findFirst()
                                        .orElse(Double.NaN))
                                .toArray()));
    }

    /** Shows the forecasts of one horizon, each at its own date, over what happened. */
    public static Plot trackRecord(TimeSeries truth, List<Prediction> predictions) {
        SortedMap<LocalDate, Distribution> byDate = new TreeMap<>();
        predictions.forEach(prediction -> byDate.put(prediction.date(), prediction.distribution()));
        return Plot.ofDates(
                "Earlier forecasts against what happened",
                List.of(
                        ChartLayer.fan("Forecast in the bulletin before", Style.FORECAST, byDate, true),
                        ChartLayer.line(
                                "What happened",
                                Style.OBSERVED,
                                truth.from(byDate.firstKey().minusWeeks(WEEKS_BEFORE_RECORD)))));
    }

    private static List<ChartLayer> lines(
            ChartLayer rule, Leaderboard board, double[] at, Function<String, double[]> values) {
        List<ChartLayer> layers = new ArrayList<>(List.of(rule));
        board.standings().stream()
                .limit(Style.distinct())
                .map(Standing::model)
                .forEachOrdered(model ->
                        layers.add(ChartLayer.line(model, Style.nth(layers.size() - 1), at, values.apply(model))));
        return layers;
    }
}
