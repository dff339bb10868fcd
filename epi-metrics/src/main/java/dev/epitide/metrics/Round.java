package dev.epitide.metrics;

import java.time.LocalDate;

/**
 * One occasion on which a forecast is made.
 *
 * @param referenceDate the date of the first step that is forecast
 * @param asOf the last day whose publications may be used
 * @since 0.1.0
 */
public record Round(LocalDate referenceDate, LocalDate asOf) {}
