package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.Deviance;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.NegativeBinomial;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One series as its likelihood sees it. Steps that were cut from one report are one observation, at the last of them: their mean, whose
 * noise is that of so many independent steps.
 */
public final class AggregatedObservations {
    /** By step, and missing where no report ends. */
    final double[] means;

    /** By step, how many steps the report that holds it covers. */
    final int[] lengths;

    private final boolean[] opens;

    /** Takes values by step, and whether a step belongs to a later one's report. A report that is not whole here counts for the part that is. */
    AggregatedObservations(double[] values, IntPredicate unfinished) {
        means = DoubleArrays.missing(values.length);
        lengths = new int[values.length];
        opens = new boolean[values.length];
        int first = 0;
        for (int step = 0; step < values.length; step++) {
            if (step == values.length - 1 || Double.isNaN(values[step] + values[step + 1]) || !unfinished.test(step)) {
                opens[first] = true;
                Arrays.fill(lengths, first, step + 1, step + 1 - first);
                means[step] = meanEndingAt(step, values);
                first = step + 1;
            }
        }
    }

    private double meanEndingAt(int step, double[] values) {
        return Arrays.stream(values, step + 1 - lengths[step], step + 1).sum() / lengths[step];
    }

    /** Returns whether a step is the first of its report. */
    boolean opens(int step) {
        return opens[step];
    }

    int count() {
        return DoubleArrays.observed(means).length;
    }

    /** Returns the last step of each report, and each step with no value, in order. */
    private int[] ends() {
        return IntStream.range(0, means.length)
                .filter(step -> step == means.length - 1 || opens[step + 1])
                .toArray();
    }

    /** Returns one step's negative binomial size, from the values and the expected ones by step, and the unknowns that were spent on those. */
    double estimateSize(double[] values, double[] expected, int spent) {
        int[] ends = ends();
        int[] parts = Arrays.stream(ends).map(step -> lengths[step]).toArray();
        return NegativeBinomial.estimateSize(sums(ends, values), sums(ends, expected), parts, spent);
    }

    private double[] sums(int[] ends, double[] values) {
        return Arrays.stream(ends)
                .mapToDouble(step -> meanEndingAt(step, values) * lengths[step])
                .toArray();
    }

    /** Returns the signed root of the deviance at each of {@link #ends}, from the expected values by step. */
    public double[] residuals(NoiseFamily family, double[] expected, double scale) {
        return Arrays.stream(ends())
                .mapToDouble(step -> {
                    double mean = meanEndingAt(step, expected);
                    return Math.copySign(
                            Math.sqrt(lengths[step] * Deviance.of(family, means[step], mean, scale)),
                            means[step] - mean);
                })
                .toArray();
    }

    /** Returns minus twice the log-likelihood of a perfect fit. */
    double ofPerfectFit(NoiseFamily family, double weight, double scale) {
        return IntStream.range(0, means.length)
                .filter(step -> !Double.isNaN(means[step]))
                .mapToDouble(step ->
                        Deviance.ofPerfectFit(family, means[step] * lengths[step], weight, scale * lengths[step]))
                .sum();
    }

    /** Takes each step's expected values by lane, in order, and returns its report's mean so far. That is kept in the given row. */
    double[] gather(int step, double[] expected, double[] kept) {
        if (lengths[step] == 1) {
            return expected;
        }
        for (int lane = 0; lane < kept.length; lane++) {
            kept[lane] = (opens[step] ? 0 : kept[lane]) + expected[lane] / lengths[step];
        }
        return kept;
    }
}
