package dev.epitide.neural;

/** Matrix products on arrays of rows: all that differs between back ends. For one thread. */
interface Products extends AutoCloseable {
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

    static Products of(Backend backend) {
        return switch (backend) {
            case JAVA -> new JavaProducts();
            case ND4J -> Natives.require();
            case AUTO -> new FastestProducts();
        };
    }
}
