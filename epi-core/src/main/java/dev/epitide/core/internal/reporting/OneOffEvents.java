package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.reporting.Finding;
import java.util.List;

/**
 * Outlier detection: finds reports that lie far outside the range of those before them, and lets the reports after them decide. If those
 * come back into the range, it was a backlog or a missed report. If they stay, the epidemic changed. If the data ends first, the report is
 * set aside, and an {@link AlternativeScenario} allows for its being real.
 */
public final class OneOffEvents {
    /**
     * What counts as an event.
     *
     * @param factor the least factor beyond the recent range
     * @param changes the least number of usual changes beyond it
     * @param longest the most reports in a row that can be one event
     * @param longestSetAside the most reports at the end of the data that are set aside
     */
    private record Limits(double factor, double changes, int longest, int longestSetAside) {}

    // An epidemic can do more in a week than in a day, so weekly reports must stray further.
    private static final Limits DAILY_HIGH = new Limits(1.5, 3, 4, 2);
    private static final Limits DAILY_LOW = new Limits(2, 3, 5, 2);
    private static final Limits WEEKLY_HIGH = new Limits(2, 4, 1, 1);
    private static final Limits WEEKLY_LOW = new Limits(3, 3, 3, 1);

    /** An event is also beyond this many deviations of counting noise, which keeps small clusters out. */
    private static final double COUNTING_DEVIATIONS = 6;

    /** Below this many cases in a report, a jump is as likely to be an outbreak's start, which must never be hidden. */
    private static final double SIZEABLE = 10;

    private static final double SIZEABLE_IN_A_DAY = 4;

    /** An epidemic does not fall by this factor from one report to the next. */
    private static final double COLLAPSE = 5;

    /** Among the last weekly reports, such a fall is set aside however noisy the series is, and for one report longer. */
    private static final double DEEP_COLLAPSE = 8;

    /** The share of a shortfall that the next report must hold for the two to be taken as one. */
    private static final double MADE_UP = 0.4;

    public AlternativeScenario alternative = AlternativeScenario.NONE;

    private final ReportedValues series;
    private final List<PublishedCount> reports;
    private final FindingLog notes;
    private final RecentRates recent;

    /** The reports before this one belong to a fall that has lasted, and are not judged again one by one. */
    private int believedUntil;

    public OneOffEvents(ReportedValues series, List<PublishedCount> reports, FindingLog notes) {
        this.series = series;
        this.reports = reports;
        this.notes = notes;
        recent = new RecentRates(series);
    }

    /** Judges the first so many reports in order. Those after them are already accounted for. */
    public void judge(int count) {
        for (int r = 0; r < count; ) {
            PublishedCount report = reports.get(r);
            int taken = report.setAside
                    ? withdrawal(r, count)
                    : r < believedUntil ? 0 : Math.max(backlog(r, count), shortfall(r, count));
            if (taken == 0) {
                recent.believe(report);
            }
            r += Math.max(1, taken);
        }
    }

    private boolean daily(PublishedCount report) {
        return report.span * series.steps.days() < 7;
    }

    private boolean beyondCounting(double expected, double value) {
        return Math.abs(Math.sqrt(Math.max(0, value)) - Math.sqrt(expected)) * 2
                > COUNTING_DEVIATIONS * Math.sqrt(series.unit);
    }

    private double threshold(Limits limits) {
        return Math.max(limits.factor, Math.exp(limits.changes * recent.usualChange()));
    }

    /** The noisier counts are, the longer is the lower tail of their logarithm. */
    private static double lowThreshold(Limits limits, double change) {
        return Math.max(limits.factor, Math.exp(limits.changes * change * (1 + change)));
    }

    private int withdrawal(int r, int count) {
        PublishedCount report = reports.get(r);
        String found = "The count " + series.steps.range(report.end, report.end) + " is "
                + NumberText.rounded(report.value) + ", ";
        boolean undone = madeUpFor(r, r + 1, count);
        notes.add(
                Finding.Kind.WITHDRAWAL,
                report.start(),
                report.end,
                found
                        + (undone
                                ? "and the next report made up for it. The two were spread together."
                                : "which withdraws earlier cases. It was set aside."));
        return 1;
    }

    /** Returns the number of reports from this one on that form a backlog, and sets them aside. */
    private int backlog(int r, int count) {
        PublishedCount first = reports.get(r);
        Limits limits = daily(first) ? DAILY_HIGH : WEEKLY_HIGH;
        double highest = recent.highestBefore(first);
        if (!(highest >= 0 && first.rate() > limits.factor * highest)) {
            return 0;
        }
        double growth = recent.growthBefore(first);
        double usual = highest * Math.max(1, growth);
        double threshold =
                beyondCounting(usual * first.span, first.value) ? threshold(limits) : Double.POSITIVE_INFINITY;
        if (!(first.rate() > threshold * usual)) {
            return 0;
        }
        if (usual * first.span < (daily(first) ? SIZEABLE_IN_A_DAY : SIZEABLE) * series.unit) {
            if (r == reports.size() - 1) {
                believe(r, r + 1, expected(r, r + 1, growth));
            }
            return 0;
        }
        int end = r + 1;
        while (end < count && end - r <= limits.longest && reports.get(end).rate() > Math.sqrt(threshold) * usual) {
            end++;
        }
        if (!isEvent(r, end, limits, growth)) {
            return 0;
        }
        note(Finding.Kind.BACKLOG, r, end, growth, "a backlog", false);
        return end - r;
    }

