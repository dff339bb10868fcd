package dev.epitide.io.internal.chart;

import dev.epitide.core.Distribution;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One set of marks.
 *
 * @param label its name in readouts, and its column in a download
 * @param key its name in the legend, which layers may share
 * @param at epoch days, or the positions of the plot's ticks
 * @param rows the values; for a fan the median, the ends of the 95% interval and then any of the 50% one
 * @param silent how many of the first points only join it to something else, and are no values to read out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ChartLayer(
        Kind kind, String label, String key, Style style, double[] at, List<double[]> rows, int silent) {
    enum Kind {
        LINE,
        RINGS,
        FAN,
        BARS
    }

    static final double[] LEVELS = {0.5, 0.025, 0.975, 0.25, 0.75};

    static ChartLayer line(String label, Style style, double[] at, double[] values) {
        return new ChartLayer(Kind.LINE, label, label, style, at, List.of(values), 0);
    }

    static ChartLayer line(String label, Style style, TimeSeries series) {
        return line(label, style, DoubleArrays.fill(series.size(), i -> day(series.date(i))), series.values());
    }

    /** Returns a straight line to judge the others by. */
    static ChartLayer rule(String label, double first, double last, double from, double to) {
        return new ChartLayer(
                Kind.LINE, label, label, Style.RULE, new double[] {first, last}, List.of(new double[] {from, to}), 2);
    }

    /** Takes whether to show the 50% interval too. */
    static ChartLayer fan(String label, Style style, SortedMap<LocalDate, Distribution> steps, boolean inner) {
        return new ChartLayer(
                Kind.FAN,
                label,
                label,
                style,
                steps.keySet().stream().mapToDouble(ChartLayer::day).toArray(),
                Arrays.stream(LEVELS)
                        .limit(inner ? LEVELS.length : 3)
                        .mapToObj(level -> steps.values().stream()
                                .mapToDouble(step -> step.quantile(level))
                                .toArray())
                        .toList(),
                0);
    }

    static double day(LocalDate date) {
        return (double) date.toEpochDay();
    }

    /** Returns the position of its last known point before another layer starts, or minus infinity. */
    double lastBefore(ChartLayer later) {
        int last = indexBefore(later);
        return last < 0 ? Double.NEGATIVE_INFINITY : at[last];
    }

    private int indexBefore(ChartLayer later) {
        return IntStream.range(0, at.length)
                .filter(i -> at[i] < later.at[0] && !Double.isNaN(rows.get(0)[i]))
                .max()
                .orElse(-1);
    }

    /** Starts it from the last known point of another layer, if that lies before it. */
    ChartLayer joinedTo(ChartLayer earlier) {
        int last = earlier.indexBefore(this);
        return last < 0
                ? this
                : new ChartLayer(
                        kind,
                        label,
                        key,
                        style,
                        after(earlier.at[last], at),
                        IntStream.range(0, rows.size())
                                .mapToObj(row -> after(
                                        earlier.rows.get(row < earlier.rows.size() ? row : 0)[last], rows.get(row)))
                                .toList(),
                        1);
    }

    private static double[] after(double first, double[] rest) {
        return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(rest)).toArray();
    }

    ChartLayer asRings() {
        return new ChartLayer(Kind.RINGS, label, key, style, at, rows, silent);
    }

    ChartLayer under(String sharedKey) {
        return new ChartLayer(kind, label, sharedKey, style, at, rows, silent);
    }

    boolean hasValues() {
        return Arrays.stream(rows.get(0)).anyMatch(Double::isFinite);
    }

    /** Returns the highest value that must be in the picture. For a fan that is the top of its likely range. */
    double likelyTop() {
        return top(rows.get(rows.size() == LEVELS.length ? LEVELS.length - 1 : 0));
    }

    double top() {
        return top(rows.get(kind == Kind.FAN ? 2 : 0));
    }

    private static double top(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    }
}
