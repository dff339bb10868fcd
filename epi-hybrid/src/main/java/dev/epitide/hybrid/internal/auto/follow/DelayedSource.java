package dev.epitide.hybrid.internal.auto.follow;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DampedTrendFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** Forecasts the targets of one group from their sources: the delay is applied to a source's history and forecast, and the ratio drifts on. */
final class DelayedSource {
    /** A ratio moves with variants, vaccines and testing, which reach all places: this share of its slope is the median one. */
    private static final double COMMON_SLOPE = 0.75;

    /** What each week ahead adds to the variance of the logarithm, beside the fitted drift: the error of the slope. */
    private static final double SLOPE_ERROR = 0.004;

    /** At least this share of the variance of a source's forecast is taken to be that of its rate. */
    private static final double LEAST_LASTING = 0.25;

    /** The errors follow Student's t with 5 degrees of freedom, as those of the pooled members do. */
    static final double[] SCORES = Arrays.stream(Distribution.hubLevels())
            .map(new TDistribution(5)::inverseCumulativeProbability)
            .toArray();

    final DelayPosterior posterior;
    final List<SourcePair> pairs;
    final List<DelayPosterior.Own> delays;

    private final List<DampedTrendFilter.Pass> ratios;
    private final Map<LocalDate, Double> commonSlopes = new HashMap<>();
    private final int week;

    DelayedSource(List<SourcePair> pairs) {
        this.pairs = pairs;
        posterior = new DelayPosterior(pairs);
        delays = pairs.stream()
                .map(pair -> posterior.at(pair, pairs.size() == 1))
                .toList();
        week = Steps.perWeek(pairs.get(0).target.series.frequency().days());
        DampedTrendFilter filter = new DampedTrendFilter(
                posterior.filter.drift(), posterior.filter.slope(), posterior.filter.noise(), week);
        ratios = IntStream.range(0, pairs.size())
                .mapToObj(p -> {
                    SourcePair pair = pairs.get(p);
                    int size = pair.target.values.length;
                    return filter.run(
                            DoubleArrays.fill(
                                    size,
                                    index -> pair.logRatio(index, delays.get(p).weights())),
                            DoubleArrays.fill(size, pair::countingVariance));
                })
                .toList();
    }

    private double commonSlope(LocalDate date) {
        return commonSlopes.computeIfAbsent(
                date,
                day -> Quantiles.of(
                        DoubleArrays.fill(pairs.size(), p -> {
                            int index = pairs.get(p).target.index(day);
                            return pairs.get(p).isShared(index) ? ratios.get(p).filteredSlope(index) : Double.NaN;
                        }),
                        0.5));
    }

    /**
     * Returns the quantiles at some steps after an origin of one target, before their spread is calibrated. Each quantile curve of the
     * source goes through the delay as a path of its own, and the errors of the ratio and of counting are added in quadrature.
     *
     * @param known the source's index from which it was forecast
     * @param source its forecast at its own steps
     */
    double[][] forecast(int p, int origin, int[] steps, int known, int[] sourceSteps, double[][] source) {
        SourcePair pair = pairs.get(p);
        double[][] rates =
                Arrays.stream(source).map(DelayedSource::withoutCountingNoise).toArray(double[][]::new);
        double[][] ahead = IntStream.rangeClosed(1, sourceSteps[sourceSteps.length - 1])
                .mapToObj(step -> HorizonGrid.between(sourceSteps, rates, step))
                .toArray(double[][]::new);
        double[][] curves = IntStream.range(0, SCORES.length)
                .mapToObj(q -> DoubleArrays.fill(ahead.length, step -> Math.expm1(ahead[step][q])))
                .toArray(double[][]::new);
        // The ratio is last known where both series were.
        int seen = IntStream.iterate(origin - Math.max(0, pair.lag), index -> index > 0, index -> index - 1)
                .filter(pair::isShared)
                .findFirst()
                .orElse(0);
        double level = ratios.get(p).filteredLevel(seen);
        double own = ratios.get(p).filteredSlope(seen);
        double common = commonSlope(pair.target.series.date(seen));
        double slope = Double.isNaN(common) ? own : own + COMMON_SLOPE * (common - own);
        return Arrays.stream(steps)
                .mapToObj(step -> {
                    double weeks = (double) (origin + step - seen) / week;
                    double ratio = Math.exp(level + slope * DampedTrendFilter.reach(weeks));
                    double[] logs = DoubleArrays.fill(
                            SCORES.length,
                            q -> Math.log1p(Math.max(
                                    0,
                                    ratio
                                                    * (pair.expected(
                                                                    origin + step,
                                                                    delays.get(p)
                                                                            .weights(),
                                                                    known,
                                                                    curves[q])
                                                            + pair.offset)
                                            - pair.offset)));
                    double median = HorizonGrid.median(logs);
                    double deviation = Math.sqrt(posterior.filter.noise()
                            + weeks * (posterior.filter.drift() + SLOPE_ERROR)
                            + pair.forecastNoise(Math.expm1(median), origin, step));
                    return DoubleArrays.fill(
                            SCORES.length,
                            q -> median
                                    + Math.copySign(Math.hypot(logs[q] - median, SCORES[q] * deviation), SCORES[q]));
                })
                .toArray(double[][]::new);
    }

    /**
     * Takes the quantiles of a count to those of its rate, by the delta method. A step's noise of counting averages out over a delay, whereas
     * in a quantile curve it would add up.
     */
    private static double[] withoutCountingNoise(double[] quantiles) {
        double median = HorizonGrid.median(quantiles);
        double variance = Math.expm1(median) / Math.exp(2 * median);
        double kept = Math.sqrt(Math.max(
                LEAST_LASTING, 1 - variance / Math.max(1e-9, Math.pow(HorizonGrid.deviation(quantiles), 2))));
        return DoubleArrays.fill(quantiles.length, q -> median + variance / 2 + kept * (quantiles[q] - median));
    }
}
