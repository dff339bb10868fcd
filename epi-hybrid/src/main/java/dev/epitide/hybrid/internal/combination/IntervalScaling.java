package dev.epitide.hybrid.internal.combination;

import dev.epitide.core.Distribution;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Score;
import dev.epitide.metrics.Scores;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Stretches intervals around their median on the scale {@code log(1 + x)}, and finds by how much to. */
public final class IntervalScaling {
    /** Errors at one date move together. With this many dates, half of the evidence is believed. */
    private static final double HALF_EVIDENCE = 8;

    private static final int GRID = 12;
    private static final double GRID_STEP = 0.08;

    private IntervalScaling() {}

    /** Returns the factor with the best WIS on the log scale, drawn toward 1 while there are few reference dates. */
    public static double learnFactor(List<Score> recent) {
        Transform log = Transform.log1p();
        return learnFactor(
                recent.stream()
                        .map(score -> score.prediction().distribution().map(log::apply))
                        .toList(),
                recent.stream()
                        .mapToDouble(score -> log.apply(score.observed()))
                        .toArray(),
                ScoreWeights.referenceDates(recent.stream()));
    }

    /** Does the same for forecasts and outcomes that are logarithms already, from so many reference dates. */
    public static double learnFactor(List<Distribution> logs, double[] observed, double dates) {
        double[] costs = DoubleArrays.fill(
                2 * GRID + 1,
                step -> DoubleArrays.sum(DoubleArrays.fill(
                        logs.size(),
                        i -> Scores.wis(stretched(logs.get(i), Math.exp(GRID_STEP * (step - GRID))), observed[i])
                                .total())));
        int best = IntStream.rangeClosed(-GRID, GRID)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(step -> costs[step + GRID])
                        .thenComparing(Math::abs))
                .orElseThrow();
        return Math.exp(GRID_STEP * best * dates / (dates + HALF_EVIDENCE));
    }

    public static Distribution apply(Distribution forecast, double factor) {
        Transform log = Transform.log1p();
        return stretched(forecast.map(log::apply), factor).map(value -> log.invert(Math.min(700, value)));
    }

    private static Distribution stretched(Distribution logs, double factor) {
        double median = logs.median();
        return logs.map(value -> Math.max(0, median + factor * (value - median)));
    }
}
