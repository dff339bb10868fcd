package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.DateLayout;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.DateColumn;
import dev.epitide.io.internal.notation.Spelling;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.option.WeekSystem;
import dev.epitide.io.internal.source.CellText;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The day of each collected value, and which of them the user wants. */
final class TableDates {
    /** The days before the first one wanted that help to tell the calendar. */
    private static final int LEAD_DAYS = 7;

    /** The days before it in which a running total may find the report that gives its first difference. */
    private static final int TOTAL_LEAD_DAYS = 100;

    private static final Pattern SEASON = Pattern.compile("\\d\\d(\\d\\d)[-/](\\d\\d)");

    /** The kinds of period that must not be mixed. */
    enum Length {
        WEEK,
        MONTH,
        LONGER,
        OTHER
    }

    private final CollectedValues entries;
    private final List<Spelling> spellings;
    private final TableLayout layout;
    private final TableOptions options;
    private final String file;
    private final DateColumn.Days bounds;
    private final int[] days;
    private final BitSet used;

    /** Whether the system of weeks chose among weeks that end on every day. */
    boolean choseWeeks;

    private final BitSet kept = new BitSet();

    /** The dates, and the single entries, that were left out as slips. */
    private final BitSet strayDates = new BitSet();

    private final BitSet strayEntries = new BitSet();

    /** The rows that have each date. */
    private final long[] rows;

