package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.text.Phrases;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The steps on which reports are due, as a cycle.
 *
 * @param due for each remainder of an index by the cycle's length; empty if the reports follow no pattern
 */
record ReportCalendar(List<Boolean> due) {
    static final ReportCalendar IRREGULAR = new ReportCalendar(List.of());
    static final ReportCalendar EVERY_STEP = new ReportCalendar(List.of(true));

    /** The number of recent cycles from which a calendar is taken, by majority. */
    private static final int CYCLES = 5;

    /** The most exceptions that a calendar may have, as a share of its reports. */
    private static final double EXCEPTIONS = 0.25;

    /** Works out the calendar that held at a report, from the steps since the first report. */
    static ReportCalendar at(boolean[] silent, int first, int last, Steps steps) {
        int[] latestReports = IntStream.iterate(last, i -> i >= first, i -> i - 1)
                .filter(i -> !silent[i])
                .limit(CYCLES + 1)
                .toArray();
        int[] gaps = IntStream.range(1, latestReports.length)
                .map(r -> latestReports[r - 1] - latestReports[r])
                .distinct()
                .toArray();
        if (latestReports.length > CYCLES && gaps.length == 1 && gaps[0] > 1) {
            return new ReportCalendar(IntStream.range(0, gaps[0])
                    .mapToObj(slot -> slot == last % gaps[0])
                    .toList());
        }
        int[] lengths = steps.daily()
                ? new int[] {7, 14, 28}
                : steps.monthly() ? new int[] {1, 2, 3, 6, 12} : new int[] {1, 2, 4};
        for (boolean repeated : new boolean[] {true, false}) {
            for (int length : lengths) {
                int from = Math.max(first, last - CYCLES * length + 1);
                ReportCalendar usual = vote(silent, from, last, length);
                ReportCalendar latest = vote(silent, Math.max(first, last - length + 1), last, length);
                ReportCalendar found = repeated ? latest : usual;
                // Two holidays a week apart are no new calendar, and nor are two missed weeks.
                int cycles = length == 14 || (length == 7 && latest.differences(usual) == 1) ? 3 : 2;
                boolean fits = repeated
                        ? last - first >= length
                                && latest.exceptions(silent, Math.max(first, last - cycles * length + 1), last) == 0
                        : usual.exceptions(silent, from, last)
                                <= Math.max(length == lengths[0] ? 1 : 0, EXCEPTIONS * usual.countDue(from, last));
                int reports = found.countDue(0, length - 1);
                if (fits
                        && reports > 0
                        && (length == lengths[0]
                                || (reports <= 2
                                        && reports < length
                                        && last - first >= length
                                        && !(steps.daily() && found.isNearlyWeekly())))) {
                    return reports == length ? EVERY_STEP : found;
                }
            }
        }
        return IRREGULAR;
    }

    /** A step of the cycle that has not come round yet counts as due. */
    private static ReportCalendar vote(boolean[] silent, int from, int to, int length) {
        int[] votes = new int[length];
        for (int i = from; i <= to; i++) {
            votes[i % length] += silent[i] ? -1 : 1;
        }
        return new ReportCalendar(
                Arrays.stream(votes).mapToObj(vote -> vote >= 0).toList());
    }

    /** Two reports in two weeks are weekly ones, some of which came late. That the late ones alternated is chance. */
    private boolean isNearlyWeekly() {
        return due.size() == 14 && countDue(0, 13) == 2 && Math.abs(due.lastIndexOf(true) - due.indexOf(true) - 7) <= 2;
    }

    boolean isIrregular() {
        return due.isEmpty();
    }

    boolean isDue(int index) {
        return due.isEmpty() || due.get(index % due.size());
    }

    int countDue(int from, int to) {
        return (int) IntStream.rangeClosed(from, to).filter(this::isDue).count();
    }

    private long differences(ReportCalendar other) {
        return IntStream.range(0, due.size())
                .filter(i -> isDue(i) != other.isDue(i))
                .count();
    }

    /** Counts the reports that were not due, and the gaps in which one was. */
    int exceptions(boolean[] silent, int from, int to) {
        int count = 0;
        boolean counted = false;
        for (int i = from; i <= to; i++) {
            if (silent[i] == isDue(i) && !(silent[i] && counted)) {
                count++;
            }
            counted = silent[i] && (counted || isDue(i));
        }
        return count;
    }

    /** Says when the reports come, as in "on Mondays and Thursdays". */
    String describe(Steps steps) {
        List<Integer> slots =
                IntStream.range(0, due.size()).filter(this::isDue).boxed().toList();
        if (!steps.daily() || due.size() % 7 != 0) {
            return (slots.size() > 1 ? "twice in " : "once in ") + Phrases.count(due.size(), steps.unit());
        }
        List<String> days = slots.stream()
                .map(slot -> steps.date(slot).getDayOfWeek())
                .distinct()
                .sorted()
                .map(day -> day.getDisplayName(slots.size() > 2 ? TextStyle.SHORT : TextStyle.FULL, Locale.ENGLISH))
                .toList();
        String cycle = due.size() == 7
                ? ""
                : ", " + (slots.size() > 1 ? "twice" : "once") + " in " + due.size() / 7 + " weeks";
        return slots.size() > 2 ? "on " + String.join(" ", days) : "on " + String.join("s and ", days) + "s" + cycle;
    }
}
