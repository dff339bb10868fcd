package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.Spelling;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.SizeLimits;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds whether a table's dates go by days, weeks or months, and objects to one that lies far from all the others. */
final class StepSearch {
    private static final int LONGEST_STEP_DAYS = 62;
    private static final int SUSPECT_GAP_DAYS = 300;
    private static final int IMPOSSIBLE_GAP_DAYS = 5 * 365;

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

    /** Takes whether each row is a case, and whether each date is a period that is a whole month. */
    Frequency find(boolean oneRowPerCase, boolean wholeMonths) {
        objectToStrays();
        if (wholeMonths || namedMonths(oneRowPerCase)) {
            return Frequency.MONTHLY;
        }
        if (written.stream().anyMatch(spelling -> spelling.written().isWeek())) {
            return Frequency.WEEKLY;
        }
        if (oneRowPerCase || gaps.length == 0) {
            return Frequency.DAILY;
        }
        if (gaps.length > 1 && Arrays.stream(gaps).allMatch(gap -> gap > LONGEST_STEP_DAYS)) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    place(1)
                            + " is over two months after the one before, as are all the rest. Give daily, weekly or monthly data; if day and month are swapped, use ",
                    Action.DATE_ORDER,
                    ".");
        }
        if (gaps.length > 1 && onePerMonth() && Arrays.stream(gaps).anyMatch(gap -> gap % 28 != 0)) {
            return Frequency.MONTHLY;
        }
        if (Arrays.stream(gaps).allMatch(gap -> gap % 7 == 0)) {
            return Frequency.WEEKLY;
        }
        long weekly = Arrays.stream(gaps).filter(gap -> gap == 7).count();
        if (weekly >= 4 && weekly >= 0.6 * gaps.length && !options.weekly) {
            int odd = IntStream.range(0, gaps.length)
                    .filter(i -> gaps[i] % 7 != 0)
                    .findFirst()
                    .orElseThrow();
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    place(odd == 0 && gaps[1] % 7 == 0 ? 0 : odd + 1)
                            + " falls on another weekday than the weekly dates around it, so the steps are days. For steps of a week, use ",
                    Action.WEEKLY.as("Table.weekly()"),
                    "."));
        }
        return Frequency.DAILY;
    }

    private void objectToStrays() {
        int last = gaps.length;
        int widest = IntStream.range(0, last)
                .boxed()
                .max(Comparator.comparingInt(i -> gaps[i]))
                .orElse(-1);
        if (widest < 0) {
            return;
        }
        boolean early = widest < last - 1 - widest;
        int strays = early ? widest + 1 : last - widest;
        String stray = place(early ? widest : widest + 1) + " lies " + gaps[widest] + " days "
                + (early ? "before" : "after") + " the other dates";
        if (sorted[last] - sorted[0] > SizeLimits.YEARS * 366) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    stray + ", and the data may span " + SizeLimits.YEARS
                            + " years at most. Correct the year, or cut the data with ",
                    Action.FROM,
                    " and ",
                    Action.UNTIL,
                    ".");
        }
        if (strays <= 2 && gaps[widest] > IMPOSSIBLE_GAP_DAYS) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    stray + ". Correct the year, or cut the data with ",
                    Action.FROM,
                    " and ",
                    Action.UNTIL,
                    ".");
        }
        if (strays <= 2 && gaps[widest] > SUSPECT_GAP_DAYS) {
            options.warnings.accept(Notice.of(Kind.SUSPECT_DATA, stray + ". Check its year."));
        }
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
                && ofMonth.getMax() - ofMonth.getMin() < 10;
    }
}
