package dev.epitide.metrics.internal.scoring;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Where an observation fell in a forecast.
 *
 * @param from the probability integral transform (PIT) lies between this and {@code to}, since a forecast is known in steps alone
 * @param bias from -1, if the whole forecast was too low, to 1
 */
public record PitRange(double from, double to, double bias) {
    /** Takes rising levels. The bias is that of R's scoringutils: by the innermost interval that holds the observation. */
    public static PitRange ofQuantiles(double[] levels, double[] quantiles, double median, double observed) {
        int below = count(quantiles, value -> value < observed);
        int upTo = count(quantiles, value -> value <= observed);
        IntToDoubleFunction level = i -> i < 0 ? 0 : i < levels.length ? levels[i] : 1;
        return new PitRange(
                level.applyAsDouble(below - 1),
                level.applyAsDouble(upTo),
                observed == median ? 0 : 1 - 2 * level.applyAsDouble(observed < median ? upTo - 1 : below));
    }

    /** The observation is one more sample, so n of them leave n + 1 places. */
    public static PitRange ofSamples(double[] samples, double observed) {
        double below = count(samples, value -> value < observed);
        double upTo = count(samples, value -> value <= observed);
        return new PitRange(
                below / (samples.length + 1), (upTo + 1) / (samples.length + 1), 1 - (below + upTo) / samples.length);
    }

    /** Takes the chances of ordered classes. */
    public static PitRange ofClasses(double[] chances, int observed) {
        double below = Math.min(1, Arrays.stream(chances, 0, observed).sum());
        double upTo = Math.min(1, below + chances[observed]);
        return new PitRange(below, upTo, 1 - below - upTo);
    }

    private static int count(double[] values, DoublePredicate test) {
        int count = 0;
        for (double value : values) {
            count += test.test(value) ? 1 : 0;
        }
        return count;
    }

    /** Spreads one observation evenly over its range, in place of a random draw from it (Czado, Gneiting and Held 2009). */
    public void addTo(double[] histogram) {
        int bins = histogram.length;
        if (to - from < 1e-12) {
            histogram[Math.min(bins - 1, (int) (from * bins))]++;
            return;
        }
        for (int bin = 0; bin < bins; bin++) {
            histogram[bin] +=
                    Math.max(0, Math.min(to, (bin + 1.0) / bins) - Math.max(from, (double) bin / bins)) / (to - from);
        }
    }
}