    /** Returns the number of reports from this one on that fall short, and sets them aside or joins them to the next. */
    private int shortfall(int r, int count) {
        PublishedCount first = reports.get(r);
        Limits limits = daily(first) ? DAILY_LOW : WEEKLY_LOW;
        double lowest = recent.lowestLike(first);
        if (!(Double.isFinite(lowest) && first.rate() * limits.factor < lowest)) {
            return 0;
        }
        double growth = recent.growthBefore(first);
        double fall = Math.min(1, growth);
        if (lowest * fall * first.span < SIZEABLE * series.unit
                || !beyondCounting(lowest * fall * first.span, first.value)) {
            return 0;
        }
        double threshold = lowThreshold(limits, recent.usualChange());
        if (!daily(first)) {
            // Earlier outages and fast growth make the usual change look large, and must not hide the next outage.
            threshold = Math.min(threshold, Math.max(COLLAPSE, lowThreshold(limits, recent.middlingChange())));
            threshold = Math.min(threshold, r + limits.longest >= count ? DEEP_COLLAPSE : threshold);
        }
        if (!(first.rate() * threshold < lowest * fall)) {
            return 0;
        }
        int end = r + 1;
        while (end < count
                && end - r <= Math.max(limits.longest, series.steps.week())
                && reports.get(end).rate() * Math.sqrt(threshold) < recent.lowestLike(reports.get(end)) * fall) {
            end++;
        }
        if (!isEvent(r, end, limits, growth)) {
            believedUntil = end;
            return 0;
        }
        note(Finding.Kind.MISSED_REPORT, r, end, growth, "a missed or incomplete report", madeUpFor(r, end, count));
        return end - r;
    }

    /** Decides on a run of outlying reports, and keeps the alternative scenario for one that reaches the end of the data. */
    private boolean isEvent(int from, int to, Limits limits, double growth) {
        if (to - from > Math.max(limits.longest, limits.longestSetAside + 1)) {
            return false;
        }
        if (to < reports.size()) {
            return to - from <= limits.longest;
        }
        double expected = expected(from, to, growth);
        boolean deep = !daily(reports.get(from)) && sum(from, to) * DEEP_COLLAPSE < expected;
        if (to - from <= limits.longestSetAside + (deep ? 1 : 0)) {
            alternative = AlternativeScenario.ofSetAside(Math.exp(series.logRatio(sum(from, to), expected)), to - from);
            return true;
        }
        believe(from, to, expected);
        return false;
    }

    private void believe(int from, int to, double expected) {
        if (alternative.equals(AlternativeScenario.NONE)) {
            alternative = AlternativeScenario.ofCloseCall(Math.exp(series.logRatio(expected, sum(from, to))));
            notes.add(
                    Finding.Kind.SUDDEN_CHANGE,
                    reports.get(from).start(),
                    reports.get(to - 1).end,
                    compared(from, to, expected)
                            + " The change was believed, and the intervals allow for its being an accident of reporting, with "
                            + alternative.chanceInWords() + ".");
        }
    }

    private double sum(int from, int to) {
        return reports.subList(from, to).stream()
                .mapToDouble(report -> report.value)
                .sum();
    }

    /** A short spell of growth is weak evidence, so the expected value follows half of it. */
    private double expected(int from, int to, double growth) {
        double fallback = Math.max(0, recent.highestBefore(reports.get(from)));
        return reports.subList(from, to).stream()
                .mapToDouble(report -> {
                    double rate = recent.expected(report, Math.sqrt(growth));
                    return (Double.isNaN(rate) ? fallback : rate) * report.span;
                })
                .sum();
    }

    /** If the report after a run holds what the run lacks, makes it cover the run too. */
    private boolean madeUpFor(int from, int to, int count) {
        if (to >= count || reports.get(to).setAside || reports.get(to).start() != reports.get(to - 1).end + 1) {
            return false;
        }
        PublishedCount next = reports.get(to);
        double growth = recent.growthBefore(reports.get(from));
        double lacking = expected(from, to, growth) - sum(from, to);
        double usual = expected(to, to + 1, growth);
        double excess = next.value - usual;
        if (!(excess > MADE_UP * lacking && excess < lacking / MADE_UP)
                || !(excess > 2 * Math.sqrt(series.unit * (usual + series.unit)))
                || next.value + sum(from, to) < 0
                || Math.abs(series.logRatio(next.value + sum(from, to), usual + lacking + sum(from, to)))
                        > series.logRatio(next.value, usual)) {
            return false;
        }
        next.value += sum(from, to);
        next.span = next.end - reports.get(from).start() + 1;
        return true;
    }

    private void note(Finding.Kind kind, int from, int to, double growth, String reading, boolean madeUp) {
        String outcome = madeUp
                ? " The next report made up for it, and they were spread together."
                : " This was taken for " + reading + " and set aside"
                        + (to == reports.size()
                                ? "; the intervals allow for its being real, with " + alternative.chanceInWords() + "."
                                : ".");
        notes.add(
                kind,
                reports.get(from).start(),
                reports.get(to - 1).end,
                compared(from, to, expected(from, to, growth)) + outcome);
        reports.subList(from, to).forEach(report -> report.setAside = true);
    }

    private String compared(int from, int to, double expected) {
        return NumberText.rounded(sum(from, to)) + " were reported "
                + series.steps.range(reports.get(from).end, reports.get(to - 1).end) + ", where "
                + FindingLog.about(expected) + " were expected.";
    }
}
