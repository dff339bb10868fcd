package dev.epitide.core;

/**
 * What the values of a series stand for.
 *
 * @since 0.1.0
 */
public enum Measure {
    /** Events during each step, such as new admissions. */
    NEW_COUNTS,
    /** All events up to the end of each step, such as confirmed cases so far. */
    RUNNING_TOTAL,
    /** A state at the end of each step, such as occupied beds. */
    LEVEL
}
