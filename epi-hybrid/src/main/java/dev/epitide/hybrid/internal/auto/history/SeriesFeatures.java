package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What kind of series this has been up to each of its steps: how far off the naive forecast was, how regular its years are, and how sparse it is.
 * Each feature is an exponentially weighted mean that uses nothing after its step, and is scaled to about 1. Daily values count by their weekly sums.
 */
public final class SeriesFeatures {
    /** What each feature measures. */
    public static final List<String> NAMES =
            List.of("naive error", "error growth", "excess noise", "range", "position in range", "regularity", "zeros");

    public static final int COUNT = NAMES.size();

    private static final double HALF_LIFE_DAYS = 365;

    /** Errors are also taken so many weeks or months ahead. They stay the same for noise around a level, and grow fourfold in a wave. */
    private static final int LONGER = 4;

    /** Added to an error of the logarithm, so that a constant series has finite features. */
    private static final double LEAST_ERROR = 0.01;

    /** The weeks or months of no correlation that are added to those seen. */
    private static final double PRIOR_PERIODS = 6;

    private final double[] logs;
    private final double[] level;
    private final double[] deviation;
    private final double[] error;
    private final double[] longerError;
    private final double[] countingError;
    private final double[] zeros;
    private final double[] regularity;

    /** Takes cases that are free of weekday effects. Some may be missing. */
    public SeriesFeatures(double[] cases, Frequency frequency) {
        int week = Steps.perWeek(frequency.days());
        int year = Steps.perYear(frequency.days());
        double kept = Math.pow(0.5, frequency.days() / HALF_LIFE_DAYS);
        double[] sums = DoubleArrays.fill(cases.length, i -> week * DoubleArrays.mean(cases, i + 1 - week, i + 1));
        logs = DoubleArrays.fill(sums.length, i -> Math.log(1 + sums[i]));
        level = mean(kept, i -> logs[i]);
        deviation = mean(kept, i -> Math.abs(logs[i] - level[i]));
        error = mean(kept, i -> Math.abs(change(i, week)));
        longerError = mean(kept, i -> Math.abs(change(i, LONGER * week)));
        countingError = mean(kept, i -> 1 / Math.sqrt(1 + sums[i]));
        zeros = mean(kept, i -> Double.isNaN(cases[i]) ? Double.NaN : cases[i] == 0 ? 1 : 0);
        double[] together = mean(kept, i -> change(i, LONGER * week) * change(i - year, LONGER * week));
        double[] squares =
                mean(kept, i -> (square(change(i, LONGER * week)) + square(change(i - year, LONGER * week))) / 2);
        regularity = DoubleArrays.fill(logs.length, i -> {
            double periods = Math.max(0, i - year - LONGER * week) / (double) week;
            return together[i] / (squares[i] + square(LEAST_ERROR)) * periods / (periods + PRIOR_PERIODS);
        });
    }

    private static double square(double value) {
        return value * value;
    }

    private double change(int index, int steps) {
        return index < steps ? Double.NaN : logs[index] - logs[index - steps];
    }

    /** Returns the running mean of the terms that are known, which is missing before the first. */
    private double[] mean(double kept, IntToDoubleFunction term) {
        double[] means = new double[logs.length];
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < means.length; i++) {
            double value = term.applyAsDouble(i);
            if (!Double.isNaN(value)) {
                sum = kept * sum + value;
                weight = kept * weight + 1;
            }
            means[i] = sum / weight;
        }
        return means;
    }

    /**
     * Returns the features at an index, with 0 for what is unknown. They are the naive forecast's error; its growth with distance; its ratio to the
     * noise of counting; the ratio of the series' range to it; the latest value against that range; the correlation of changes with those of a year
     * before; and the share of zeros.
     */
    public double[] at(int index) {
        double usual = error[index] + LEAST_ERROR;
        double[] features = {
            Math.log(usual) + 1.5,
            2 * Math.log((longerError[index] + LEAST_ERROR) / usual) - 0.8,
            Math.log(usual / countingError[index]) - 0.7,
            Math.log((deviation[index] + LEAST_ERROR) / usual) - 0.5,
            (logs[index] - level[index]) / (deviation[index] + LEAST_ERROR) / 2,
            2 * regularity[index],
            3 * zeros[index]
        };
        for (int k = 0; k < COUNT; k++) {
            features[k] = Double.isNaN(features[k]) ? 0 : Bounds.clamp(features[k], -3, 3);
        }
        return features;
    }
}
