package dev.epitide.core.reporting;

import java.time.LocalDate;

/**
 * One thing that the reporting layer found in a location's data, and what it did about it. Running totals are described by
 * their new counts.
 *
 * @param location where
 * @param kind what it is
 * @param start the first date that it concerns
 * @param end the last date that it concerns
 * @param before the value for the last date as it was reported, or {@code NaN} if there was none
 * @param after the value for the last date that models are given, or {@code NaN} if it was set aside
 * @param message the same in sentences, without the location
 * @since 0.2.0
 */
public record Finding(
        String location, Kind kind, LocalDate start, LocalDate end, double before, double after, String message) {
    /** What a finding is about. Later releases may add kinds. */
    public enum Kind {
        /** Reports come on some days only, to a pattern. */
        CALENDAR,
        /** Reports come on some days only, to no pattern. */
        IRREGULAR_CALENDAR,
        /** A report that was due is zero or nearly so, or came with the next one. */
        MISSED_REPORT,
        /** A report is far above those around it. */
        BACKLOG,
        /** A count is negative, or a total fell. */
        WITHDRAWAL,
        /** The latest values jumped or fell, and were believed: they have stayed there, or may be the start of an outbreak. */
        SUDDEN_CHANGE,
        /** The latest values were completed from what earlier versions show. */
        LATE_REPORTS,
        /** The latest values tail off, and no versions show by how much they will grow. */
        INCOMPLETE,
        /** The location's values end before those of the panel, or turn into zeros for good. */
        STOPPED,
        /** A count is above the population, which therefore bounds nothing. */
        ABOVE_POPULATION,
        /**
         * The effect of holidays, of a dip that comes each year, or of covariates that are known ahead was taken out.
         *
         * @since 0.3.0
         */
        CALENDAR_EFFECT
    }
}
