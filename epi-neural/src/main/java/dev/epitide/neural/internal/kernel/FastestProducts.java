package dev.epitide.neural.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Chooses a back end for each product from its shape, never from timing, so that results repeat. In single precision the Vector API is the fastest at any size. */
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
    public void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out) {
        int narrowest = Math.min(out.count(), Math.min(out.columns(), right.count()));
        boolean large = (long) out.count() * out.columns() * right.count()
                        >= (threads ? FEWEST_MULTIPLICATIONS : FEWEST_IN_SHARDS)
                && narrowest >= NARROWEST;
        if (large
                && !(out.matrix().precision() == Precision.SINGLE && JavaProducts.hasVectors())
                && NativeLibraries.available()) {
            nd4j = nd4j == null ? NativeLibraries.require(threads) : nd4j;
            nd4j.add(left, transposed, right, out);
        } else {
            java.add(left, transposed, right, out);
        }
    }

    @Override
    public void close() {
        if (nd4j != null) {
            nd4j.close();
        }
    }
}
