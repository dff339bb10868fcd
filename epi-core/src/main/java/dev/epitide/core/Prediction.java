package dev.epitide.core;

import java.time.LocalDate;

/**
 * The forecast of one value.
 *
 * @param referenceDate the date of the first step ahead
 * @param target the name of what is forecast
 * @param location where
 * @param horizon the number of steps after the reference date
 * @param date the date of the value
 * @param distribution what the value is expected to be
 * @since 0.1.0
 */
public record Prediction(
        LocalDate referenceDate,
        String target,
        String location,
        int horizon,
        LocalDate date,
        Distribution distribution) {
    /** Returns the same task with another distribution. */
    public Prediction withDistribution(Distribution other) {
        return new Prediction(referenceDate, target, location, horizon, date, other);
    }
}
