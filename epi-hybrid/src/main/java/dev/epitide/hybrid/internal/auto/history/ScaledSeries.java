package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;

/** One series on the scale that a pooled model works in: relative to its usual peak, and compressed. */
public final class ScaledSeries {
    /** The two compressions are scaled to have the same slope at the usual peak. */
    public enum Scale {
        LOG(1, 0.01, -0.4),
        ROOT(0.3, 0.002, 0.68);

        /** What is added before compressing: so many cases, and such a share of the usual peak. */
        private final double cases;

        private final double share;

        /** A typical value on this scale. */
        final double centre;

        Scale(double cases, double share, double centre) {
            this.cases = cases;
            this.share = share;
            this.centre = centre;
        }
    }

    private static final double USUAL_PEAK = 0.95;

    public final NormalisedSeries normalised;

    /** The normalised values, and their smooth ones, on this scale. */
    final double[] raw;

    final double[] level;

    private final Scale scale;
    private final double peak;
    private final double offset;
    private final boolean counts;

    ScaledSeries(NormalisedSeries normalised, Scale scale, boolean counts) {
        this(normalised, scale, counts, usualPeak(normalised.values));
    }

    private ScaledSeries(NormalisedSeries normalised, Scale scale, boolean counts, double peak) {
        this.normalised = normalised;
        this.scale = scale;
        this.counts = counts;
        this.peak = peak;
        offset = scale.cases / peak + scale.share;
        raw = DoubleArrays.fill(normalised.values.length, i -> forward(normalised.values[i]));
        level = Arrays.equals(normalised.values, normalised.smooth)
                ? raw
                : DoubleArrays.fill(raw.length, i -> forward(normalised.smooth[i]));
    }

    private static double usualPeak(double[] values) {
        double usual = Quantiles.of(values, USUAL_PEAK);
        return Math.max(1, usual > 0 ? usual : DoubleArrays.max(values));
    }

    /** Returns the same series with its values multiplied by factors, on the same scale. */
    ScaledSeries times(double[] factors) {
        TimeSeries series = normalised.series;
        double[] changed = DoubleArrays.fill(factors.length, i -> Math.rint(normalised.cases[i] * factors[i]));
        return new ScaledSeries(
                new NormalisedSeries(
                        normalised.location.withSeries(normalised.location.targetName(), series.withValues(changed))),
                scale,
                counts,
                peak);
    }

    private double forward(double value) {
        double share = value / peak + offset;
        return scale == Scale.LOG ? Math.log(share) / 4 : Math.sqrt(Math.sqrt(share));
    }

    /** Takes a change from the level at an origin, as a model gives it, to the scale of a forecast. */
    public double toLog(int origin, double change) {
        double value = Math.min(10, level[origin] + change / PooledFeatures.CHANGE);
        double square = Math.max(0, value) * value;
        return Math.log(1 + Math.max(0, (scale == Scale.LOG ? Math.exp(4 * value) : square * square) - offset) * peak);
    }

    /** Returns the spread that counting alone causes at an index, on this scale. */
    double countingNoise(int index) {
        return counts ? forward(normalised.smooth[index] + Math.sqrt(normalised.smooth[index] + 1)) - level[index] : 0;
    }

    /** Returns how far the level at an index lies above the mean of so many steps up to it. */
    double aboveMean(int index, int steps) {
        return level[index] - forward(normalised.mean(index, steps));
    }

    /** Returns the level at an index as a share of the usual peak. */
    double share(int index) {
        return normalised.smooth[index] / peak;
    }
}
