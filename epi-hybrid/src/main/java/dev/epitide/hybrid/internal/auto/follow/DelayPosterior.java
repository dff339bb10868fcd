package dev.epitide.hybrid.internal.auto.follow;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Measure;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DampedTrendFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.GammaDelay;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns the delay from a source to a target, as a posterior over a grid of gamma distributions. Given a delay, the logarithm of the
 * ratio is a damped local linear trend, whose Kalman filter gives the likelihood; its variances are those that suit all locations best.
 * Each location's delay has a prior around the pooled one. Old weeks are discounted, since delays change too.
 */
final class DelayPosterior {
    /** The means run from 1.5 to 75 days, each this factor above the last. The deviations are shares of the mean. */
    private static final double SHORTEST_MEAN = 1.5;

    private static final double MEAN_FACTOR = 1.15;
    private static final int MEANS = 29;
    private static final double[] SHAPES = {0.3, 0.42, 0.58, 0.8, 1.1};
    private static final double SHAPE_FACTOR = 1.38;

    /** The medians of the priors of the mean in days and of the deviation's share, and their spreads in logarithms. */
    private static final double USUAL_MEAN = 12;

    private static final double USUAL_SHAPE = 0.65;
    private static final double MEAN_SPREAD = 1;
    private static final double SHAPE_SPREAD = 0.5;

    /** The spreads of one location's mean and share around the pooled ones. */
    private static final double OWN_MEAN_SPREAD = 0.1;

    private static final double OWN_SHAPE_SPREAD = 0.3;

    /** The weekly variances that are tried for the ratio's level, its slope, and the noise. */
    private static final double[] DRIFTS = {0.0003, 0.0015, 0.006, 0.025};

    private static final double[] SLOPES = {0.000001, 0.00003, 0.0003, 0.0015, 0.006};
    private static final double[] NOISES = {0.0001, 0.002, 0.01, 0.04, 0.15};

    private static final double HALF_LIFE_WEEKS = 26;
    private static final int MOST_WEEKS = 156;
    private static final int MOST_POOLED = 40;

    /** The locations share their waves and their habits of reporting, so all of them count for no more than this many. */
    private static final double MOST_INDEPENDENT = 4;

    private static final List<GammaDelay> GRID = IntStream.range(0, MEANS)
            .mapToObj(i -> SHORTEST_MEAN * Math.pow(MEAN_FACTOR, i))
            .flatMap(mean -> Arrays.stream(SHAPES).mapToObj(shape -> new GammaDelay(mean, shape * mean)))
            .toList();

    /** One location's result: the posterior mean of the weights by lag, and the posterior of the grid and of the logarithm of the latest ratio. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Own(double[] weights, double[] chances, double logRatio, double variance) {}

    /** The variances of the ratio, for steps a week apart. */
    final DampedTrendFilter filter;

    /** The pooled posterior of the grid. */
    final double[] chances;

    private final List<double[]> weights;
    private final GammaDelay pooled;

    DelayPosterior(List<SourcePair> pairs) {
        weights = GRID.stream().map(pairs.get(0)::weights).toList();
        List<Ratios> sample =
                DoubleArrays.spacedByName(pairs, pair -> pair.target.location.name(), MOST_POOLED).stream()
                        .map(Ratios::new)
                        .toList();
        double[] prior = prior(USUAL_MEAN, MEAN_SPREAD, USUAL_SHAPE, SHAPE_SPREAD);
        double worth = Math.min(1, MOST_INDEPENDENT / sample.size());
        // The variances and the delay are fitted in turn, twice.
        Function<DampedTrendFilter, double[]> deviances = tried -> DoubleArrays.fill(
                GRID.size(),
                delay -> prior[delay]
                        + worth
                                * sample.stream()
                                        .mapToDouble(own -> own.deviance(delay, tried))
                                        .sum());
        filter = bestFilter(
                sample, DoubleArrays.order(deviances.apply(bestFilter(sample, DoubleArrays.order(prior)[0])))[0]);
        double[] last = deviances.apply(filter);
        chances = normalised(last);
        pooled = GRID.get(DoubleArrays.order(last)[0]);
    }

    /** A pair's ratios under every delay, a week apart up to its last shared step. */
    private final class Ratios {
        private final double[][] logRatios;
        private final double[] counting;
        private final double[] discounts;

        Ratios(SourcePair pair) {
            Execution.stopIfInterrupted();
            int week = Steps.perWeek(pair.target.series.frequency().days());
            int last = IntStream.iterate(pair.lastShared(), index -> index - 1)
                    .filter(pair::isShared)
                    .findFirst()
                    .orElseThrow();
            int count = Math.min(MOST_WEEKS, last / week + 1);
            IntUnaryOperator index = i -> last - (count - 1 - i) * week;
            logRatios = weights.stream()
                    .map(own -> DoubleArrays.fill(count, i -> pair.logRatio(index.applyAsInt(i), own)))
                    .toArray(double[][]::new);
            counting = DoubleArrays.fill(count, i -> pair.countingVariance(index.applyAsInt(i)));
            discounts = DoubleArrays.fill(count, i -> Math.pow(0.5, (count - 1 - i) / HALF_LIFE_WEEKS));
        }

