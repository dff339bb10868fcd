package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** The false discovery rate of Benjamini and Hochberg (1995). It holds for tests that are independent or positively dependent. */
public final class BenjaminiHochberg {
    private BenjaminiHochberg() {}

    /** Returns for each p-value the lowest false discovery rate at which it is significant. */
    public static double[] adjust(double[] chances) {
        int[] order = DoubleArrays.order(chances);
        double[] adjusted = new double[chances.length];
        double least = 1;
        for (int rank = order.length; rank >= 1; rank--) {
            least = Math.min(least, chances[order[rank - 1]] * order.length / rank);
            adjusted[order[rank - 1]] = least;
        }
        return adjusted;
    }

    /** Returns the p-value up to which tests are significant at a rate. If none is, it is Bonferroni's level. */
    public static double level(double[] adjusted, double rate) {
        long found = Arrays.stream(adjusted).filter(own -> own <= rate).count();
        return rate * (double) Math.max(1, found) / Math.max(1, adjusted.length);
    }
}
