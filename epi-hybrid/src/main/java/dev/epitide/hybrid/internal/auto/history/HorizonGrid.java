package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The steps ahead, counted from 1, at which {@code auto} works. They thin out with distance, and the steps between are interpolated. A
 * member's forecast is an array {@code [horizon][hub level]} of quantiles of {@link NormalisedSeries#toLog}.
 */
public final class HorizonGrid {
    /** Past the last step that a member has learnt, its spread grows as a random walk's does, up to this factor. */
    private static final double MOST_WIDENING = 2;

    /** The standard deviation of the kernel that smooths across steps, in their logarithm. */
    private static final double BANDWIDTH = 0.5;

    private static final double NORMAL_80_WIDTH = 2 * Quantiles.ofStandardNormal(0.9);

    private static final HorizonGrid DAYS = new HorizonGrid(
            Stream.of(every(1, 1, 14), every(21, 7, 56), every(70, 14, 560)),
            new int[] {1, 3, 7, 10, 14, 21, 28, 42, 70, 126},
            7,
            21);
    private static final HorizonGrid WEEKS =
            new HorizonGrid(Stream.of(every(1, 1, 8), every(10, 2, 80)), new int[] {1, 2, 3, 4, 6, 10, 18}, 5, 4);
    private static final HorizonGrid MONTHS =
            new HorizonGrid(Stream.of(every(1, 1, 25)), new int[] {1, 2, 3, 4, 6, 10, 18}, 5, 4);

    /** The steps up to which a forecast is a short one. */
    public final int shortRange;

    private final int[] all;
    private final int[] learnt;
    private final int near;

    private HorizonGrid(Stream<IntStream> all, int[] learnt, int near, int shortRange) {
        this.all = all.flatMapToInt(steps -> steps).toArray();
        this.learnt = learnt;
        this.near = near;
        this.shortRange = shortRange;
    }

    private static IntStream every(int first, int gap, int last) {
        return IntStream.iterate(first, step -> step <= last, step -> step + gap);
    }

    public static HorizonGrid of(Frequency frequency) {
        return switch (frequency) {
            case DAILY -> DAYS;
            case WEEKLY -> WEEKS;
            case MONTHLY -> MONTHS;
        };
    }

    /** Returns the horizons that reach a step, or all if none does. */
    public int[] upTo(int step) {
        int found = Arrays.binarySearch(all, step);
        return Arrays.copyOf(all, Math.min(all.length, found >= 0 ? found + 1 : -found));
    }

    /** Returns the steps that a network learns, if it looks far ahead or if it does not. */
    public int[] learnt(boolean far) {
        return Arrays.copyOf(learnt, far ? learnt.length : near);
    }

    /** Returns the last of those steps. */
    public int reach(boolean far) {
        return learnt[(far ? learnt.length : near) - 1];
    }

    /** Takes a forecast from some steps to others. The two share the rows of the steps that both have. */
    public static double[][] resample(int[] steps, double[][] forecast, int[] wanted) {
        double[][] resampled = new double[wanted.length][];
        for (int k = 0; k < wanted.length; k++) {
            int found = Arrays.binarySearch(steps, wanted[k]);
            resampled[k] = found >= 0 ? forecast[found] : at(steps, forecast, wanted[k]);
        }
        return resampled;
    }

    /** Returns the quantiles at any step. */
    public static double[] at(int[] steps, double[][] forecast, int step) {
        int last = steps.length - 1;
        return step > steps[last]
                ? stretched(forecast[last], Math.min(MOST_WIDENING, Math.sqrt((double) step / steps[last])))
                : between(steps, forecast, step);
    }

    /** Interpolates rows of any kind, and holds the first and the last. */
    public static double[] between(int[] steps, double[][] rows, double step) {
        int above = 0;
        while (above < steps.length - 1 && steps[above] < step) {
            above++;
        }
        double[] high = rows[above];
        double[] low = rows[Math.max(0, above - 1)];
        double share = above == 0 ? 1 : Math.min(1, (step - steps[above - 1]) / (steps[above] - steps[above - 1]));
        double[] row = new double[high.length];
        for (int q = 0; q < row.length; q++) {
            row[q] = (1 - share) * low[q] + share * high[q];
        }
        return row;
    }

    /** Smooths a value of each of some steps by local linear regression on the logarithm of the step, so that no step stands out alone. */
    public static double[] smoothed(int[] steps, double[] values) {
        return DoubleArrays.fill(steps.length, k -> {
            double[][] rows = IntStream.range(0, steps.length)
                    .mapToObj(j -> {
                        double distance = Math.log((double) steps[j] / steps[k]);
                        double root = Math.exp(-Math.pow(distance / BANDWIDTH, 2) / 4);
                        return new double[] {root, root * distance, root * values[j]};
                    })
                    .toArray(double[][]::new);
            return LinearRegression.of(rows, 3).ridge(2, 2, column -> 1e-9, 0)[0];
        });
    }

    /** Returns the steps at which a link to other series is learnt. Its effect fades out between the last of them and {@link #reach}. */
    public int[] linked() {
        return Arrays.copyOf(learnt, learnt.length - 1);
    }

    /** Returns a value of the {@link #linked} steps at any step. */
    public double faded(double[] values, int step) {
        return between(
                learnt,
                IntStream.range(0, learnt.length)
                        .mapToObj(k -> new double[] {k < values.length ? values[k] : 0})
                        .toArray(double[][]::new),
                step)[0];
    }

    /** Returns the standard deviation of the normal distribution that has the same 80% interval as quantiles at the hub levels. */
    public static double deviation(double[] quantiles) {
        return (quantiles[quantiles.length - 4] - quantiles[3]) / NORMAL_80_WIDTH;
    }

    /** Stretches quantiles at the hub levels around their median. */
    public static double[] stretched(double[] quantiles, double factor) {
        return stretched(quantiles, q -> factor);
    }

    /** Does the same with a factor for each level. */
    public static double[] stretched(double[] quantiles, IntToDoubleFunction factor) {
        double median = median(quantiles);
        return DoubleArrays.fill(
                quantiles.length, q -> Math.max(0, median + factor.applyAsDouble(q) * (quantiles[q] - median)));
    }

    /** Returns the place of each hub level. */
    public static int[] allLevels() {
        return IntStream.range(0, Distribution.hubLevels().length).toArray();
    }

    public static double median(double[] quantiles) {
        return quantiles[quantiles.length / 2];
    }
}
