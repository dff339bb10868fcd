package dev.epitide.neural.internal.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Products in single precision on the Vector API. A tile of the result, four rows by two vectors, stays in registers while a panel of the
 * right factor is run through. Java 17 does not compile larger tiles reliably. It is found as a service, since it loads only where
 * the module {@code jdk.incubator.vector} is present.
 *
 * <p>A panel at the right edge is padded with zeros. Its tiles then reach into the following rows, and write back what they read there.
 */
public final class VectorProducts implements MatrixProducts {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int ROWS = 4;
    private static final int COLUMNS = 2 * LANES;
    /** A panel of so many rows stays in the first-level cache. */
    private static final int DEPTH = 128;

    /** The panel in hand is copied here. With a stride that varies, the JIT runs short of registers in a tile's loop, which then takes twice as long. */
    private final float[] panel = new float[DEPTH * COLUMNS];

    private int depth;

    /** For {@link java.util.ServiceLoader}. */
    public VectorProducts() {}

    @Override
    public void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out) {
        int width = out.columns();
        int byRow = transposed ? 1 : left.columns();
        int byTerm = transposed ? left.columns() : 1;
        for (int first = 0; first < right.count(); first += DEPTH) {
            for (int column = 0; column < width; column += COLUMNS) {
                takePanel(right, first, column);
                for (int i = 0; i < out.count(); i += ROWS) {
                    addTile(
                            FloatMatrix.data(left.matrix()),
                            left.first() * left.columns() + i * byRow + first * byTerm,
                            byRow,
                            byTerm,
                            FloatMatrix.data(out.matrix()),
                            (out.first() + i) * width + column,
                            width,
                            Math.min(ROWS, out.count() - i) - 1);
                }
            }
        }
    }

    private void takePanel(Matrix.Block right, int first, int column) {
        float[] source = FloatMatrix.data(right.matrix());
        int start = (right.first() + first) * right.columns() + column;
        depth = Math.min(DEPTH, right.count() - first);
        if (column + COLUMNS > right.columns()) {
            Arrays.fill(panel, 0, depth * COLUMNS, 0);
            for (int p = 0; p < depth; p++) {
                System.arraycopy(source, start + p * right.columns(), panel, p * COLUMNS, right.columns() - column);
            }
        } else if (right.columns() == COLUMNS) {
            System.arraycopy(source, start, panel, 0, depth * COLUMNS);
        } else {
            for (int p = 0; p < depth; p++) {
                packRow(source, start + p * right.columns(), p * COLUMNS);
            }
        }
    }

    private void packRow(float[] source, int from, int to) {
        FloatVector.fromArray(SPECIES, source, from).intoArray(panel, to);
        FloatVector.fromArray(SPECIES, source, from + LANES).intoArray(panel, to + LANES);
    }

    /** A tile at the lower edge repeats its last row. */
    private void addTile(
            float[] left, int leftStart, int byRow, int byTerm, float[] out, int out0, int width, int lastRow) {
        int left1 = Math.min(1, lastRow) * byRow;
        int left2 = Math.min(2, lastRow) * byRow;
        int left3 = lastRow * byRow;
        int out1 = out0 + Math.min(1, lastRow) * width;
        int out2 = out0 + Math.min(2, lastRow) * width;
        int out3 = out0 + lastRow * width;
        FloatVector low0 = FloatVector.fromArray(SPECIES, out, out0);
        FloatVector high0 = FloatVector.fromArray(SPECIES, out, out0 + LANES);
        FloatVector low1 = FloatVector.fromArray(SPECIES, out, out1);
        FloatVector high1 = FloatVector.fromArray(SPECIES, out, out1 + LANES);
        FloatVector low2 = FloatVector.fromArray(SPECIES, out, out2);
        FloatVector high2 = FloatVector.fromArray(SPECIES, out, out2 + LANES);
        FloatVector low3 = FloatVector.fromArray(SPECIES, out, out3);
        FloatVector high3 = FloatVector.fromArray(SPECIES, out, out3 + LANES);
        for (int term = leftStart, row = 0; row < depth * COLUMNS; term += byTerm, row += COLUMNS) {
            FloatVector low = FloatVector.fromArray(SPECIES, panel, row);
            FloatVector high = FloatVector.fromArray(SPECIES, panel, row + LANES);
            FloatVector factor = FloatVector.broadcast(SPECIES, left[term]);
            low0 = low0.add(low.mul(factor));
            high0 = high0.add(high.mul(factor));
            factor = FloatVector.broadcast(SPECIES, left[term + left1]);
            low1 = low1.add(low.mul(factor));
            high1 = high1.add(high.mul(factor));
            factor = FloatVector.broadcast(SPECIES, left[term + left2]);
            low2 = low2.add(low.mul(factor));
            high2 = high2.add(high.mul(factor));
            factor = FloatVector.broadcast(SPECIES, left[term + left3]);
            low3 = low3.add(low.mul(factor));
            high3 = high3.add(high.mul(factor));
        }
        low0.intoArray(out, out0);
        high0.intoArray(out, out0 + LANES);
        low1.intoArray(out, out1);
        high1.intoArray(out, out1 + LANES);
        low2.intoArray(out, out2);
        high2.intoArray(out, out2 + LANES);
        low3.intoArray(out, out3);
        high3.intoArray(out, out3 + LANES);
    }
}