    TableDates(TableLayout layout, RowCollector collected, TableOptions options) {
        this.layout = layout;
        this.options = options;
        entries = collected.entries;
        spellings = collected.dates.spellings();
        file = layout.header.file();
        if (entries.size() == 0) {
            throw new InputException(file + " has no rows with a date and a location. Give at least one.");
        }
        rows = entries.rowsByDate(spellings.size());
        used = new BitSet();
        IntStream.range(0, rows.length).filter(date -> rows[date] > 0).forEach(used::set);
        refuseSeasons();
        BitSet needed = (BitSet) used.clone();
        collected.faults.dates().forEach(needed::set);
        bounds = collected.dates.resolve(needed, options.from, options.until);
        days = (layout.date.byFirstDay() ? bounds.first() : bounds.last()).clone();
        used.stream().filter(date -> isWanted(date, LEAD_DAYS)).forEach(kept::set);
        if (options.limitsDates()) {
            collected.finish(date -> isWanted(date, 0) || isInFirstMonth(date));
        }
        if (kept.stream().noneMatch(date -> isWanted(date, 0))) {
            IntSummaryStatistics all = used.stream()
                    .map(date -> days[date])
                    .filter(day -> used.cardinality() == 1 || Math.abs(day) != DateColumn.FAR_DAY)
                    .summaryStatistics();
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + " has no rows between ",
                    Action.FROM,
                    " and ",
                    Action.UNTIL,
                    ". Its dates run from " + LocalDate.ofEpochDay(all.getMin()) + " to "
                            + LocalDate.ofEpochDay(all.getMax()) + ".");
        }
    }

    /** "2022/23" and "2023/24" could each be a week or a month of its year, but not both by chance. */
    private void refuseSeasons() {
        if (used.cardinality() > 1
                && used.stream()
                        .mapToObj(date -> SEASON.matcher(spellings.get(date).text()))
                        .allMatch(season -> season.matches()
                                && (Integer.parseInt(season.group(1)) + 1) % 100
                                        == Integer.parseInt(season.group(2)))) {
            throw new InputException(file + ": "
                    + CellText.quote(spellings.get(used.nextSetBit(0)).text())
                    + " is a season, and no date. Add a column with the calendar year of each week, or with its date.");
        }
    }

    private boolean isWanted(int date, int lead) {
        return (long) days[date] + lead >= options.from.toEpochDay() && days[date] <= options.until.toEpochDay();
    }

    /** A month that is dated by its first day counts if it ends within the range. */
    private boolean isInFirstMonth(int date) {
        return days[date] == options.from.withDayOfMonth(1).toEpochDay()
                && used.stream()
                                .filter(other -> Math.abs(days[other] - days[date]) < 28)
                                .count()
                        == 1;
    }

    /** Returns whether the table has dates after the last that is wanted. */
    boolean hasLater() {
        return used.stream().anyMatch(date -> days[date] > options.until.toEpochDay());
    }

    /** Returns the number of rows of each epoch day that is kept. */
    NavigableMap<Integer, Long> rowsByDay() {
        NavigableMap<Integer, Long> byDay = new TreeMap<>();
        kept.stream().forEach(date -> byDay.merge(days[date], rows[date], Long::sum));
        return byDay;
    }

    private IntStream datesOn(int day) {
        return Arrays.stream(kept.stream().filter(date -> days[date] == day).toArray());
    }

    /** Names a day as the table writes it, with its first row. */
    String where(int day) {
        return spellings.get(datesOn(day).findFirst().orElseThrow()).where(file);
    }

    void leaveOutDay(int day) {
        datesOn(day).forEach(strayDates::set);
        kept.andNot(strayDates);
    }

    void moveDay(int day, int to) {
        datesOn(day).forEach(date -> days[date] = to);
    }

    void leaveOut(int entry) {
        strayEntries.set(entry);
    }

    boolean isKept(int entry) {
        return kept.get(entries.date(entry)) && !strayEntries.get(entry);
    }

    /** That is usual, and spares each pass over millions of entries a test. */
    boolean keepsAll() {
        return strayEntries.isEmpty() && kept.equals(used);
    }

    IntStream keptEntries() {
        IntStream all = IntStream.range(0, entries.size());
        return keepsAll() ? all : all.filter(this::isKept);
    }

    int day(int entry) {
        return days[entries.date(entry)];
    }

    Length length(int entry) {
        return lengthOf(entries.date(entry));
    }

    private Length lengthOf(int date) {
        LocalDate first = LocalDate.ofEpochDay(bounds.first()[date]);
        int length = bounds.last()[date] - bounds.first()[date] + 1;
        if (first.getDayOfMonth() == 1 && length == first.lengthOfMonth()) {
            return Length.MONTH;
        }
        return length == 7 ? Length.WEEK : length > 88 ? Length.LONGER : Length.OTHER;
    }

    /** Names a period of each length, if there are several. Periods that all start on one day are those of a running total. */
    Optional<String> mixedLengths() {
        Map<Length, Spelling> examples = new EnumMap<>(Length.class);
        kept.stream().forEach(date -> examples.putIfAbsent(lengthOf(date), spellings.get(date)));
        examples.remove(Length.OTHER);
        return examples.size() < 2
                        || options.measure == Measure.RUNNING_TOTAL
                        || kept.stream()
                                        .map(date -> bounds.first()[date])
                                        .distinct()
                                        .count()
                                == 1
                ? Optional.empty()
                : Optional.of(examples.values().stream()
                        .map(each -> CellText.quote(each.text()) + " in " + each.row())
                        .collect(Collectors.joining(" and ")));
    }

    /** Finds the steps, dates months by their last day, and settles which dates are kept now that the steps are known. */
    Frequency settle() {
        dropOverlappingWeeks();
        new StrayDates(this, entries, layout, options).check();
        if (layout.shape != TableLayout.Shape.CASES && !(options.zeroWhereAbsent() && options.weekly)) {
            MisdatedWeeks.mend(this, entries, options);
        }
        Frequency frequency = new StepSearch(file, spellings, days, kept, options)
                .find(
                        layout.shape == TableLayout.Shape.CASES,
                        !layout.values.isEmpty(),
                        kept.stream().allMatch(date -> lengthOf(date) == Length.MONTH));
        if (frequency == Frequency.DAILY && kept.cardinality() == 1 && lengthOf(kept.nextSetBit(0)) == Length.WEEK) {
            return Frequency.WEEKLY;
        }
        int onCalendar = days[kept.nextSetBit(0)];
        used.stream().forEach(date -> {
            if (frequency == Frequency.MONTHLY) {
                days[date] = (int) YearMonth.from(LocalDate.ofEpochDay(days[date]))
                        .atEndOfMonth()
                        .toEpochDay();
            }
            kept.set(
                    date,
                    isWanted(date, options.measure == Measure.RUNNING_TOTAL ? TOTAL_LEAD_DAYS : LEAD_DAYS)
                            && !strayDates.get(date)
                            && (frequency != Frequency.WEEKLY || (days[date] - onCalendar) % 7 == 0));
        });
        if (kept.isEmpty()) {
            throw new InputException(
                    Kind.INVALID_INPUT, file + " has no whole month up to ", Action.UNTIL, ". Choose a later date.");
        }
        return frequency;
    }

    /** A week that ends on every day counts each case seven times. */
    private void dropOverlappingWeeks() {
        IntFunction<DayOfWeek> end =
                date -> LocalDate.ofEpochDay(bounds.last()[date]).getDayOfWeek();
        if (options.measure != null
                || kept.stream().anyMatch(date -> lengthOf(date) != Length.WEEK)
                || kept.stream().mapToObj(end).distinct().count() < 7) {
            return;
        }
        WeekSystem system = options.weeks == null && options.weekly ? WeekSystem.MMWR : options.weeks;
        if (system != null) {
            choseWeeks = true;
            used.stream().filter(date -> end.apply(date) != system.lastDay).forEach(kept::clear);
            return;
        }
        object(Question.of(
                List.of(
                        file + " has a week for every day, so its periods overlap. Keep those that end on Sunday with ",
                        WeekSystem.ISO.remedy(),
                        " or on Saturday with ",
                        WeekSystem.MMWR.remedy(),
                        ", or keep all with ",
                        Action.LEVEL,
                        "."),
                Call.weeks(WeekSystem.ISO)));
    }

    /** Someone who names one end of the periods as the date has a reading in mind, and is only warned. */
    void object(Question question) {
        if (options.date == null || layout.date.kind() != DateLayout.Kind.PERIOD) {
            throw question;
        }
        options.warnings.accept(question.notice());
    }
}
