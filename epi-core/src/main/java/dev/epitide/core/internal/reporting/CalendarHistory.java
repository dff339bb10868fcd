package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.reporting.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Cuts a series into stretches with one calendar each, says what they are, and foresees the next reports from the last. */
public final class CalendarHistory {
    private record Stretch(ReportCalendar calendar, int first, int last) {}

    /** The recent reports from which the chance of a missed or an extra one is taken. */
    private static final int RECENT_CYCLES = 8;

    /** A report that is overdue is expected to come with the next one for this long. */
    private static final int LATEST_WEEKS = 2;

    private static final int DATES_SHOWN = 5;

    private final ReportedValues series;
    private final Steps steps;
    private final boolean[] silent;
    private final List<PublishedCount> reports;

    /** Whether a silent step's cases came with a later report. */
    private final boolean[] carried;

    private final int last;

    /** The newest first. */
    private final List<Stretch> stretches = new ArrayList<>();

    public CalendarHistory(ReportedValues series, boolean[] silent, List<PublishedCount> reports) {
        this.series = series;
        this.steps = series.steps;
        this.silent = silent;
        this.reports = reports;
        carried = new boolean[silent.length];
        reports.forEach(report -> Arrays.fill(carried, report.start(), report.end, true));
        int first = reports.get(0).end;
        last = reports.get(reports.size() - 1).end;
        ReportCalendar calendar = latestCalendar(first);
        int end = last;
        for (int r = reports.size() - 1; r > 0; r--) {
            int at = reports.get(r).end;
            boolean irregular = calendar.isIrregular();
            if (irregular || calendar.exceptions(silent, reports.get(r - 1).end + 1, at) > 0) {
                // The first weeks show no pattern yet, and so belong to the calendar that follows them.
                ReportCalendar earlier =
                        at - first < 3 * Math.max(steps.week(), calendar.due().size())
                                ? calendar
                                : ReportCalendar.at(silent, first, at, steps);
                if (!earlier.equals(calendar) && at < end) {
                    keep(new Stretch(calendar, at + 1, end));
                    calendar = earlier;
                    end = at;
                }
            }
        }
        keep(new Stretch(calendar, reports.get(0).start(), end));
    }

    /** Zeros after the last report count for a new calendar if they fit it, and are a missed report otherwise. */
    private ReportCalendar latestCalendar(int first) {
        int end = last;
        while (end + 1 < silent.length && series.values[end + 1] == 0) {
            end++;
        }
        ReportCalendar withZeros = ReportCalendar.at(silent, first, end, steps);
        return end == last
                        || (end - last < steps.week()
                                && !withZeros.isIrregular()
                                && withZeros.exceptions(silent, last, end) == 0)
                ? withZeros
                : ReportCalendar.at(silent, first, last, steps);
    }

    /** A past pattern that held for less than three cycles is taken for chance, and dropped. */
    private void keep(Stretch found) {
        boolean chance = !stretches.isEmpty()
                && found.first > reports.get(0).end
                && found.last - found.first
                        < 3 * Math.max(steps.week(), found.calendar.due().size());
        ReportCalendar calendar = chance ? ReportCalendar.IRREGULAR : found.calendar;
        boolean joins = !stretches.isEmpty()
                && stretches.get(stretches.size() - 1).calendar.equals(calendar);
        stretches.add(
                new Stretch(calendar, found.first, joins ? stretches.remove(stretches.size() - 1).last : found.last));
    }

    /** Returns whether a step's cases were withheld, as against unknown: it shows a zero, or they came later. */
    private boolean withheld(int index) {
        return silent[index] && (carried[index] || series.values[index] == 0);
    }

    private long count(int from, int to, IntPredicate test) {
        return IntStream.rangeClosed(from, to).filter(test).count();
    }

    private boolean carries(int from, int to) {
        return 2 * count(from, to, i -> silent[i] && carried[i]) > count(from, to, i -> silent[i]);
    }

    private int recentStart() {
        Stretch now = stretches.get(0);
        return Math.max(
                now.first,
                last
                        + 1
                        - RECENT_CYCLES
                                * Math.max(
                                        steps.daily() ? 7 : 2,
                                        now.calendar.due().size()));
    }

    /** Returns the first step after the last report on which another should have come, which may lie beyond the data. */
    public int nextDue() {
        ReportCalendar calendar = stretches.get(0).calendar;
        if (calendar.isIrregular()) {
            return last
                    + IntStream.range(Math.max(1, reports.size() - RECENT_CYCLES), reports.size())
                            .map(r -> reports.get(r).end - reports.get(r - 1).end)
                            .max()
                            .orElse(1);
        }
        return IntStream.iterate(last + 1, i -> i + 1)
                .filter(calendar::isDue)
                .findFirst()
                .orElseThrow();
    }

