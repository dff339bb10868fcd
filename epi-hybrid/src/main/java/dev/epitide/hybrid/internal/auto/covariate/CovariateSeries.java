package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A covariate as a regression sees it: on its target's calendar, without gaps, and in logarithms unless it can be negative. */
final class CovariateSeries {
    static final int WIDTH = 6;

    /** Stands for the delay of a covariate that a location lacks, or that is too old to use. */
    static final int ABSENT = Integer.MAX_VALUE;

    private static final int[] LAGS = {1, 2, 3, 4, 6};
    private static final int[] DAILY_LAGS = {3, 7, 14, 21, 35};
    private static final int MEAN_WEEKS = 13;

    /** A value stands for so many weeks or months after it, and a covariate that ends twice as long ago is not used. */
    private static final int HELD_WEEKS = 4;

    /** The share of the mean that is added before the logarithm. */
    private static final double OFFSET = 0.03;

    /** The steps by which its last value comes before the target's. It is negative if it comes after. */
    final int delay;

    private final double[] level;

    /** The index here of the target's first step. */
    private final int shift;

    private final int week;

    CovariateSeries(TimeSeries given, TimeSeries target) {
        TimeSeries known = given.trimmed();
        double[] values = known.values();
        week = Steps.perWeek(target.frequency().days());
        shift = target.frequency().between(known.start(), target.start());
        int behind = target.frequency().between(known.end(), target.end());
        delay = values.length == 0 || behind > 2 * HELD_WEEKS * week ? ABSENT : behind;
        double size = DoubleArrays.mean(Arrays.stream(values).map(Math::abs).toArray());
        boolean signed = Arrays.stream(values).anyMatch(value -> value < 0);
        level = DoubleArrays.missing(values.length);
        int held = 0;
        for (int i = 0; i < level.length && size > 0; i++) {
            double mean = DoubleArrays.mean(values, i - week + 1, i + 1) / size;
            held = Double.isNaN(mean) ? held + 1 : 0;
            level[i] = held == 0
                    ? (signed ? mean : Math.log(mean + OFFSET))
                    : held <= HELD_WEEKS * week ? level[i - 1] : Double.NaN;
        }
    }

    /** Returns its changes up to some steps before an origin of the target, and its level against its own mean. What is unknown is 0. */
    DoubleStream inputs(int origin, int steps) {
        int last = shift + origin - steps;
        double now = at(last);
        return DoubleStream.concat(
                        Arrays.stream(week > 1 ? DAILY_LAGS : LAGS).mapToDouble(lag -> now - at(last - lag)),
                        DoubleStream.of(now - DoubleArrays.mean(level, last + 1 - MEAN_WEEKS * week, last + 1)))
                .map(change -> Double.isNaN(change) ? 0 : Bounds.clamp(change, -4, 4));
    }

    private double at(int index) {
        return index < 0 || index >= level.length ? Double.NaN : level[index];
    }
}
