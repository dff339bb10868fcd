package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.SizeLimits;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects the distinct spellings in a column of dates, and reads them once all are known. */
final class DateColumn {
    private record Spelling(String text, DateSpellings.Written written, int row) {}

    private static final int LONGEST_STEP_DAYS = 62;
    private static final int SUSPECT_GAP_DAYS = 300;
    private static final int IMPOSSIBLE_GAP_DAYS = 5 * 365;

    private final String file;
    private final String heading;
    private final boolean weeks;
    private final TableOptions options;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Spelling> spellings = new ArrayList<>();

    DateColumn(String file, String heading, TableOptions options) {
        this.file = file;
        this.heading = CellText.key(heading);
        this.weeks = HeadingVocabulary.isWeek(heading) || options.weeks != null;
        this.options = options;
    }

    /** Returns the number of a cell's spelling, or -1 if it is no date. */
    int add(String cell, int row) {
        Integer known = numbers.get(cell);
        if (known != null) {
            return known;
        }
        DateSpellings.Written written = DateSpellings.read(cell, true, weeks).orElse(null);
        if (written == null) {
            return -1;
        }
        if (written.form() == DateSpellings.Form.NO_YEAR) {
            throw new InputException(file + ", row " + row + ": the date " + CellText.quote(cell)
                    + " has no year. Add the year to every date.");
        }
        // Timestamps can differ in every row, so spellings that say the same share a number.
        int number = numbers.computeIfAbsent(written.toString(), key -> spellings.size());
        if (number == spellings.size()) {
            if (number > SizeLimits.DATE_SPELLINGS) {
                throw SizeLimits.exceeded(file, SizeLimits.DATE_SPELLINGS, "different dates");
            }
            spellings.add(new Spelling(cell, written, row));
        }
        if (numbers.size() < SizeLimits.DATE_SPELLINGS) {
            numbers.put(cell, number);
        }
        return number;
    }

    /** Returns whether the dates were written as numbered weeks. */
    private boolean numberedWeeks() {
        return spellings.stream()
                .anyMatch(spelling -> spelling.written().form() == DateSpellings.Form.ISO_WEEK
                        || spelling.written().form() == DateSpellings.Form.WEEK);
    }

    /** Returns whether the dates were written as months, and objects if only some were. */
    private boolean namedMonths() {
        Map<Boolean, List<Spelling>> byForm = spellings.stream()
                .collect(Collectors.groupingBy(spelling -> spelling.written().form() == DateSpellings.Form.MONTH));
        List<Spelling> months = byForm.getOrDefault(true, List.of());
        if (byForm.size() > 1) {
            throw new InputException(
                    where(months.get(0)) + " is a month, and other dates are days or weeks. Write all dates one way.");
        }
        return !months.isEmpty();
    }

    /** Returns the epoch day of each spelling. */
    int[] resolve() {
        boolean dayFirst = dayFirst();
        return spellings.stream()
                .mapToInt(spelling -> {
                    try {
                        return (int) date(spelling, dayFirst).toEpochDay();
                    } catch (DateTimeException e) {
                        throw new InputException(where(spelling) + " is not on the calendar. Correct it.", e);
                    }
                })
                .toArray();
    }

    private String where(Spelling spelling) {
        return file + ", row " + spelling.row() + ": the date " + CellText.quote(spelling.text());
    }

    private LocalDate date(Spelling spelling, boolean dayFirst) {
        DateSpellings.Written written = spelling.written();
        return switch (written.form()) {
            case ISO_WEEK, WEEK -> lastDayOfWeek(spelling);
            case MONTH -> YearMonth.of(written.year(), written.first()).atEndOfMonth();
            case EITHER_ORDER ->
                LocalDate.of(
                        written.year(),
                        dayFirst ? written.second() : written.first(),
                        dayFirst ? written.first() : written.second());
            default -> LocalDate.of(written.year(), written.first(), written.second());
        };
    }

    /** In both systems week 1 is the one that holds 4 January; ISO weeks start on Monday and MMWR weeks on Sunday. */
    private LocalDate lastDayOfWeek(Spelling spelling) {
        WeekSystem system = options.weeks;
        if (system == null && (heading.contains("mmwr") || heading.contains("epiweek"))) {
            system = WeekSystem.MMWR;
        } else if (system == null
                && (heading.contains("iso") || spelling.written().form() == DateSpellings.Form.ISO_WEEK)) {
            system = WeekSystem.ISO;
        } else if (system == null) {
            throw new InputException(where(spelling)
                    + " could be an ISO week or an MMWR week. Say which with Table.weeks(ISO) or Table.weeks(MMWR).");
        }
        int year = spelling.written().year();
        int week = spelling.written().first();
        LocalDate last = LocalDate.of(year, 1, 4)
                .with(TemporalAdjusters.nextOrSame(system == WeekSystem.ISO ? DayOfWeek.SUNDAY : DayOfWeek.SATURDAY))
                .plusWeeks(week - 1L);
        if (last.minusDays(3).getYear() != year) {
            throw new InputException(where(spelling) + " names a week that " + year + " does not have in the " + system
                    + " system. Correct it, or choose the other system with Table.weeks(...).");
        }
        return last;
    }

