package dev.epitide.core.internal.calendar;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.function.IntFunction;

/**
 * The dates of an array's entries.
 *
 * @param days the usual length of a step: 1, 7 or 30
 * @param dates gives the last day of the step at any index, also outside the array
 */
public record Steps(int days, IntFunction<LocalDate> dates) {
    /** Returns the steps in a week, or 1 if a step is longer. */
    public static int perWeek(int daysPerStep) {
        return Math.max(1, 7 / daysPerStep);
    }

    public int week() {
        return perWeek(days);
    }

    public boolean daily() {
        return days == 1;
    }

    public boolean monthly() {
        return days > 7;
    }

    public LocalDate date(int index) {
        return dates.apply(index);
    }

    /** Returns the same dates for an array with further entries in front. */
    public Steps withLead(int entries) {
        return new Steps(days, index -> dates.apply(index - entries));
    }

    /** Returns a step's length over the usual one, which differs from 1 for months alone. */
    public double relativeLength(int index) {
        return monthly() ? date(index).lengthOfMonth() / (double) days : 1;
    }

    public String unit() {
        return daily() ? "day" : monthly() ? "month" : "week";
    }

    /** Writes a step's date, or its year and month. */
    public String name(int index) {
        return monthly() ? YearMonth.from(date(index)).toString() : date(index).toString();
    }

    /** Writes one step as "on DATE", and several as "from DATE to DATE". */
    public String range(int first, int last) {
        return first == last ? (monthly() ? "in " : "on ") + name(last) : "from " + name(first) + " to " + name(last);
    }

    /** Returns the steps in twelve months or 52 weeks. */
    public static int perYear(int days) {
        return days > 7 ? 12 : 364 / days;
    }

    /** Returns the steps in a mean year, which need not be whole. */
    public static double perMeanYear(int days) {
        return days > 7 ? 12 : 365.2425 / days;
    }
}
