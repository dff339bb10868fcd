package dev.epitide.neural.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Chooses a back end for each product from its shape, never from timing, so that results repeat. */
final class FastestProducts implements MatrixProducts {
    /** Below these, ND4J saves too little to pay for its loading and for the copies. */
    private static final long FEWEST_MULTIPLICATIONS = 2_000_000;

    /** A shard comes in many small pieces of a large batch. */
    private static final long FEWEST_IN_SHARDS = 200_000;

    private static final int NARROWEST = 48;

    private final MatrixProducts java = new JavaProducts();
    private final boolean threads;
    private @Nullable MatrixProducts nd4j;

    FastestProducts(boolean threads) {
        this.threads = threads;
    }

    @Override
    public void add(double[][] left, double[][] right, Transposed transposed, double[][] out, int m, int k, int n) {
        boolean large = (long) m * k * n >= (threads ? FEWEST_MULTIPLICATIONS : FEWEST_IN_SHARDS)
                && Math.min(m, Math.min(k, n)) >= NARROWEST;
        if (large && NativeLibraries.available()) {
            nd4j = nd4j == null ? NativeLibraries.require(threads) : nd4j;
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
