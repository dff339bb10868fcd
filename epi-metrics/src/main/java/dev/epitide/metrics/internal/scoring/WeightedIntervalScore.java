package dev.epitide.metrics.internal.scoring;

import dev.epitide.core.Distribution;
import java.util.function.DoubleUnaryOperator;

/** The weighted interval score (Bracher, Ray, Gneiting and Reich 2021) in its three parts: twice the mean pinball loss over some levels. */
public record WeightedIntervalScore(double dispersion, double over, double under) {
    public static WeightedIntervalScore of(Distribution forecast, double observed, double[] levels) {
        double median = forecast.median();
        double dispersion = 0;
        double over = 0;
        double under = 0;
        for (double level : levels) {
            double quantile = forecast.quantile(level);
            // The score that would remain had the median been observed is the dispersion.
            double width = ProperScores.pinball(level, quantile, median);
            dispersion += width;
            double miss = ProperScores.pinball(level, quantile, observed) - width;
            over += observed < median ? miss : 0;
            under += observed < median ? 0 : miss;
        }
        double scale = 2.0 / levels.length;
        return new WeightedIntervalScore(scale * dispersion, scale * over, scale * under);
    }

    /** Returns the total on the log scale (Bosse and others 2023). */
    public static double onLogScale(Distribution forecast, double observed, double[] levels, DoubleUnaryOperator log) {
        return of(
                        Distribution.ofQuantiles(levels, forecast.quantiles(levels))
                                .map(log),
                        log.applyAsDouble(observed),
                        levels)
                .total();
    }

    public double total() {
        return dispersion + over + under;
    }
}
