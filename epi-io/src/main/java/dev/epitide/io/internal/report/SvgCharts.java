package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Prediction;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws each kind of chart, as an SVG element. */
public final class SvgCharts {
    private static final String BLUE = SvgPlot.COLOURS.get(0);
    private static final double OUTER = 0.16;
    private static final double INNER = 0.26;
    private static final int FEWEST_STEPS_SHOWN = 60;

    private SvgCharts() {}

    public static String forecast(TimeSeries history, SeriesForecast forecast) {
        TimeSeries shown = recent(history, forecast);
        SvgPlot plot = frame(shown, List.of(forecast));
        observed(plot, shown);
        fan(plot, steps(forecast), BLUE, "Forecast", true);
        return withFanKeys(plot, "Median").svg("Forecast with intervals");
    }

    public static String fit(TimeSeries observed, TimeSeries fitted) {
        TimeSeries shown =
                (fitted.measure() == Measure.NEW_COUNTS ? observed.toNewCounts() : observed).from(fitted.start());
        SvgPlot plot = SvgPlot.ofDates(
                fitted.start(),
                fitted.end(),
                Math.max(DoubleArrays.max(shown.values()), DoubleArrays.max(fitted.values())));
        observed(plot, shown.until(fitted.end()));
        series(plot, fitted, SvgPlot.COLOURS.get(1), "Fitted");
        return plot.svg("Fitted against observed");
    }

    public static String scenarios(TimeSeries history, List<Comparison> comparisons) {
        requireSome(comparisons);
        SeriesForecast baseline = comparisons.get(0).baseline();
        TimeSeries shown = recent(history, baseline);
        SvgPlot plot = frame(
                shown,
                Stream.concat(Stream.of(baseline), comparisons.stream().map(Comparison::intervention))
                        .toList());
        observed(plot, shown);
        fan(plot, steps(baseline), SvgPlot.GREY, "No action", false);
        plot.key("No action", SvgPlot.GREY, 1);
        for (int i = 0; i < comparisons.size(); i++) {
            String colour = SvgPlot.COLOURS.get(i % SvgPlot.COLOURS.size());
            fan(
                    plot,
                    steps(comparisons.get(i).intervention()),
                    colour,
                    comparisons.get(i).name(),
                    false);
            plot.key(comparisons.get(i).name(), colour, 1);
        }
        return plot.svg("Scenarios");
    }

    public static String replay(TimeSeries truth, List<Prediction> predictions) {
        requireSome(predictions);
        List<SortedMap<LocalDate, Distribution>> rounds = new ArrayList<>();
        predictions.stream()
                .collect(Collectors.groupingBy(
                        Prediction::referenceDate,
                        TreeMap::new,
                        Collectors.toMap(
                                Prediction::date, Prediction::distribution, (one, other) -> one, TreeMap::new)))
                .values()
                .forEach(round -> {
                    if (rounds.isEmpty()
                            || round.firstKey()
                                    .isAfter(rounds.get(rounds.size() - 1).lastKey())) {
                        rounds.add(round);
                    }
                });
        LocalDate last = rounds.get(rounds.size() - 1).lastKey();
        TimeSeries shown = truth.from(truth.frequency().plus(rounds.get(0).firstKey(), -12))
                .until(last);
        SvgPlot plot = SvgPlot.ofDates(
                shown.start(),
                last,
                ceiling(
                        shown,
                        rounds.stream()
                                .flatMap(round -> round.values().stream())
                                .toList()));
        observed(plot, shown);
        rounds.forEach(round -> fan(plot, round, BLUE, "Forecast", true));
        return withFanKeys(plot, "Median").svg("Past forecasts against what happened");
    }

    public static String reproductionNumber(List<RtEstimate> estimates) {
        requireSome(estimates);
        Function<ToDoubleFunction<RtEstimate>, double[]> column =
                part -> estimates.stream().mapToDouble(part).toArray();
        double[] days = column.apply(rt -> (double) rt.end().toEpochDay());
        SvgPlot plot = SvgPlot.ofDates(
                estimates.get(0).end(),
                estimates.get(days.length - 1).end(),
                Bounds.clamp(Quantiles.of(column.apply(RtEstimate::upper), 0.95), 2, 10));
        plot.band(days, column.apply(RtEstimate::lower), column.apply(RtEstimate::upper), BLUE, OUTER);
        plot.line(new double[] {days[0], days[days.length - 1]}, new double[] {1, 1}, SvgPlot.INK, true);
        plot.line(days, column.apply(RtEstimate::mean), BLUE, false);
        estimates.stream()
                .filter(rt -> !Double.isNaN(rt.mean()))
                .forEach(rt -> plot.tip(
                        (double) rt.end().toEpochDay(),
                        Html.date(rt.end()),
                        "Rt " + ReadableNumbers.count(rt.mean()) + " (" + ReadableNumbers.count(rt.lower()) + " to "
                                + ReadableNumbers.count(rt.upper()) + ")"));
        plot.key("Rt", BLUE, 1);
        plot.key("95% interval", BLUE, OUTER);
        return plot.svg("Reproduction number");
    }

