package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides how many steps each report covers. After a gap, a report either makes up for it or is of the usual size, and then
 * the gap's cases are unknown. Its size beside its neighbours says which; where the counts are too noisy for that, the
 * location's earlier gaps do.
 */
public final class ReportSpans {
    private static final int RECENT = 7;
    private static final int IN_A_ROW = 3;

    /** Two gaps of this many steps are as telling as three shorter ones. */
    private static final int LONG_GAP = 5;

    private static final int FOR_SCATTER = 14;

    /** The standard deviation, about a location's mean, of the share of a gap that is made up for. */
    private static final double VARIATION = 0.3;

    /** The discount factor on the evidence of a gap, for each later gap. */
    private static final double MEMORY = 0.85;

    /** The share that is expected before any evidence, where zeros were published or reports are already far apart. */
    private static final double LIKELY = 0.75;

    private static final double PRIOR_GAPS = 0.5;

    public final List<PublishedCount> reports = new ArrayList<>();

    private final ReportedValues series;
    private double evidence;
    private double madeUp;

    public ReportSpans(ReportedValues series, boolean[] silent) {
        this.series = series;
        for (int i = 0; i < silent.length; i++) {
            if (!silent[i]) {
                reports.add(new PublishedCount(i, series.values[i]));
            }
        }
        if (reports.isEmpty() || !series.addsUp()) {
            return;
        }
        reports.get(0).span = openingSpan();
        for (int r = 1; r < reports.size(); r++) {
            if (gap(r) > 1) {
                reports.get(r).span = decide(r);
            }
        }
        reports.get(0).span = firstSpan();
    }

    /** Returns whether a report that is missed now is likely to come with the next one. */
    public boolean catchesUp() {
        return series.opened.isPresent() || (evidence > PRIOR_GAPS && madeUp > evidence / 2);
    }

    private int gap(int r) {
        return reports.get(r).end - reports.get(r - 1).end;
    }

    private boolean followsZero(int r) {
        return series.values[reports.get(r).end - 1] == 0;
    }

    /** Whole numbers that come far apart from the start are sums. Fractions may as well be samples of a rate. */
    private int openingSpan() {
        boolean sums = series.nature == ReportedValues.Nature.COUNTS
                || series.opened.isPresent()
                || (reports.size() > 1 && gap(1) > 1 && followsZero(1));
        int shortest = IntStream.range(1, Math.min(reports.size(), RECENT + 1))
                .map(this::gap)
                .min()
                .orElse(1);
        return sums ? Math.min(shortest, reports.get(0).end + 1) : 1;
    }

    /** Nothing shows when the report before the first one came, so it is taken to be like the one a week later. */
    private int firstSpan() {
        PublishedCount first = reports.get(0);
        if (series.opened.isPresent() && series.values[first.end - 1] != 0) {
            return first.end - series.opened.getAsInt();
        }
        for (PublishedCount later : reports.subList(1, Math.min(reports.size(), RECENT + 1))) {
            if (later.end == first.end + series.steps.week()
                    && Math.abs(series.logRatio(first.value, later.value))
                            < Math.abs(series.logRatio(first.value, later.rate() * first.span))) {
                return later.span;
            }
        }
        return first.span;
    }

    private int decide(int r) {
        int gap = gap(r);
        int weekAgo = spanAWeekAgo(r);
        boolean beyondWeekday = weekAgo > 1 && weekAgo < gap;
        int usual = Math.max(Math.max(usualSpan(r), leastSpan(r)), beyondWeekday ? weekAgo : 1);
        boolean farApart = usual * series.steps.days() >= 7;
        boolean zeros = followsZero(r);
        if (gap <= usual || (series.opened.isPresent() && !zeros)) {
            return gap;
        }
        double prior = zeros || usual > 1 ? LIKELY : 0;
        // That weekends are always made up for does not prove that a holiday is.
        double habit = Math.min(
                beyondWeekday ? 0.5 : Double.POSITIVE_INFINITY,
                (PRIOR_GAPS * prior + madeUp) / (PRIOR_GAPS + evidence));
        double expected = rateAround(r, usual, farApart) * usual;
        if (Double.isNaN(expected) || reports.get(r).setAside) {
            return habit > 0.5 ? gap : usual;
        }
        double full = Math.log((double) gap / usual);
        double share = series.logRatio(reports.get(r).value, expected) / full;
        double scatter =
                farApart ? Scatter.aboutCurve(rates(r - FOR_SCATTER, r)) : Scatter.ofLogs(rates(r - FOR_SCATTER, r));
        double noise = Math.max(scatter * scatter, series.countingVariance(expected)) * 1.5 / (full * full);
        double trust = VARIATION * VARIATION / (VARIATION * VARIATION + noise);
        evidence = MEMORY * evidence + trust;
        madeUp = MEMORY * madeUp + trust * Bounds.clamp(share, -0.5, 1.5);
        return habit + trust * (share - habit) > 0.5 ? gap : usual;
    }