    /** Predicts the reports after the end of the data. */
    public ReportSchedule schedule(boolean catchesUp) {
        if (!series.addsUp()) {
            return ReportSchedule.EVERY_STEP;
        }
        ReportCalendar calendar = stretches.get(0).calendar;
        int from = recentStart();
        int size = silent.length;
        IntPredicate isMissed = i -> withheld(i) && calendar.isDue(i);
        long gaps = count(from, last, i -> isMissed.test(i) && !isMissed.test(i - 1));
        // A run of missed reports counts as one miss, so that a single outage does not set the chance.
        double missed = (gaps == 0 ? 0 : 1 + count(from, last, isMissed) * (1 - 1.0 / gaps))
                / (calendar.countDue(from, last) + 2.0);
        boolean skips = 2 * count(from, last, i -> !calendar.isDue(i) && withheld(i))
                > count(from, last, i -> !calendar.isDue(i));
        boolean carries = skips ? carries(from, last) : catchesUp;
        int pending = 0;
        if (calendar.isIrregular()) {
            return new ReportSchedule(List.of(true), carries(from, last), 0, missed, 0);
        }
        if (carries) {
            boolean late = catchesUp && series.values[size - 1] == 0 && size - 1 - last <= LATEST_WEEKS * steps.week();
            while (size - 1 - pending > last && (late || !calendar.isDue(size - 1 - pending))) {
                pending++;
            }
        }
        if (!skips) {
            return new ReportSchedule(
                    List.of(true), carries, calendar.equals(ReportCalendar.EVERY_STEP) ? pending : 0, missed, 0);
        }
        return new ReportSchedule(
                IntStream.range(0, calendar.due().size())
                        .mapToObj(ahead -> calendar.isDue(size + ahead))
                        .toList(),
                carries,
                pending,
                missed,
                count(from, last, i -> !silent[i] && !calendar.isDue(i))
                        / (count(from, last, i -> !calendar.isDue(i)) + 2.0));
    }

    /** Logs each calendar, and the reports that were due under it and did not come. */
    public void describe(FindingLog notes) {
        for (Stretch stretch : stretches) {
            boolean now = stretch.equals(stretches.get(0));
            if (stretch.calendar.isIrregular()) {
                describeIrregular(stretch, now, notes);
                continue;
            }
            if (series.addsUp()
                    ? !stretch.calendar.equals(ReportCalendar.EVERY_STEP)
                    : count(stretch.first, stretch.last, i -> withheld(i) && !stretch.calendar.isDue(i)) > 0) {
                notes.add(
                        Finding.Kind.CALENDAR,
                        stretch.first,
                        stretch.last,
                        (now ? "Since " + steps.name(stretch.first) + ", reports have come " : "Reports came ")
                                + stretch.calendar.describe(steps)
                                + (now ? "" : ", " + steps.range(stretch.first, stretch.last)) + ". "
                                + treatment(stretch, now));
            }
            describeMissed(stretch, notes);
        }
    }

    private String treatment(Stretch stretch, boolean now) {
        if (carries(stretch.first, stretch.last)) {
            return "Each was spread over the " + steps.unit() + "s that it covers"
                    + (now ? ", and the forecast is of what will be reported on each date." : ".");
        }
        return "They do not make up for the other " + steps.unit() + "s, whose values were taken as unknown.";
    }

    private void describeIrregular(Stretch stretch, boolean now, FindingLog notes) {
        if (count(stretch.first, stretch.last, this::withheld) == 0) {
            return;
        }
        List<String> dates = reports.stream()
                .filter(report -> report.end >= stretch.first && report.end <= stretch.last)
                .map(report -> steps.name(report.end))
                .toList();
        String remedy = !now || !series.addsUp()
                ? ""
                : " The next dates cannot be foreseen, so the forecast shares the reports out evenly. Read its sums"
                        + (steps.daily() ? ", or forecast weeks." : ".");
        notes.add(
                Finding.Kind.IRREGULAR_CALENDAR,
                stretch.first,
                stretch.last,
                "The reports " + steps.range(stretch.first, stretch.last) + " follow no calendar; the last came on "
                        + String.join(", ", dates.subList(Math.max(0, dates.size() - DATES_SHOWN), dates.size())) + ". "
                        + treatment(stretch, false) + remedy);
    }

    private void describeMissed(Stretch stretch, FindingLog notes) {
        int first = -1;
        int latest = -1;
        for (int i = Math.max(stretch.first, reports.get(0).end); i <= stretch.last; i++) {
            if (withheld(i) && stretch.calendar.isDue(i)) {
                first = first < 0 ? i : first;
                latest = i;
            } else if (!silent[i] && first >= 0) {
                notes.add(
                        Finding.Kind.MISSED_REPORT,
                        first,
                        latest,
                        "Nothing was reported " + steps.range(first, latest) + ". The report " + steps.range(i, i)
                                + (carried[latest]
                                        ? " made up for it, and was spread back."
                                        : " did not make up for it, so it was taken as unknown."));
                first = -1;
            }
        }
    }
}
