package dev.epitide.neural;

import org.jspecify.annotations.Nullable;

/** Chooses a back end for each product from its shape and its zeros, never from timing, so that results repeat. */
final class FastestProducts implements Products {
    /** Below these, a call into ND4J and the copies around it cost more than it saves. */
    private static final long FEWEST_MULTIPLICATIONS = 4_000_000;

    private static final int NARROWEST = 48;

    private final Products java = new JavaProducts();
    private @Nullable Products nd4j;

    @Override
    public void add(double[][] left, double[][] right, Transposed transposed, double[][] out, int m, int k, int n) {
        boolean large = (long) m * k * n >= FEWEST_MULTIPLICATIONS && Math.min(m, Math.min(k, n)) >= NARROWEST;
        if (large && (transposed == Transposed.LEFT ? dense(left, k, m) : dense(left, m, k)) && Natives.available()) {
            nd4j = nd4j == null ? Natives.require() : nd4j;
            nd4j.add(left, right, transposed, out, m, k, n);
        } else {
            java.add(left, right, transposed, out, m, k, n);
        }
    }

    /** The Java kernel skips zeros, so after a ReLU it is the faster one at any size. */
    private static boolean dense(double[][] rows, int count, int width) {
        int zeros = 0;
        for (int sample = 0; sample < 8; sample++) {
            for (int j = 0; j < width; j++) {
                zeros += rows[sample * count / 8][j] == 0 ? 1 : 0;
            }
        }
        return zeros < 2 * width;
    }

    @Override
    public void close() {
        if (nd4j != null) {
            nd4j.close();
        }
    }
}
