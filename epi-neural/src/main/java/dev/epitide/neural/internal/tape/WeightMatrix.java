package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.kernel.Precision;
import java.util.List;
import java.util.stream.IntStream;

/** The values of a matrix that training changes. */
public final class WeightMatrix {
    private Matrix matrix;

    private WeightMatrix(int rows, int columns) {
        if (rows < 1 || columns < 1) {
            throw new InputException(
                    "Weights cannot be " + rows + " by " + columns + ". Give at least one row and one column.");
        }
        matrix = Precision.DOUBLE.zeros(rows, columns);
    }

    public Matrix matrix() {
        return matrix;
    }

    /** Keeps the values in a precision from now on. Outside training that is double. */
    public void convert(Precision precision) {
        matrix = precision.of(matrix);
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
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                weights.matrix.set(i, j, bound * (2 * random.uniform() - 1));
            }
        }
        return weights;
    }

    /** Returns a copy of the values. */
    public double[][] values() {
        return matrix.values();
    }

    /** Replaces the values with finite ones of the same shape. */
    public void set(double[]... values) {
        boolean fits = values.length == matrix.rows;
        for (double[] row : values) {
            fits &= row.length == matrix.columns;
            for (double value : row) {
                fits &= Double.isFinite(value);
            }
        }
        if (!fits) {
            throw new InputException("The values do not fit these weights. Give " + matrix.rows + " rows of "
                    + matrix.columns + " finite numbers.");
        }
        matrix.setValues(values);
    }

    public static List<Matrix> zerosLike(List<WeightMatrix> weights) {
        return weights.stream()
                .map(WeightMatrix::matrix)
                .map(each -> each.precision().zeros(each.rows, each.columns))
                .toList();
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
