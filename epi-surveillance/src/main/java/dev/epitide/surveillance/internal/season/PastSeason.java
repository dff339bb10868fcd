package dev.epitide.surveillance.internal.season;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Normal;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A season with its epidemic, by the first step of the Moving Epidemic Method (Vega and others 2013).
 *
 * @param values {@code NaN} where unknown
 * @param from the first step of the epidemic
 * @param to the step after its last, which is {@code from} if it had none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PastSeason(double[] values, int from, int to) {
    /** The epidemic ends where one more week adds less than this share of the season's total. */
    private static final double LEAST_WEEKLY_SHARE = 0.028;

    /** Finds the epidemic, given the weeks in a step. Gaps are filled in for that, and unknown steps at the ends count as 0. */
    public static PastSeason of(double[] values, double weeksPerStep) {
        int[] known = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        double[] filled = DoubleArrays.interpolated(values);
        double[] totals = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            totals[i + 1] = totals[i] + (i < known[0] || i > known[known.length - 1] ? 0 : filled[i]);
        }
        int[] starts = new int[values.length + 1];
        double[] shares = new double[values.length + 1];
        for (int length = 1; length <= values.length; length++) {
            for (int first = 0; first + length <= values.length; first++) {
                double share = (totals[first + length] - totals[first]) / totals[values.length];
                if (share > shares[length]) {
                    shares[length] = share;
                    starts[length] = first;
                }
            }
        }
        double[] curve = DoubleArrays.fill(shares.length, at -> localLinear(shares, at, 1 / weeksPerStep));
        int length = 0;
        while (length < values.length && curve[length + 1] - curve[length] >= LEAST_WEEKLY_SHARE * weeksPerStep) {
            length++;
        }
        return new PastSeason(values, starts[length], starts[length] + length);
    }

    /** Returns the local linear regression at a point, with a normal kernel. */
    private static double localLinear(double[] curve, int at, double bandwidth) {
        double[] weights = DoubleArrays.fill(curve.length, i -> Normal.density((i - at) / bandwidth));
        double[] tilted = DoubleArrays.fill(curve.length, i -> weights[i] * (i - at));
        double first = DoubleArrays.sum(tilted);
        double second = Vectors.dot(tilted, DoubleArrays.fill(curve.length, i -> i - at));
        return (second * Vectors.dot(weights, curve) - first * Vectors.dot(tilted, curve))
                / (second * DoubleArrays.sum(weights) - first * first);
    }

    /** Returns whether it had an epidemic, and values from before it. A season that the data starts within may have none. */
    public boolean isUsable() {
        return to > from && highest(0, from, 1).length > 0;
    }

    /** Returns at most so many of the highest known values within some steps. */
    double[] highest(int first, int end, int count) {
        double[] sorted = Arrays.stream(values, first, end)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        return Arrays.copyOfRange(sorted, Math.max(0, sorted.length - count), sorted.length);
    }
}
