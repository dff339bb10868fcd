package dev.epitide.surveillance;

import java.time.LocalDate;

/**
 * How unusual one report is. Where a step has no report, or too little history before it, the figures are {@code NaN} and there is no alert.
 *
 * @param location the series' label
 * @param date the report's date
 * @param observed the reported value or, while that is incomplete, the median of its nowcast
 * @param expected the mean with no outbreak
 * @param upper the highest value that would raise no alert
 * @param chance the p-value: the chance of so unusual a value with no outbreak
 * @param adjustedChance the lowest false discovery rate, over the series on this date, at which it is an alert
 * @param alert whether it is above the upper limit
 * @param mayBeBacklog whether it is an alert that could also be old cases reported at once, as forecasts would take it
 * @since 0.3.0
 */
public record Alert(
        String location,
        LocalDate date,
        double observed,
        double expected,
        double upper,
        double chance,
        double adjustedChance,
        boolean alert,
        boolean mayBeBacklog) {}
