package dev.epitide.io.internal.notation;

import dev.epitide.core.InputException;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.SizeLimits;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Collects and numbers the different dates in a column, and reads them once all are known. */
public final class DateColumn {
    /** How a table writes the dates of a column. */
    public interface Notation {
        /** Returns the headings that the dates stand under. */
        String heading();

        /** Returns all the headings of the table. */
        List<String> headings();

        Optional<Written> read(String text);

        /** Returns some dates from the table's other columns. */
        Stream<Written> beside();
    }

    /** The first and the last day of each date, by its number, as epoch days. They differ for a period. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Days(int[] first, int[] last) {}

    /** Stands for a date that does not exist, outside the range that is wanted. */
    public static final int FAR_DAY = 100_000_000;

    private final String file;
    private final Notation notation;
    private final CellGrid grid;
    private final boolean countsFrom1904;
    private final TableOptions options;
    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<Written, Integer> numbers = new HashMap<>();
    private final List<Spelling> spellings = new ArrayList<>();

    public DateColumn(String file, Notation notation, CellGrid grid, TableOptions options) {
        this.grid = grid;
        this.file = file;
        this.notation = notation;
        countsFrom1904 = grid.countsFrom1904();
        this.options = options;
    }

    /** Returns the number of a text's date, or -1 if it is none or has no year. */
    public int add(String text, int row) {
        Integer known = byText.get(text);
        if (known != null) {
            return known;
        }
        int number = notation.read(text)
                .filter(written -> written.form() != Form.NO_YEAR && !options.missing.contains(text))
                .map(written -> add(new Spelling(text, written, grid.rowName(row))))
                .orElse(-1);
        if (byText.size() < SizeLimits.DATE_SPELLINGS) {
            byText.put(text, number);
        }
        return number;
    }

    /** Timestamps can differ in every row, so spellings that say the same share a number. */
    public int add(Spelling spelling) {
        int number = numbers.computeIfAbsent(spelling.written(), key -> spellings.size());
        if (number == spellings.size()) {
            if (number >= SizeLimits.DATE_SPELLINGS) {
                throw SizeLimits.exceeded(file, SizeLimits.DATE_SPELLINGS, "different dates");
            }
            spellings.add(spelling);
        }
        return number;
    }

    /** Refuses a text that would be a date if it had a year. */
    public void requireYear(String text, int row) {
        if (notation.read(text)
                .filter(written -> written.form() == Form.NO_YEAR)
                .isPresent()) {
            throw new InputException(file + ", " + grid.rowName(row) + ": the date " + CellText.quote(text)
                    + " has no year. Add the year to every date.");
        }
    }

    /** Returns the dates as written, by number. */
    public List<Spelling> spellings() {
        return Collections.unmodifiableList(spellings);
    }

    /** Reads the dates that have the given numbers. One that is not on the calendar is an error, unless its month lies outside a range. */
    public Days resolve(BitSet used, LocalDate from, LocalDate until) {
        boolean dayFirst = options.dayFirst != null ? options.dayFirst : dayFirst(from, until);
        List<Spelling> weeks = used.stream()
                .mapToObj(spellings::get)
                .filter(spelling -> spelling.written().isWeek())
                .toList();
        WeekNumbering numbering = weeks.isEmpty() ? null : new WeekNumbering(weeks, file, notation, options);
        Days days = new Days(new int[spellings.size()], new int[spellings.size()]);
        used.stream().forEach(number -> {
            Spelling spelling = spellings.get(number);
            Written start = spelling.written().start();
            try {
                LocalDate last = spelling.written().isWeek()
                        ? Objects.requireNonNull(numbering).lastDay(spelling)
                        : spelling.written().day(dayFirst, countsFrom1904);
                days.last()[number] = (int) last.toEpochDay();
                days.first()[number] = (int) (start == null ? last : firstDay(start, last, dayFirst)).toEpochDay();
            } catch (DateTimeException | InputException | Question e) {
                int side = side(spelling.written(), dayFirst, from, until);
                if (side == 0) {
                    throw e instanceof DateTimeException
                            ? new InputException(spelling.where(file) + " is not on the calendar. Correct it.", e)
                            : e;
                }
                days.first()[number] = side * FAR_DAY;
                days.last()[number] = side * FAR_DAY;
            }
        });
        return days;
    }

    /** All dates help to settle the order, but only those of the years in a range may contradict each other. */
    private boolean dayFirst(LocalDate from, LocalDate until) {
        try {
            return DayOrder.dayFirst(spellings, notation::beside, file);
        } catch (InputException contradiction) {
            return DayOrder.dayFirst(
                    spellings.stream()
                            .filter(spelling -> spelling.written().year() >= from.getYear()
                                    && spelling.written().year() <= until.getYear())
                            .toList(),
                    notation::beside,
                    file);
        }
    }

    /** Returns -1 if a date that does not exist is surely before a range, 1 if it is after it, and otherwise 0. */
    private static int side(Written date, boolean dayFirst, LocalDate from, LocalDate until) {
        int month = date.isWeek()
                ? (date.first() > 52 ? 12 : 1)
                : date.form() == Form.EITHER_ORDER && dayFirst ? date.second() : date.first();
        boolean known = month >= 1 && month <= 12;
        return YearMonth.of(date.year(), known ? month : 12).atEndOfMonth().isBefore(from)
                ? -1
                : LocalDate.of(date.year(), known ? month : 1, 1).isAfter(until) ? 1 : 0;
    }

    private LocalDate firstDay(Written start, LocalDate last, boolean dayFirst) {
        LocalDate day =
                start.inYear(start.year() == 0 ? last.getYear() : start.year()).day(dayFirst, countsFrom1904);
        return start.year() == 0 && start.form() != Form.SERIAL && day.isAfter(last) ? day.minusYears(1) : day;
    }
}