        double deviance(int delay, DampedTrendFilter tried) {
            DampedTrendFilter.Pass pass = tried.run(logRatios[delay], counting);
            return DoubleArrays.sum(DoubleArrays.fill(counting.length, i -> discounts[i] * pass.deviance(i)));
        }
    }

    private static DampedTrendFilter bestFilter(List<Ratios> sample, int delay) {
        List<DampedTrendFilter> all = Arrays.stream(DRIFTS)
                .boxed()
                .flatMap(drift -> Arrays.stream(SLOPES)
                        .boxed()
                        .flatMap(slope ->
                                Arrays.stream(NOISES).mapToObj(noise -> new DampedTrendFilter(drift, slope, noise, 1))))
                .toList();
        return all.get(
                DoubleArrays.order(DoubleArrays.fill(
                        all.size(),
                        i -> sample.stream()
                                .mapToDouble(own -> own.deviance(delay, all.get(i)))
                                .sum()))[0]);
    }

    /** Returns minus twice the logarithm of a log-normal prior. */
    private static double[] prior(double mean, double meanSpread, double shape, double shapeSpread) {
        return GRID.stream()
                .mapToDouble(delay -> Math.pow(Math.log(delay.mean() / mean) / meanSpread, 2)
                        + Math.pow(Math.log(delay.deviation() / delay.mean() / shape) / shapeSpread, 2))
                .toArray();
    }

    private static double[] normalised(double[] deviances) {
        double least = Arrays.stream(deviances).min().orElseThrow();
        double[] likelihoods = Arrays.stream(deviances)
                .map(deviance -> Math.exp((least - deviance) / 2))
                .toArray();
        double sum = DoubleArrays.sum(likelihoods);
        return Arrays.stream(likelihoods).map(likelihood -> likelihood / sum).toArray();
    }

    /** Takes whether it is the only location, whose own data has then given the pooled posterior. */
    Own at(SourcePair pair, boolean alone) {
        Ratios weeks = new Ratios(pair);
        double[] prior = prior(pooled.mean(), OWN_MEAN_SPREAD, pooled.deviation() / pooled.mean(), OWN_SHAPE_SPREAD);
        double[] own = alone
                ? chances
                : normalised(DoubleArrays.fill(GRID.size(), delay -> prior[delay] + weeks.deviance(delay, filter)));
        int[] likely = IntStream.range(0, own.length)
                .filter(delay -> own[delay] > 1e-6)
                .toArray();
        double[] mixed = new double
                [Arrays.stream(likely)
                        .map(delay -> weights.get(delay).length)
                        .max()
                        .orElseThrow()];
        double mean = 0;
        double square = 0;
        for (int delay : likely) {
            double[] lags = weights.get(delay);
            Arrays.setAll(mixed, k -> mixed[k] + (k < lags.length ? own[delay] * lags[k] : 0));
            DampedTrendFilter.Pass pass = filter.run(weeks.logRatios[delay], weeks.counting);
            double level = pass.filteredLevel(weeks.counting.length - 1);
            mean += own[delay] * level;
            square += own[delay] * (level * level + pass.filteredVariance(weeks.counting.length - 1));
        }
        // A stay that is longer by a part of the grid's step lowers the ratio by as much.
        double step = pair.target.series.measure() == Measure.LEVEL ? Math.pow(Math.log(MEAN_FACTOR), 2) / 12 : 0;
        return new Own(mixed, own, mean, Math.max(0, square - mean * mean) + step);
    }

    /** Returns the median and the 95% interval of the mean, and of the standard deviation, in days. */
    static Stream<Estimate> estimates(double[] chances, String location, String name) {
        return Stream.of(
                estimate(chances, GammaDelay::mean, MEAN_FACTOR, location, "mean " + name),
                estimate(chances, GammaDelay::deviation, SHAPE_FACTOR, location, "standard deviation of " + name));
    }

    /** The posterior is summed up as a log-normal one. Each point of the grid stands for its whole cell, which adds to the variance. */
    private static Estimate estimate(
            double[] chances, ToDoubleFunction<GammaDelay> quantity, double factor, String location, String name) {
        double[] logs = GRID.stream().mapToDouble(quantity).map(Math::log).toArray();
        double mean = DoubleArrays.sum(DoubleArrays.fill(logs.length, i -> chances[i] * logs[i]));
        double variance =
                DoubleArrays.sum(DoubleArrays.fill(logs.length, i -> chances[i] * Math.pow(logs[i] - mean, 2)));
        return logNormal(location, name, mean, variance + Math.pow(Math.log(factor), 2) / 12);
    }

    static Estimate logNormal(String location, String name, double mean, double variance) {
        double reach = Quantiles.ofStandardNormal(0.975) * Math.sqrt(variance);
        return new Estimate(location, name, Math.exp(mean), Math.exp(mean - reach), Math.exp(mean + reach));
    }
}
