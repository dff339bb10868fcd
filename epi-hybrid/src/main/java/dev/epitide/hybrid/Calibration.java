package dev.epitide.hybrid;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Score;
import dev.epitide.metrics.Scores;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Widens or narrows intervals around their median, by one factor on the scale {@code log(1 + x)}. Immutable. */
public final class Calibration {
    /** Errors at one date move together. With this many dates, half of the evidence is believed. */
    private static final double HALF_EVIDENCE = 8;

    private static final int GRID = 12;
    private static final double GRID_STEP = 0.08;

    private final double factor;

    private Calibration(double factor) {
        this.factor = factor;
    }

    /** Returns the calibration by a given factor from 0 to 100; 1 changes nothing. */
    public static Calibration ofFactor(double factor) {
        if (!(factor >= 0 && factor <= 100)) {
            throw new InputException("The factor is " + factor + ". Give one from 0 to 100.");
        }
        return new Calibration(factor);
    }

    /**
     * Finds the factor that would have given recent forecasts the best WIS on the log scale, and draws it toward 1 while they
     * come from few reference dates.
     */
    public static Calibration learn(List<Score> recent) {
        double dates = (double) recent.stream()
                .map(score -> score.prediction().referenceDate())
                .distinct()
                .count();
        Transform log = Transform.log1p();
        List<Distribution> logs = recent.stream()
                .map(score -> score.prediction().distribution().map(log::apply))
                .toList();
        double[] costs = DoubleArrays.fill(
                2 * GRID + 1,
                step -> DoubleArrays.sum(DoubleArrays.fill(
                        logs.size(),
                        i -> Scores.wis(
                                        stretched(logs.get(i), Math.exp(GRID_STEP * (step - GRID))),
                                        log.apply(recent.get(i).observed()))
                                .total())));
        int best = IntStream.rangeClosed(-GRID, GRID)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(step -> costs[step + GRID])
                        .thenComparing(Math::abs))
                .orElseThrow();
        return new Calibration(Math.exp(GRID_STEP * best * dates / (dates + HALF_EVIDENCE)));
    }

    private static Distribution stretched(Distribution logs, double factor) {
        double median = logs.median();
        return logs.map(value -> Math.max(0, median + factor * (value - median)));
    }

    /** Returns the factor. */
    public double factor() {
        return factor;
    }

    /** Returns a distribution with its spread changed. */
    public Distribution apply(Distribution forecast) {
        Transform log = Transform.log1p();
        return stretched(forecast.map(log::apply), factor).map(value -> log.invert(Math.min(700, value)));
    }
}
