package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DampedTrendFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.NormalPosterior;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Learns what covariates that are known ahead do to the logarithm of the same step's report: a regression with a damped trend for its
 * errors, pooled over all series. A coefficient is shrunk by its standard error, and is zero unless it is two of those from zero.
 */
final class KnownRegression {
    /** The prior standard deviation of the effect of one standard deviation of a covariate. */
    private static final double PRIOR = 0.5;

    private static final double LEAST_SCORE = 2;

    /** By series and covariate: the values at the series' steps and those ahead, centred and scaled, and cut to their range in the past. */
    private final List<double[][]> standardised;

    private final double[] coefficients;

    /** Takes by series and covariate the values from the series' first step on, and the effects that holidays have had. */
    KnownRegression(List<LogSeries> series, List<double[][]> known, List<double[]> holidayEffects) {
        int count = known.get(0).length;
        standardised = known.stream().map(own -> new double[count][]).toList();
        for (int k = 0; k < count; k++) {
            standardise(k, series, known);
        }
        coefficients = new double[count];
        // The first round takes the effects for noise, and the second knows better.
        for (int round = 0; round < 2; round++) {
            PooledInnovations innovations = new PooledInnovations();
            for (int s = 0; s < series.size(); s++) {
                LogSeries own = series.get(s);
                int index = s;
                double[] logs = DoubleArrays.fill(
                        own.size(), step -> own.logs[step] - holidayEffects.get(index)[step]);
                double[] rest = DoubleArrays.fill(own.size(), step -> logs[step] - effect(index, step));
                DampedTrendFilter filter = DampedTrendFilter.fit(rest, own.counting, own.steps.week());
                innovations.add(own, filter, filter.run(rest, own.counting), logs, standardised.get(s));
            }
            NormalPosterior posterior = innovations.posterior(DoubleArrays.fill(count, k -> PRIOR));
            Arrays.setAll(
                    coefficients,
                    k -> Math.abs(posterior.coefficient(k)) <= LEAST_SCORE * posterior.standardError(k)
                            ? 0
                            : posterior.coefficient(k)
                                    * (1
                                            - Math.pow(
                                                    LEAST_SCORE * posterior.standardError(k) / posterior.coefficient(k),
                                                    2)));
        }
    }

    private void standardise(int covariate, List<LogSeries> series, List<double[][]> known) {
        IntFunction<double[]> past = s -> DoubleArrays.observed(
                Arrays.copyOf(known.get(s)[covariate], series.get(s).size()));
        double[] means = DoubleArrays.fill(series.size(), s -> DoubleArrays.mean(past.apply(s)));
        double[] centred = IntStream.range(0, series.size())
                .boxed()
                .flatMapToDouble(s -> Arrays.stream(past.apply(s)).map(value -> value - means[s]))
                .toArray();
        double deviation =
                Math.sqrt(DoubleArrays.mean(DoubleArrays.fill(centred.length, i -> centred[i] * centred[i])));
        DoubleSummaryStatistics range = Arrays.stream(centred).summaryStatistics();
        for (int s = 0; s < series.size(); s++) {
            double mean = means[s];
            standardised.get(s)[covariate] = Arrays.stream(DoubleArrays.interpolated(known.get(s)[covariate]))
                    .map(value -> deviation > 0 && !Double.isNaN(mean)
                            ? Bounds.clamp(value - mean, range.getMin(), range.getMax()) / deviation
                            : 0)
                    .toArray();
        }
    }

    double effect(int series, int step) {
        double[][] own = standardised.get(series);
        return DoubleArrays.sum(DoubleArrays.fill(own.length, k -> coefficients[k] * own[k][step]));
    }
}
