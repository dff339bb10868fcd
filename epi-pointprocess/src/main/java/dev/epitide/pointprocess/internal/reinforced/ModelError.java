package dev.epitide.pointprocess.internal.reinforced;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far real counts stray from the process, beyond the spread of its own paths. On the scale {@code log(1 + x)} that is Student's t,
 * with the standard deviation {@code spread * step^0.75}.
 */
record ModelError(double spread) {
    private static final double GROWTH = 0.75;
    private static final double FREEDOM = 6;

    /** An origin counts this much of the next, since the errors of an outbreak's start say little of its end. */
    private static final double MEMORY = 0.5;

    /** Beyond this scale the upper quantiles would be absurd, and no more honest. */
    private static final double WIDEST = 1.2;

    /** In scales; about one draw in 400 would go further. */
    private static final double FURTHEST = 5;

    /** A run of zeros is forecast without error, and that says little of what follows it. So a step with no case has this scale at least. */
    private static final double FROM_NOTHING = 0.5;

    /** A count that was forecast so many origins ago: the step from 1, its distance from the paths' mean, and their variance. */
    record Miss(int age, int step, double error, double variance) {
        /** Takes the paths' values at the step. */
        static Miss of(int age, int step, double observed, double[] counts) {
            double[] logs = Arrays.stream(counts).map(Math::log1p).toArray();
            double mean = DoubleArrays.mean(logs);
            return new Miss(
                    age,
                    step,
                    Math.log1p(observed) - mean,
                    1e-6
                            + Arrays.stream(logs)
                                    .map(log -> (log - mean) * (log - mean))
                                    .average()
                                    .orElseThrow());
        }
    }

    /** Returns the likeliest spread, which is 0 for a process that is right. */
    static ModelError of(List<Miss> misses) {
        return new ModelError(IntStream.rangeClosed(0, 40)
                .mapToObj(i -> i == 0 ? 0 : Math.pow(0.85, 40 - i))
                .min(Comparator.comparingDouble(spread -> misses.stream()
                        .mapToDouble(miss -> {
                            double variance = miss.variance() + Math.pow(spread * Math.pow(miss.step(), GROWTH), 2);
                            return Math.pow(MEMORY, miss.age())
                                    * (Math.log(variance) + miss.error() * miss.error() / variance);
                        })
                        .sum()))
                .orElseThrow());
    }

    /** Widens paths of counts in place. Each strays in its own direction, and keeps to it much as a random walk does. */
    void widen(double[][] paths, SeededRandom random) {
        double[] tails =
                DoubleArrays.fill(paths.length, path -> Math.sqrt((FREEDOM - 2) / 2 / random.gamma(FREEDOM / 2)));
        double[] walks = new double[paths.length];
        for (int step = 0; step < paths[0].length; step++) {
            double typical = DoubleArrays.mean(DoubleArrays.column(paths, step));
            double scale =
                    Math.min(WIDEST, Math.pow(step + 1, GROWTH) * Math.max(spread, FROM_NOTHING * Math.exp(-typical)));
            for (int path = 0; path < paths.length; path++) {
                // Paths stray in mirrored pairs, so the median stays about where it was.
                walks[path] = path % 2 == 0 ? walks[path] + random.normal() : -walks[path - 1];
                double stray = Bounds.clamp(tails[path / 2] * walks[path] / Math.sqrt(step + 1), -FURTHEST, FURTHEST);
                paths[path][step] = Math.rint(Math.max(0, (paths[path][step] + 1) * Math.exp(scale * stray) - 1));
            }
        }
    }
}
