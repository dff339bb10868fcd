package dev.epitide.core;

/**
 * Something a model learnt.
 *
 * @param location where it holds; empty if it holds for the whole panel
 * @param name what it is; rates are per day on any calendar
 * @param value the best value
 * @param lower the lower end of its 95% interval, or {@code NaN} if it has none
 * @param upper the upper end of its 95% interval, or {@code NaN} if it has none
 * @since 0.1.0
 */
public record Estimate(String location, String name, double value, double lower, double upper) {
    /** Returns an estimate that has no interval. */
    public static Estimate of(String location, String name, double value) {
        return new Estimate(location, name, value, Double.NaN, Double.NaN);
    }
}
