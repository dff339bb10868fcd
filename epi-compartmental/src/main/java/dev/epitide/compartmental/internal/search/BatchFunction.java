package dev.epitide.compartmental.internal.search;

import java.util.Arrays;

/** A function that is evaluated at many points in one call. */
public interface BatchFunction {
    /** Writes the value at each point. {@code points[dimension][point]} must not be changed or kept. */
    void evaluate(double[][] points, double[] values);

    /** Returns the value at a point, from a function that takes one at a time. */
    default double at(double[] point) {
        double[] value = new double[1];
        evaluate(alone(point), value);
        return value[0];
    }

    /** Returns a point as a batch of one. */
    static double[][] alone(double[] point) {
        return Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }
}
