package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.SizeLimits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks the ends of a table's own dates. A date that is beyond doubt a slip is left out, and one that may be is named. */
final class StrayDates {

    /** A weekend is no gap. */
    private static final int LEAST_GAP_DAYS = 3;

    private static final int FEWEST_IN_ORDER = 8;

    private final TableDates dates;
    private final CollectedValues entries;
    private final TableLayout layout;
    private final TableOptions options;

    StrayDates(TableDates dates, CollectedValues entries, TableLayout layout, TableOptions options) {
        this.dates = dates;
        this.entries = entries;
        this.layout = layout;
        this.options = options;
    }

    void check() {
        NavigableMap<Integer, Long> rows = dates.rowsByDay();
        List<OutlyingDates> ends = Stream.of(true, false)
                // A model checks the end of its update itself. Otherwise, of two dates the later is judged.
                .filter(late -> options.updated != null ? !late : late || rows.size() > 2)
                .flatMap(late -> OutlyingDates.at(late, rows).stream())
                .sorted(Comparator.comparingInt(end -> -end.gap()))
                .toList();
        boolean tooLong = rows.lastKey() - rows.firstKey() > SizeLimits.YEARS * 366;
        for (OutlyingDates end : ends) {
            String place = dates.where(end.days().get(0));
            if (tooLong || (end.isImpossible() && options.updated == null)) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        end.describe(place)
                                + (tooLong ? ", and the data may span " + SizeLimits.YEARS + " years at most" : "")
                                + ". Correct the year, or cut the data with ",
                        Action.FROM,
                        " and ",
                        Action.UNTIL,
                        ".");
            }
            boolean stated = end.outermost().equals(end.late() ? options.until : options.from);
            if (!stated && options.updated == null && isSlip(end)) {
                options.warnings.accept(end.leftOut(place, end.late() ? Action.UNTIL : Action.FROM));
                end.days().forEach(dates::leaveOutDay);
            } else if (!stated && isDoubtful(end)) {
                options.warnings.accept(end.doubted(place));
            }
        }
    }

    private boolean countsCases() {
        return layout.shape == TableLayout.Shape.CASES;
    }

    /** Where rows have dates of report too, those show such a slip better. */
    private boolean isLoneAndLate(OutlyingDates end) {
        return end.late()
                && end.usualGap() > 0
                && end.hasFewRows()
                && (!layout.versions.exists() || layout.versions.delays());
    }

    private boolean isSlip(OutlyingDates end) {
        if (end.isYearAway() && end.standsOut() && (end.late() || end.hasFewRows())) {
            return true;
        }
        if (!isLoneAndLate(end)) {
            return false;
        }
        return countsCases()
                ? end.isCertainShortfall()
                : end.days().size() == 1 && isOutOfOrder(end.days().get(0));
    }

    private boolean isDoubtful(OutlyingDates end) {
        if (end.isYearAway()) {
            return true;
        }
        if (!isLoneAndLate(end)) {
            return false;
        }
        return countsCases()
                ? end.gap() >= LEAST_GAP_DAYS && end.gap() > end.usualGap() && end.isDoubtfulShortfall()
                : end.standsOut()
                        || (end.usualRows() > OutlyingDates.MOST && end.rows() == 1 && end.gap() > end.usualGap());
    }

    /** Whether a day stands in the midst of its location's rows, which are otherwise in order. */
    private boolean isOutOfOrder(int day) {
        int stray = dates.keptEntries()
                .filter(entry -> dates.day(entry) == day)
                .findFirst()
                .orElseThrow();
        int[] days = dates.keptEntries()
                .filter(entry -> entries.location(entry) == entries.location(stray)
                        && entries.series(entry) == entries.series(stray))
                .map(dates::day)
                .toArray();
        int[] others = Arrays.stream(days).filter(other -> other != day).toArray();
        long directions = IntStream.range(1, others.length)
                .map(i -> Integer.signum(others[i] - others[i - 1]))
                .filter(sign -> sign != 0)
                .distinct()
                .count();
        return others.length >= FEWEST_IN_ORDER
                && directions == 1
                && day != (others[0] < others[others.length - 1] ? days[days.length - 1] : days[0]);
    }
}
