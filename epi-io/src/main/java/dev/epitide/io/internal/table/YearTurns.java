package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.notation.DateColumn;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.notation.Spelling;
import dev.epitide.io.internal.option.TableOptions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Mends weeks at the turn of a year that carry the calendar's year in the place of their own: 1994-52 for the week that
 * opens 1994, or 2019-01 for the one that closes 2019. It also notices weeks or months that carry the year of a season.
 * Only the order of a location's rows can show either.
 */
final class YearTurns {

    private static final double NEXT = 1.5;
    private static final double NEAR = 5;

    private final CollectedValues entries;
    private final DateColumn dates;
    private final List<Spelling> spellings;
    private final String file;
    private final IntFunction<String> rowName;
    private final boolean weeks;
    private final double stepsAYear;

    /** For each entry, the numbers of its location's other dates just before and after it in the table, or -1. */
    private final int[] before;

    private final int[] after;

    private YearTurns(RowCollector collected, int locations, String file) {
        entries = collected.entries;
        dates = collected.dates;
        spellings = dates.spellings();
        this.file = file;
        rowName = collected::rowName;
        weeks = step(0).isWeek();
        stepsAYear = weeks ? 52.18 : 12;
        before = neighbours(locations, i -> i);
        after = neighbours(locations, i -> entries.size() - 1 - i);
    }

    /** Mends the entries' dates. Returns the error to give if the years are those of seasons, unless rows share a date. */
    static Optional<InputException> mend(RowCollector collected, int locations, String file, TableOptions options) {
        List<Spelling> spellings = collected.dates.spellings();
        return !spellings.isEmpty()
                        && (spellings.stream()
                                        .allMatch(spelling -> spelling.written().isWeek())
                                || spellings.stream()
                                        .allMatch(spelling -> spelling.written().form() == Form.MONTH))
                ? new YearTurns(collected, locations, file).mend(options)
                : Optional.empty();
    }

    private boolean isLast(Written step) {
        return step.first() >= (int) stepsAYear;
    }

    private boolean isAtTurn(Written step) {
        return step.first() == 1 || isLast(step);
    }

    private int[] neighbours(int locations, IntUnaryOperator order) {
        int[] current = new int[locations];
        Arrays.fill(current, -1);
        int[] previous = current.clone();
        int[] found = new int[entries.size()];
        for (int i = 0; i < found.length; i++) {
            int entry = order.applyAsInt(i);
            int location = entries.location(entry);
            if (current[location] != entries.date(entry)) {
                previous[location] = current[location];
                current[location] = entries.date(entry);
            }
            found[entry] = previous[location];
        }
        return found;
    }

    private Written step(int date) {
        return spellings.get(date).written();
    }

    private double apart(Written week, int date) {
        return Math.abs((week.year() - step(date).year()) * stepsAYear
                + week.first()
                - step(date).first());
    }

    /** The shares of the entries, away from the turn, that lie near the one before them and next to it. */
    private record Order(double near, double next) {}

    private Order order() {
        int pairs = 0;
        int near = 0;
        int next = 0;
        for (int entry = 0; entry < before.length; entry++) {
            Written step = step(entries.date(entry));
            if (before[entry] >= 0 && !isAtTurn(step) && !isAtTurn(step(before[entry]))) {
                double apart = apart(step, before[entry]);
                pairs++;
                near += apart <= NEAR ? 1 : 0;
                next += apart <= NEXT ? 1 : 0;
            }
        }
        return pairs == 0 ? new Order(1, 1) : new Order((double) near / pairs, (double) next / pairs);
    }

    private Optional<InputException> mend(TableOptions options) {
        Order order = order();
        if (order.near() < 0.5) {
            return Optional.empty();
        }
        // One neighbour is evidence only where hardly a week is left out.
        boolean unbroken = order.next() >= 0.95;
        Set<Integer> rows = new HashSet<>();
        Set<Integer> mended = new HashSet<>();
        String example = "";
        Optional<InputException> seasons = Optional.empty();
        for (int entry = 0; entry < before.length; entry++) {
            Spelling spelling = spellings.get(entries.date(entry));
            Written week = spelling.written();
            if (!isAtTurn(week)) {
                continue;
            }
            Spelling here = new Spelling(
                    spelling.text(),
                    week.inYear(week.year() + (week.first() == 1 ? 1 : -1)),
                    rowName.apply(entries.row(entry)));
            int[] around = IntStream.of(before[entry], after[entry])
                    .filter(date -> date >= 0)
                    .toArray();
            boolean misplaced = Arrays.stream(around).allMatch(date -> apart(week, date) > NEAR)
                    && Arrays.stream(around)
                            .allMatch(date -> apart(here.written(), date) <= (around.length == 2 ? NEAR : NEXT));
            if (weeks && misplaced && around.length > (unbroken ? 0 : 1)) {
                entries.setDate(entry, dates.add(here));
                example = rows.isEmpty()
                        ? here.where(file) + " was read as week " + week.first() + " of "
                                + here.written().year()
                        : example;
                rows.add(entries.row(entry));
                mended.add(entries.location(entry));
            } else if (seasons.isEmpty()
                    && around.length == 2
                    && !mended.contains(entries.location(entry))
                    && wrapsWithinYear(step(around[0]), week, step(around[1]))) {
                seasons = Optional.of(
                        new InputException(
                                here.where(file) + " follows " + (weeks ? "week " : "month ")
                                        + step(around[0]).first()
                                        + " of the same year, so the years seem to be those of seasons. Give each row the year of the calendar, or a date."));
            }
        }
        if (!rows.isEmpty()) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    example + ", by the rows around it. The year was changed in " + Phrases.count(rows.size(), "row")
                            + "."));
        }
        return seasons;
    }

    private boolean wrapsWithinYear(Written earlier, Written week, Written later) {
        return isLast(earlier)
                && week.first() == 1
                && later.first() == 2
                && earlier.year() == week.year()
                && later.year() == week.year();
    }
}
