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
    LATE_REPORTS,
    /**
     * Looking for dips that come at the same time each year, where no holidays are stated. Models that fit each location alone do without.
     *
     * @since 0.3.0
     */
    ANNUAL_DIPS,
    /**
     * Taking out what the covariates that are known ahead do to the same step's report. A model whose rates follow them does without.
     *
     * @since 0.3.0
     */
    KNOWN_EFFECTS
}
