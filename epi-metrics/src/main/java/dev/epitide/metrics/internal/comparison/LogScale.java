package dev.epitide.metrics.internal.comparison;

import dev.epitide.core.internal.numbers.DoubleArrays;

/** The scale {@code log(offset + x)}, on which a score is one of relative errors. */
public record LogScale(double offset) {
    public static final LogScale OF_COUNTS = new LogScale(1);

    /** One case is a small step for a count, but 1 would flatten a proportion. Other values get a hundredth of their mean, up to 1. */
    public static LogScale of(double[] observed) {
        double mean = DoubleArrays.mean(DoubleArrays.nonNegative(observed));
        return DoubleArrays.allWhole(observed) || !(mean > 0) ? OF_COUNTS : new LogScale(Math.min(1, mean / 100));
    }

    /** Leaves out the constant {@code log(offset)}, which no score depends on. Negative values count as zero. */
    public double apply(double value) {
        return Math.log1p(Math.max(0, value) / offset);
    }
}
