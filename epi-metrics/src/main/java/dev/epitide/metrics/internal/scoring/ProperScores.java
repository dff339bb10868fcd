package dev.epitide.metrics.internal.scoring;

import dev.epitide.core.Distribution;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Proper scoring rules. Lower is better. */
public final class ProperScores {
    /** One outcome with no chance would make a season's mean infinite. FluSight stopped its log score here too. */
    private static final double WORST_LOG_SCORE = 10;

    /** The levels at which the tails of a distribution are integrated. */
    private static final double[] TAILS = {1e-6, 1e-4, 1e-3, 4e-3, 1 - 4e-3, 1 - 1e-3, 1 - 1e-4, 1 - 1e-6};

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

    /** Returns the CRPS of a distribution: twice the pinball loss, integrated over all levels. */
    public static double crps(Distribution forecast, double observed) {
        double[] levels = DoubleStream.concat(Arrays.stream(forecast.levels()), Arrays.stream(TAILS))
                .sorted()
                .toArray();
        double[] quantiles = forecast.quantiles(levels);
        double sum = 0;
        for (int i = 1; i < levels.length; i++) {
            double low = quantiles[i - 1];
            double high = quantiles[i];
            if (low < observed && observed < high) {
                double crossing = levels[i - 1] + (levels[i] - levels[i - 1]) * (observed - low) / (high - low);
                sum += area(levels[i - 1], crossing, low, observed, observed)
                        + area(crossing, levels[i], observed, high, observed);
            } else {
                sum += area(levels[i - 1], levels[i], low, high, observed);
            }
        }
        return 2 * sum;
    }

    /** Simpson's rule, which is exact here: on one side of the observation the loss is quadratic in the level. */
    private static double area(double from, double to, double low, double high, double observed) {
        return (to - from)
                / 6
                * (pinball(from, low, observed)
                        + 4 * pinball((from + to) / 2, (low + high) / 2, observed)
                        + pinball(to, high, observed));
    }

    static double pinball(double level, double quantile, double observed) {
        return (level - (observed < quantile ? 1 : 0)) * (observed - quantile);
    }

    /** Returns the energy score of paths {@code [path][value]} (Gneiting and Raftery 2007), over the values that were observed. */
    public static double energy(double[][] paths, double[] observed) {
        int[] known = IntStream.range(0, observed.length)
                .filter(i -> !Double.isNaN(observed[i]))
                .toArray();
        double misses = 0;
        double spread = 0;
        for (int i = 0; i < paths.length; i++) {
            misses += distance(paths[i], observed, known);
            for (int j = 0; j < i; j++) {
                spread += distance(paths[i], paths[j], known);
            }
        }
        return known.length == 0 ? Double.NaN : (misses - spread / paths.length) / paths.length;
    }

    private static double distance(double[] one, double[] other, int[] indices) {
        double squares = 0;
        for (int i : indices) {
            squares += (one[i] - other[i]) * (one[i] - other[i]);
        }
        return Math.sqrt(squares);
    }
}
