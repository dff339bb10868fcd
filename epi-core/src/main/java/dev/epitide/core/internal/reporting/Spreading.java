package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.Bounds;

/** Shares an amount out over the steps that it covers, and keeps its total. */
public final class Spreading {
    /** A day's growth stays within this, in logarithms. */
    private static final double FASTEST = 0.25;

    private Spreading() {}

    /**
     * Returns the daily growth between the middles of two neighbouring stretches, from the amount and the days of each. It
     * looks back alone, so that no step of a history knows of a later report.
     *
     * @param pseudoCount what is added to both amounts, so that a few cases make no trend
     */
    public static double growth(double before, int daysBefore, double amount, int days, double pseudoCount) {
        double growth = Math.log((amount / days + pseudoCount / Math.max(days, daysBefore))
                        / (before / daysBefore + pseudoCount / Math.max(days, daysBefore)))
                / ((days + daysBefore) / 2.0);
        return Double.isNaN(growth) ? 0 : Bounds.clamp(growth, -FASTEST, FASTEST);
    }

    /** Writes the shares, which grow exponentially by step, from one index up to and including another. */
    public static void spread(double amount, double growth, boolean whole, double[] into, int first, int last) {
        int steps = last - first + 1;
        double given = 0;
        for (int step = 1; step <= steps; step++) {
            double share = Math.abs(growth) < 1e-9
                    ? (double) step / steps
                    : Math.expm1(growth * step) / Math.expm1(growth * steps);
            double soFar = step == steps ? amount : whole ? Math.rint(amount * share) : amount * share;
            into[first + step - 1] = soFar - given;
            given = soFar;
        }
    }
}
