package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.calendar.Weeks;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.stage.Differencing;
import dev.epitide.core.internal.text.NumberText;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Immutable values on a daily, weekly or monthly calendar. A missing value is {@code NaN}, never zero.
 *
 * @since 0.1.0
 */
public final class TimeSeries {
    private final LocalDate start;
    private final Frequency frequency;
    private final Measure measure;
    private final double[] values;

    /** For new counts, the events that came before the known ones. It lets totals be rebuilt. */
    private final double openingTotal;

    /** Where each value holds all events since the known one before it, the date of the total that precedes the first. */
    private final @Nullable LocalDate opened;

    private TimeSeries(LocalDate start, Frequency frequency, Measure measure, double[] values, double openingTotal) {
        this(start, frequency, measure, values, openingTotal, null);
    }

    private TimeSeries(
            LocalDate start,
            Frequency frequency,
            Measure measure,
            double[] values,
            double openingTotal,
            @Nullable LocalDate opened) {
        this.opened = opened;
        this.start = start;
        this.frequency = frequency;
        this.measure = measure;
        this.values = values;
        this.openingTotal = openingTotal;
    }

    /**
     * Returns a series of a copy of the values. A monthly one may be started by any day of its first month.
     *
     * @throws InputException if a value is infinite
     */
    public static TimeSeries of(LocalDate start, Frequency frequency, Measure measure, double... values) {
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InputException("The value for " + frequency.plus(start, i)
                        + " is infinite. Use NaN for a value that is unknown.");
            }
        }
        return new TimeSeries(
                frequency.dating(Objects.requireNonNull(start)),
                Objects.requireNonNull(frequency),
                Objects.requireNonNull(measure),
                values.clone(),
                0);
    }

    /** Returns daily new counts. */
    public static TimeSeries daily(LocalDate start, double... counts) {
        return of(start, Frequency.DAILY, Measure.NEW_COUNTS, counts);
    }

    /** Returns weekly new counts, given the last day of the first week. */
    public static TimeSeries weekly(LocalDate start, double... counts) {
        return of(start, Frequency.WEEKLY, Measure.NEW_COUNTS, counts);
    }

    /** Returns the date of the first value. */
    public LocalDate start() {
        return start;
    }

    /** Returns the date of the last value; for an empty series, the step before the start. */
    public LocalDate end() {
        return date(values.length - 1);
    }

    /** Returns the date of an index, which may lie outside the series. */
    public LocalDate date(int index) {
        return frequency.plus(start, index);
    }

    /** Returns the calendar. */
    public Frequency frequency() {
        return frequency;
    }

    /** Returns what the values stand for. */
    public Measure measure() {
        return measure;
    }

    /** Returns the number of steps, missing ones included. */
    public int size() {
        return values.length;
    }

    /** Returns the number of values that are not missing. */
    public int observedCount() {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    /** Returns the value at an index from 0 to {@code size() - 1}. */
    public double value(int index) {
        return values[index];
    }

    /** Returns the value on a date, or {@code NaN} if the series has none. */
    public double value(LocalDate date) {
        int index = frequency.between(start, date);
        return index >= 0 && index < values.length && date(index).equals(date) ? values[index] : Double.NaN;
    }

    /** Returns a copy of the values. */
    public double[] values() {
        return values.clone();
    }

    /** Returns other values on the same calendar, from the same start. */
    public TimeSeries withValues(double... replacement) {
        // A value that has been taken out is not held by the next one.
        boolean sameGaps = opened != null
                && replacement.length == values.length
                && IntStream.range(0, values.length)
                        .allMatch(i -> Double.isNaN(values[i]) == Double.isNaN(replacement[i]));
        return new TimeSeries(
                start,
                frequency,
                measure,
                of(start, frequency, measure, replacement).values,
                openingTotal,
                sameGaps ? opened : null);
    }

    /** Returns the same values, read as another measure. */
    public TimeSeries withMeasure(Measure other) {
        return other == measure ? this : new TimeSeries(start, frequency, other, values, 0);
    }

    /** Returns the part on and after a date. */
    public TimeSeries from(LocalDate date) {
        return slice(Math.min(values.length, Math.max(0, -frequency.between(date, start))), values.length);
    }

    /** Returns the part on and before a date. */
    public TimeSeries until(LocalDate date) {
        return slice(0, Math.min(values.length, Math.max(0, frequency.between(start, date) + 1)));
    }

    /** Returns the series lengthened with missing values up to a date. */
    public TimeSeries paddedTo(LocalDate date) {
        int size = frequency.between(start, date) + 1;
        if (size <= values.length) {
            return this;
        }
        double[] longer = Arrays.copyOf(values, size);
        Arrays.fill(longer, values.length, size, Double.NaN);
        return new TimeSeries(start, frequency, measure, longer, openingTotal, opened);
    }

    /** Returns the series without the missing values at its two ends. */
    public TimeSeries trimmed() {
        int to = values.length;
        while (to > 0 && Double.isNaN(values[to - 1])) {
            to--;
        }
        int from = 0;
        while (from < to && Double.isNaN(values[from])) {
            from++;
        }
        return slice(from, to);
    }

    /** Returns a series of one date, which cannot show its calendar, on the one that it is known to have. */
    TimeSeries onCalendar(Frequency other) {
        return new TimeSeries(
                other.dating(start),
                other,
                measure,
                values,
                openingTotal,
                opened == null ? null : other.dating(opened));
    }

    private TimeSeries slice(int from, int to) {
        if (from == 0 && to == values.length) {
            return this;
        }
        double before = to == 0 ? 0 : openingTotal;
        for (int i = 0; measure == Measure.NEW_COUNTS && i < from; i++) {
            before += Double.isNaN(values[i]) ? 0 : values[i];
        }
        int known = from - 1;
        while (known >= 0 && Double.isNaN(values[known])) {
            known--;
        }
        return new TimeSeries(
                date(from),
                frequency,
                measure,
                Arrays.copyOfRange(values, from, to),
                before,
                opened == null || known < 0 ? opened : date(known));
    }

    /**
     * Returns the differences of a running total; any other series is returned as it is. The first step has no difference
     * and is missing, and so is the step after a gap, whose events {@link #toIncreases()} keeps. A total that falls gives a
     * negative count.
     */
    public TimeSeries toNewCounts() {
        if (measure != Measure.RUNNING_TOTAL) {
            return this;
        }
        double[] counts = new double[values.length];
        double first = Double.NaN;
        for (int i = 0; i < counts.length; i++) {
            counts[i] = i == 0 ? Double.NaN : values[i] - values[i - 1];
            first = Double.isNaN(first) ? values[i] : first;
        }
        return new TimeSeries(start, frequency, Measure.NEW_COUNTS, counts, Double.isNaN(first) ? 0 : first);
    }

    /**
     * Returns a running total as new counts, each being the increase since the known total before it; any other series is returned
     * as it is. No event is lost in a gap, and the reporting layer spreads each increase over the steps that it covers.
     */
    public TimeSeries toIncreases() {
        if (measure != Measure.RUNNING_TOTAL) {
            return this;
        }
        TimeSeries known = trimmed();
        return new TimeSeries(
                start,
                frequency,
                Measure.NEW_COUNTS,
                Differencing.forward(values),
                known.size() == 0 ? 0 : known.value(0),
                known.start);
    }

    /**
     * Returns the running total of new counts; any other series is returned as it is. A missing count adds nothing,
     * and its total is missing. Counts that were cut from a longer series, or made from totals, carry on from the
     * total before them.
     */
    public TimeSeries toRunningTotal() {
        if (measure != Measure.NEW_COUNTS) {
            return this;
        }
        double[] totals = new double[values.length];
        double total = openingTotal;
        for (int i = 0; i < totals.length; i++) {
            total += Double.isNaN(values[i]) ? 0 : values[i];
            totals[i] = Double.isNaN(values[i]) ? Double.NaN : total;
        }
        return new TimeSeries(start, frequency, Measure.RUNNING_TOTAL, totals, 0);
    }

    /**
     * Returns Sunday-to-Saturday weeks; a weekly series is returned as it is. New counts are summed. A week with a missing day is
     * missing, unless the two weeks before it skipped the same days or the counts came from {@link #toIncreases()}. Totals and
     * levels take the week's last known value. Partial weeks at the ends are left out. No week depends on a later one.
     *
     * @throws InputException if the series is monthly
     */
    public TimeSeries toWeekly() {
        return toWeekly(DayOfWeek.SATURDAY);
    }

    TimeSeries toWeekly(DayOfWeek lastDay) {
        return toWeekly(
                measure != Measure.NEW_COUNTS
                        ? Weeks.Rule.LAST
                        : opened == null ? Weeks.Rule.SUM : Weeks.Rule.SUM_ACROSS_GAPS,
                lastDay);
    }

    TimeSeries toWeekly(Weeks.Rule rule, DayOfWeek lastDay) {
        if (frequency == Frequency.MONTHLY) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "The data is monthly, and months cannot be summed into weeks. Leave out ",
                    Action.WEEKLY,
                    ".");
        }
        if (frequency == Frequency.WEEKLY) {
            return this;
        }
        LocalDate firstDay = rule == Weeks.Rule.LAST
                ? start
                : (opened == null ? start : Collections.max(List.of(start, opened.plusDays(1)))).plusDays(6);
        LocalDate firstEnd = firstDay.with(TemporalAdjusters.nextOrSame(lastDay));
        TimeSeries whole = from(firstEnd.minusDays(6));
        return new TimeSeries(
                firstEnd,
                Frequency.WEEKLY,
                measure,
                Weeks.of(values, frequency.between(start, firstEnd), rule),
                whole.openingTotal,
                whole.opened == null ? null : whole.opened.with(TemporalAdjusters.nextOrSame(lastDay)));
    }

    /**
     * Series are equal when all their methods give equal results. So new counts that were cut from a longer series, or made from totals, differ from
     * the same values with nothing before them, as their {@link #toRunningTotal()} does. To compare the values alone, use {@link #values()}.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeSeries that
                && start.equals(that.start)
                && frequency == that.frequency
                && measure == that.measure
                && Arrays.equals(values, that.values)
                && openingTotal == that.openingTotal
                && Objects.equals(opened, that.opened);
    }

    @Override
    public int hashCode() {
        return Objects.hash(start, frequency, measure, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return frequency + " " + measure + " from " + start + " " + Arrays.toString(values)
                + (openingTotal == 0 ? "" : " after a total of " + NumberText.exact(openingTotal));
    }

    /** Returns the values on the dates of another series of the same calendar. */
    double[] valuesOn(TimeSeries dates) {
        int offset = frequency.between(start, dates.start);
        return DoubleArrays.fill(
                dates.size(), i -> offset + i >= 0 && offset + i < values.length ? values[offset + i] : Double.NaN);
    }

    Steps steps() {
        return frequency.stepsFrom(start);
    }

    /** Returns the series with its first so many values replaced, and without the rest. */
    TimeSeries withFirstValues(double[] completed) {
        return until(date(completed.length - 1)).withValues(completed);
    }

    double openingTotal() {
        return openingTotal;
    }

    TimeSeries withOpening(double total, @Nullable LocalDate date) {
        return new TimeSeries(start, frequency, measure, values, total, date);
    }

    String openingDate() {
        return Objects.toString(opened, "");
    }

    /** Returns the index, which may be negative, of the total from which {@link #toIncreases()} started. */
    OptionalInt opened() {
        return opened == null ? OptionalInt.empty() : OptionalInt.of(frequency.between(start, opened));
    }

    /** Returns other values, which may start some steps earlier and each stand for their own step alone. */
    TimeSeries withOwnValues(int lead, double[] replacement) {
        return new TimeSeries(date(-lead), frequency, measure, replacement, openingTotal);
    }
}
