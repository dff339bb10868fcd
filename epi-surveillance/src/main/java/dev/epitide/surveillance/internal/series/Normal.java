package dev.epitide.surveillance.internal.series;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.Quantiles;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, accurate far into its tails. */
public final class Normal {
    /** The quantile of 0.975. */
    public static final double Z_95 = Quantiles.ofStandardNormal(0.975);

    private Normal() {}

    public static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns the chance of a value above {@code z}. */
    public static double above(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    /** Returns the value that is passed with a chance. It is finite even for 0 and 1. */
    public static double score(double chanceAbove) {
        return Math.sqrt(2) * InverseErfc.value(2 * Bounds.clamp(chanceAbove, Double.MIN_NORMAL, Math.nextDown(1.0)));
    }
}
