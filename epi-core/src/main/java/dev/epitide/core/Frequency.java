package dev.epitide.core;

import dev.epitide.core.internal.calendar.Steps;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/**
 * The calendar of a series. A week or a month is dated by its last day.
 *
 * @since 0.1.0
 */
public enum Frequency {
    /** One value a day. */
    DAILY(1, "day"),
    /** One value a week. */
    WEEKLY(7, "week"),
    /** One value a calendar month. */
    MONTHLY(30, "month");

    private final int days;
    private final String unit;

    Frequency(int days, String unit) {
        this.days = days;
        this.unit = unit;
    }

    /** Returns the number of days in a step; for months, the 30 to which models' counts are scaled. */
    public int days() {
        return days;
    }

    /** Returns the horizon that is used where none is given: 14 days, 4 weeks or 4 months. */
    public int defaultHorizon() {
        return this == DAILY ? 14 : 4;
    }

    /** Returns "day", "week" or "month". */
    public String unit() {
        return unit;
    }

    /** Returns the date that lies a number of steps, possibly negative, after another. The end of a month leads to the end of a month. */
    public LocalDate plus(LocalDate date, long steps) {
        if (this != MONTHLY) {
            return date.plusDays(steps * days);
        }
        LocalDate later = date.plusMonths(steps);
        return date.equals(dating(date)) ? dating(later) : later;
    }

    /** Returns the number of steps from one date to another, rounded down. */
    public int between(LocalDate from, LocalDate to) {
        long steps = Math.floorDiv(to.toEpochDay() - from.toEpochDay(), days);
        if (this == MONTHLY) {
            steps = ChronoUnit.MONTHS.between(YearMonth.from(from), YearMonth.from(to));
            steps -= plus(from, steps).isAfter(to) ? 1 : 0;
        }
        return (int) Math.max(-1_000_000_000, Math.min(1_000_000_000, steps));
    }

    /** Any day of a month stands for that month. */
    LocalDate dating(LocalDate date) {
        return this == MONTHLY ? date.withDayOfMonth(date.lengthOfMonth()) : date;
    }

    Steps stepsFrom(LocalDate start) {
        return new Steps(days, index -> plus(start, index));
    }
}
