package dev.epitide.core.internal.calendar;

import dev.epitide.core.internal.numbers.DoubleArrays;

/** The usual course of the year, by kernel smoothing over the time of year. */
public final class SeasonalProfile {
    private SeasonalProfile() {}

    /**
     * Returns for each index, and some ahead, the weighted mean of the other years' values around its time of year. A value's own year is left out, so its
     * distance from the profile is a cross-validated error. The profile is missing where no other year has values.
     *
     * @param year the steps in a year
     * @param bandwidth the standard deviation of the Gaussian kernel, in steps
     * @param halfLife the years after which a value counts half
     */
    public static double[] ofOtherYears(double[] values, double year, double bandwidth, double halfLife, int ahead) {
        int size = values.length;
        double[] sums = new double[size + ahead];
        double[] totals = new double[size + ahead];
        double[] weights =
                DoubleArrays.fill(size, t -> Double.isNaN(values[t]) ? 0 : Math.pow(0.5, (size - t) / year / halfLife));
        double[] weighted = DoubleArrays.fill(size, t -> weights[t] == 0 ? 0 : weights[t] * values[t]);
        for (int lag = 1 - size; lag < sums.length; lag++) {
            double apart = Math.abs(lag - year * Math.rint(lag / year)) / bandwidth;
            if (apart < 3 && Math.abs(lag) > year / 2) {
                double kernel = Math.exp(-0.5 * apart * apart);
                for (int t = Math.max(0, lag); t < Math.min(sums.length, size + lag); t++) {
                    sums[t] += kernel * weighted[t - lag];
                    totals[t] += kernel * weights[t - lag];
                }
            }
        }
        return DoubleArrays.fill(sums.length, t -> sums[t] / totals[t]);
    }
}
