package dev.epitide.metrics;

/**
 * The weighted interval score (Bracher, Ray, Gneiting and Reich 2021) in its three parts. Lower is better.
 *
 * @param dispersion the cost of the intervals' width
 * @param overprediction the cost of quantiles that lay above the observation
 * @param underprediction the cost of quantiles that lay below it
 * @since 0.1.0
 */
public record IntervalScore(double dispersion, double overprediction, double underprediction) {
    /** Returns the score, the sum of its parts. */
    public double total() {
        return dispersion + overprediction + underprediction;
    }
}
