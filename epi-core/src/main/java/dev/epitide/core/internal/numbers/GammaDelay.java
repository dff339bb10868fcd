package dev.epitide.core.internal.numbers;

import org.hipparchus.special.Gamma;

/**
 * A gamma distribution of a delay in days, on a calendar. The first event falls anywhere within its step, so the weights allow for
 * censoring at both ends (Park and others 2024), and keep the mean.
 */
public record GammaDelay(double mean, double deviation) {
    /** The weights reach this many standard deviations past the mean, which leaves out under a thousandth of an exponential delay. */
    private static final double REACH = 6;

    /** Returns the share of a step's events whose delay has not ended by the end of that step, and of each later one. */
    public double[] survival(int daysPerStep) {
        double[] spent = DoubleArrays.fill(
                2 + (int) Math.ceil((mean + REACH * deviation) / daysPerStep),
                lag -> limitedMean((double) lag * daysPerStep));
        return DoubleArrays.fill(
                spent.length - 1, lag -> Bounds.clamp((spent[lag + 1] - spent[lag]) / daysPerStep, 0, 1));
    }

    /** Returns the share whose delay ends within that step, and within each later one. */
    public double[] masses(int daysPerStep) {
        double[] survival = survival(daysPerStep);
        return DoubleArrays.fill(
                survival.length, lag -> Math.max(0, (lag == 0 ? 1 : survival[lag - 1]) - survival[lag]));
    }

    /** Returns the mean of the smaller of the delay and a limit, which is the integral of the survival function up to that. */
    private double limitedMean(double limit) {
        double shape = Math.pow(mean / deviation, 2);
        double scaled = limit * shape / mean;
        return mean * Gamma.regularizedGammaP(shape + 1, scaled) + limit * Gamma.regularizedGammaQ(shape, scaled);
    }
}
