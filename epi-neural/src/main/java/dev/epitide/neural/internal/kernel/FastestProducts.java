package dev.epitide.neural.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Chooses a back end for each product from its shape, never from timing, so that results repeat. */
final class FastestProducts implements MatrixProducts {
    /** Below these, a call into ND4J and the copies around it cost more than it saves. */
    private static final long FEWEST_MULTIPLICATIONS = 2_000_000;

    private static final int NARROWEST = 48;

    private final MatrixProducts java = new JavaProducts();
    private @Nullable MatrixProducts nd4j;

    @Override
    public void add(double[][] left, double[][] right, Transposed transposed, double[][] out, int m, int k, int n) {
        boolean large = (long) m * k * n >= FEWEST_MULTIPLICATIONS && Math.min(m, Math.min(k, n)) >= NARROWEST;
        if (large && NativeLibraries.available()) {
            nd4j = nd4j == null ? NativeLibraries.require() : nd4j;
            nd4j.add(left, right, transposed, out, m, k, n);
        } else {
            java.add(left, right, transposed, out, m, k, n);
        }
    }

    @Override
    public void close() {
        if (nd4j != null) {
            nd4j.close();
        }
    }
}
