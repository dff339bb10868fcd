package dev.epitide.core.internal.numbers;

import java.util.Arrays;
import org.hipparchus.special.Erf;

/** Quantiles of samples and of the standard normal distribution. */
public final class Quantiles {
    private Quantiles() {}

    /** Returns a quantile of the known values (R's type 7), or {@code NaN} if there are none. */
    public static double of(double[] values, double level) {
        double[] sorted = DoubleArrays.observed(values);
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : ofSorted(sorted, level);
    }

    public static double ofSorted(double[] sorted, double level) {
        double position = level * (sorted.length - 1);
        int below = (int) position;
        double above = sorted[Math.min(below + 1, sorted.length - 1)];
        return Math.min(above, sorted[below] + (position - below) * (above - sorted[below]));
    }

    public static double ofStandardNormal(double level) {
        return Math.sqrt(2) * Erf.erfInv(2 * level - 1);
    }
}
