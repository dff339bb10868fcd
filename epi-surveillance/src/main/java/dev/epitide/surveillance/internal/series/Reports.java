package dev.epitide.surveillance.internal.series;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Reporting;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The reports of one series, in order. A Monday's report that holds the weekend is one report of three steps, and not three values.
 *
 * @param calendar gives the steps their dates
 */
public record Reports(TimeSeries calendar, List<Report> all) {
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
        return new Reports(series, all);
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

    /** Returns the days that a report covers. Months differ in length, which matters to counts and not to levels. */
    public int days(Report report) {
        return frequency() == Frequency.MONTHLY && calendar.measure() != Measure.LEVEL
                ? Frequency.DAILY.between(calendar.date(report.step() - report.span()), date(report))
                : report.span() * frequency().days();
    }
}
