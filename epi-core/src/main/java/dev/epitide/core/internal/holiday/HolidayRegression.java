package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.numbers.DampedTrendFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.NormalPosterior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns what the days of a {@link HolidayDesign} do to the logarithm of reports, by generalised least squares with a damped trend for
 * the errors: first for all series together, and then for each, shrunk toward that.
 *
 * <p>A holiday's effect also differs from one year to the next, which adds to the noise of its step. So the effect on a step that has been
 * reported is its posterior mean, which lies between the usual effect and the value's own distance from the trend.
 */
final class HolidayRegression {
    /** An effect on the logarithm, and its variance. */
    record Effect(double mean, double variance) {
        static final Effect NONE = new Effect(0, 0);
    }

    /** The series that settle what all have in common. */
    private static final int MOST_POOLED = 60;

    /** The standard deviation of an effect from year to year, as a share of its size: the values that are tried, and the prior's median and spread in logarithms. */
    private static final double[] VARIATIONS = {0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 1};

    private static final double USUAL_VARIATION = 0.5;
    private static final double VARIATION_SPREAD = 0.7;

    /** A series' coefficient differs from the pooled one by this much, and by this share of it. */
    private static final double OWN_DEVIATION = 0.08;

    private static final double OWN_SHARE = 0.3;

    /** A wave turns more sharply than its series does on average, so a value is judged against a trend whose slope has this many times the variance. */
    private static final double TURNING = 3;

    private static final int ITERATIONS = 3;

    /** A series with its regressors by step, and the filter that suits its other steps. */
    private final class Fitted {
        final LogSeries series;
        final double[][] rows;
        final DampedTrendFilter filter;

        Fitted(LogSeries series) {

            this.series = series;
            rows = IntStream.range(0, series.size())
                    .mapToObj(step -> design.row(series, step))
                    .toArray(double[][]::new);
            filter = DampedTrendFilter.fit(
                    DoubleArrays.fill(rows.length, step -> rows[step].length == 0 ? series.logs[step] : Double.NaN),
                    series.counting,
                    series.steps.week());
        }

        double[] pooledEffects() {
            return DoubleArrays.fill(rows.length, step -> rows[step].length == 0 ? 0 : pooled.mean(rows[step]));
        }

        /** Filters what the pooled effects leave. */
        DampedTrendFilter.Pass pass(double varying) {
            double[] effects = pooledEffects();
            return filter.run(
                    DoubleArrays.fill(rows.length, step -> series.logs[step] - effects[step]),
                    DoubleArrays.fill(
                            rows.length, step -> series.counting[step] + Math.pow(varying * effects[step], 2)));
        }

        double[][] columns(int[] regressors) {
            return Arrays.stream(regressors)
                    .mapToObj(k -> DoubleArrays.fill(rows.length, step -> rows[step].length == 0 ? 0 : rows[step][k]))
                    .toArray(double[][]::new);
        }
    }

    private final HolidayDesign design;
    private final boolean several;
    private final List<Fitted> sample;
    private NormalPosterior pooled;
    private double variation = USUAL_VARIATION;

