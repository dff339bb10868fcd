package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rates per step of the reports that have been accepted so far, and what they lead one to expect of the next. */
final class RecentRates {
    /** The fewest changes from which the usual size of a change can be told. */
    private static final int FEWEST_CHANGES = 4;

    private static final int WEEKS_OF_CHANGES = 4;
    private static final int LEAST_CHANGES = 12;

    private final ReportedValues series;
    private final int week;
    private final double[] rates;
    private final List<PublishedCount> believed = new ArrayList<>();

    RecentRates(ReportedValues series) {
        this.series = series;
        week = series.steps.week();
        rates = DoubleArrays.missing(series.size());
    }

    void believe(PublishedCount report) {
        Arrays.fill(rates, report.start(), report.end + 1, report.rate());
        believed.add(report);
    }

    /** Returns the steps after which a like report comes round: whole weeks, and at least its own span. */
    private int cycle(PublishedCount report) {
        return (report.span + week - 1) / week * week;
    }

    /** Returns the highest rate in the week, or the two spans, before a report; minus infinity if none is known. */
    double highestBefore(PublishedCount report) {
        double highest = Double.NEGATIVE_INFINITY;
        int known = 0;
        for (int i = report.start() - 1; i >= 0 && known < Math.max(week, 2 * report.span); i--) {
            if (!Double.isNaN(rates[i])) {
                highest = Math.max(highest, rates[i]);
                known++;
            } else if (i < report.start() - 4 * cycle(report)) {
                break;
            }
        }
        return highest;
    }

    /** Returns the rate on the same weekdays so many cycles before a report, or {@code NaN}. */
    double earlier(PublishedCount report, int cycles) {
        int back = cycles * cycle(report);
        return DoubleArrays.mean(rates, report.start() - back, report.end + 1 - back);
    }

    /** Returns the lowest rate on the same weekdays in the last three cycles; infinity if none is known. */
    double lowestLike(PublishedCount report) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int cycles = 1; cycles <= 3; cycles++) {
            double rate = earlier(report, cycles);
            lowest = rate < lowest ? rate : lowest;
        }
        return lowest;
    }

    /** Returns the factor by which the last cycle before a report grew, on the weekdays that are known in both. */
    double growthBefore(PublishedCount report) {
        int cycle = cycle(report);
        double now = 0;
        double before = 0;
        for (int i = Math.max(cycle, report.start() - cycle); i < report.start(); i++) {
            if (!Double.isNaN(rates[i] + rates[i - cycle])) {
                now += rates[i];
                before += rates[i - cycle];
            }
        }
        return Math.exp(series.logRatio(now, before));
    }

    /** Returns the rate of the latest like report, grown as the series has been growing; {@code NaN} if there is none. */
    double expected(PublishedCount report, double growth) {
        for (int cycles = 1; cycles <= 3; cycles++) {
            double rate = earlier(report, cycles);
            if (!Double.isNaN(rate)) {
                return rate * Math.pow(growth, cycles);
            }
        }
        return Double.NaN;
    }

    /**
     * Returns the usual size of the logarithm of a change from one cycle to the next, trend included. It is larger while there
     * are few changes to go by, and infinite if there are too few.
     */
    double usualChange() {
        return change(0.75);
    }

    /** Returns the same from the median change, which up to half of the reports cannot spoil. */
    double middlingChange() {
        return change(0.5);
    }

    /** Returns the size of a change that is left once the trend is taken out, which is less while an epidemic moves fast. */
    double noise() {
        double[] latest =
                believed
                        .subList(Math.max(0, believed.size() - Math.max(LEAST_CHANGES, 3 * week)), believed.size())
                        .stream()
                        .mapToDouble(report -> (report.value + series.unit / 2) / report.span)
                        .toArray();
        return latest.length < LEAST_CHANGES
                ? usualChange()
                : Math.min(
                        usualChange(),
                        (week > 1 ? Math.sqrt(2) * Scatter.ofLogs(latest) : Math.sqrt(6) * Scatter.aboutCurve(latest))
                                * (1 + 3.0 / latest.length));
    }

    private double change(double level) {
        int wanted = Math.max(LEAST_CHANGES, WEEKS_OF_CHANGES * week);
        double[] changes =
                DoubleArrays.observed(believed.subList(Math.max(0, believed.size() - wanted), believed.size()).stream()
                        .mapToDouble(
                                report -> Math.abs(series.logRatio(report.value, earlier(report, 1) * report.span)))
                        .toArray());
        return changes.length < FEWEST_CHANGES
                ? Double.POSITIVE_INFINITY
                : Quantiles.of(changes, level)
                        / Quantiles.ofStandardNormal((1 + level) / 2)
                        * (1 + 3.0 / changes.length);
    }
}
