package dev.epitide.hybrid.internal.auto.pretrained;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.InputRow;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.SeriesFeatures;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What the {@link OutbreakNetwork} sees of a window: the logarithms of means over blocks of steps, which lengthen with their age, and its {@link SeriesFeatures}.
 *
 * @param base the logarithm of the latest level, from which inputs and outputs are measured
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record OutbreakInputs(double[] row, double base) {
    static final int WIDTH = 68 + SeriesFeatures.COUNT;

    private static final int[] STEP_BLOCKS = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 4, 4, 8, 8, 8};
    private static final int[] DAY_BLOCKS = {1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 4, 7, 7, 7, 7, 7, 14, 14, 28, 28, 28};

    /** The latest blocks, whose changes from one to the next are inputs too. */
    private static final int RECENT = 9;

    /** The ends of the stretches over which the other locations' changes are taken, in weeks or months back. */
    private static final int[] COMMON_ENDS = {0, 1, 2, 3, 4, 5, 6, 9, 12};

    /**
     * Reads a window.
     *
     * @param values those of its series, in cases
     * @param first the index before which they count as unknown
     * @param common whether it sees the other locations
     */
    public static OutbreakInputs of(
            TrainingHistory history, Window window, double[] values, int first, boolean common) {
        boolean daily = history.frequency == Frequency.DAILY;
        int end = window.origin() + 1;
        IntToDoubleFunction latest =
                steps -> Math.log(1 + DoubleArrays.mean(values, Math.max(first, end - steps), end));
        double base = latest.applyAsDouble(daily ? 7 : 2);
        double[] logs = blocks(values, first, end, daily ? DAY_BLOCKS : STEP_BLOCKS);
        InputRow row = new InputRow(WIDTH);
        for (int k = 0; k < logs.length; k++) {
            row.add(squashed(2 * (logs[k] - base)));
            if (k < RECENT) {
                row.add(squashed(4 * (logs[k] - logs[k + 1])));
            }
            if (k > 0) {
                row.add(Double.isNaN(logs[k]) ? -0.5 : 0.5);
            }
        }
        int week = daily ? 7 : 1;
        for (int k = 1; k < COMMON_ENDS.length; k++) {
            int index = window.origin() - week * COMMON_ENDS[k - 1];
            int steps = week * (COMMON_ENDS[k] - COMMON_ENDS[k - 1]);
            row.add(
                    !common || index - steps < first
                            ? 0
                            : squashed(16
                                    * history.own(ScaledSeries.Scale.LOG).commonChange(window.series(), index, steps)));
        }
        double roughness =
                DoubleArrays.mean(DoubleArrays.fill(10, k -> Math.abs(logs[k] - 2 * logs[k + 1] + logs[k + 2])));
        row.add(common ? 0.5 : -0.5)
                .add(Math.min(base, 12) / 3 - 1.5)
                .add(2 * Math.exp(-base / 2))
                .add(Math.log((Double.isNaN(roughness) ? 0.3 : roughness) + 0.03) + 1)
                .add(squashed(DoubleArrays.max(logs) - base))
                .add(squashed(Arrays.stream(DoubleArrays.observed(logs)).min().orElse(base) - base))
                .add(squashed(latest.applyAsDouble(13 * week) - base))
                .add(squashed(latest.applyAsDouble(52 * week) - base));
        NormalisedSeries own = history.of(window);
        Arrays.stream(
                        first == 0
                                ? own.features().at(window.origin())
                                : new SeriesFeatures(Arrays.copyOfRange(values, first, end), history.frequency)
                                        .at(end - first - 1))
                .forEach(row::add);
        return new OutbreakInputs(row.toArray(), base);
    }

    private static double[] blocks(double[] values, int first, int end, int[] sizes) {
        double[] logs = new double[sizes.length];
        int to = end;
        for (int k = 0; k < sizes.length; k++) {
            logs[k] = Math.log(1 + DoubleArrays.mean(values, Math.max(first, to - sizes[k]), to));
            to -= sizes[k];
        }
        return logs;
    }

    /** Grows as a logarithm does, so that no input is far from those of training. What is unknown is 0. */
    private static double squashed(double value) {
        return Double.isNaN(value) ? 0 : Math.copySign(Math.log(1 + Math.abs(value)), value);
    }
}