    HolidayRegression(HolidayDesign design, List<LogSeries> series) {
        this.design = design;
        several = series.size() > 1;
        sample = DoubleArrays.spacedByName(series, own -> own.name, MOST_POOLED).stream()
                .map(Fitted::new)
                .toList();
        double[] priors = design.regressors.stream()
                .mapToDouble(HolidayDesign.Regressor::prior)
                .toArray();
        int[] all = IntStream.range(0, priors.length).toArray();
        pooled = new NormalPosterior(List.of(), priors);
        // The noise of a holiday's step depends on its effect, so the two are fitted in turn.
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            PooledInnovations innovations = new PooledInnovations();
            sample.forEach(own ->
                    innovations.add(own.series, own.filter, own.pass(variation), own.series.logs, own.columns(all)));
            pooled = innovations.posterior(priors);
            double[] deviances = DoubleArrays.fill(
                    VARIATIONS.length,
                    i -> Math.pow(Math.log(VARIATIONS[i] / USUAL_VARIATION) / VARIATION_SPREAD, 2)
                            + PooledInnovations.worth(sample.size())
                                    * sample.stream()
                                            .mapToDouble(own ->
                                                    own.pass(VARIATIONS[i]).deviance())
                                            .sum());
            variation = VARIATIONS[DoubleArrays.order(deviances)[0]];
        }
    }

    private Stream<double[]> pastRows() {
        return sample.stream()
                .flatMap(own -> IntStream.range(0, own.rows.length)
                        .filter(step -> own.rows[step].length > 0 && !Double.isNaN(own.series.logs[step]))
                        .mapToObj(step -> own.rows[step]));
    }

    /** Returns whether a series has a value on one of the design's days. */
    boolean hasEvidence() {
        return pastRows().findAny().isPresent();
    }

    /** Returns the pooled effect on the mean of the past steps that hold the days of the first regressor, weighted toward those that hold most. */
    Effect typical() {
        List<double[]> rows = pastRows().toList();
        double total = rows.stream().mapToDouble(row -> row[0] * row[0]).sum();
        double[] mean = DoubleArrays.fill(
                design.regressors.size(),
                k -> total == 0
                        ? 0
                        : rows.stream()
                                        .mapToDouble(row -> row[0] * row[0] * row[k])
                                        .sum()
                                / total);
        return new Effect(pooled.mean(mean), pooled.variance(mean));
    }

    /** Returns the effects on one series, for its own steps and so many after them. */
    Effect[] effects(LogSeries series, int ahead) {
        Fitted own = new Fitted(series);
        int[] kinds = IntStream.range(0, design.regressors.size())
                .filter(k -> several && !design.regressors.get(k).named())
                .toArray();
        double[] usual = own.pooledEffects();
        PooledInnovations innovations = new PooledInnovations();
        innovations.add(
                series,
                own.filter,
                own.pass(variation),
                DoubleArrays.fill(usual.length, step -> series.logs[step] - usual[step]),
                own.columns(kinds));
        NormalPosterior difference = innovations.posterior(DoubleArrays.fill(
                kinds.length, k -> OWN_DEVIATION + OWN_SHARE * Math.abs(pooled.coefficient(kinds[k]))));
        Effect[] effects = new Effect[series.size() + ahead];
        Arrays.setAll(effects, step -> {
            double[] row = design.row(series, step);
            if (row.length == 0 || (step < series.size() && Double.isNaN(series.logs[step]))) {
                return Effect.NONE;
            }
            double[] common = DoubleArrays.fill(kinds.length, k -> row[kinds[k]]);
            double mean = allowed(pooled.mean(row) + difference.mean(common));
            return new Effect(mean, pooled.variance(row) + difference.variance(common) + Math.pow(variation * mean, 2));
        });
        condition(
                effects,
                series,
                new DampedTrendFilter(0, TURNING * own.filter.slope(), own.filter.noise(), own.filter.stride()));
        return effects;
    }

    /** Takes the effects on the reported steps from their priors to their posteriors. Each gets its share of its step's distance from the trend. */
    private void condition(Effect[] effects, LogSeries series, DampedTrendFilter filter) {
        double[] adjusted = DoubleArrays.fill(series.size(), step -> series.logs[step] - effects[step].mean());
        double[] noises = DoubleArrays.fill(series.size(), step -> series.counting[step] + effects[step].variance());
        DampedTrendFilter.Smoothed trend = filter.smooth(filter.run(adjusted, noises));
        for (int step = 0; step < series.size(); step++) {
            Effect prior = effects[step];
            if (prior.variance() > 0) {
                double share = prior.variance() / (noises[step] + filter.noise());
                effects[step] = new Effect(
                        allowed(prior.mean() + share * (adjusted[step] - trend.levels()[step])),
                        (1 - share) * prior.variance() + share * share * trend.variances()[step]);
            }
        }
    }

    private double allowed(double effect) {
        return design.dipsOnly ? Math.min(0, effect) : effect;
    }
}
