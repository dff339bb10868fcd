package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;

/**
 * The gamma posterior of Rt over sliding windows (Cori, Ferguson, Fraser and Cauchemez 2013).
 *
 * @param window its least number of days; it is lengthened to whole reports
 */
public record CoriEstimator(int window, double priorMean, double priorDeviation) {
    /** With fewer cases' worth of infectiousness in a window, the posterior is mostly the prior. */
    private static final double LEAST_EXPOSURE = 1;

    /** The cases before the data are unknown. They may be behind this share of a window's infectiousness, or so many cases' worth. */
    private static final double UNSEEN_SHARE = 0.05;

    private static final double UNSEEN_CASES = 2;

    /**
     * Estimates Rt at a repaired location.
     *
     * @param weights the generation interval by day
     * @param lateVariance gives the variance that late reports leave in the logarithm of the sum between two dates
     */
    public List<RtEstimate> estimate(
            Location location, double[] weights, ToDoubleBiFunction<LocalDate, LocalDate> lateVariance) {
        Requirements.counts(location, 2);
        DailyCases daily = new DailyCases(location.mapSeries(TimeSeries::trimmed));
        double[] counts = daily.cases;
        double[] filled = DoubleArrays.interpolated(counts);
        double[] pressure = DoubleArrays.fill(
                counts.length,
                t -> Double.isNaN(counts[t]) ? Double.NaN : RenewalEquation.pressure(filled, t, weights, 0));
        double generation = DoubleArrays.sum(DoubleArrays.fill(weights.length, day -> day * weights[day]));
        int firstCase = IntStream.range(0, counts.length)
                .filter(t -> counts[t] > 0)
                .findFirst()
                .orElse(counts.length);
        List<RtEstimate> estimates = new ArrayList<>();
        List<RtEstimate> tooEarly = new ArrayList<>();
        for (int r = 1, before = 0; r < daily.ends.length; r++) {
            Execution.stopIfInterrupted();
            int last = daily.ends[r];
            while (before + 1 < r && last - daily.ends[before + 1] >= window) {
                before++;
            }
            int first = daily.ends[before] + 1;
            double exposure = DoubleArrays.sum(Arrays.copyOfRange(pressure, first, last + 1));
            LocalDate start = daily.start.plusDays(first);
            LocalDate end = daily.start.plusDays(last);
            if (last - first + 1 < window || (estimates.isEmpty() && !(exposure > 0))) {
                continue;
            }
            if (estimates.isEmpty()
                    && (last - firstCase < generation
                            || exposure < LEAST_EXPOSURE
                            || unseen(filled, weights, first, last)
                                    > Math.max(UNSEEN_CASES, UNSEEN_SHARE * exposure))) {
                tooEarly.add(gamma(location.name(), start, end, Double.NaN, 1));
                continue;
            }
            double shape = Math.pow(priorMean / priorDeviation, 2)
                    + DoubleArrays.sum(Arrays.copyOfRange(counts, first, last + 1));
            double mean = exposure < LEAST_EXPOSURE
                    ? Double.NaN
                    : shape / (priorMean / (priorDeviation * priorDeviation) + exposure);
            estimates.add(gamma(
                    location.name(), start, end, mean, shape / (1 + shape * lateVariance.applyAsDouble(start, end))));
        }
        if (estimates.isEmpty() && tooEarly.isEmpty()) {
            throw new InputException("It has no window of " + Phrases.count(window, "day")
                    + " with cases before it. Give a longer series, with cases in it.");
        }
        return List.copyOf(estimates.isEmpty() ? tooEarly : estimates);
    }

    /** Returns the infectiousness that a window would owe to the days before the data, had they been like its first ones. */
    private static double unseen(double[] cases, double[] weights, int first, int last) {
        double reach = 0;
        for (int lag = first + 1; lag < weights.length; lag++) {
            reach += weights[lag] * (Math.min(lag, last + 1) - first);
        }
        return reach * DoubleArrays.mean(cases, 0, 3);
    }

    private static RtEstimate gamma(String location, LocalDate start, LocalDate end, double mean, double shape) {
        double scale = mean / shape;
        return new RtEstimate(
                location,
                start,
                end,
                mean,
                Math.sqrt(shape) * scale,
                quantile(shape, 0.025) * scale,
                quantile(shape, 0.5) * scale,
                quantile(shape, 0.975) * scale);
    }

    /** From a shape of 1,000 on, the Wilson-Hilferty form is right to 1e-6 and spares the search for a root. */
    private static double quantile(double shape, double level) {
        return shape >= 1_000
                ? shape * Math.pow(1 - 1 / (9 * shape) + Quantiles.ofStandardNormal(level) / (3 * Math.sqrt(shape)), 3)
                : new GammaDistribution(shape, 1).inverseCumulativeProbability(level);
    }
}
