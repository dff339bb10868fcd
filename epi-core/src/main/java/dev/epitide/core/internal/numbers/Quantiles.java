package dev.epitide.core.internal.numbers;

import java.util.Arrays;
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

    /** Returns for each index what {@link #of} gives for so many values up to and including it. */
    public static double[] rolling(double[] values, int window, double level) {
        double[] quantiles = new double[values.length];
        double[] sorted = new double[window];
        int size = 0;
        for (int i = 0; i < values.length; i++) {
            if (i >= window && !Double.isNaN(values[i - window])) {
                int place = Arrays.binarySearch(sorted, 0, size, values[i - window]);
                size--;
                System.arraycopy(sorted, place + 1, sorted, place, size - place);
            }
            if (!Double.isNaN(values[i])) {
                int found = Arrays.binarySearch(sorted, 0, size, values[i]);
                int place = found < 0 ? -found - 1 : found;
                System.arraycopy(sorted, place, sorted, place + 1, size - place);
                sorted[place] = values[i];
                size++;
            }
            quantiles[i] = size == 0 ? Double.NaN : ofSorted(sorted, size, level);
        }
        return quantiles;
    }

    public static double ofSorted(double[] sorted, double level) {
        return ofSorted(sorted, sorted.length, level);
    }

    private static double ofSorted(double[] sorted, int size, double level) {
        double position = level * (size - 1);
        int below = (int) position;
        double above = sorted[Math.min(below + 1, size - 1)];
        return Math.min(above, sorted[below] + (position - below) * (above - sorted[below]));
    }

    public static double ofStandardNormal(double level) {
        return Math.sqrt(2) * Erf.erfInv(2 * level - 1);
    }
}
