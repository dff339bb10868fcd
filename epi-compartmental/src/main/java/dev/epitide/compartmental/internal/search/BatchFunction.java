package dev.epitide.compartmental.internal.search;

/** A function that is evaluated at many points in one call. */
public interface BatchFunction {
    /** Writes the value at each point. {@code points[dimension][point]} must not be changed or kept. */
    void evaluate(double[][] points, double[] values);
}
