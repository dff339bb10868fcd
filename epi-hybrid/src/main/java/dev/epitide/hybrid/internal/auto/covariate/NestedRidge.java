package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Two nested ridge regressions of one target, as in a test of Granger causality: on the first inputs alone, and on all of them. They are
 * compared by blocked cross-validation, and the further inputs are accepted only if they win nearly all blocks.
 *
 * @param gain the share of the held-out squared error that the further inputs remove, or 0 if they are not believed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NestedRidge(double[] plain, double[] full, double gain) {
    static final int BLOCKS = 6;

    /** A row, its target, which may be missing, its weight and its block. */
    record Sample(double[] inputs, double target, double weight, int block) {}

    /** The penalties on the further inputs and on the first, as shares of each input's sum of squares. */
    private static final double[] PENALTIES = {0.001, 0.02, 0.3};

    private static final double PLAIN_PENALTY = 0.01;

    /** Each input is also penalised as by so many rows that say it has no effect. */
    private static final double PRIOR_ROWS = 1;

    /** A smaller gain comes too easily by chance, as does one below twice the further inputs for each row. */
    private static final double LEAST_GAIN = 0.02;

    /** The forecast keeps this share of its variance, since a covariate may stop leading. */
    private static final double LEAST_LEFT = 0.1;

    /** The sums of products of the inputs, with the target as the last of them. */
    private static LinearRegression products(List<Sample> samples, int block, int width) {
        return LinearRegression.of(
                samples.stream()
                        .filter(sample -> sample.block() == block && !Double.isNaN(sample.target()))
                        .map(sample -> DoubleArrays.fill(
                                width + 1,
                                i -> Math.sqrt(sample.weight()) * (i < width ? sample.inputs()[i] : sample.target())))
                        .toArray(double[][]::new),
                width + 1);
    }

    static NestedRidge fit(List<Sample> samples, int first, int width) {
        List<LinearRegression> blocks = IntStream.range(0, BLOCKS)
                .mapToObj(block -> products(samples, block, width))
                .toList();
        LinearRegression all = blocks.stream().reduce(LinearRegression::plus).orElseThrow();
        double prior = PRIOR_ROWS / Math.max(1, samples.size());
        BiFunction<Integer, Double, double[]> errors = (used, penalty) -> blocks.stream()
                .mapToDouble(
                        block -> block.squaredError(solve(all.minus(block), first, used, width, penalty, prior), width))
                .toArray();
        double[] plain = errors.apply(first, 0.0);
        double[][] tried = Arrays.stream(PENALTIES)
                .mapToObj(penalty -> errors.apply(width, penalty))
                .toArray(double[][]::new);
        int best = DoubleArrays.order(DoubleArrays.fill(tried.length, i -> DoubleArrays.sum(tried[i])))[0];
        double gain = 1 - DoubleArrays.sum(tried[best]) / DoubleArrays.sum(plain);
        // A block without the covariate counts as a tie.
        long lost = IntStream.range(0, BLOCKS)
                .filter(block -> tried[best][block] > plain[block] * (1 + LEAST_GAIN / 2))
                .count();
        return new NestedRidge(
                solve(all, first, first, width, 0, prior),
                solve(all, first, width, width, PENALTIES[best], prior),
                gain > LEAST_GAIN + 2 * (width - first) * prior && lost <= 1 ? Math.min(1 - LEAST_LEFT, gain) : 0);
    }

    /** Returns the coefficients of the first so many inputs. */
    private static double[] solve(
            LinearRegression sums, int first, int used, int target, double penalty, double prior) {
        return sums.ridge(
                used, target, i -> 1e-6 + sums.product(i, i) * (prior + (i < first ? PLAIN_PENALTY : penalty)), 0);
    }

    static double predict(double[] coefficients, double[] inputs) {
        return DoubleArrays.sum(DoubleArrays.fill(coefficients.length, i -> coefficients[i] * inputs[i]));
    }
}
