package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.Spelling;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds whether a table's dates go by days, weeks or months, and names those that do not fit. */
final class StepSearch {
    private static final int LONGEST_STEP_DAYS = 62;

    /** A month's date may move within this many days, as its first Monday does. */
    private static final int MONTH_DAY_RANGE = 10;

    /** Of this many months, one may be misdated. */
    private static final int MONTHS_PER_SLIP = 10;

    private final String file;
    private final TableOptions options;
    private final List<Spelling> written;
    private final Map<Integer, Spelling> byDay = new HashMap<>();
    private final int[] sorted;
    private final int[] gaps;

    /** Takes the spellings and their epoch days by number, and the numbers that count. */
    StepSearch(String file, List<Spelling> spellings, int[] days, BitSet kept, TableOptions options) {
        this.file = file;
        this.options = options;
        written = kept.stream().mapToObj(spellings::get).toList();
        kept.stream().forEach(number -> byDay.putIfAbsent(days[number], spellings.get(number)));
        sorted = byDay.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
        gaps = IntStream.range(1, sorted.length)
                .map(i -> sorted[i] - sorted[i - 1])
                .toArray();
    }

    private String place(int index) {
        return Objects.requireNonNull(byDay.get(sorted[index])).where(file);
    }

    /** Takes whether each row is a case, whether it may stand for several, and whether each date is a period that is a whole month. */
    Frequency find(boolean oneRowPerCase, boolean weighted, boolean wholeMonths) {
        if (wholeMonths || namedMonths(oneRowPerCase)) {
            return Frequency.MONTHLY;
        }
        if (written.stream().anyMatch(spelling -> spelling.written().isWeek())) {
            return Frequency.WEEKLY;
        }
        boolean weeks = Arrays.stream(gaps).allMatch(gap -> gap % 7 == 0);
        if (gaps.length == 0
                || (oneRowPerCase && !(weighted && gaps.length > 2 && weeks && gaps[0] <= LONGEST_STEP_DAYS))) {
            return Frequency.DAILY;
        }
        if (options.updated != null && showsNoOtherThan(options.updated.frequency(), weeks)) {
            return options.weekly ? Frequency.DAILY : options.updated.frequency();
        }
        if (gaps.length > 1 && Arrays.stream(gaps).allMatch(gap -> gap > LONGEST_STEP_DAYS)) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    place(1)
                            + " is over two months after the one before, as are all the rest. Give daily, weekly or monthly data; if day and month are swapped, use ",
                    Action.DATE_ORDER,
                    ".");
        }
        if (gaps.length > 1
                && (onePerMonth() || monthsWithSlips())
                && Arrays.stream(gaps).anyMatch(gap -> gap % 28 != 0)) {
            return Frequency.MONTHLY;
        }
        if (weeks) {
            return Frequency.WEEKLY;
        }
        long weekly = Arrays.stream(gaps).filter(gap -> gap == 7).count();
        if (weekly >= 4 && weekly >= 0.6 * gaps.length && (!options.weekly || sharesWeek())) {
            int odd = IntStream.range(0, gaps.length)
                    .filter(i -> gaps[i] % 7 != 0)
                    .findFirst()
                    .orElseThrow();
            boolean fromJanuary = Arrays.stream(sorted)
                    .mapToObj(LocalDate::ofEpochDay)
                    .allMatch(date -> date.getDayOfYear() % 7
                                    == LocalDate.ofEpochDay(sorted[0]).getDayOfYear() % 7
                            || date.getDayOfYear() == date.lengthOfYear());
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    place(odd == 0 && gaps[1] % 7 == 0 ? 0 : odd + 1)
                            + " falls on another weekday than the weekly dates around it, so the steps are days. ",
                    fromJanuary
                            ? "The weeks seem to be counted from 1 January, so that a year's last has one or two days. Give daily counts, or count them again by ISO or MMWR week."
                            : sharesWeek()
                                    ? "Some weeks have two dates, whose values would add up in a week. For steps of a week, date all by the same weekday."
                                    : List.of("For steps of a week, use ", Action.WEEKLY.as("Table.weekly()"), ".")));
        }
        return Frequency.DAILY;
    }

    /** Whether two dates would be summed into one week. */
    private boolean sharesWeek() {
        return Arrays.stream(sorted)
                        .mapToObj(day ->
                                LocalDate.ofEpochDay(day).with(TemporalAdjusters.nextOrSame(options.lastDayOfWeek())))
                        .distinct()
                        .count()
                < sorted.length;
    }

    /** A few corrected dates do not show their calendar, unless two are one step of another apart. */
    private boolean showsNoOtherThan(Frequency known, boolean weeks) {
        boolean months = onePerMonth() && Arrays.stream(gaps).anyMatch(gap -> gap >= 28 && gap <= 31);
        return switch (options.weekly ? Frequency.DAILY : known) {
            case DAILY -> !(weeks && Arrays.stream(gaps).anyMatch(gap -> gap == 7)) && !(months && gaps.length > 1);
            case WEEKLY -> weeks;
            case MONTHLY -> onePerMonth();
        };
    }

    /** Whether all but a few dates are one for each month, of which it then warns. */
    private boolean monthsWithSlips() {
        int[] ofMonth = Arrays.stream(sorted)
                .map(day -> LocalDate.ofEpochDay(day).getDayOfMonth())
                .toArray();
        double usual = Quantiles.of(Arrays.stream(ofMonth).asDoubleStream().toArray(), 0.5);
        int[] odd = IntStream.range(0, sorted.length)
                .filter(i -> Math.abs(ofMonth[i] - usual) >= MONTH_DAY_RANGE)
                .toArray();
        long months = Arrays.stream(sorted)
                .mapToObj(day -> YearMonth.from(LocalDate.ofEpochDay(day)))
                .distinct()
                .count();
        if (Math.max(odd.length, sorted.length - months) > sorted.length / MONTHS_PER_SLIP
                || sorted.length < MONTHS_PER_SLIP) {
            return false;
        }
        if (odd.length > 0) {
            options.warnings.accept(
                    Notice.of(
                            Kind.ASSUMPTION,
                            place(odd[0])
                                    + " falls on another day than the monthly dates around it, and was read as its month. If that is wrong, correct it."));
        }
        return true;
    }

    /** Returns whether the dates were written as months, and objects if only some were. */
    private boolean namedMonths(boolean oneRowPerCase) {
        List<Spelling> months = written.stream()
                .filter(spelling -> spelling.written().form() == Form.MONTH)
                .toList();
        if (months.isEmpty() || months.size() == written.size()) {
            return !months.isEmpty();
        }
        String fault =
                months.get(0).where(file) + " is a month, and other dates are days or weeks. Write all dates one way";
        throw oneRowPerCase
                ? Question.of(
                        List.of(fault + ", or leave such cases out with ", Action.MISSING, "."),
                        Call.missing(
                                options, months.stream().map(Spelling::text).toList()))
                : new InputException(fault + ".");
    }

    /** Months are dated by one day of the month, or by one near it such as the first Monday or the last working day. */
    private boolean onePerMonth() {
        List<LocalDate> dates =
                Arrays.stream(sorted).mapToObj(LocalDate::ofEpochDay).toList();
        IntSummaryStatistics ofMonth =
                dates.stream().mapToInt(LocalDate::getDayOfMonth).summaryStatistics();
        return dates.stream().map(YearMonth::from).distinct().count() == sorted.length
                && ofMonth.getMax() - ofMonth.getMin() < MONTH_DAY_RANGE;
    }
}