    /**
     * Where several reports in a row come days apart, none has a neighbour of one step to be judged by, and one wrong guess would propagate to all later ones. Nobody counts only one day in three, so each covers at least the shortest of those gaps.
     */
    private int leastSpan(int r) {
        int least = 1;
        for (int from = Math.max(1, r - IN_A_ROW + 1); from <= r && from + IN_A_ROW <= reports.size(); from++) {
            least = Math.max(
                    least,
                    IntStream.range(from, from + IN_A_ROW).map(this::gap).min().orElseThrow());
        }
        int withPrevious = r > 1 ? Math.min(gap(r - 1), gap(r)) : 1;
        least = Math.max(least, withPrevious >= LONG_GAP ? withPrevious : 1);
        return least >= IN_A_ROW && (followsZero(r) || series.nature == ReportedValues.Nature.COUNTS) ? least : 1;
    }

    /** Returns what the reports on the same weekday of the last two weeks both covered, or 1. */
    private int spanAWeekAgo(int r) {
        int end = reports.get(r).end;
        int[] spans = reports.subList(Math.max(0, r - 14), r).stream()
                .filter(report -> series.steps.daily() && (report.end == end - 7 || report.end == end - 14))
                .mapToInt(report -> report.span)
                .toArray();
        return spans.length == 2 && spans[0] == spans[1] ? spans[0] : 1;
    }

    /** Returns what a report would cover if it did not make up for its gap. Weekly reports are a habit from the first one on. */
    private int usualSpan(int r) {
        int latest = reports.get(r - 1).span;
        return series.steps.daily()
                        && (latest == 7 || latest == 14)
                        && gap(r) % latest == 0
                        && (r == 1 || reports.get(r - 2).span <= latest)
                ? latest
                : (int) Quantiles.of(
                        reports.subList(Math.max(0, r - RECENT), r).stream()
                                .mapToDouble(report -> report.span)
                                .toArray(),
                        0.25);
    }

    /** Returns the rate that the nearest reports suggest, from both sides if those after follow no gap of their own. */
    private double rateAround(int r, int usual, boolean farApart) {
        double[] latest = rates(r - 3, r);
        double before = Quantiles.of(latest, 0.5);
        double[] after = IntStream.range(r + 1, Math.min(reports.size(), r + 4))
                .filter(next -> gap(next) <= usual && !reports.get(next).setAside)
                .mapToDouble(next -> (reports.get(next).value + series.unit / 2) / gap(next))
                .filter(rate -> before < series.unit
                        || Math.abs(Math.log(rate / before)) < 1) // The next may be an event of its own.
                .toArray();
        if (after.length == 0 && farApart && latest.length == 3) {
            // The middle one of three is carried on at the slower of their two changes, if those agree.
            double first = Math.log(latest[1] / latest[0]);
            double second = Math.log(latest[2] / latest[1]);
            return before
                    * Math.exp(
                            first * second > 0
                                    ? Math.copySign(Math.min(Math.abs(first), Math.abs(second)), first)
                                            * (1 + Math.min(2, (double) gap(r) / usual))
                                    : 0);
        }
        return after.length == 0 ? before : Math.sqrt(before * Quantiles.of(after, 0.5));
    }

    private double[] rates(int from, int to) {
        return reports.subList(Math.max(0, from), to).stream()
                .filter(report -> !report.setAside)
                .mapToDouble(report -> (report.value + series.unit / 2) / report.span)
                .toArray();
    }
}
