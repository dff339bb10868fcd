package dev.epitide.surveillance.internal.alert;

/** The count above which a report is taken for part of an outbreak, and teaches the baseline no more than that count would. */
final class Winsor {
    /** A lower limit cuts into the ordinary tail, and raises false alarms. */
    private static final double DEVIATIONS = 3.5;

    private Winsor() {}

    /** It is the Cornish-Fisher quantile of a negative binomial, and at least one case. */
    static double limit(double mean, double variance) {
        return Math.max(
                1,
                mean
                        + DEVIATIONS * Math.sqrt(variance)
                        + (2 * variance / mean - 1) * (DEVIATIONS * DEVIATIONS - 1) / 6);
    }
}
