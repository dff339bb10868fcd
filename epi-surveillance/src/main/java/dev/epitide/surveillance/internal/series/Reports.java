package dev.epitide.surveillance.internal.series;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Reporting;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The reports of one series, in order. A Monday's report that holds the weekend is one report of three steps, and not three values.
 *
 * @param calendar gives the steps their dates
 */
public record Reports(TimeSeries calendar, List<Report> all) {
    /** Values with fractions and no zeros are scaled to this mean, at which the noise of counting is 1% and the fitted noise decides. */
    private static final double NOMINAL_COUNT = 1e4;

    /** A count over {@code span} steps, the last of which is {@code step}. */
    public record Report(int step, int span, double count) {}

    /** Takes a location of {@link Reporting#repaired()}. What was set aside is left out. */
    public static Reports of(Location repaired) {
        TimeSeries series = repaired.target();
        double[] weights = repaired.weights();
        List<Report> all = new ArrayList<>();
        double count = 0;
        int span = 0;
        for (int step = 0; step < series.size(); step++) {
            count += series.value(step);
            span++;
            if (weights[step] == 1 || repaired.endsReport(series.date(step))) {
                if (!Double.isNaN(count)) {
                    all.add(new Report(step, span, count));
                }
                count = 0;
                span = 0;
            }
        }
        return new Reports(repaired.isPercent() ? series.withMeasure(Measure.LEVEL) : series, all);
    }

    public Reports where(Predicate<Report> kept) {
        return new Reports(calendar, all.stream().filter(kept).toList());
    }

    /** Returns at most so many of the last reports. */
    public Reports last(int most) {
        return new Reports(calendar, all.subList(Math.max(0, size() - most), size()));
    }

    public int size() {
        return all.size();
    }

    public Report get(int index) {
        return all.get(index);
    }

    public LocalDate date(Report report) {
        return calendar.date(report.step());
    }

    public Frequency frequency() {
        return calendar.frequency();
    }

    public double[] counts() {
        return DoubleArrays.fill(size(), i -> get(i).count());
    }

    /** Returns the value that stands for one case. In a rate that is at times 0, that is the smallest other value. */
    public double unit() {
        double[] values = counts();
        if (DoubleArrays.allWhole(values)) {
            return 1;
        }
        return Arrays.stream(values).anyMatch(value -> value == 0)
                ? Arrays.stream(values).filter(value -> value > 0).min().orElseThrow()
                : DoubleArrays.mean(values) / NOMINAL_COUNT;
    }

    /** Returns the days that a report covers. Months differ in length, which matters to counts and not to levels. */
    public int days(Report report) {
        return frequency() == Frequency.MONTHLY && calendar.measure() != Measure.LEVEL
                ? Frequency.DAILY.between(calendar.date(report.step() - report.span()), date(report))
                : report.span() * frequency().days();
    }
}
