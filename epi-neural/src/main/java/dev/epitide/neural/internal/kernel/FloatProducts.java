package dev.epitide.neural.internal.kernel;

/**
 * Products in single precision, as sums of scaled rows, four at a time. The JIT vectorises those once each row is in an array of its own. The terms of
 * each element are added in their order, so the Vector API gives the same bits.
 */
final class FloatProducts implements MatrixProducts {
    /** So many rows of the right factor stay in the first-level cache while they are used. */
    private static final int BLOCK = 64;

    private final float[] factors = new float[BLOCK + 4];
    private final int[] picked = new int[BLOCK + 4];
    private float[][] rows = new float[0][];
    private float[] sums = new float[0];

    @Override
    public void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out) {
        int width = out.columns();
        if (sums.length < width) {
            rows = new float[BLOCK][width];
            sums = new float[width];
        }
        float[] lefts = FloatMatrix.data(left.matrix());
        int byRow = transposed ? 1 : left.columns();
        int byTerm = transposed ? left.columns() : 1;
        for (int first = 0; first < right.count(); first += BLOCK) {
            int count = Math.min(BLOCK, right.count() - first);
            for (int p = 0; p < count; p++) {
                System.arraycopy(
                        FloatMatrix.data(right.matrix()), (right.first() + first + p) * width, rows[p], 0, width);
            }

            for (int i = 0; i < out.count(); i++) {
                int start = left.first() * left.columns() + i * byRow + first * byTerm;
                combine(
                        FloatMatrix.data(out.matrix()),
                        (out.first() + i) * width,
                        pick(lefts, start, byTerm, count),
                        width);
            }
        }
    }

    /** Keeps the factors that are not zero, and returns their number. It has no branch: after a ReLU the processor could not predict one. */
    private int pick(float[] lefts, int start, int stride, int count) {
        int kept = 0;
        for (int p = 0; p < count; p++) {
            float factor = lefts[start + p * stride];
            factors[kept] = factor;
            picked[kept] = p;
            int magnitude = Float.floatToRawIntBits(factor) << 1;
            kept += (magnitude | -magnitude) >>> 31;
        }
        for (int p = kept; p < kept + 3; p++) {
            factors[p] = 0;
            picked[p] = picked[0];
        }
        return kept;
    }

    private void combine(float[] out, int start, int count, int width) {
        System.arraycopy(out, start, sums, 0, width);
        for (int p = 0; p < count; p += 4) {
            addFour(sums, p, width);
        }
        System.arraycopy(sums, 0, out, start, width);
    }

    /** The sums are an argument, since the quick compiler would read a field again after each store. */
    private void addFour(float[] sums, int p, int width) {
        float a = factors[p];
        float b = factors[p + 1];
        float c = factors[p + 2];
        float d = factors[p + 3];
        float[] w = rows[picked[p]];
        float[] x = rows[picked[p + 1]];
        float[] y = rows[picked[p + 2]];
        float[] z = rows[picked[p + 3]];
        for (int j = 0; j < width; j++) {
            sums[j] = sums[j] + a * w[j] + b * x[j] + c * y[j] + d * z[j];
        }
    }
}
