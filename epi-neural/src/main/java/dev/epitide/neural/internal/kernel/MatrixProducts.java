package dev.epitide.neural.internal.kernel;

/** Matrix products on arrays of rows: all that differs between back ends. For one thread. */
public interface MatrixProducts extends AutoCloseable {
    /** Which factor is given transposed. */
    enum Transposed {
        NEITHER,
        LEFT,
        RIGHT
    }

    /** Adds the product of an m-by-k and a k-by-n matrix to {@code out}. Rows may be longer than the matrix is wide. */
    void add(double[][] left, double[][] right, Transposed transposed, double[][] out, int m, int k, int n);

    @Override
    default void close() {}
}
