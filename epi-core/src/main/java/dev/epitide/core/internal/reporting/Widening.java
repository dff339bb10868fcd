package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.Quantiles;

/**
 * What a model cannot know of its data, and its intervals must hold all the same. None of it moves a median.
 *
 * @param levelSpread the standard deviation of the logarithm of the latest level, where that was nowcast
 * @param scatter the least standard deviation of the logarithm of a report
 * @param counts whether the values are whole counts, which are never surer than Poisson noise
 */
public record Widening(double levelSpread, Doubt doubt, double scatter, boolean counts) {

    /** No run of zeros proves a rate below this, at which the 95% interval just reaches one case. */
    public static final double LEAST_RATE = 0.03;

    /** Beyond this deviation the upper quantiles would be absurd, and no more honest. */
    private static final double WIDEST = 1.2;

    /** From this mean on, the Cornish-Fisher expansion gives Poisson quantiles to the nearest count. */
    private static final double LARGE_MEAN = 40;

    public Widening withoutCounting() {
        return new Widening(levelSpread, doubt, scatter, false);
    }

    /** Returns whether a 90% interval is narrower than counting noise by more than sampling could make it. */
    public static boolean lacksCountingNoise(double lower, double median, double upper) {
        double score = Quantiles.ofStandardNormal(0.95);
        double mean = Math.max(0, median);
        return upper - lower < 0.9 * (poissonQuantile(mean, 0.95, score) - poissonQuantile(mean, 0.05, -score)) - 1;
    }

    /** Returns whether counting noise is all that it adds. */
    public boolean countingAlone() {
        return levelSpread == 0 && doubt.chance() == 0 && scatter == 0;
    }

    /**
     * Widens sorted values in place.
     *
     * @param scores the standard normal quantiles of their levels
     * @param leastRate the Poisson mean that stands in for a smaller median
     */
    void apply(double[] sorted, double median, double[] levels, double[] scores, double leastRate) {
        double offset = counts ? 1 : 1e-9 + 1e-3 * Math.abs(median);
        for (int i = 0; i < sorted.length; i++) {
            double value = sorted[i];
            if (levelSpread > 0 || scatter > 0) {
                double own = Math.log((Math.max(0, value) + offset) / (Math.max(0, median) + offset));
                double wider = Math.max(
                        Math.hypot(own, Math.min(WIDEST, levelSpread) * scores[i]),
                        Math.min(WIDEST, scatter) * Math.abs(scores[i]));
                value = scores[i] == 0
                        ? value
                        : Math.max(0, (median + offset) * Math.exp(Math.copySign(wider, scores[i])) - offset);
            }
            value *= doubt.at(levels[i]);
            if (counts && scores[i] != 0) {
                double counting = poissonQuantile(Math.max(leastRate, median), levels[i], scores[i]);
                value = scores[i] < 0 ? Math.min(value, counting) : Math.max(value, counting);
            }
            sorted[i] = value;
        }
    }

    /** Takes the level with its standard normal quantile. A search of the distribution function would be far too slow. */
    private static double poissonQuantile(double mean, double level, double score) {
        if (mean >= LARGE_MEAN) {
            return Math.ceil(mean + Math.sqrt(mean) * score + (score * score - 1) / 6 - 0.5);
        }
        double mass = Math.exp(-mean);
        int count = 0;
        for (double below = mass; below < level; below += mass) {
            mass *= mean / ++count;
        }
        return count;
    }
}
