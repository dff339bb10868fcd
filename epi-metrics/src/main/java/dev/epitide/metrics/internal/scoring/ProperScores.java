package dev.epitide.metrics.internal.scoring;

/** Proper scores of forecasts that are not quantiles. Lower is better. */
public final class ProperScores {
    /** One outcome with no chance would make a season's mean infinite. FluSight stopped its log score here too. */
    private static final double WORST_LOG_SCORE = 10;

    private ProperScores() {}

    /** Returns the CRPS of sorted samples: their mean distance from the observation, less half that from each other. */
    public static double crps(double[] sorted, double observed) {
        int n = sorted.length;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += (sorted[i] - observed) * ((observed < sorted[i] ? n : 0) - i - 0.5);
        }
        return 2 * sum / n / n;
    }

    /** Returns the negative logarithm of the chance that the outcome was given. */
    public static double logScore(double chance) {
        return Math.min(WORST_LOG_SCORE, Math.abs(Math.log(chance)));
    }

    /** Returns the ranked probability score, given cumulative chances and the first of them that holds the outcome. */
    public static double rankedProbability(double[] cumulative, int observed) {
        double sum = 0;
        for (int i = 0; i < cumulative.length; i++) {
            double miss = cumulative[i] - (i < observed ? 0 : 1);
            sum += miss * miss;
        }
        return sum;
    }
}
