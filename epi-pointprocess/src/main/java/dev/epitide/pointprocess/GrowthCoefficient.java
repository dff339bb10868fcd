package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;

/**
 * The mean growth coefficient, by which Liu and others tell an outbreak's phases apart: above 1 it is speeding up.
 *
 * @since 0.1.0
 */
public final class GrowthCoefficient {
    private GrowthCoefficient() {}

    /**
     * Returns the mean ratio of each step's new cases to those of the step before. Steps that follow a zero or a missing
     * value are left out, and if none is left the result is {@code NaN}.
     *
     * @param series new counts or a running total
     * @param smoothing the steps on each side with which every count is first averaged, 0 or more
     */
    public static double mean(TimeSeries series, int smoothing) {
        if (smoothing < 0) {
            throw new InputException("The smoothing is " + smoothing + " steps. Give 0 or more.");
        }
        double[] counts =
                DoubleArrays.nonNegative(series.toNewCounts().trimmed().values());
        int reach = Math.min(smoothing, counts.length);
        double[] smooth = DoubleArrays.fill(counts.length, i -> DoubleArrays.mean(counts, i - reach, i + reach + 1));
        return DoubleArrays.mean(DoubleArrays.fill(
                counts.length, i -> i > 0 && smooth[i - 1] > 0 ? smooth[i] / smooth[i - 1] : Double.NaN));
    }
}
