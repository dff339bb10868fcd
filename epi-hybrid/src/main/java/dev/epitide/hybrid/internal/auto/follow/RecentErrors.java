package dev.epitide.hybrid.internal.auto.follow;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the forecast from the source and the target's own have fared at recent origins, and what follows for their blend: the weight of
 * each, the spread of the first, and how much their errors cancel. All are by step, and smooth.
 */
final class RecentErrors {
    /** What both forecasts gave for one value, in logarithms: their errors and their standard deviations. */
    record Task(
            int series,
            int step,
            double weeksAgo,
            double sourceError,
            double sourceDeviation,
            double ownError,
            double ownDeviation) {
        double weight() {
            return Math.pow(0.5, weeksAgo / HALF_LIFE_WEEKS);
        }

        double standardised() {
            return Math.min(LARGEST_SCORE, Math.abs(sourceError) / sourceDeviation);
        }
    }

    private static final double HALF_LIFE_WEEKS = 6;

    /** One accident of reporting counts for no more standard deviations than this. */
    private static final double LARGEST_SCORE = 5;

    /** The networks have been trained on these values, so their errors on new ones are this many times as large. */
    private static final double OPTIMISM = 1.2;

    /** Weights go as the inverse of this power of the errors. The two are correlated, so the better deserves more than inverse variances give it. */
    private static final double POWER = 4;

    /** The mean absolute value of Student's t with 5 degrees of freedom, in the standard deviations of a normal variable with its 80% interval. */
    private static final double MEAN_SCORE = 0.824;

    /** What is known without errors counts as so many weeks of them, at one location. */
    private static final double PRIOR_WEEKS = 4;

    /** The weight of the forecast from the source, the factor on its spread, and that on the spread of the blend. */
    final double[] weights;

    final double[] spreads;
    final double[] cancelling;

    private final Map<Integer, Double> ownSpreads = new HashMap<>();

    /** Takes the weeks that each origin stands for. A task's step is its place among the steps. */
    RecentErrors(List<Task> tasks, int[] steps, int near, double weeksPerOrigin) {
        List<List<Task>> byStep = IntStream.range(0, steps.length)
                .mapToObj(k -> tasks.stream().filter(task -> task.step() == k).toList())
                .toList();
        double[] evidence = byStep.stream()
                .mapToDouble(List::size)
                .map(count -> count * weeksPerOrigin / (count * weeksPerOrigin + PRIOR_WEEKS))
                .toArray();
        double[] fromSource = byStep.stream().mapToDouble(own -> error(own, 1)).toArray();
        double[] fromTarget = byStep.stream().mapToDouble(own -> error(own, 0)).toArray();
        BiFunction<Double, IntToDoubleFunction, double[]> settled = (prior, seen) -> HorizonGrid.smoothed(
                steps,
                DoubleArrays.fill(
                        steps.length,
                        k -> Double.isFinite(seen.applyAsDouble(k))
                                ? prior + evidence[k] * (seen.applyAsDouble(k) - prior)
                                : prior));
        weights = Arrays.stream(settled.apply(
                        0.5, k -> 1 / (1 + Math.pow(fromSource[k] / (OPTIMISM * fromTarget[k]), POWER))))
                .map(weight -> Bounds.clamp(weight, 0, 1))
                .toArray();
        cancelling = Arrays.stream(settled.apply(
                        1.0,
                        k -> error(byStep.get(k), weights[k])
                                / (weights[k] * fromSource[k] + (1 - weights[k]) * fromTarget[k])))
                .map(factor -> Math.min(1, factor))
                .toArray();
        spreads = Arrays.stream(settled.apply(0.0, k -> Math.log(mean(byStep.get(k), Task::standardised) / MEAN_SCORE)))
                .map(Math::exp)
                .toArray();
        tasks.stream()
                .filter(task -> task.step() < near)
                .collect(Collectors.groupingBy(Task::series))
                .forEach((series, own) -> {
                    double weeks = own.stream().mapToDouble(Task::weight).sum() * weeksPerOrigin / near;
                    ownSpreads.put(
                            series,
                            (weeks * mean(own, task -> task.standardised() / MEAN_SCORE / spreads[task.step()])
                                            + PRIOR_WEEKS)
                                    / (weeks + PRIOR_WEEKS));
                });
    }

    /** Returns the mean absolute error of a blend, in the standard deviations of the target's own forecast. */
    private static double error(List<Task> tasks, double weight) {
        return mean(
                tasks,
                task -> Math.abs(weight * task.sourceError() + (1 - weight) * task.ownError()) / task.ownDeviation());
    }

    private static double mean(List<Task> tasks, ToDoubleFunction<Task> value) {
        return tasks.stream()
                        .mapToDouble(task -> task.weight() * value.applyAsDouble(task))
                        .sum()
                / tasks.stream().mapToDouble(Task::weight).sum();
    }

    /** Returns the further factor on one series' spread, from its own errors. */
    double spreadOf(int series) {
        return ownSpreads.getOrDefault(series, 1.0);
    }
}
