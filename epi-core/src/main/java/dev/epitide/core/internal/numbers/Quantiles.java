package dev.epitide.core.internal.numbers;

import org.hipparchus.special.Erf;

/** Quantiles of samples and of the standard normal distribution. */
public final class Quantiles {
    private Quantiles() {}

    /** Returns a quantile of the known values (R's type 7), or {@code NaN} if there are none. */
    public static double of(double[] values, double level) {
        double[] known = DoubleArrays.observed(values);
        if (known.length == 0) {
            return Double.NaN;
        }
        int below = (int) (level * (known.length - 1));
        select(known, 0, below);
        if (below + 1 < known.length) {
            select(known, below + 1, below + 1);
        }
        return ofSorted(known, level);
    }

    /** Hoare's FIND (1961): puts the value of a rank in its place, with none larger before it and none smaller after it. Those before an index are placed already. */
    private static void select(double[] values, int from, int rank) {
        int low = from;
        int high = values.length - 1;
        while (low < high) {
            double first = values[low];
            double middle = values[(low + high) >>> 1];
            double pivot = Math.max(Math.min(first, middle), Math.min(Math.max(first, middle), values[high]));
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double moved = values[i];
                    values[i++] = values[j];
                    values[j--] = moved;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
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
