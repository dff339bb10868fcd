package dev.epitide.core.internal.paths;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;

/** Turns paths of admissions into paths of occupied beds, as in a queue with unlimited servers. */
public final class Occupancy {
    private final double[] survival;
    private final boolean whole;

    /** By step ahead, the mean and the variance of the patients who came before the first, and are still in. */
    private final double[] remaining;

    private final double[] variances;

    /**
     * Takes the past admissions, with no gaps.
     *
     * @param survival the chance of still being in at the end of the step of admission, and of each later one
     * @param week the first so many steps stand for the time before them
     * @param whole whether patients are counted, so that their leaving has binomial noise
     */
    public Occupancy(double[] survival, double[] past, int week, int horizon, boolean whole) {
        this.survival = survival;
        this.whole = whole;
        remaining = new double[horizon];
        variances = new double[horizon];
        double before = DoubleArrays.mean(past, 0, week);
        for (int step = 0; step < horizon; step++) {
            for (int lag = step + 1; lag < survival.length; lag++) {
                int index = past.length + step - lag;
                double admitted = index < 0 ? before : past[index];
                remaining[step] += admitted * survival[lag];
                variances[step] += admitted * survival[lag] * (1 - survival[lag]);
            }
        }
    }

    /** Returns the beds by path and step. The noise is normal, and lasts from step to step as far as the patients do. */
    public double[][] of(double[][] admissions, long seed) {
        SeededRandom random = new SeededRandom(seed);
        double lasting = 1 - survival[0] / DoubleArrays.sum(survival);
        double[][] beds = new double[admissions.length][remaining.length];
        for (int path = 0; path < beds.length; path++) {
            double score = random.normal();
            for (int step = 0; step < remaining.length; step++) {
                double mean = remaining[step];
                double variance = variances[step];
                for (int lag = 0; lag <= Math.min(step, survival.length - 1); lag++) {
                    mean += admissions[path][step - lag] * survival[lag];
                    variance += admissions[path][step - lag] * survival[lag] * (1 - survival[lag]);
                }
                beds[path][step] = whole ? Math.max(0, Math.rint(mean + Math.sqrt(variance) * score)) : mean;
                score = lasting * score + Math.sqrt(1 - lasting * lasting) * random.normal();
            }
        }
        return beds;
    }
}
