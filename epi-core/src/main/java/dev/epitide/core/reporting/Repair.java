package dev.epitide.core.reporting;

/**
 * A part of the reporting layer that can be turned off by itself.
 *
 * @since 0.2.0
 */
public enum Repair {
    /** Setting aside missed reports, backlogs, withdrawals and last values that tail off. */
    ONE_OFF_EVENTS,
    /** Completing the latest values of versioned data. */
    LATE_REPORTS
}
