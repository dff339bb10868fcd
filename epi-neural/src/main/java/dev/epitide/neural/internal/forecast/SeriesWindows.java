package dev.epitide.neural.internal.forecast;

import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Units;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * One series as a network sees it. Gaps in the inputs are filled with the last known value, which needs no later one;
 * gaps in the targets are masked.
 */
final class SeriesWindows {
    /** A forecast may not pass this multiple of the highest value so far, however long a trend is fed back. */
    private static final double MOST_GROWTH = 20;

    final TimeSeries series;

    final boolean relative;
    private final double centre;
    private final double range;

    /** The size of one case. */
    private final double unit;

    private final double[] scaled;
    private final double[] filled;

    private SeriesWindows(TimeSeries series, boolean relative, double centre, double range, double unit) {
        this.unit = unit;
        this.series = series;
        this.relative = relative;
        this.centre = centre;
        this.range = range;
        scaled = transform().apply(series).values();
        filled = scaled.clone();
        for (int i = 1; i < filled.length; i++) {
            filled[i] = Double.isNaN(filled[i]) ? filled[i - 1] : filled[i];
        }
    }

    /**
     * Scales a series by what its first so many values show.
     *
     * @param relative whether windows are logarithms less their last value, and not min-max scaled values
     */
    static SeriesWindows of(TimeSeries series, boolean relative, int training) {
        double[] seen = Arrays.copyOf(series.values(), Math.max(1, training));
        Transform scaler = Transform.minMax(seen);
        double unit = Units.of(seen);
        return new SeriesWindows(
                series,
                relative,
                scaler.invert(0),
                DoubleArrays.max(seen) > scaler.invert(0) ? scaler.invert(1) - scaler.invert(0) : unit,
                unit);
    }

    /** Scales the same location's newer series in the same way. */
    SeriesWindows continuedBy(TimeSeries newer) {
        return new SeriesWindows(newer, relative, centre, range, unit);
    }

    private Transform transform() {
        return relative ? Transform.affine(0, unit).andThen(Transform.log1p()) : Transform.affine(centre, range);
    }

    /** Returns the window before an origin, which is the index of the first value to forecast. */
    double[] input(int origin, int window) {
        return input(filled, origin, window);
    }

    private double[] input(double[] values, int origin, int window) {
        return DoubleArrays.fill(window, i -> values[Math.max(0, origin - window + i)] - base(values, origin));
    }

    private double base(double[] values, int origin) {
        return relative ? values[origin - 1] : 0;
    }

    /** Returns the targets from an origin, masked from {@code end} on. */
    double[] targets(int origin, int steps, int end) {
        return DoubleArrays.fill(
                steps, step -> origin + step < end ? scaled[origin + step] - base(filled, origin) : Double.NaN);
    }

    /** Turns a network's outputs at an origin into values. */
    double[] values(int origin, double[] outputs) {
        Transform transform = transform();
        return DoubleArrays.fill(
                outputs.length, step -> Math.max(0, transform.invert(outputs[step] + base(filled, origin))));
    }

    /** Forecasts from the end. Beyond the steps that the network gives at once, its outputs are fed back. */
    double[] forecast(int window, int horizon, UnaryOperator<double[]> network) {
        Transform transform = transform();
        double lowest = transform.apply(0);
        double highest = transform.apply(MOST_GROWTH * (unit + DoubleArrays.max(series.values())));
        double[] path = Arrays.copyOf(filled, filled.length + horizon);
        int next = filled.length;
        while (next < path.length) {
            double base = base(path, next);
            double[] outputs = network.apply(input(path, next, window));
            for (int step = 0; step < outputs.length && next < path.length; step++) {
                path[next++] = Bounds.clamp(outputs[step] + base, lowest, highest);
            }
        }
        return DoubleArrays.fill(horizon, step -> transform.invert(path[filled.length + step]));
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("series", series)
                .with("scaling", relative ? "log-change" : "min-max")
                .with("centre", centre)
                .with("range", range)
                .with("unit", unit);
    }

    static SeriesWindows restore(Snapshot saved) {
        return new SeriesWindows(
                saved.series("series"),
                saved.text("scaling").equals("log-change"),
                saved.number("centre"),
                saved.number("range"),
                saved.keys().contains("unit") ? saved.number("unit") : 1);
    }
}
