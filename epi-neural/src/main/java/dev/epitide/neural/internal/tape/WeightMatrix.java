package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.RowLoops;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The values of a matrix that training changes, in rows that may be padded. */
public final class WeightMatrix {
    public final double[][] rows;
    public final int columns;

    private WeightMatrix(int rows, int columns) {
        if (rows < 1 || columns < 1) {
            throw new InputException(
                    "Weights cannot be " + rows + " by " + columns + ". Give at least one row and one column.");
        }
        this.rows = RowLoops.allocate(rows, columns);
        this.columns = columns;
    }

    /** Returns weights with a copy of these values. */
    public static WeightMatrix of(double[]... values) {
        WeightMatrix weights = new WeightMatrix(values.length, values.length == 0 ? 0 : values[0].length);
        weights.set(values);
        return weights;
    }

    /** Returns weights drawn uniformly between {@code -bound} and {@code bound}. */
    public static WeightMatrix uniform(int rows, int columns, double bound, long seed) {
        WeightMatrix weights = new WeightMatrix(rows, columns);
        SeededRandom random = new SeededRandom(seed);
        for (double[] row : weights.rows) {
            for (int j = 0; j < columns; j++) {
                row[j] = bound * (2 * random.uniform() - 1);
            }
        }
        return weights;
    }

    /** Returns a copy of the values. */
    public double[][] values() {
        return RowLoops.copy(rows, columns);
    }

    /** Replaces the values with finite ones of the same shape. */
    public void set(double[]... values) {
        if (values.length != rows.length
                || Arrays.stream(values)
                        .anyMatch(row ->
                                row.length != columns || !Arrays.stream(row).allMatch(Double::isFinite))) {
            throw new InputException("The values do not fit these weights. Give " + rows.length + " rows of " + columns
                    + " finite numbers.");
        }
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(values[i], 0, rows[i], 0, columns);
        }
    }

    public static List<Snapshot> snapshot(List<WeightMatrix> weights) {
        return weights.stream()
                .map(matrix -> Snapshot.empty().with("rows", matrix.values()))
                .toList();
    }

    /** Sets matrices to what {@link #snapshot} gave for others of the same shapes. */
    public static void load(List<WeightMatrix> weights, List<Snapshot> saved) {

        if (saved.size() != weights.size()) {
            throw new InputException("There are " + saved.size() + " saved matrices for a layer with " + weights.size()
                    + ". Load them into a layer of the same shape.");
        }
        IntStream.range(0, saved.size())
                .forEach(i -> weights.get(i).set(saved.get(i).matrix("rows")));
    }
}
