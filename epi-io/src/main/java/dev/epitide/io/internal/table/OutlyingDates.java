package dev.epitide.io.internal.table;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The one or two dates at an end of a column that lie furthest from the rest, as a mistyped year or month does. A table's own dates and its dates of publication are both judged by it.
 *
 * @param days the outlying epoch days, the nearest to the rest first
 * @param rows the number of rows that have them
 * @param gap the days between them and the rest
 * @param usualGap the widest gap among the dates next to them, or 0 if those are too few to tell
 * @param usualRows the fewest rows that any of the three nearest other dates has
 * @param expectedRows the rows that the gap would hold at the lowest rate of those three dates
 */
record OutlyingDates(
        List<Integer> days, boolean late, long rows, int gap, int usualGap, long usualRows, double expectedRows) {
    /** A mistyped year moves a date about this far or further. */
    private static final int YEAR_GAP_DAYS = 300;

    private static final int IMPOSSIBLE_GAP_DAYS = 5 * 365;

    /** One slip makes one date, and its copy another. */
    static final int MOST = 2;

    private static final int FEWEST_OTHERS = 8;
    private static final int NEIGHBOURS = 30;
    private static final int NEAREST = 3;

    /** A gap stands out if it is more than this many times any near it. */
    private static final int WIDER = 3;

    /** A list of cases that falls this many short of its rate may not merely have gone quiet, and at the second number it has not. */
    private static final int DOUBTFUL_SHORTFALL = 15;

    private static final int CERTAIN_SHORTFALL = 100;

    /** Takes the number of rows of each epoch day. There is nothing to judge with one date. */
    static Optional<OutlyingDates> at(boolean late, NavigableMap<Integer, Long> rowsByDay) {
        List<Map.Entry<Integer, Long>> inward = (late ? rowsByDay.descendingMap() : rowsByDay)
                .entrySet().stream().limit(MOST + NEIGHBOURS + 1L).toList();
        IntUnaryOperator gapAfter =
                i -> Math.abs(inward.get(i).getKey() - inward.get(i + 1).getKey());
        // The rest must be no fewer than the outliers.
        int most = Math.min(MOST, inward.size() / 2);
        if (most == 0) {
            return Optional.empty();
        }
        boolean pair = most > 1
                && gapAfter.applyAsInt(1)
                        > (inward.get(0).getValue() + inward.get(1).getValue() <= MOST ? 1 : WIDER)
                                * gapAfter.applyAsInt(0);
        int count = pair ? 2 : 1;
        int gap = gapAfter.applyAsInt(count - 1);
        int[] nearest = IntStream.range(count, inward.size() - 1).limit(NEAREST).toArray();
        return Optional.of(new OutlyingDates(
                IntStream.range(0, count)
                        .mapToObj(i -> inward.get(count - 1 - i).getKey())
                        .toList(),
                late,
                inward.stream().limit(count).mapToLong(Map.Entry::getValue).sum(),
                gap,
                inward.size() - count < FEWEST_OTHERS
                        ? 0
                        : IntStream.range(count, inward.size() - 1)
                                .map(gapAfter)
                                .max()
                                .orElseThrow(),
                Arrays.stream(nearest)
                        .mapToLong(i -> inward.get(i).getValue())
                        .min()
                        .orElse(0),
                gap
                        * Arrays.stream(nearest)
                                .mapToDouble(i -> inward.get(i).getValue() / (double) gapAfter.applyAsInt(i))
                                .min()
                                .orElse(0)));
    }

    boolean hasFewRows() {
        return rows <= MOST;
    }

    boolean standsOut() {
        return usualGap > 0 && gap > WIDER * usualGap;
    }

    boolean isDoubtfulShortfall() {
        return expectedRows >= DOUBTFUL_SHORTFALL;
    }

    boolean isCertainShortfall() {
        return standsOut() && expectedRows >= CERTAIN_SHORTFALL;
    }

    boolean isYearAway() {
        return gap > YEAR_GAP_DAYS;
    }

    boolean isImpossible() {
        return gap > IMPOSSIBLE_GAP_DAYS;
    }

    LocalDate outermost() {
        return LocalDate.ofEpochDay(days.get(days.size() - 1));
    }

    /** Takes the words that name the first of them and its row. */
    String describe(String place) {
        return place + " lies " + Phrases.count(gap, "day") + (late ? " after" : " before") + " the other dates";
    }

    /** Says that their rows were left out, and with which option they stay. */
    Notice leftOut(String place, Action keep) {
        return Notice.of(
                        Kind.ROWS_LEFT_OUT,
                        describe(place) + ", so " + (rows == 1 ? "its row was" : rows + " rows were") + " left out. ",
                        remedy(keep))
                .between(outermost(), outermost());
    }

    Notice refused(String place, Action keep) {
        return Notice.of(Kind.SUSPECT_DATA, describe(place) + ", and its year seems to be mistyped. ", remedy(keep))
                .between(outermost(), outermost());
    }

    private List<?> remedy(Action keep) {
        String day = outermost().toString();
        return List.of(
                "Correct it or, if it is right, keep it with ",
                keep.as(keep.remedy().wording().replace("...", day), day),
                ".");
    }

    Notice doubted(String place) {
        return Notice.of(
                        Kind.SUSPECT_DATA,
                        describe(place)
                                + (isYearAway()
                                        ? ". Check its year."
                                        : ", and has " + Phrases.count(rows, "row")
                                                + ". Check it, since forecasts start from it."))
                .between(outermost(), outermost());
    }
}
