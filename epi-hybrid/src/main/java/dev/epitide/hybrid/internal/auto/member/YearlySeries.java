package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.CleanSeries;
import java.util.Optional;

/** A series as the yearly members see it: by weeks or months that end with its last value, in logarithms. */
public final class YearlySeries {
    /** With less, too few times of year have come round twice. */
    private static final double FEWEST_YEARS = 1.6;

    private static final double MOST_YEARS = 20;

    /** The share of the mean that is added before the logarithm, so that the scatter between waves does not decide the spread. */
    private static final double OFFSET = 0.15;

    /** Missing stays missing. */
    final double[] logs;

    /** The periods in a year. */
    final double year;

    private final CleanSeries clean;
    private final int stride;
    private final double offset;

    private YearlySeries(CleanSeries clean) {
        this.clean = clean;
        Frequency frequency = clean.series.frequency();
        stride = Steps.perWeek(frequency.days());
        year = frequency == Frequency.MONTHLY ? 12 : 365.2425 / 7;
        int size = Math.min(clean.values.length / stride, (int) (MOST_YEARS * year));
        double[] means = DoubleArrays.fill(size, t -> {
            int end = clean.values.length - (size - 1 - t) * stride;
            return DoubleArrays.mean(clean.values, end - stride, end);
        });
        offset = 1 + OFFSET * DoubleArrays.mean(means);
        logs = DoubleArrays.fill(size, t -> Math.log(means[t] + offset));
    }

    /** Returns a series in this form, if it has values enough. */
    static Optional<YearlySeries> of(CleanSeries clean) {
        return Optional.of(new YearlySeries(clean))
                .filter(series -> DoubleArrays.observed(series.logs).length >= FEWEST_YEARS * series.year);
    }

    public static boolean isLongEnough(CleanSeries clean) {
        return of(clean).isPresent();
    }

    int last() {
        return logs.length - 1;
    }

    /** Returns the value at an index, which is missing outside the series. */
    double at(int index) {
        return index < 0 || index >= logs.length ? Double.NaN : logs[index];
    }

    /** Returns the periods from the last to the one that holds a step ahead. */
    int periodsTo(int step) {
        return (step + stride - 1) / stride;
    }

    /** Returns the week of the year, from 0 to 51, of an index that may lie ahead. */
    int weekOfYear(int index) {
        return Math.min(
                51, (clean.series.date(clean.last() + (index - last()) * stride).getDayOfYear() - 1) / 7);
    }

    double weeksPerPeriod() {
        return 365.2425 / 7 / year;
    }

    /** Takes one of these logarithms to the scale of an outlook. */
    double toLog(double value) {
        return Math.log(1 + Math.max(0, Math.exp(value) - offset));
    }
}
