package dev.epitide.hybrid.internal.auto.follow;

import dev.epitide.core.Measure;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.GammaDelay;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;

/**
 * A target beside its source, both in cases and free of weekday effects. The target is expected to be a ratio times the source's
 * earlier values, weighted by a delay. Days are compared a week apart, as levels or as the means of the past week: the noise of one day's
 * source would pass for a long delay.
 */
final class SourcePair {
    /** A level counts the same people from week to week, so it has only this share of the noise of counting. */
    private static final double LEVEL_NOISE = 0.05;

    final NormalisedSeries target;
    final NormalisedSeries source;

    /** The steps by which the source ends before the target. It is negative if it ends after. */
    final int lag;

    /** Added to both sides of the ratio: half a case in the span that is compared. */
    final double offset;

    private final boolean level;
    private final int span;

    /** The source's index of the target's first step. */
    private final int shift;

    /** The source without gaps, and its means over the span that is compared. */
    private final double[] filled;

    private final double[] means;

    /** What the source is taken to have been before its start. */
    private final double before;

    SourcePair(NormalisedSeries target, NormalisedSeries source) {
        this.target = target;
        this.source = source;
        int week = Steps.perWeek(target.series.frequency().days());
        level = target.series.measure() == Measure.LEVEL;
        span = level ? 1 : week;
        offset = 0.5 / span;
        shift = source.index(target.series.start());
        lag = shift + target.last() - source.last();
        filled = DoubleArrays.interpolated(source.values);
        means = DoubleArrays.fill(filled.length, i -> DoubleArrays.mean(filled, i + 1 - span, i + 1));
        before = DoubleArrays.mean(filled, 0, week);
    }

    /** Returns the weights of a delay by lag: the chance of still being in for a level, and that of the delay's ending for counts. */
    double[] weights(GammaDelay delay) {
        int days = target.series.frequency().days();
        return level ? delay.survival(days) : delay.masses(days);
    }

    /** Returns whether both series have a value at an index of the target. */
    boolean isShared(int index) {
        return target.isOrigin(index) && index + shift >= 0 && index + shift < filled.length;
    }

    /** Returns the target's index of the last step that both have. */
    int lastShared() {
        return target.last() - Math.max(0, lag);
    }

    /** Returns the logarithm of the ratio at an index of the target, or NaN. */
    double logRatio(int index, double[] weights) {
        if (!isShared(index)) {
            return Double.NaN;
        }
        double expected = 0;
        for (int k = 0; k < weights.length; k++) {
            expected += weights[k] * (index + shift < k ? before : means[index + shift - k]);
        }
        return Math.log(((level ? target.values[index] : target.smooth[index]) + offset) / (expected + offset));
    }

    /** Returns the variance that counting gives that logarithm. The count before it steadies the estimate. */
    double countingVariance(int index) {
        double count = span * (target.smooth[index] + target.smooth[Math.max(0, index - span)]) / 2;
        return (level ? LEVEL_NOISE : 1) / (count + 1);
    }

    /** Returns the variance that counting adds to the logarithm of a forecast of so many, some steps after an origin. */
    double forecastNoise(double count, int origin, int step) {
        double weeks = step * target.series.frequency().days() / 7.0;
        return level ? Math.min(1, weeks) / (count + 1) : 1 / (count + 1) + 0.5 / (span * target.smooth[origin] + 1);
    }

    /**
     * Returns the weighted sum of the source for an index of the target.
     *
     * @param known the source's last index that may be seen
     * @param ahead its forecast from the step after that on, whose last value is held
     */
    double expected(int index, double[] weights, int known, double[] ahead) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            int own = index + shift - k;
            sum += weights[k]
                    * (own < 0 ? before : own <= known ? filled[own] : ahead[Math.min(ahead.length, own - known) - 1]);
        }
        return sum;
    }
}
