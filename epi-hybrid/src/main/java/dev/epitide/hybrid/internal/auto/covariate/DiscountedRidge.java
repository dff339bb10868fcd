package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ridge regressions of one response on subsets of some columns, with old rows discounted, and their errors in blocked cross-validation.
 * The rows come in blocks of time, the latest first.
 */
final class DiscountedRidge {
    /**
     * How a regression is fitted.
     *
     * @param halfLife the blocks over which a row's weight halves
     * @param penalty on each column, as a share of its sum of squares
     */
    record Tuning(double halfLife, double penalty) {}

    private final List<LinearRegression> blocks;
    private final int response;

    /** Takes for each block its rows, each multiplied by the root of its weight, with the response last. */
    DiscountedRidge(List<double[][]> rows, int columns) {
        response = columns;
        blocks = rows.stream().map(own -> LinearRegression.of(own, columns + 1)).toList();
    }

    /** Returns the coefficients of some columns. */
    double[] fit(int[] columns, Tuning tuning) {
        return solve(around(0, -1, narrowed(columns), tuning), columns.length, tuning);
    }

    /** Returns each block's squared error under the fit to the others, which are discounted by their distance from it. */
    double[] heldOutErrors(int[] columns, Tuning tuning) {
        List<LinearRegression> own = narrowed(columns);
        return DoubleArrays.fill(
                own.size(),
                block -> own.get(block)
                        .squaredError(
                                solve(around(block, block, own, tuning), columns.length, tuning), columns.length));
    }

    private List<LinearRegression> narrowed(int[] columns) {
        int[] kept =
                IntStream.concat(Arrays.stream(columns), IntStream.of(response)).toArray();
        return blocks.stream().map(block -> block.columns(kept)).toList();
    }

    private static LinearRegression around(int centre, int leftOut, List<LinearRegression> blocks, Tuning tuning) {
        return IntStream.range(0, blocks.size())
                .filter(block -> block != leftOut)
                .mapToObj(block -> blocks.get(block).times(Math.pow(0.5, Math.abs(block - centre) / tuning.halfLife())))
                .reduce(LinearRegression::plus)
                .orElseThrow();
    }

    private static double[] solve(LinearRegression sums, int count, Tuning tuning) {
        return sums.ridge(
                count, count, column -> 1e-9 + tuning.penalty() * Math.max(0, sums.product(column, column)), 0);
    }
}
