package dev.epitide.neural.internal.kernel;

/** Products in double precision, as sums of scaled rows, four at a time, which the JIT vectorises. Zeros in the left factor are skipped. */
final class DoubleProducts implements MatrixProducts {
    /** So many rows of the right factor stay in the first-level cache while they are used. */
    private static final int BLOCK = 64;

    private final double[] factors = new double[BLOCK + 4];
    private final int[] picked = new int[BLOCK + 4];

    @Override
    public void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out) {
        double[][] lefts = DoubleMatrix.data(left.matrix());
        for (int first = 0; first < right.count(); first += BLOCK) {
            int end = Math.min(right.count(), first + BLOCK);
            for (int i = 0; i < out.count(); i++) {
                int count = 0;
                for (int p = first; p < end; p++) {
                    count = pick(
                            count,
                            right.first() + p,
                            transposed ? lefts[left.first() + p][i] : lefts[left.first() + i][p]);
                }
                combine(
                        DoubleMatrix.data(out.matrix())[out.first() + i],
                        DoubleMatrix.data(right.matrix()),
                        count,
                        out.columns());
            }
        }
    }

    /** Keeps a factor unless it is zero, without a branch: after a ReLU the processor could not predict one. */
    private int pick(int count, int index, double factor) {
        factors[count] = factor;
        picked[count] = index;
        long magnitude = Double.doubleToRawLongBits(factor) << 1;
        return count + (int) ((magnitude | -magnitude) >>> 63);
    }

    private void combine(double[] out, double[][] rows, int count, int width) {
        for (int p = count; p < count + 3; p++) {
            factors[p] = 0;
            picked[p] = picked[0];
        }
        for (int p = 0; p < count; p += 4) {
            addFour(out, rows, p, width);
        }
    }

    private void addFour(double[] out, double[][] rows, int p, int width) {
        double a = factors[p];
        double b = factors[p + 1];
        double c = factors[p + 2];
        double d = factors[p + 3];
        double[] w = rows[picked[p]];
        double[] x = rows[picked[p + 1]];
        double[] y = rows[picked[p + 2]];
        double[] z = rows[picked[p + 3]];
        for (int j = 0; j < width; j++) {
            out[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
        }
    }
}
