package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One series with its calendar and its one-off events taken out, and all that was learnt on the way. */
public final class RepairedSeries {
    /** Which repairs are made. */
    public enum Extent {
        NONE,
        CALENDAR,
        /** The calendar and one-off events. */
        EVENTS,
        /** Those, and the check of the last values that stands in for a nowcast. */
        EVENTS_AND_TAIL
    }

    /** Reports of fewer days are spread evenly: the weekdays differ more than a trend could make them. */
    private static final int FEWEST_DAYS_FOR_A_TREND = 4;

    /** The share of the last change that is taken to go on within a report, and one over the longest that it is followed. */
    private static final double TREND_KEPT = 0.7;

    /** A slow tail that was believed leaves a doubt of at most one over this. */
    private static final double LEAST_SHARE_BELIEVED = 0.2;

    private static final int LONGEST_TREND_DAYS = 31;
    private static final double CUSHION_CASES = 10;
    private static final int REPORTS_FOR_SCATTER = 10;

    /** The number of entries of {@link #values} and {@link #spans} that come before the reported series. */
    public static final int LEAD = ReportedValues.LEAD;

    /** Not negative, and missing where unknown or set aside. */
    public final double[] values;

    /** At the end of each report the steps that it covers, and 0 before that; empty if none covers several. */
    public final int[] spans;

    public final List<Finding> findings;
    public final ReportSchedule schedule;
    public final Doubt doubt;

    /** Where the latest reports were spread, how much they scatter in logarithms, which the spread values hide. Else 0. */
    public final double scatter;

    public RepairedSeries(ReportedValues series, Extent extent) {
        boolean events = extent == Extent.EVENTS || extent == Extent.EVENTS_AND_TAIL;
        SilentSteps silence = new SilentSteps(series, events);
        ReportSpans decided = new ReportSpans(series, silence.silent);
        List<Report> reports = decided.reports;
        Notes notes = new Notes();
        ReportSchedule next = ReportSchedule.EVERY_STEP;
        Doubt other = Doubt.NONE;
        if (!reports.isEmpty()) {
            CalendarHistory calendars = new CalendarHistory(series, silence.silent, reports);
            noteStop(series, silence, calendars.nextDue(), notes);
            if (extent != Extent.NONE) {
                calendars.describe(notes);
                next = calendars.schedule(decided.catchesUp());
                other = events && series.addsUp() ? judge(series, reports, extent, notes) : other;
                other = noteLastZeros(series, reports, calendars.nextDue(), notes)
                        .orElse(other);
            }
        }
        values = extent == Extent.NONE ? asReported(series) : spread(series, reports, events);
        List<Report> kept = extent == Extent.NONE
                ? List.of()
                : reports.stream().filter(report -> !report.setAside).toList();
        spans = spans(kept, values.length);
        scatter = scatter(series, kept.subList(Math.max(0, kept.size() - REPORTS_FOR_SCATTER), kept.size()));
        findings = notes.findings(series, values);
        schedule = next;
        doubt = other;
    }

    private static Doubt judge(ReportedValues series, List<Report> reports, Extent extent, Notes notes) {
        Optional<IncompleteTail> tail =
                extent == Extent.EVENTS_AND_TAIL ? IncompleteTail.of(series, reports) : Optional.empty();
        int before = reports.size() - tail.map(IncompleteTail::reports).orElse(0);
        boolean steep = tail.filter(IncompleteTail::steep).isPresent();
        OneOffEvents events = new OneOffEvents(series, reports, notes);
        // The last days of a steep tail would pass for missed reports, and hide the days before them.
        boolean claimed = steep && series.steps.daily();
        events.judge(claimed ? before : reports.size());
        Report last = reports.get(reports.size() - 1);
        if (tail.isEmpty() || last.setAside || (!claimed && !events.doubt.equals(Doubt.NONE))) {
            return events.doubt;
        }
        double share = tail.get().share();
        int first = reports.get(before).start();
        notes.add(
                Finding.Kind.INCOMPLETE,
                first,
                last.end,
                "The values " + series.steps.range(first, last.end) + " tail off to " + Math.round(100 * share)
                        + "% of what was expected, and may be incomplete. "
                        + (steep
                                ? "They were set aside, and the intervals allow for a real fall."
                                : "They were believed, and the intervals allow for more to come.")
                        + " To have them completed, give earlier versions in a column as_of.");
        reports.subList(steep ? before : reports.size(), reports.size()).forEach(report -> report.setAside = true);
        return Doubt.ofCloseCall(steep ? share : 1 / Math.max(share, LEAST_SHARE_BELIEVED));
    }