    public static String calibration(Leaderboard board) {
        double[] stated = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98};
        SvgPlot plot = new SvgPlot(0, 1, 1, Html::percent);
        IntStream.rangeClosed(0, 5).forEach(i -> plot.tick(i / 5.0, Html.percent(i / 5.0)));
        plot.line(new double[] {0, 1}, new double[] {0, 1}, SvgPlot.GREY, true);
        List<Standing> standings = board.standings();
        for (int m = 0; m < Math.min(standings.size(), SvgPlot.COLOURS.size()); m++) {
            String model = standings.get(m).model();
            double[] held = DoubleArrays.fill(stated.length, i -> board.coverage(model, stated[i]));
            plot.line(stated, held, SvgPlot.COLOURS.get(m), false);
            plot.key(model, SvgPlot.COLOURS.get(m), 1);
            IntStream.range(0, stated.length)
                    .forEach(i -> plot.tip(
                            stated[i],
                            Html.percent(stated[i]) + " intervals",
                            model + " held " + Html.percent(held[i])));
        }
        return plot.svg("Calibration of intervals");
    }

    private static void requireSome(List<?> items) {
        if (items.isEmpty()) {
            throw new InputException("There is nothing to draw. Give at least one item.");
        }
    }

    private static TimeSeries recent(TimeSeries history, SeriesForecast forecast) {
        int steps =
                Math.max(FEWEST_STEPS_SHOWN / (history.frequency() == Frequency.DAILY ? 1 : 2), 2 * forecast.horizon());
        return history.from(forecast.date(-steps)).until(forecast.date(forecast.horizon() - 1));
    }

    private static SvgPlot frame(TimeSeries shown, List<SeriesForecast> forecasts) {
        SeriesForecast first = forecasts.get(0);
        return SvgPlot.ofDates(
                shown.size() == 0 ? first.date(-1) : shown.start(),
                first.date(first.horizon() - 1),
                ceiling(
                        shown,
                        forecasts.stream()
                                .flatMap(forecast -> steps(forecast).values().stream())
                                .toList()));
    }

    /** A very wide upper tail may leave the picture, so that the history and the likely range stay readable. */
    private static double ceiling(TimeSeries shown, List<Distribution> steps) {
        double likely = Math.max(
                DoubleArrays.max(shown.values()),
                steps.stream().mapToDouble(step -> step.quantile(0.75)).max().orElse(0));
        return Math.max(
                likely,
                Math.min(
                        5 * likely,
                        steps.stream()
                                .mapToDouble(step -> step.quantile(0.975))
                                .max()
                                .orElse(0)));
    }

    private static SortedMap<LocalDate, Distribution> steps(SeriesForecast forecast) {
        return IntStream.range(0, forecast.horizon())
                .boxed()
                .collect(Collectors.toMap(forecast::date, forecast::distribution, (one, other) -> one, TreeMap::new));
    }

    private static void observed(SvgPlot plot, TimeSeries series) {
        if (series.size() > 0) {
            series(plot, series, SvgPlot.INK, "Observed");
        }
    }

    private static void series(SvgPlot plot, TimeSeries series, String colour, String label) {
        double[] days =
                DoubleArrays.fill(series.size(), i -> (double) series.date(i).toEpochDay());
        plot.line(days, series.values(), colour, false);
        plot.key(label, colour, 1);
        IntStream.range(0, days.length)
                .filter(i -> !Double.isNaN(series.value(i)))
                .forEach(i -> plot.tip(
                        days[i], Html.date(series.date(i)), label + " " + ReadableNumbers.count(series.value(i))));
    }

    private static void fan(
            SvgPlot plot, SortedMap<LocalDate, Distribution> steps, String colour, String label, boolean inner) {
        double[] days = steps.keySet().stream()
                .mapToDouble(date -> (double) date.toEpochDay())
                .toArray();
        DoubleFunction<double[]> at = level -> steps.values().stream()
                .mapToDouble(step -> step.quantile(level))
                .toArray();
        plot.band(days, at.apply(0.025), at.apply(0.975), colour, OUTER);
        if (inner) {
            plot.band(days, at.apply(0.25), at.apply(0.75), colour, INNER);
        }
        plot.line(days, at.apply(0.5), colour, false);
        steps.forEach((date, step) -> plot.tip(
                (double) date.toEpochDay(),
                Html.date(date),
                label + " " + ReadableNumbers.count(step.median()) + " (" + ReadableNumbers.interval(step) + ")"));
    }

    private static SvgPlot withFanKeys(SvgPlot plot, String centre) {
        plot.key(centre, BLUE, 1);
        plot.key("50% interval", BLUE, OUTER + INNER);
        plot.key("95% interval", BLUE, OUTER);
        return plot;
    }
}
