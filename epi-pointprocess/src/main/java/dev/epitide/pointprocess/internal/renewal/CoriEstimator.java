package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.GammaDistribution;

/** The gamma posterior of Rt over sliding windows of so many steps (Cori, Ferguson, Fraser and Cauchemez 2013). */
public record CoriEstimator(int window, double priorMean, double priorDeviation) {
    /** Takes the generation interval by step of the location's calendar. */
    public List<RtEstimate> estimate(Location location, double[] weights) {

        TimeSeries series =
                Requirements.counts(location, window + 1).toNewCounts().trimmed();
        double[] counts = DoubleArrays.nonNegative(series.values());
        double[] filled = DoubleArrays.interpolated(counts);

        double[] pressure = DoubleArrays.fill(
                counts.length,
                t -> Double.isNaN(counts[t]) ? Double.NaN : RenewalEquation.pressure(filled, t, weights, 0));
        List<RtEstimate> estimates = new ArrayList<>();
        for (int last = window; last < counts.length; last++) {
            Execution.stopIfInterrupted();
            double exposure = DoubleArrays.sum(Arrays.copyOfRange(pressure, last - window + 1, last + 1));
            if (exposure > 0) {
                double shape = Math.pow(priorMean / priorDeviation, 2)
                        + DoubleArrays.sum(Arrays.copyOfRange(counts, last - window + 1, last + 1));
                double rate = priorMean / (priorDeviation * priorDeviation) + exposure;
                estimates.add(new RtEstimate(
                        location.name(),
                        series.date(last - window).plusDays(1),
                        series.date(last),
                        shape / rate,
                        Math.sqrt(shape) / rate,
                        quantile(shape, 0.025) / rate,
                        quantile(shape, 0.5) / rate,
                        quantile(shape, 0.975) / rate));
            }
        }
        if (estimates.isEmpty()) {
            throw new InputException("It has no cases before any window. Give a series with cases in it.");
        }
        return List.copyOf(estimates);
    }

    /** From a shape of 1,000 on, the Wilson-Hilferty form is right to 1e-6 and spares the search for a root. */
    private static double quantile(double shape, double level) {
        return shape >= 1_000
                ? shape * Math.pow(1 - 1 / (9 * shape) + Quantiles.ofStandardNormal(level) / (3 * Math.sqrt(shape)), 3)
                : new GammaDistribution(shape, 1).inverseCumulativeProbability(level);
    }
}
