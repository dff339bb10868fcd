package dev.epitide.surveillance.internal.season;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The thresholds of the Moving Epidemic Method (Vega and others 2013 and 2015), with the defaults of R's mem. */
public record MovingEpidemic(double epidemic, double medium, double high, double veryHigh) {
    /** About so many weeks are pooled, an equal number from each season. */
    private static final double POOLED_WEEKS = 30;

    /** How the threshold did on seasons that it was not made from. The lag is in steps, from the epidemic's start to the first value above the threshold. */
    public record Errors(double sensitivity, double specificity, double medianLag) {}

    /** Takes usable seasons, at least two. No intensity starts below the epidemic threshold. */
    public static MovingEpidemic of(List<PastSeason> seasons, double weeksPerStep) {
        int each = (int) Math.max(1, Math.rint(POOLED_WEEKS / weeksPerStep / seasons.size()));
        double[] before = seasons.stream()
                .flatMapToDouble(season -> Arrays.stream(season.highest(0, season.from(), each)))
                .toArray();
        double[] logs = seasons.stream()
                .flatMapToDouble(season -> Arrays.stream(season.highest(season.from(), season.to(), each)))
                .filter(value -> value > 0)
                .map(Math::log)
                .toArray();
        double epidemic = normalQuantile(before, 0.95);
        DoubleUnaryOperator intensity = level -> Math.max(epidemic, Math.exp(normalQuantile(logs, level)));
        return new MovingEpidemic(
                epidemic, intensity.applyAsDouble(0.4), intensity.applyAsDouble(0.9), intensity.applyAsDouble(0.975));
    }

    private static double normalQuantile(double[] values, double level) {
        return DoubleArrays.mean(values) + Quantiles.ofStandardNormal(level) * Vectors.standardDeviation(values);
    }

    /** Judges each season by the threshold of the others. */
    public static Errors leavingOneOut(List<PastSeason> seasons, double weeksPerStep) {
        double[] steps = new double[2];
        double[] above = new double[2];
        double[] lags = DoubleArrays.missing(seasons.size());
        for (int left = 0; left < seasons.size(); left++) {
            List<PastSeason> others = new ArrayList<>(seasons);
            PastSeason season = others.remove(left);
            double threshold = of(others, weeksPerStep).epidemic;
            for (int i = 0; i < season.values().length; i++) {
                int within = i >= season.from() && i < season.to() ? 1 : 0;
                steps[within] += Double.isNaN(season.values()[i]) ? 0 : 1;
                if (season.values()[i] > threshold) {
                    above[within]++;
                    lags[left] = Double.isNaN(lags[left]) ? i - season.from() : lags[left];
                }
            }
        }
        return new Errors(above[1] / steps[1], 1 - above[0] / steps[0], Quantiles.of(lags, 0.5));
    }
}
