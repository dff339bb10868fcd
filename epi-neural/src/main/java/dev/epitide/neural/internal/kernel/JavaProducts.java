package dev.epitide.neural.internal.kernel;

/** Products as sums of scaled rows, four at a time, which the JIT vectorises. Zeros in the left factor are skipped. */
final class JavaProducts implements MatrixProducts {
    /** So many rows of the right factor stay in the first-level cache while they are used. */
    private static final int BLOCK = 64;

    private final double[] factors = new double[BLOCK + 4];
    private final int[] picked = new int[BLOCK + 4];
    private double[][] flipped = new double[0][];

    @Override
    public void add(double[][] left, double[][] right, Transposed transposed, double[][] out, int m, int k, int n) {
        double[][] rows = transposed == Transposed.RIGHT ? flip(right, n, k) : right;
        for (int first = 0; first < k; first += BLOCK) {
            int end = Math.min(k, first + BLOCK);
            for (int i = 0; i < m; i++) {
                int count = transposed == Transposed.LEFT
                        ? pickFromColumn(left, i, first, end)
                        : pickFromRow(left[i], first, end);
                combine(out[i], rows, count, n);
            }
        }
    }

    private int pickFromRow(double[] row, int first, int end) {
        int count = 0;
        for (int p = first; p < end; p++) {
            count = pick(count, p, row[p]);
        }
        return count;
    }

    private int pickFromColumn(double[][] rows, int column, int first, int end) {
        int count = 0;
        for (int p = first; p < end; p++) {
            count = pick(count, p, rows[p][column]);
        }
        return count;
    }

    /** Keeps a factor unless it is zero, without a branch: after a ReLU the processor could not predict one. */
    private int pick(int count, int index, double factor) {
        factors[count] = factor;
        picked[count] = index;
        long magnitude = Double.doubleToRawLongBits(factor) << 1;
        return count + (int) ((magnitude | -magnitude) >>> 63);
    }

    private void combine(double[] out, double[][] rows, int count, int n) {
        for (int p = count; p < count + 3; p++) {
            factors[p] = 0;
            picked[p] = picked[0];
        }
        for (int p = 0; p < count; p += 4) {
            addFour(
                    out,
                    factors[p],
                    rows[picked[p]],
                    factors[p + 1],
                    rows[picked[p + 1]],
                    factors[p + 2],
                    rows[picked[p + 2]],
                    factors[p + 3],
                    rows[picked[p + 3]],
                    n);
        }
    }

    private static void addFour(
            double[] out,
            double a,
            double[] w,
            double b,
            double[] x,
            double c,
            double[] y,
            double d,
            double[] z,
            int n) {
        for (int j = 0; j < n; j++) {
            out[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
        }
    }

    private double[][] flip(double[][] rows, int count, int width) {
        if (flipped.length < width || flipped[0].length < count) {
            flipped = RowLoops.allocate(
                    Math.max(width, flipped.length), Math.max(count, flipped.length == 0 ? 0 : flipped[0].length));
        }
        for (int j = 0; j < width; j++) {
            double[] column = flipped[j];
            for (int i = 0; i < count; i++) {
                column[i] = rows[i][j];
            }
        }
        return flipped;
    }
}
