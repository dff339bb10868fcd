package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import java.time.LocalDate;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Judges whether the last date of publication is a slip. A real last release has dates as new as those before it, and a real late case comes with a
 * delay like the others', or after few reports. A whole version may revise only old dates, unless it would have been an ordinary one a year before.
 *
 * @param newest the latest epoch day that its rows are about
 * @param earlier the publications before it
 * @param adds whether its rows are cases or additions, and not revisions
 * @param release whether it is a file of its own
 */
record LastPublication(
        OutlyingDates dates,
        int newest,
        Collection<Publication> earlier,
        boolean adds,
        boolean release,
        Frequency step) {
    /** A version is no real one if the others have this many times its rows, and it brings no new date. */
    private static final double FULLER = 3;

    /** A report with an unheard-of delay is a slip if this many are lacking before it. The tail of an outbreak has such delays too. */
    private static final int SHORTFALL_WITH_LONG_DELAY = 50;

    /** The rows that were published on one epoch day, and the earliest and the latest day that they are about. */
    record Publication(int day, long rows, int oldest, int newest) {
        Publication plus(Publication other) {
            return new Publication(
                    day, rows + other.rows, Math.min(oldest, other.oldest), Math.max(newest, other.newest));
        }
    }

    static Optional<LastPublication> of(
            NavigableMap<Integer, Publication> byDay, boolean adds, boolean release, Frequency step) {
        NavigableMap<Integer, Long> rows = new TreeMap<>();
        byDay.forEach((day, publication) -> rows.put(day, publication.rows()));
        return OutlyingDates.at(true, rows)
                .map(dates -> new LastPublication(
                        dates,
                        greatest(byDay.tailMap(dates.days().get(0)).values(), Publication::newest),
                        byDay.headMap(dates.days().get(0)).values(),
                        adds,
                        release,
                        step));
    }

    private static int greatest(Collection<Publication> publications, ToIntFunction<Publication> figure) {
        return publications.stream().mapToInt(figure).max().orElseThrow();
    }

    private int lag() {
        return dates.days().get(0) - newest;
    }

    private int longestLag() {
        return greatest(earlier, other -> other.day() - other.newest());
    }

    private boolean isStale() {
        return newest < greatest(earlier, Publication::newest);
    }

    private boolean fitsYearBefore() {
        long lag = LocalDate.ofEpochDay(dates.days().get(0)).minusYears(1).toEpochDay() - newest;
        return lag >= -step.days() && lag <= longestLag();
    }

    boolean isSlip() {
        if (isStale() && (fitsYearBefore() || dates.isImpossible() || (release && dates.standsOut()))) {
            return true;
        }
        if (!dates.hasFewRows()) {
            return false;
        }
        if (dates.isYearAway() && (isStale() || dates.standsOut())) {
            return true;
        }
        if (adds) {
            return dates.isCertainShortfall()
                    || (dates.expectedRows() >= SHORTFALL_WITH_LONG_DELAY
                            && lag() > 2 * greatest(earlier, other -> other.day() - other.oldest()));
        }
        return dates.usualGap() > 0
                && lag() > longestLag()
                && Math.max(dates.expectedRows(), (double) dates.usualRows()) >= FULLER * (double) dates.rows();
    }

    /** To leave it out would lose the latest values, and to keep it would make them look settled. */
    boolean isNewestInWrongYear() {
        return dates.standsOut() && fitsYearBefore() && newest > greatest(earlier, Publication::newest);
    }

    boolean isDoubtful() {
        return dates.isImpossible()
                || (dates.hasFewRows()
                        && (dates.isYearAway()
                                || dates.isDoubtfulShortfall()
                                || (!adds && dates.usualRows() > OutlyingDates.MOST * dates.rows())));
    }
}
