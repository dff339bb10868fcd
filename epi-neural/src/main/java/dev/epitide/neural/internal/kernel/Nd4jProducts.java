package dev.epitide.neural.internal.kernel;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Products by ND4J's BLAS, on native buffers that are used again and freed on closing. */
final class Nd4jProducts implements MatrixProducts {
    private static final int MOST_BUFFERS = 48;

    private record Shape(int role, int rows, int columns) {}

    private record Buffer(INDArray array, DoubleBuffer values) {}

    private final Map<Shape, Buffer> buffers = new HashMap<>();

    /** Rows laid end to end are the column-major transpose, so BLAS is asked for {@code out' = right' left'}. */
    @Override
    public void add(double[][] left, double[][] right, Transposed transposed, double[][] out, int m, int k, int n) {
        if (m == 0 || k == 0) {
            return;
        } // A tap that reaches before the start of the sequence has no rows.
        if (buffers.size() > MOST_BUFFERS) {
            close();
        }
        boolean leftTransposed = transposed == Transposed.LEFT;
        boolean rightTransposed = transposed == Transposed.RIGHT;
        Buffer a = filled(left, new Shape(0, leftTransposed ? k : m, leftTransposed ? m : k));
        Buffer b = filled(right, new Shape(1, rightTransposed ? n : k, rightTransposed ? k : n));
        Buffer c = buffer(new Shape(2, m, n));
        Nd4j.gemm(b.array(), a.array(), c.array(), rightTransposed, leftTransposed, 1, 0);
        double[] row = new double[n];
        for (int i = 0; i < m; i++) {
            c.values().get(i * n, row);
            RowLoops.add(out[i], 1, row, n);
        }
    }

    private Buffer filled(double[][] rows, Shape shape) {
        Buffer buffer = buffer(shape);
        for (int i = 0; i < shape.rows(); i++) {
            buffer.values().put(i * shape.columns(), rows[i], 0, shape.columns());
        }
        return buffer;
    }

    private Buffer buffer(Shape shape) {
        return buffers.computeIfAbsent(shape, absent -> {
            INDArray array = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'f', shape.columns(), shape.rows());
            return new Buffer(array, array.data().asNioDouble());
        });
    }

    @Override
    public void close() {
        buffers.values().forEach(buffer -> buffer.array().close());
        buffers.clear();
    }
}
