package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The way back from a model's forecast of the repaired values to what will be reported. It works on rows by step, which are
 * sample paths or the curves of like quantiles.
 */
public record Publication(ReportSchedule schedule, Widening widening, Ceiling ceiling) {
    /** The probability levels of the rows, once those are sorted, with their standard normal quantiles. */
    public static final class Levels {
        private final double[] levels;
        private final double[] scores;

        public Levels(double[] levels) {
            this.levels = levels;
            scores = DoubleArrays.fill(
                    levels.length, i -> Math.abs(levels[i] - 0.5) < 1e-9 ? 0 : Quantiles.ofStandardNormal(levels[i]));
        }

        /** Returns the levels of so many samples. The middle two both stand for the median, which must not move. */
        public static Levels ofSamples(int count) {
            return new Levels(DoubleArrays.fill(
                    count, i -> Math.abs(2 * i + 1 - count) <= 1 ? 0.5 : (i + 0.5) / count));
        }

        private double median(double[] sorted) {
            int from = 0;
            while (from < levels.length - 1 && levels[from] < 0.5 - 1e-9) {
                from++;
            }
            return from + 1 < levels.length && scores[from + 1] == 0
                    ? (sorted[from] + sorted[from + 1]) / 2
                    : sorted[from];
        }
    }

    /**
     * Returns the reports ahead.
     *
     * @param lag the rows' first steps, which lie within the data
     * @param total what the reports are added to, or {@code NaN} if they stand alone
     * @param leastRate see {@link Widening#apply}
     */
    public double[][] apply(double[][] rows, Levels levels, int lag, double total, double leastRate) {
        double[][] reports =
                Arrays.stream(rows).map(row -> schedule.owed(row, lag)).toArray(double[][]::new);
        for (int ahead = 0; ahead < reports[0].length; ahead++) {
            int step = ahead;
            byRank(reports, step, sorted -> {
                widening.apply(sorted, levels.median(sorted), levels.levels, levels.scores, leastRate);
                Arrays.sort(sorted);
                Arrays.setAll(sorted, i -> schedule.reported(step, levels.levels[i], sorted[i]));
                if (Double.isNaN(total)) {
                    ceiling.apply(sorted);
                }
            });
        }
        if (!Double.isNaN(total)) {
            accumulate(reports, total);
        }
        return reports;
    }

    private void accumulate(double[][] rows, double total) {
        for (double[] row : rows) {
            Arrays.setAll(row, step -> row[step] + (step == 0 ? total : row[step - 1]));
        }
        if (Double.isFinite(ceiling.limit())) {
            for (int step = 0; step < rows[0].length; step++) {
                byRank(rows, step, ceiling::apply);
                for (int r = 0; step > 0 && r < rows.length; r++) {
                    rows[r][step] = Math.max(rows[r][step], rows[r][step - 1]);
                }
            }
        }
    }

    /** Changes a step's values in their sorted order, and gives each row the value of its own rank. */
    private static void byRank(double[][] rows, int step, Consumer<double[]> change) {
        double[] values = DoubleArrays.column(rows, step);
        int[] order = DoubleArrays.order(values);
        double[] sorted = DoubleArrays.fill(values.length, rank -> values[order[rank]]);
        change.accept(sorted);
        for (int rank = 0; rank < order.length; rank++) {
            rows[order[rank]][step] = sorted[rank];
        }
    }
}
