package dev.epitide.core.internal.calendar;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;

/** The weekly rhythm of daily reports. */
public final class WeekdayEffects {
    private static final int WEEKS = 8;
    private static final double SMALLEST_EFFECT = 0.02;

    /** A pattern is believed more and more as its F statistic goes from the first value, which chance passes one time in five, to the second, one in a hundred. */
    private static final double DOUBTFUL = 1.5;

    private static final double CERTAIN = 3.2;

    private WeekdayEffects() {}

    /** Returns the weekday, from 0 for Monday, that lies some days after a date. */
    private static int index(LocalDate date, int daysLater) {
        return (date.getDayOfWeek().getValue() - 1 + daysLater) % 7;
    }

    /** Returns the effect at a step of a series, which may lie ahead. */
    public static double at(double[] effects, LocalDate start, int daysPerStep, int step) {
        return effects[index(start, step * daysPerStep)];
    }

    /**
     * Returns a factor for each weekday from Monday, averaging 1. It compares each recent day with the week around it, and
     * keeps as much of the pattern as stands out from the noise. Weekly data has none.
     */
    public static double[] estimate(double[] values, LocalDate start, int daysPerStep) {
        double[][] ratios = new double[7][];
        Arrays.setAll(ratios, day -> DoubleArrays.missing(WEEKS));
        for (int i = values.length - 4, back = 0; daysPerStep == 1 && i >= 3 && back < 7 * WEEKS; i--, back++) {
            double week = DoubleArrays.mean(values, i - 3, i + 4);
            ratios[index(start, i)][back / 7] = week >= 1 ? values[i] / week : Double.NaN;
        }
        if (Arrays.stream(ratios).anyMatch(day -> DoubleArrays.observed(day).length < 2)) {
            return DoubleArrays.fill(7, day -> 1);
        }
        double[] means = DoubleArrays.fill(7, day -> DoubleArrays.mean(ratios[day]));
        double noise = DoubleArrays.mean(DoubleArrays.fill(
                7,
                day -> DoubleArrays.mean(DoubleArrays.fill(WEEKS, week -> Math.pow(ratios[day][week] - means[day], 2)))
                        / (DoubleArrays.observed(ratios[day]).length - 1)));
        double pattern = DoubleArrays.sum(DoubleArrays.fill(7, day -> Math.pow(means[day] - 1, 2))) / 6;
        double kept = pattern > DOUBTFUL * noise
                ? (1 - noise / pattern) * Math.min(1, (pattern / noise - DOUBTFUL) / (CERTAIN - DOUBTFUL))
                : 0;
        double[] effects = DoubleArrays.fill(7, day -> Math.max(SMALLEST_EFFECT, 1 + kept * (means[day] - 1)));
        double average = DoubleArrays.mean(effects);
        return DoubleArrays.fill(7, day -> effects[day] / average);
    }
}
