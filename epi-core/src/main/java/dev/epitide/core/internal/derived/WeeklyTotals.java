package dev.epitide.core.internal.derived;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Daily counts as totals of seven days. A single day says more about the weekday than about the disease, so daily counts are summed up by the
 * week wherever one figure stands for them. The weeks end with the data, whatever its weekday. Other series stay as they are.
 */
public final class WeeklyTotals {
    private static final int DAYS = 7;
    private static final int WEEKS_AROUND = 3;

    private WeeklyTotals() {}

    /** Returns whether a location's values are daily counts, which can be added up. */
    public static boolean applyTo(Location location) {
        return !location.isPercent()
                && areDailyCounts(
                        location.target().frequency(), location.target().measure());
    }

    private static boolean areDailyCounts(Frequency frequency, Measure measure) {
        return frequency == Frequency.DAILY && measure == Measure.NEW_COUNTS;
    }

    /** Returns the sums of what was reported in each whole week. A series of under a week stays as it is. */
    public static TimeSeries ofReports(TimeSeries days) {
        return weeks(days, last -> sum(days, last));
    }

    /**
     * Does the same with repaired values, where a day that is unknown counts as a usual one of its week. A weekday that is unknown in the weeks around
     * it too, as when a clinic is shut, counts for nothing.
     */
    public static TimeSeries ofRepaired(TimeSeries days) {
        return weeks(
                days,
                last -> DoubleArrays.mean(week(days, last))
                        * IntStream.range(0, DAYS)
                                .filter(back -> isEverKnown(days, last.minusDays(back)))
                                .count());
    }

    private static boolean isEverKnown(TimeSeries days, LocalDate date) {
        return IntStream.rangeClosed(-WEEKS_AROUND, WEEKS_AROUND)
                .anyMatch(weeks -> !Double.isNaN(days.value(date.plusWeeks(weeks))));
    }

    private static TimeSeries weeks(TimeSeries days, ToDoubleFunction<LocalDate> total) {
        int weeks = days.size() / DAYS;
        if (weeks == 0) {
            return days;
        }
        LocalDate first = days.end().minusWeeks(weeks - 1L);
        return TimeSeries.weekly(first, DoubleArrays.fill(weeks, week -> total.applyAsDouble(first.plusWeeks(week))));
    }

    /** Returns for each day the sum of what was reported in the seven days up to it. */
    public static TimeSeries rolling(TimeSeries days) {
        return days.withValues(
                DoubleArrays.fill(days.size(), i -> i < DAYS - 1 ? Double.NaN : sum(days, days.date(i))));
    }

    private static double[] week(TimeSeries days, LocalDate last) {
        return DoubleArrays.fill(DAYS, back -> days.value(last.minusDays(back)));
    }

    private static double sum(TimeSeries days, LocalDate last) {
        double[] known = DoubleArrays.observed(week(days, last));
        return known.length == 0 ? Double.NaN : DoubleArrays.sum(known);
    }

    /** Returns the forecast of the whole weeks ahead, if it is of daily counts, has paths and covers a week. */
    public static SeriesForecast of(SeriesForecast forecast) {
        int weeks = forecast.horizon() / DAYS;
        if (weeks == 0 || !forecast.hasPaths() || !areDailyCounts(forecast.frequency(), forecast.measure())) {
            return forecast;
        }
        List<double[]> sums = forecast.paths().stream()
                .map(TimeSeries::values)
                .map(path -> DoubleArrays.fill(
                        weeks,
                        week -> Arrays.stream(path, DAYS * week, DAYS * (week + 1))
                                .sum()))
                .toList();
        return SeriesForecast.ofPaths(
                TimeSeries.weekly(forecast.date(-1), 0),
                () -> sums.stream().map(double[]::clone).toArray(double[][]::new));
    }
}
