package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/**
 * A forecast on its way back through the stages, as rows by step: sample paths, or a curve for each quantile level. A stage changes either whole
 * rows, or each step's marginal distribution. The latter keeps the rows' ranks, and so their copula. For one thread.
 */
public final class ForecastRows {
    /** Changes one step's values, which come in the order of their ranks, in place. */
    interface MarginalChange {
        void apply(int step, double[] sorted);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record NormalScores(double[] levels, double[] scores) {}

    /** The locations of a forecast have the same levels, often thousands. */
    private static final AtomicReference<NormalScores> LATEST =
            new AtomicReference<>(new NormalScores(new double[0], new double[0]));

    final ModelOutput output;

    /** The probability level of each rank, and its standard normal quantile, which is 0 for the median. */
    final double[] levels;

    final double[] scores;

    /** Whether the rows have been added up into running totals. */
    boolean cumulative;

    private double[][] rows;

    /** The marginal changes since the rows last changed. They share one ranking, since a second would break ties differently. */
    private final List<MarginalChange> pending = new ArrayList<>();

    /** Takes a curve for each of some rising levels, among which is the median. */
    public ForecastRows(ModelOutput output, double[][] rows, double[] levels) {
        this.output = output;
        this.rows = rows;
        this.levels = levels;
        NormalScores known = Objects.requireNonNull(LATEST.get());
        if (!Arrays.equals(known.levels(), levels)) {
            known = new NormalScores(
                    levels,
                    DoubleArrays.fill(
                            levels.length,
                            i -> Math.abs(levels[i] - 0.5) < 1e-9 ? 0 : Quantiles.ofStandardNormal(levels[i])));
            LATEST.set(known);
        }
        scores = known.scores();
    }

    /** Takes sample paths. Of an even number, the middle two both stand for the median, which must not move. */
    public static ForecastRows ofPaths(ModelOutput output, double[][] paths) {
        int count = paths.length;
        return new ForecastRows(
                output,
                paths,
                DoubleArrays.fill(count, i -> Math.abs(2 * i + 1 - count) <= 1 ? 0.5 : (i + 0.5) / count));
    }

    void mapRows(UnaryOperator<double[]> change) {
        rows = Arrays.stream(values()).map(change).toArray(double[][]::new);
    }

    void mapMarginals(MarginalChange change) {
        pending.add(change);
    }

    double median(double[] sorted) {
        int middle = 0;
        while (middle < levels.length - 1 && levels[middle] < 0.5 - 1e-9) {
            middle++;
        }
        return middle + 1 < levels.length && scores[middle + 1] == 0
                ? (sorted[middle] + sorted[middle + 1]) / 2
                : sorted[middle];
    }

    double[][] values() {
        for (int step = 0; !pending.isEmpty() && step < rows[0].length; step++) {
            double[] column = DoubleArrays.column(rows, step);
            int[] order = DoubleArrays.order(column);
            double[] sorted = DoubleArrays.fill(column.length, rank -> column[order[rank]]);
            for (MarginalChange change : pending) {
                change.apply(step, sorted);
            }
            for (int rank = 0; rank < order.length; rank++) {
                rows[order[rank]][step] = sorted[rank];
            }
        }
        pending.clear();
        return rows;
    }
}
