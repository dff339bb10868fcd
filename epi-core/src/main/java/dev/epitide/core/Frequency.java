package dev.epitide.core;

import java.time.LocalDate;

/** The calendar of a series. A week is dated by its last day. */
public enum Frequency {
    /** One value a day. */
    DAILY(1, "day"),
    /** One value a week. */
    WEEKLY(7, "week");

    private final int days;
    private final String unit;

    Frequency(int days, String unit) {
        this.days = days;
        this.unit = unit;
    }

    /** Returns the number of days in a step. */
    public int days() {
        return days;
    }

    /** Returns the horizon that is used where none is given: 14 days or 4 weeks. */
    public int defaultHorizon() {
        return this == DAILY ? 14 : 4;
    }

    /** Returns "day" or "week". */
    public String unit() {
        return unit;
    }

    /** Returns the date that lies a number of steps, possibly negative, after another. */
    public LocalDate plus(LocalDate date, long steps) {
        return date.plusDays(steps * days);
    }

    /** Returns the number of steps from one date to another, rounded down. */
    public int between(LocalDate from, LocalDate to) {
        long steps = Math.floorDiv(to.toEpochDay() - from.toEpochDay(), days);
        return (int) Math.max(-1_000_000_000, Math.min(1_000_000_000, steps));
    }
}
