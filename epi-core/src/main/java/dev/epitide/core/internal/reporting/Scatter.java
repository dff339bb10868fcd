package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;

/** Robust measures of how much successive reports differ. */
public final class Scatter {
    /** The median absolute difference of two standard normal values. */
    private static final double MEDIAN_DIFFERENCE = 0.954;

    /** With few values, the estimate is drawn toward this, which counts as {@link #PRIOR_VALUES} of them. */
    private static final double PRIOR = 0.3;

    private static final double PRIOR_VALUES = 0.5;

    private Scatter() {}

    /** Returns the standard deviation of the logarithms of some positive values about their trend. */
    public static double ofLogs(double[] values) {
        int count = values.length - 1;
        if (count < 1) {
            return PRIOR;
        }
        double[] changes = DoubleArrays.fill(count, i -> Math.abs(Math.log(values[i + 1] / values[i])));
        return shrunk(Quantiles.of(changes, 0.5) / MEDIAN_DIFFERENCE, count);
    }

    /** Returns the same for values so far apart that the trend is most of each change. */
    static double aboutCurve(double[] values) {
        double[] bends = DoubleArrays.fill(
                Math.max(0, values.length - 2),
                i -> Math.abs(Math.log(values[i + 2] * values[i] / (values[i + 1] * values[i + 1]))));
        return bends.length == 0
                ? PRIOR
                : shrunk(Quantiles.of(bends, 0.5) / (MEDIAN_DIFFERENCE * Math.sqrt(3)), bends.length);
    }

    private static double shrunk(double seen, int count) {
        return Math.sqrt((count * seen * seen + PRIOR_VALUES * PRIOR * PRIOR) / (count + PRIOR_VALUES));
    }
}
