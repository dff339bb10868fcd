package dev.epitide.neural.internal.kernel;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Products by ND4J's BLAS, a tile at a time, on three native buffers that are freed on closing. BLAS is called on those directly, since
 * an ND4J operation costs more than a small tile does. The tiles are in double precision.
 */
final class Nd4jProducts implements MatrixProducts {
    /** OpenBLAS starts no threads for tiles of this side, and they stay in the processor's cache. */
    private static final int SMALL = 64;

    /** BLAS shares tiles of this side among its threads. */
    private static final int LARGE = 512;

    /** Those threads pay once a product is this large in every direction. */
    private static final int LARGE_FROM = 128;

    private static final class Tile {
        final INDArray array;
        final DoublePointer pointer;
        final DoubleBuffer values;
        final double[] line;
        int rows;
        int columns;

        Tile(int side) {
            array = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', side, side);
            pointer = new DoublePointer(array.data().addressPointer());
            values = array.data().asNioDouble();
            line = new double[side];
        }

        /** Takes a part of a matrix. If that is given transposed, so is the tile. */
        void fill(Matrix.Block from, boolean transposed, int row, int column, int height, int width) {
            rows = transposed ? width : height;
            columns = transposed ? height : width;
            for (int i = 0; i < rows; i++) {
                from.matrix()
                        .read(from.first() + (transposed ? column : row) + i, transposed ? row : column, line, columns);
                values.put(i * columns, line, 0, columns);
            }
        }

        void empty(Matrix.Block into, int row, int column) {
            for (int i = 0; i < rows; i++) {
                values.get(i * columns, line, 0, columns);
                into.matrix().write(into.first() + row + i, column, line, columns);
            }
        }
    }

    private final boolean threads;
    private Tile @Nullable [] tiles;

    /** Takes whether BLAS may start threads. */
    Nd4jProducts(boolean threads) {
        this.threads = threads;
    }

    @Override
    public void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out) {
        int m = out.count();
        int k = right.count();
        int n = out.columns();
        if (tiles == null) {
            int most = threads ? LARGE : SMALL;
            tiles = new Tile[] {new Tile(most), new Tile(most), new Tile(most)};
        }
        Tile a = tiles[0];
        Tile b = tiles[1];
        Tile c = tiles[2];
        int side = threads && Math.min(m, Math.min(k, n)) >= LARGE_FROM ? LARGE : SMALL;
        for (int j = 0; j < n; j += side) {
            int width = Math.min(side, n - j);
            for (int i = 0; i < m; i += side) {
                int height = Math.min(side, m - i);
                c.fill(out, false, i, j, height, width);
                for (int p = 0; p < k; p += side) {
                    int depth = Math.min(side, k - p);
                    a.fill(left, transposed, i, p, height, depth);
                    if (i == 0 || k > side) {
                        b.fill(right, false, p, j, depth, width);
                    }
                    openblas_nolapack.cblas_dgemm(
                            openblas_nolapack.CblasRowMajor,
                            flag(transposed),
                            flag(false),
                            height,
                            width,
                            depth,
                            1,
                            a.pointer,
                            a.columns,
                            b.pointer,
                            b.columns,
                            1,
                            c.pointer,
                            c.columns);
                }
                c.empty(out, i, j);
            }
        }
    }

    private static int flag(boolean transposed) {
        return transposed ? openblas_nolapack.CblasTrans : openblas_nolapack.CblasNoTrans;
    }

    @Override
    public void close() {
        if (tiles != null) {
            Arrays.stream(tiles).forEach(tile -> tile.array.close());
            tiles = null;
        }
    }
}
