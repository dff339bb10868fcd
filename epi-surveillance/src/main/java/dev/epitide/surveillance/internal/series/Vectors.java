package dev.epitide.surveillance.internal.series;

/** The two loops that most of the time goes to. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** Adds a multiple of a vector to another. */
    public static void addTimes(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
