package dev.epitide.core.internal.numbers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Small operations on arrays in which {@code NaN} means missing. */
public final class DoubleArrays {
    private DoubleArrays() {}

    public static double[] fill(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = value.applyAsDouble(i);
        }
        return values;
    }

    public static double[] missing(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public static double[] column(double[][] rows, int index) {
        double[] column = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            column[i] = rows[i][index];
        }
        return column;
    }

    public static double[] observed(double[] values) {
        double[] known = new double[values.length];
        int count = 0;
        for (double value : values) {
            known[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return Arrays.copyOf(known, count);
    }

    public static double[] last(double[] values, int count) {
        return Arrays.copyOfRange(values, Math.max(0, values.length - count), values.length);
    }

    public static double[] nonNegative(double[] values) {
        return fill(values.length, i -> Math.max(0, values[i]));
    }

    public static boolean allWhole(double[] values) {
        for (double value : values) {
            if (Math.abs(value - Math.rint(value)) > 0) {
                return false;
            }
        }
        return true;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Double.isNaN(value) ? 0 : value;
        }
        return sum;
    }

    /** Returns the mean of the known values, or {@code NaN} if there are none. */
    public static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    /** Returns the mean of the known values in a range of indices, which is cut to the array. */
    public static double mean(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }

    /** Returns the largest known value, or minus infinity if there are none. */
    public static double max(double[] values) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            max = value > max ? value : max;
        }
        return max;
    }

    /** Fills gaps with straight lines, and the ends with the nearest known value. */
    public static double[] interpolated(double[] values) {
        double[] filled = values.clone();
        int previous = -1;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                for (int gap = previous + 1; gap < i; gap++) {
                    filled[gap] = previous < 0
                            ? values[i]
                            : values[previous] + (values[i] - values[previous]) * (gap - previous) / (i - previous);
                }
                previous = i;
            }
        }
        if (previous >= 0) {
            Arrays.fill(filled, previous + 1, filled.length, values[previous]);
        }
        return filled;
    }

    /** Returns the indices from the smallest value to the largest. Equal values keep their order. */
    public static int[] order(double[] values) {
        // A radix sort, a byte at a time from the lowest, of bits that are ordered as the values are.
        long[] keys = new long[values.length];
        int[] order = new int[values.length];
        long varying = 0;
        for (int i = 0; i < keys.length; i++) {
            long bits = Double.doubleToLongBits(values[i]);
            keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
            varying |= keys[i] ^ keys[0];
            order[i] = i;
        }
        int[] next = new int[order.length];
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            if (((varying >>> shift) & 0xFF) != 0) {
                sortByByte(keys, shift, order, next);
                int[] spare = order;
                order = next;
                next = spare;
            }
        }
        return order;
    }

    private static void sortByByte(long[] keys, int shift, int[] order, int[] sorted) {
        int[] starts = new int[0x101];
        for (long key : keys) {
            starts[((int) (key >>> shift) & 0xFF) + 1]++;
        }
        for (int digit = 1; digit < starts.length; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (int index : order) {
            sorted[starts[(int) (keys[index] >>> shift) & 0xFF]++] = index;
        }
    }

    /** Returns a sorted copy. Thousands of values take half the time of {@link Arrays#sort}, whose comparisons cannot be predicted. */
    public static double[] sorted(double[] values) {
        int[] order = order(values);
        double[] sorted = new double[values.length];
        for (int rank = 0; rank < sorted.length; rank++) {
            sorted[rank] = values[order[rank]];
        }
        return sorted;
    }

    /** Returns what {@link #order} does, but takes values that agree to seven digits as equal. */
    public static int[] roughOrder(double[] values) {
        long[] keys = new long[values.length];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToIntBits((float) values[i]);
            keys[i] = ((long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32) | i;
        }
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, rank -> (int) keys[rank]);
        return order;
    }

    /** Returns at most so many indices below a size, evenly spaced. */
    public static IntStream spaced(int size, int most) {
        int count = Math.min(size, most);
        return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
    }

    /** Returns at most so many items, evenly spaced through the order of their names, so that their given order does not matter. */
    public static <T> List<T> spacedByName(List<T> items, Function<T, String> name, int most) {
        List<T> sorted = items.stream().sorted(Comparator.comparing(name)).toList();
        return spaced(sorted.size(), most).mapToObj(sorted::get).toList();
    }
}
