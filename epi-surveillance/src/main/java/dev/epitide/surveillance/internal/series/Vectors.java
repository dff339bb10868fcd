package dev.epitide.surveillance.internal.series;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** Operations on vectors that have no missing values. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** Returns the sample standard deviation, which is 0 for one value. */
    public static double standardDeviation(double[] values) {
        double mean = DoubleArrays.mean(values);
        double squares =
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
        return Math.sqrt(squares / Math.max(1, values.length - 1));
    }

    /** Adds a multiple of a vector to another. */
    public static void addTimes(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
