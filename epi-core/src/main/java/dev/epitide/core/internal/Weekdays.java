package dev.epitide.core.internal;

import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.Arrays;

/** The weekly rhythm of daily reports. */
public final class Weekdays {
    private static final int WEEKS = 8;
    private static final double SMALLEST_EFFECT = 0.02;

    private Weekdays() {}

    /** Returns the weekday, from 0 for Monday, that lies some days after a date. */
    public static int index(LocalDate date, int daysLater) {
        return (date.getDayOfWeek().getValue() - 1 + daysLater) % 7;
    }

    /**
     * Returns a factor for each weekday from Monday, averaging 1. It compares each recent day with the week around it, and
     * keeps as much of the pattern as stands out from the noise. Weekly data has none.
     */
    public static double[] effects(TimeSeries counts) {
        double[] values = counts.values();
        double[][] ratios = new double[7][];
        Arrays.setAll(ratios, day -> Values.missing(WEEKS));
        for (int i = values.length - 4, back = 0;
                counts.frequency() == Frequency.DAILY && i >= 3 && back < 7 * WEEKS;
                i--, back++) {
            double week = Values.mean(values, i - 3, i + 4);
            ratios[index(counts.start(), i)][back / 7] = week >= 1 ? values[i] / week : Double.NaN;
        }
        if (Arrays.stream(ratios).anyMatch(day -> Values.observed(day).length < 2)) {
            return Values.fill(7, day -> 1);
        }
        double[] means = Values.fill(7, day -> Values.mean(ratios[day]));
        double noise = Values.mean(Values.fill(
                7,
                day -> Values.mean(Values.fill(WEEKS, week -> Math.pow(ratios[day][week] - means[day], 2)))
                        / (Values.observed(ratios[day]).length - 1)));
        double pattern = Values.sum(Values.fill(7, day -> Math.pow(means[day] - 1, 2))) / 6;
        double kept = pattern > noise ? 1 - noise / pattern : 0;
        double[] effects = Values.fill(7, day -> Math.max(SMALLEST_EFFECT, 1 + kept * (means[day] - 1)));
        double average = Values.mean(effects);
        return Values.fill(7, day -> effects[day] / average);
    }
}
