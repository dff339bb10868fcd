package dev.epitide.core.internal.numbers;

import java.util.Arrays;

/** The size of one case in a series, by which methods stay the same in any units. */
public final class Units {
    /** Values with no steps of their own are treated as if their mean were this many cases. */
    private static final double NOMINAL_CASES = 500;

    /** Counts have a variance of at least their mean, and by chance no less than this share of it. */
    private static final double LEAST_DISPERSION = 0.5;

    private Units() {}

    /**
     * Returns 1 for whole numbers. For others it is the step of which all are multiples, as when counts were divided by a
     * population, or a small share of their mean if they have none that is larger. A step that comes from rounding is told apart
     * by noise far below that of counting.
     */
    public static double of(double[] values) {
        if (DoubleArrays.allWhole(values)) {
            return 1;
        }
        double[] sizes =
                Arrays.stream(DoubleArrays.observed(values)).map(Math::abs).toArray();
        double least = DoubleArrays.mean(sizes) / NOMINAL_CASES;
        double step = 0;
        for (double size : sizes) {
            step = commonDivisor(size, step, least / 1e4);
            if (step > 0 && step < least) {
                return least;
            }
        }
        double variance = DoubleArrays.mean(DoubleArrays.fill(
                Math.max(0, sizes.length - 2), i -> Math.pow(sizes[i] - 2 * sizes[i + 1] + sizes[i + 2], 2) / 6));
        return variance >= LEAST_DISPERSION * step * DoubleArrays.mean(sizes) ? step : least;
    }

    private static double commonDivisor(double one, double other, double tolerance) {
        return other <= tolerance ? one : commonDivisor(other, Math.abs(Math.IEEEremainder(one, other)), tolerance);
    }
}