    private boolean dayFirst() {
        if (options.dayFirst != null) {
            return options.dayFirst;
        }
        List<Spelling> open = spellings.stream()
                .filter(spelling -> spelling.written().form() == DateSpellings.Form.EITHER_ORDER)
                .toList();
        Optional<Spelling> dayFirst = open.stream()
                .filter(spelling -> spelling.written().first() > 12)
                .findFirst();
        Optional<Spelling> monthFirst = open.stream()
                .filter(spelling -> spelling.written().second() > 12)
                .findFirst();
        if (dayFirst.isPresent() && monthFirst.isPresent()) {
            throw new InputException(where(dayFirst.get()) + " has the day first, but "
                    + CellText.quote(monthFirst.get().text()) + " in row "
                    + monthFirst.get().row() + " has the month first. Write all dates one way.");
        }
        Optional<Spelling> doubtful = open.stream()
                .filter(spelling ->
                        spelling.written().first() != spelling.written().second())
                .findFirst();
        if (dayFirst.isEmpty() && monthFirst.isEmpty() && doubtful.isPresent()) {
            throw new InputException(
                    where(doubtful.get())
                            + " could have the day or the month first, and no other date settles it. Say which with Table.dateOrder(DAY_FIRST) or Table.dateOrder(MONTH_FIRST).");
        }
        return dayFirst.isPresent();
    }

    /** Finds the calendar of the given days, and objects to a date that lies far from all the others. */
    Frequency calendar(int[] days, BitSet used, boolean oneRowPerCase) {
        int[] sorted =
                used.stream().map(number -> days[number]).distinct().sorted().toArray();
        int last = sorted.length - 1;
        int[] gaps =
                IntStream.range(0, last).map(i -> sorted[i + 1] - sorted[i]).toArray();
        IntFunction<String> place = day -> where(spellings.get(
                used.stream().filter(number -> days[number] == day).findFirst().orElseThrow()));
        int widest = IntStream.range(0, last)
                .boxed()
                .max(Comparator.comparingInt(i -> gaps[i]))
                .orElse(-1);
        if (widest >= 0) {
            boolean early = widest < last - 1 - widest;
            int strays = early ? widest + 1 : last - widest;
            String stray = place.apply(sorted[early ? widest : widest + 1]) + " lies " + gaps[widest] + " days "
                    + (early ? "before" : "after") + " the other dates";
            if (sorted[last] - sorted[0] > SizeLimits.YEARS * 366) {
                throw new InputException(
                        stray + ", and the data may span " + SizeLimits.YEARS
                                + " years at most. Correct the year, or cut the data with Table.from(...) and Table.until(...).");
            }
            if (strays <= 2 && gaps[widest] > IMPOSSIBLE_GAP_DAYS) {
                throw new InputException(
                        stray + ". Correct the year, or cut the data with Table.from(...) and Table.until(...).");
            }
            if (strays <= 2 && gaps[widest] > SUSPECT_GAP_DAYS) {
                options.warnings.accept(stray + ". Check its year.");
            }
        }
        if (namedMonths()) {
            return Frequency.MONTHLY;
        }
        if (numberedWeeks() || oneRowPerCase || last == 0) {
            return numberedWeeks() ? Frequency.WEEKLY : Frequency.DAILY;
        }
        int shortest = Arrays.stream(gaps).min().orElseThrow();
        if (last > 1 && shortest > LONGEST_STEP_DAYS) {
            throw new InputException(
                    place.apply(sorted[1])
                            + " is over two months after the one before, as are all the rest. Give daily, weekly or monthly data; if day and month are swapped, use Table.dateOrder(...).");
        }
        if (last > 1 && onePerMonth(sorted) && Arrays.stream(gaps).anyMatch(gap -> gap % 28 != 0)) {
            return Frequency.MONTHLY;
        }
        if (Arrays.stream(gaps).allMatch(gap -> gap % 7 == 0)) {
            return Frequency.WEEKLY;
        }
        long weekly = Arrays.stream(gaps).filter(gap -> gap == 7).count();
        if (weekly >= 4 && weekly >= 0.6 * last && !options.weekly) {
            int odd = IntStream.range(0, last)
                    .filter(i -> gaps[i] % 7 != 0)
                    .findFirst()
                    .orElseThrow();
            options.warnings.accept(
                    place.apply(sorted[odd == 0 && gaps[1] % 7 == 0 ? 0 : odd + 1])
                            + " falls on another weekday than the weekly dates around it, so the steps are days. For steps of a week, use Table.weekly().");
        }
        return Frequency.DAILY;
    }

    /** Months are dated by one day of the month, or by one near it such as the first Monday or the last working day. */
    private static boolean onePerMonth(int[] days) {
        List<LocalDate> dates =
                Arrays.stream(days).mapToObj(LocalDate::ofEpochDay).toList();
        IntSummaryStatistics ofMonth =
                dates.stream().mapToInt(LocalDate::getDayOfMonth).summaryStatistics();
        return dates.stream().map(YearMonth::from).distinct().count() == days.length
                && ofMonth.getMax() - ofMonth.getMin() < 10;
    }
}
