package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the small entries that a place makes between reports that come days apart: a correction, or the few cases of a district that still reports daily.
 * Each would otherwise pass for a report, and the true ones for backlogs.
 */
public final class InterimEntries {
    /** An entry is small if it is under this share of the reports on each side. */
    private static final double SMALL = 0.05;

    /** Together, the entries between two reports are under this share of each. */
    private static final double SMALL_TOGETHER = 0.15;

    /** Reports come from twice a week to once in four weeks and a day. */
    private static final int SHORTEST_GAP = 3;

    private static final int LONGEST_GAP = 29;

    /** Small values at the end are believed after so many days. */
    private static final int LONGEST_WAIT = 16;

    /** Such a gap is a habit if another lies within so many reports. Weekends lie further apart. */
    private static final int NEAR_REPORTS = 2;

    private InterimEntries() {}

    /** Returns the series with each such entry added to the report after it. Those after the last report are left out, as the next is forecast to hold them. */
    public static ReportedValues joinedToReports(ReportedValues series, FindingLog log) {
        if (!series.steps.daily() || !series.addsUp()) {
            return series;
        }
        double[] values = series.values;
        int[] reports = IntStream.range(0, values.length)
                .filter(i -> values[i] > 0 && !isSmall(values, i))
                .toArray();
        double[] joined = values.clone();
        List<Integer> entries = new ArrayList<>();
        for (int r = 0; r < reports.length; r++) {
            boolean last = r + 1 == reports.length;
            int end = last ? values.length : reports[r + 1];
            if (hasEntryOffTheWeekday(values, reports[r], end)
                    && isQuiet(values, reports, r)
                    && isHabit(values, reports, r)) {
                for (int i = reports[r] + 1; i < end; i++) {
                    if (Math.abs(values[i]) > 0) {
                        entries.add(i);
                        joined[i] = 0;
                        if (!last) {
                            joined[end] += values[i];
                        }
                    }
                }
            }
        }
        if (entries.isEmpty()) {
            return series;
        }
        int first = entries.get(0);
        int latest = entries.get(entries.size() - 1);
        log.add(
                Finding.Kind.CALENDAR,
                first,
                latest,
                "Small values came between the reports on " + Phrases.count(entries.size(), "day") + ", "
                        + series.steps.range(first, latest)
                        + ". Each was counted with the report after it, and the forecast does the same.");
        return series.withValues(joined);
    }

    /** Of the values before, the largest may be a backlog, so the second decides. */
    private static boolean isSmall(double[] values, int index) {
        return values[index] < SMALL * secondLargest(values, index - LONGEST_GAP - 7, index)
                && (index + LONGEST_GAP >= values.length
                        || IntStream.rangeClosed(index + 1, index + LONGEST_GAP)
                                .anyMatch(i -> values[index] < SMALL * values[i]));
    }

    private static double secondLargest(double[] values, int from, int to) {
        double largest = 0;
        double second = 0;
        for (int i = Math.max(0, from); i < to; i++) {
            if (values[i] > second) {
                second = Math.min(largest, values[i]);
                largest = Math.max(largest, values[i]);
            }
        }
        return second;
    }

    /** Returns whether days with next to nothing follow a report, up to the next one or the end of the data. */
    private static boolean isQuiet(double[] values, int[] reports, int r) {
        boolean last = r + 1 == reports.length;
        int end = last ? values.length : reports[r + 1];
        double between = 0;
        for (int i = reports[r] + 1; i < end; i++) {
            between += Double.isNaN(values[i]) ? 0 : Math.abs(values[i]);
        }
        return (last || end - reports[r] >= SHORTEST_GAP)
                && end - reports[r] <= (last ? LONGEST_WAIT : LONGEST_GAP)
                && between < SMALL_TOGETHER * Math.min(values[reports[r]], values[last ? reports[r] : end]);
    }

    /** The days after the last report have no report to close them, so they need two such gaps before them. */
    private static boolean isHabit(double[] values, int[] reports, int r) {
        int open = r + 1 == reports.length ? 1 : 0;
        return IntStream.rangeClosed(
                                Math.max(0, r - NEAR_REPORTS - open), Math.min(reports.length - 2, r + NEAR_REPORTS))
                        .filter(near -> near != r && isQuiet(values, reports, near))
                        .count()
                > open;
    }

    /** A small value a week after a report, with no other, is itself a report. */
    private static boolean hasEntryOffTheWeekday(double[] values, int report, int end) {
        return IntStream.range(report + 1, end).anyMatch(i -> (i - report) % 7 != 0 && Math.abs(values[i]) > 0);
    }
}
