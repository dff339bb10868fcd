package dev.epitide.neural.internal.kernel;

/** Matrix products: all that differs between back ends. For one thread. */
public interface MatrixProducts extends AutoCloseable {
    /** Adds the product of two blocks to a third, of the same precision. The left factor may be given transposed. */
    void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out);

    @Override
    default void close() {}
}
