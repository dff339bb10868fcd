package dev.epitide.core;

import java.time.LocalDate;

/**
 * The reproduction number over one window of dates. Its figures are {@code NaN} where the data says nothing of it.
 *
 * @param location where
 * @param start the window's first day
 * @param end its last day
 * @param mean the posterior mean
 * @param deviation the posterior standard deviation
 * @param lower the lower end of the 95% credible interval
 * @param median the posterior median
 * @param upper the upper end of the interval
 * @since 0.1.0
 */
public record RtEstimate(
        String location,
        LocalDate start,
        LocalDate end,
        double mean,
        double deviation,
        double lower,
        double median,
        double upper) {}
