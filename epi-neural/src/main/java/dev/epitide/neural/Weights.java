package dev.epitide.neural;

import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;

/**
 * A matrix that training changes. Any number of threads may read it while nobody trains it.
 *
 * @since 0.1.0
 */
public final class Weights {

    final WeightMatrix matrix;

    private Weights(WeightMatrix matrix) {
        this.matrix = matrix;
    }

    static List<Weights> wrap(List<WeightMatrix> matrices) {
        return matrices.stream().map(Weights::new).toList();
    }

    static List<WeightMatrix> unwrap(List<Weights> weights) {
        return weights.stream().map(each -> each.matrix).toList();
    }

    /** Returns weights with a copy of these values. */
    public static Weights of(double[]... values) {
        return new Weights(WeightMatrix.of(values));
    }

    /** Returns weights drawn uniformly between {@code -bound} and {@code bound}. */
    public static Weights uniform(int rows, int columns, double bound, long seed) {
        return new Weights(WeightMatrix.uniform(rows, columns, bound, seed));
    }

    /** Returns a copy of the values. */
    public double[][] values() {
        return matrix.values();
    }

    /** Replaces the values with finite ones of the same shape. */
    public void set(double[]... values) {
        matrix.set(values);
    }
}
