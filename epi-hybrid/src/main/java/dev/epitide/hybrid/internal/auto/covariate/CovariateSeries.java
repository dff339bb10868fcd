package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A series as the lead regression sees it: on its target's calendar, without gaps, and in logarithms unless it can be negative. */
final class CovariateSeries {
    static final int WIDTH = 8;

    /** Stands for the delay of a covariate that a location lacks, or that is too old to use. */
    static final int ABSENT = Integer.MAX_VALUE;

    private static final int[] LAGS = {1, 2, 3, 4, 6, 8};
    private static final int[] DAILY_LAGS = {3, 7, 14, 21, 35, 56};
    private static final int[] MEAN_DAYS = {91, 364};

    /** A value stands for so many weeks or months after it, and a covariate that ends twice as long ago is not used. */
    private static final int HELD_WEEKS = 4;

    /** The share of a lead's mean that is added before the logarithm. */
    private static final double OFFSET = 0.03;

    /** The steps by which its last value comes before the target's. It is negative if it comes after. */
    final int delay;

    private final double[] level;

    /** The level of the mean over each of {@link #MEAN_DAYS}. */
    private final double[][] means;

    /** The index here of the target's first step. */
    private final int shift;

    private final int week;

    /** Takes the target itself, which has one case added before the logarithm. */
    CovariateSeries(NormalisedSeries target) {
        this(target.smooth, Math::log1p, target.series.frequency(), 0, 0);
    }

    private CovariateSeries(double[] values, DoubleUnaryOperator scale, Frequency frequency, int shift, int delay) {
        this.shift = shift;
        this.delay = delay;
        week = Steps.perWeek(frequency.days());
        level = DoubleArrays.fill(values.length, i -> scale.applyAsDouble(values[i]));
        means = Arrays.stream(MEAN_DAYS)
                .mapToObj(days -> DoubleArrays.fill(
                        values.length,
                        i -> scale.applyAsDouble(DoubleArrays.mean(values, i + 1 - days / frequency.days(), i + 1))))
                .toArray(double[][]::new);
    }

    /** Takes a lead, and whether it is negative anywhere. */
    static CovariateSeries of(TimeSeries given, TimeSeries target, boolean signed) {
        TimeSeries known = given.trimmed();
        double[] values = known.values();
        int week = Steps.perWeek(target.frequency().days());
        int behind = target.frequency().between(known.end(), target.end());
        double size = DoubleArrays.mean(Arrays.stream(values).map(Math::abs).toArray());
        double[] held = DoubleArrays.missing(values.length);
        int age = 0;
        for (int i = 0; i < held.length && size > 0; i++) {
            double mean = DoubleArrays.mean(values, i - week + 1, i + 1) / size;
            age = Double.isNaN(mean) ? age + 1 : 0;
            held[i] = age == 0 ? mean : age <= HELD_WEEKS * week ? held[i - 1] : Double.NaN;
        }
        return new CovariateSeries(
                held,
                value -> signed ? value : Math.log(value + OFFSET),
                target.frequency(),
                target.frequency().between(known.start(), target.start()),
                !(size > 0) || behind > 2 * HELD_WEEKS * week ? ABSENT : behind);
    }

    /** Returns its changes up to some steps before an origin of the target, and its level against its own means. They are missing where it is. */
    double[] inputs(int origin, int steps) {
        int last = shift + origin - steps;
        if (last < 0 || last >= level.length) {
            return DoubleArrays.missing(WIDTH);
        }
        int[] lags = week > 1 ? DAILY_LAGS : LAGS;
        return DoubleArrays.fill(
                WIDTH,
                k -> level[last]
                        - (k >= lags.length
                                ? means[k - lags.length][last]
                                : last < lags[k] ? Double.NaN : level[last - lags[k]]));
    }
}
