package dev.epitide.surveillance;

/**
 * An estimate with the ends of its 95% interval. All three are {@code NaN} where the data says too little.
 *
 * @param estimate the posterior median, or the estimate of maximum likelihood
 * @param lower the lower end
 * @param upper the upper end
 * @since 0.3.0
 */
public record Interval(double estimate, double lower, double upper) {
    static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);
}
