package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.NumberText;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one future value, held as quantiles. Between the known levels it is linear. Beyond them it follows a
 * normal tail through the outer two, and stops at zero unless a known quantile is negative, and at the target's bound.
 * Immutable.
 *
 * @since 0.1.0
 */
public final class Distribution {
    private static final double[] HUB = DoubleStream.concat(
                    IntStream.range(1, 20).mapToDouble(i -> i / 20.0), DoubleStream.of(0.01, 0.025, 0.975, 0.99))
            .sorted()
            .toArray();
    private static final double[] FINE = DoubleStream.concat(
                    IntStream.range(1, 100).mapToDouble(i -> i / 100.0),
                    DoubleStream.of(0.001, 0.005, 0.025, 0.975, 0.995, 0.999))
            .sorted()
            .toArray();

    private static final int TAIL_SLICES = 100;

    /** A smaller chance counts as none. */
    private static final double RAREST = 1e-13;

    private final double[] levels;
    private final double[] quantiles;

    private final double bound;

    private Distribution(double[] levels, double[] quantiles, double bound) {
        this.bound = bound;
        this.levels = levels;
        this.quantiles = quantiles;
    }

    /** Returns the 23 levels that forecast hubs ask for: 0.01, 0.025, 0.05 to 0.95 by 0.05, 0.975 and 0.99. */
    public static double[] hubLevels() {
        return HUB.clone();
    }

    /**
     * Returns the distribution with these quantiles.
     *
     * @throws InputException unless the levels rise strictly within (0, 1) and the quantiles are finite and never fall
     */
    public static Distribution ofQuantiles(double[] levels, double[] quantiles) {
        if (levels.length == 0 || levels.length != quantiles.length) {
            throw new InputException("There are " + levels.length + " levels and " + quantiles.length
                    + " quantiles. Give one quantile for each level, and at least one.");
        }
        for (int i = 0; i < levels.length; i++) {
            if (!(levels[i] > (i == 0 ? 0 : levels[i - 1]) && levels[i] < 1)) {
                throw new InputException("The level " + levels[i]
                        + " is repeated or out of order. Levels must rise strictly between 0 and 1.");
            }
            if (!Double.isFinite(quantiles[i]) || (i > 0 && quantiles[i] < quantiles[i - 1])) {
                throw new InputException("The quantile at level " + levels[i] + " is " + quantiles[i]
                        + ". Quantiles must be finite and must not fall as the level rises.");
            }
        }
        double[] shared = Arrays.equals(levels, HUB) ? HUB : Arrays.equals(levels, FINE) ? FINE : levels.clone();
        return new Distribution(shared, quantiles.clone(), Double.POSITIVE_INFINITY);
    }

    /** Returns the distribution of finite samples, kept as 105 quantiles from 0.001 to 0.999. */
    public static Distribution ofSamples(double... samples) {
        if (samples.length == 0) {
            throw new InputException("There are no samples. Give at least one.");
        }
        double[] sorted = DoubleArrays.sorted(samples);
        return ofQuantiles(FINE, DoubleArrays.fill(FINE.length, i -> Quantiles.ofSorted(sorted, FINE[i])));
    }

    /** Returns the quantile at a level strictly between 0 and 1. */
    public double quantile(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException(
                    "The level " + level + " is not a probability. Give one strictly between 0 and 1.");
        }
        int found = Arrays.binarySearch(levels, level);
        if (found >= 0 || levels.length == 1) {
            return quantiles[Math.max(0, found)];
        }
        int above = Math.min(levels.length - 1, Math.max(1, -found - 1));
        double low = quantiles[above - 1];
        double high = quantiles[above];
        if (level > levels[0] && level < levels[levels.length - 1]) {
            return Math.min(
                    high, low + (high - low) * (level - levels[above - 1]) / (levels[above] - levels[above - 1]));
        }
        double from = Quantiles.ofStandardNormal(levels[above - 1]);
        double tail = low
                + (high - low)
                        * (Quantiles.ofStandardNormal(level) - from)
                        / (Quantiles.ofStandardNormal(levels[above]) - from);
        return Math.min(bound, quantiles[0] >= 0 ? Math.max(0, tail) : tail);
    }

    /** Returns the quantiles at several levels. */
    public double[] quantiles(double... wanted) {
        return DoubleArrays.fill(wanted.length, i -> quantile(wanted[i]));
    }

    /** Returns the median. */
    public double median() {
        return quantile(0.5);
    }

    /** Returns the mean: the integral of {@link #quantile} over all levels. */
    public double mean() {
        int last = levels.length - 1;
        double sum = 0;
        for (int i = 0; i < last; i++) {
            sum += (levels[i + 1] - levels[i]) * (quantiles[i] + quantiles[i + 1]) / 2;
        }
        // The slices of a tail shrink as a cube toward its end, where the quantiles are steepest.
        for (int slice = 0; slice < TAIL_SLICES; slice++) {
            double width = Math.pow((slice + 1.0) / TAIL_SLICES, 3) - Math.pow((double) slice / TAIL_SLICES, 3);
            double middle = Math.pow((double) slice / TAIL_SLICES, 3) + width / 2;
            sum += width
                    * (levels[0] * quantile(Math.max(RAREST, levels[0] * middle))
                            + (1 - levels[last]) * quantile(1 - Math.max(RAREST, (1 - levels[last]) * middle)));
        }
        return sum;
    }

    /**
     * Returns the chance that the value is at most a limit. Where quantiles repeat, as those of small counts do, that is the highest
     * of their levels.
     *
     * @throws InputException if the limit is {@code NaN}
     */
    public double cdf(double limit) {
        if (Double.isNaN(limit)) {
            throw new InputException("The limit is NaN. Give a number.");
        }
        double low = RAREST;
        double high = 1 - RAREST;
        if (quantile(low) > limit || quantile(high) <= limit) {
            return quantile(low) > limit ? 0 : 1;
        }
        while (high - low > RAREST) {
            double middle = (low + high) / 2;
            if (quantile(middle) <= limit) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the levels at which the quantiles are known and not interpolated. */
    public double[] levels() {
        return levels.clone();
    }

    /** Returns the distribution of a function of the value. The function must never fall. */
    public Distribution map(DoubleUnaryOperator rising) {
        Distribution mapped =
                ofQuantiles(levels, DoubleArrays.fill(levels.length, i -> rising.applyAsDouble(quantiles[i])));
        return Double.isInfinite(bound) ? mapped : mapped.within(rising.applyAsDouble(bound));
    }

    /** Stops the tail beyond the known quantiles at a bound. */
    Distribution within(double most) {
        return most >= quantiles[quantiles.length - 1] && most < bound
                ? new Distribution(levels, quantiles, most)
                : this;
    }

    /** Returns the distribution as known at the hub levels alone. */
    Distribution atHubLevels() {
        return ofQuantiles(HUB, quantiles(HUB)).within(bound);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Distribution that
                && Arrays.equals(levels, that.levels)
                && Arrays.equals(quantiles, that.quantiles);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(quantiles);
    }

    @Override
    public String toString() {
        return NumberText.rounded(median()) + " (95%: " + NumberText.rounded(quantile(0.025)) + " to "
                + NumberText.rounded(quantile(0.975)) + ")";
    }
}
