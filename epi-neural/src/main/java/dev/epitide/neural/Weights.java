package dev.epitide.neural;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;

/** A matrix that training changes. Any number of threads may read it while nobody trains it. */
public final class Weights {
    final double[][] rows;
    final int columns;

    private Weights(int rows, int columns) {
        if (rows < 1 || columns < 1) {
            throw new InputException(
                    "Weights cannot be " + rows + " by " + columns + ". Give at least one row and one column.");
        }
        this.rows = Rows.allocate(rows, columns);
        this.columns = columns;
    }

    /** Returns weights with a copy of these values. */
    public static Weights of(double[]... values) {
        Weights weights = new Weights(values.length, values.length == 0 ? 0 : values[0].length);
        weights.set(values);
        return weights;
    }

    /** Returns weights drawn uniformly between {@code -bound} and {@code bound}. */
    public static Weights uniform(int rows, int columns, double bound, long seed) {
        Weights weights = new Weights(rows, columns);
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
        return Rows.copy(rows, columns);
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
}
