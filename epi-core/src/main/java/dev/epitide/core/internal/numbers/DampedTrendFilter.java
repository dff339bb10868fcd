package dev.epitide.core.internal.numbers;

import java.util.Arrays;
import java.util.Map;

/**
 * The Kalman filter and smoother of a damped local linear trend (Harvey 1989) in the logarithm of a series. Days are filtered as seven
 * series of weeks, one for each weekday, so no weekday effect is needed.
 *
 * @param drift the variance of the level's own changes
 * @param slope the variance of the slope's changes
 * @param noise the variance of a value around the trend, beside that of counting
 * @param stride the steps from one value of a filtered series to its next
 */
public record DampedTrendFilter(double drift, double slope, double noise, int stride) {
    /** The share of a week's growth that lasts into the next. */
    private static final double DAMPING = 0.8;

    /** The variances that are tried, from a steady endemic disease to a fast wave, and from a clean series to a ragged one. */
    private static final double[] SLOPES = {0.0002, 0.002, 0.01, 0.04};

    private static final double[] NOISES = {0.001, 0.006, 0.03, 0.15};

    /** The variances of the first level and slope. */
    private static final double DIFFUSE = 100;

    private static final double FIRST_SLOPE = 0.1;

    /** A value further than this many standard deviations from its prediction gets more noise, and so pulls no harder. */
    private static final double OUTLYING = 3;

    /** What the filter knew before each value, and what that value added. Innovations are missing where values are. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Pass(
            double[] levels,
            double[] slopes,
            double[] levelVariances,
            double[] covariances,
            double[] innovations,
            double[] variances) {
        /** Returns minus twice the log-likelihood, but for a constant. An outlier's squared innovation counts in part. */
        public double deviance() {
            return DoubleArrays.sum(DoubleArrays.fill(innovations.length, this::deviance));
        }

        /** Returns one step's part of that, which is missing if its value is. */
        public double deviance(int step) {
            return Math.log(variances[step]) + innovations[step] * innovations[step] / variances[step];
        }

        /** Returns the level given the values up to and including a step. */
        public double filteredLevel(int step) {
            return levels[step] + levelVariances[step] * scaledInnovation(step);
        }

        public double filteredSlope(int step) {
            return slopes[step] + covariances[step] * scaledInnovation(step);
        }

        public double filteredVariance(int step) {
            return levelVariances[step]
                    * (Double.isNaN(innovations[step]) ? 1 : 1 - levelVariances[step] / variances[step]);
        }

        private double scaledInnovation(int step) {
            return Double.isNaN(innovations[step]) ? 0 : innovations[step] / variances[step];
        }
    }

    /** The trend at each step given all values, and its variance. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Smoothed(double[] levels, double[] variances) {}

    /** Returns the filter without drift that has the highest likelihood. It takes the logarithms, and the variance that counting gives each. */
    public static DampedTrendFilter fit(double[] logs, double[] counting, int stride) {
        return Arrays.stream(SLOPES)
                .boxed()
                .flatMap(slope ->
                        Arrays.stream(NOISES).mapToObj(noise -> new DampedTrendFilter(0, slope, noise, stride)))
                .map(filter -> Map.entry(filter, filter.run(logs, counting).deviance()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** Returns what a slope of 1 adds to the level over so many strides, which need not be whole. */
    public static double reach(double strides) {
        return (1 - Math.pow(DAMPING, strides)) / (1 - DAMPING);
    }

    public Pass run(double[] logs, double[] counting) {
        int size = logs.length;
        Pass pass = new Pass(
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                new double[size]);
        for (int first = 0; first < stride; first++) {
            double level = 0;
            double growth = 0;
            double levelVariance = DIFFUSE;
            double covariance = 0;
            double growthVariance = FIRST_SLOPE;
            for (int i = first; i < size; i += stride) {
                double innovation = logs[i] - level;
                pass.levels[i] = level;
                pass.slopes[i] = growth;
                pass.levelVariances[i] = levelVariance;
                pass.covariances[i] = covariance;
                pass.innovations[i] = innovation;
                if (!Double.isNaN(innovation)) {
                    double variance = Math.max(
                            levelVariance + noise + counting[i], innovation * innovation / (OUTLYING * OUTLYING));
                    pass.variances[i] = variance;
                    level += levelVariance / variance * innovation;
                    growth += covariance / variance * innovation;
                    growthVariance -= covariance * covariance / variance;
                    covariance *= 1 - levelVariance / variance;
                    levelVariance *= 1 - levelVariance / variance;
                }
                level += growth;
                growth *= DAMPING;
                levelVariance += 2 * covariance + growthVariance + drift;
                covariance = DAMPING * (covariance + growthVariance);
                growthVariance = DAMPING * DAMPING * growthVariance + slope;
            }
        }
        return pass;
    }

    /** Returns the innovations of a regressor under the gains of a pass. Regressing a series' innovations on them is generalised least squares. */
    public double[] whiten(double[] regressor, Pass pass) {
        double[] innovations = DoubleArrays.missing(pass.innovations.length);
        for (int first = 0; first < stride; first++) {
            double level = 0;
            double growth = 0;
            for (int i = first; i < innovations.length; i += stride) {
                if (!Double.isNaN(pass.innovations[i])) {
                    innovations[i] = regressor[i] - level;
                    level += pass.levelVariances[i] / pass.variances[i] * innovations[i];
                    growth += pass.covariances[i] / pass.variances[i] * innovations[i];
                }
                level += growth;
                growth *= DAMPING;
            }
        }
        return innovations;
    }

    /** The state smoother of Durbin and Koopman (2012, section 4.4), with their r and N written out for two states. */
    public Smoothed smooth(Pass pass) {
        int size = pass.innovations.length;
        Smoothed smoothed = new Smoothed(new double[size], new double[size]);
        for (int last = size - 1; last >= Math.max(0, size - stride); last--) {
            double r0 = 0;
            double r1 = 0;
            double n00 = 0;
            double n01 = 0;
            double n11 = 0;
            for (int i = last; i >= 0; i -= stride) {
                boolean known = !Double.isNaN(pass.innovations[i]);
                double precision = known ? 1 / pass.variances[i] : 0;
                double p00 = pass.levelVariances[i];
                double p01 = pass.covariances[i];
                // The first column of L = T - K Z. Its second is (1, DAMPING).
                double l00 = 1 - (p00 + p01) * precision;
                double l10 = -DAMPING * p01 * precision;
                double next = (known ? pass.innovations[i] * precision : 0) + l00 * r0 + l10 * r1;
                r1 = r0 + DAMPING * r1;
                r0 = next;
                double top = l00 * n00 + l10 * n01;
                double bottom = l00 * n01 + l10 * n11;
                n11 = n00 + 2 * DAMPING * n01 + DAMPING * DAMPING * n11;
                n01 = top + DAMPING * bottom;
                n00 = precision + top * l00 + bottom * l10;
                smoothed.levels[i] = pass.levels[i] + p00 * r0 + p01 * r1;
                smoothed.variances[i] = Math.max(0, p00 - (p00 * p00 * n00 + 2 * p00 * p01 * n01 + p01 * p01 * n11));
            }
        }
        return smoothed;
    }
}