    private static int lastKnown(double[] values) {
        int last = values.length - 1;
        while (last >= 0 && Double.isNaN(values[last])) {
            last--;
        }
        return last;
    }

    private static void noteStop(ReportedValues series, SilentSteps silence, int nextDue, Notes notes) {
        int last = lastKnown(series.values);
        int end = series.size() - 1;
        if (silence.zerosSince >= 0) {
            notes.add(
                    Finding.Kind.STOPPED,
                    silence.zerosSince,
                    last,
                    "Its values fell from " + NumberText.rounded(series.values[silence.zerosSince - 1])
                            + " to nothing after "
                            + series.steps.name(silence.zerosSince - 1)
                            + ". The zeros have lasted, and were believed. If it has stopped reporting, leave them out.");
        }
        if (last < end && nextDue <= end) {
            notes.add(
                    Finding.Kind.STOPPED,
                    last + 1,
                    end,
                    "Its data stops " + series.steps.range(last, last) + ", "
                            + Phrases.count(end - last, series.steps.unit())
                            + " before the end, so nothing is known of it since.");
        }
    }

    /** Notes zeros at the end where a report was due. The longer they last, the likelier they are real. */
    private static Optional<Doubt> noteLastZeros(
            ReportedValues series, List<Report> reports, int nextDue, Notes notes) {
        int last = lastKnown(series.values);
        if (nextDue > last) {
            return Optional.empty();
        }
        notes.add(
                Finding.Kind.MISSED_REPORT,
                nextDue,
                last,
                "Nothing was reported " + series.steps.range(nextDue, last)
                        + ". This was taken for an outage and set aside; the intervals allow for its being real.");
        return Optional.of(Doubt.ofSetAside(0, 1 + (last - nextDue) / reports.get(reports.size() - 1).span));
    }

    /** A difference of totals that spans a gap is no single step's value, and is left unknown. */
    private static double[] asReported(ReportedValues series) {
        return DoubleArrays.fill(
                series.size(),
                i -> series.opened.isPresent() && i > series.opened.getAsInt() + 1 && Double.isNaN(series.values[i - 1])
                        ? Double.NaN
                        : Math.max(0, series.values[i]));
    }

    private static double[] spread(ReportedValues series, List<Report> reports, boolean events) {
        double[] values = DoubleArrays.missing(series.size());
        int days = series.steps.days();
        for (Report report : reports) {
            if (report.setAside) {
                values[report.end] = events && series.addsUp() ? Double.NaN : 0;
            } else if (report.span == 1) {
                values[report.end] = report.value;
            } else {
                int back = Math.max(series.steps.week(), report.span);
                double before = back * DoubleArrays.mean(values, report.start() - back, report.start());
                int covered = report.span * days;
                double growth = covered < FEWEST_DAYS_FOR_A_TREND
                        ? 0
                        : Spreading.growth(before, back * days, report.value, covered, CUSHION_CASES * series.unit)
                                * TREND_KEPT
                                * Math.min(1, (double) LONGEST_TREND_DAYS / covered);
                Spreading.spread(
                        report.value,
                        growth * days,
                        series.nature == ReportedValues.Nature.COUNTS,
                        values,
                        report.start(),
                        report.end);
            }
        }
        return values;
    }

    private static int[] spans(List<Report> kept, int size) {
        if (kept.stream().allMatch(report -> report.span == 1)) {
            return new int[0];
        }
        int[] spans = new int[size];
        Arrays.fill(spans, 1);
        for (Report report : kept) {
            Arrays.fill(spans, report.start(), report.end, 0);
            spans[report.end] = report.span;
        }
        return spans;
    }

    private static double scatter(ReportedValues series, List<Report> latest) {
        return 2 * latest.stream().filter(report -> report.span > 1).count() <= latest.size()
                ? 0
                : Scatter.ofLogs(latest.stream()
                        .mapToDouble(report -> (report.value + series.unit) / report.span)
                        .toArray());
    }
}
