package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Normal;

/** An equal mixture of normal distributions. */
final class NormalMixture {
    private static final int MOST_ITERATIONS = 60;

    /** Quantiles are found to this share of the mixture's standard deviation. */
    private static final double PRECISION = 1e-3;

    private final double[] means;
    private final double[] deviations;
    private final double mean;
    private final double deviation;

    NormalMixture(double[] means, double[] variances) {
        this.means = means;
        deviations = DoubleArrays.fill(means.length, i -> Math.sqrt(variances[i]));
        mean = DoubleArrays.mean(means);
        deviation = Math.sqrt(DoubleArrays.mean(DoubleArrays.fill(
                means.length, i -> variances[i] + Math.pow(means[i] - mean, 2))));
    }

    /** Returns a quantile of the one normal with the mixture's mean and variance, given its normal score. */
    double roughQuantile(double score) {
        return mean + score * deviation;
    }

    double chanceAbove(double value) {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += Normal.above((value - means[i]) / deviations[i]);
        }
        return sum / means.length;
    }

    /** Returns the quantile with a normal score, by Newton's method within the bracket that Chebyshev's inequality gives. */
    double quantile(double score) {
        double above = Normal.above(score);
        double reach = deviation / Math.sqrt(Math.min(above, 1 - above));
        double low = mean - reach;
        double high = mean + reach;
        double value = roughQuantile(score);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double excess = chanceAbove(value) - above;
            double density = 0;
            for (int i = 0; i < means.length; i++) {
                density += Normal.density((value - means[i]) / deviations[i]) / deviations[i] / means.length;
            }
            double step = excess / density;
            if (Math.abs(step) < PRECISION * deviation) {
                return value + step;
            }
            low = excess > 0 ? value : low;
            high = excess > 0 ? high : value;
            value = value + step > low && value + step < high ? value + step : (low + high) / 2;
        }
        return value;
    }
}
