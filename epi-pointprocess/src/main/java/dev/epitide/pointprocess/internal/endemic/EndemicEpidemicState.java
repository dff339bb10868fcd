package dev.epitide.pointprocess.internal.endemic;

import dev.epitide.core.Distribution;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.model.SeriesFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;

/**
 * The endemic-epidemic model at one origin. The mean and variance of each later count follow from a recursion, and its distribution is the negative
 * binomial with those moments (Held, Meyer and Bracher 2017).
 *
 * @param index that of the origin, from which the harmonics go on
 * @param lagged the weighted mean of the counts up to it
 * @param size the negative binomial's, one step ahead
 * @param ceiling the most cases that are forecast
 */
record EndemicEpidemicState(EndemicEpidemicMean form, int index, double lagged, double size, double ceiling)
        implements SeriesFilter.State {
    private static final double[] LEVELS = Distribution.hubLevels();
    private static final double[] SCORES =
            Arrays.stream(LEVELS).map(Quantiles::ofStandardNormal).toArray();

    /** Up to this mean the probabilities are added up. Above it the gamma distribution stands in. */
    private static final double MOST_SUMMED = 40;

    /** Matching a far larger variance would put nearly all the probability on 0, where the true distribution only has a long tail. */
    private static final double LEAST_SIZE = 0.5;

    /** Returns the mean and the variance of each count up to some steps ahead. */
    double[][] moments(int steps) {
        double[][] moments = new double[steps][];
        double weight = form.latestWeight();
        double level = lagged;
        double levelVariance = 0;
        for (int k = 0; k < steps; k++) {
            double[] terms = form.terms(index + 1 + k);
            double lambda = form.lambda(terms);
            double mean = Math.min(ceiling, form.nu(terms) + lambda * level);
            double meanVariance = lambda * lambda * levelVariance;
            double noise = mean + (mean * mean + meanVariance) / size;
            moments[k] = new double[] {mean, noise + meanVariance};
            level += weight * (mean - level);
            levelVariance = Math.min(
                    ceiling * ceiling,
                    Math.pow(1 - weight + weight * lambda, 2) * levelVariance + weight * weight * noise);
        }
        return moments;
    }

    @Override
    public double[][] quantiles(int[] steps) {
        double[][] moments = moments(steps[steps.length - 1]);
        return Arrays.stream(steps)
                .mapToObj(step -> {
                    double mean = moments[step - 1][0];
                    double matched = Math.max(Math.min(size, LEAST_SIZE), mean * mean / (moments[step - 1][1] - mean));
                    double[] quantiles = mean <= MOST_SUMMED ? summed(mean, matched) : wilsonHilferty(mean, matched);
                    return DoubleArrays.fill(quantiles.length, q -> Math.min(ceiling, quantiles[q]));
                })
                .toArray(double[][]::new);
    }

    private static double[] summed(double mean, double size) {
        double[] quantiles = new double[LEVELS.length];
        double probability = Math.exp(-size * Math.log1p(mean / size));
        double below = probability;
        int count = 0;
        for (int q = 0; q < LEVELS.length; q++) {
            while (below < LEVELS[q]) {
                probability *= (count + size) / (count + 1) * mean / (mean + size);
                below += probability;
                count++;
            }
            quantiles[q] = count;
        }
        return quantiles;
    }

    /** The cube root of a gamma variable is nearly normal (Wilson and Hilferty 1931). */
    private static double[] wilsonHilferty(double mean, double size) {
        double variance = (1 / mean + 1 / size) / 9;
        return DoubleArrays.fill(SCORES.length, q -> {
            double root = Math.max(0, 1 - variance + SCORES[q] * Math.sqrt(variance));
            return mean * root * root * root;
        });
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("endemic", form.endemic())
                .with("epidemic", form.epidemic())
                .with("latestWeight", form.latestWeight())
                .with("year", form.year())
                .with("index", index)
                .with("lagged", lagged)
                .with("size", size)
                .with("ceiling", ceiling);
    }

    static EndemicEpidemicState restore(Snapshot saved) {
        return new EndemicEpidemicState(
                new EndemicEpidemicMean(
                        saved.numbers("endemic"),
                        saved.numbers("epidemic"),
                        saved.number("latestWeight"),
                        saved.number("year")),
                saved.integer("index"),
                saved.number("lagged"),
                saved.number("size"),
                saved.number("ceiling"));
    }
}
