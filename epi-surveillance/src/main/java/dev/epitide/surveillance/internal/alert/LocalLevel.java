package dev.epitide.surveillance.internal.alert;

/**
 * A level that multiplies a regression's means and follows an AR(1) process in its logarithm, filtered as in a dynamic generalised linear model (West,
 * Harrison and Migon 1985). Where the level has no variance, it is the regression alone.
 */
final class LocalLevel {
    /** The noise of a series changes, so a report's weight in the estimate of it halves in this many reports. */
    private static final double HALF_LIFE = 52;

    private static final double DISCOUNT = Math.pow(0.5, 1 / HALF_LIFE);

    /**
     * How counts vary about the regression. Variances are over the square of the mean.
     *
     * @param dispersion the factor by which the whole variance is first taken to exceed that of the rest
     * @param whiteNoise the variance beyond Poisson's that is new at each report
     * @param stationaryVariance the variance of the level
     * @param persistence the level's correlation from one step to the next
     */
    record Noise(double dispersion, double whiteNoise, double stationaryVariance, double persistence) {}

    final Noise noise;

    /** The prediction of each report from those before it, and last of the one to be judged. */
    final double[] means;

    /** The share of each report's error that the next prediction takes on. */
    final double[] gains;

    /** The Gaussian pseudo-likelihood of the predictions. */
    final double logLikelihood;

    private final double[] variances;
    private final double dispersion;

    /** Takes the steps from each report to the next, and how many of the reports the noise is estimated from. */
    LocalLevel(double[] counts, int[] gaps, HarmonicRegression regression, int fitted, Noise noise) {
        this.noise = noise;
        int size = counts.length;
        means = new double[size + 1];
        variances = new double[size + 1];
        gains = new double[size];
        double level = 0;
        double levelVariance = noise.stationaryVariance();
        double squares = 0;
        double logs = 0;
        double weight = 0;
        for (int i = 0; i <= size; i++) {
            double mean = regression.means[i] * Math.exp(level);
            means[i] = mean;
            variances[i] = mean * (1 + mean * (noise.whiteNoise() + levelVariance));
            if (i == size) {
                break;
            }
            // With a fixed limit, too narrow a noise would cut its own errors short, and seem the likeliest.
            double soFar = Math.max(noise.dispersion(), squares / (weight + 1));
            double error = Math.min(counts[i], Winsor.limit(mean, soFar * variances[i])) - mean;
            if (i < fitted) {
                squares = DISCOUNT * squares + error * error / variances[i];
                logs = DISCOUNT * logs + Math.log(variances[i]);
                weight = DISCOUNT * weight + 1;
            }
            if (noise.stationaryVariance() > 0) {
                double gain = levelVariance * mean * mean / variances[i];
                double kept = gaps[i] == 1 ? noise.persistence() : Math.pow(noise.persistence(), gaps[i]);
                level = kept * (level + Math.log1p(gain * error / mean));
                levelVariance =
                        kept * kept * levelVariance * (1 - gain) + (1 - kept * kept) * noise.stationaryVariance();
                gains[i] = kept * gain;
            }
        }
        dispersion = squares / weight * fitted / Math.max(1, fitted - regression.parameters);
        double likeliest = Math.max(Double.MIN_NORMAL, squares / weight);
        logLikelihood = -(logs + weight * Math.log(likeliest)) / 2;
    }

    /** Returns the variance of a report about its prediction, which is at least Poisson's. */
    double variance(int index) {
        return Math.max(means[index], dispersion * variances[index]);
    }
}
