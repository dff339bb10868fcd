package dev.epitide.neural.internal.kernel;

import dev.epitide.core.internal.numbers.VectorApi;
import java.util.Arrays;

/** One array, row after row, so that an operation on the elements is one long loop, which the JIT vectorises. */
final class FloatMatrix extends Matrix {
    /** So many elements follow the last row, since a tile of a product, two vectors wide, may reach past it. */
    static final int SLACK = 4 * VectorApi.MOST_LANES;
    /** Keeps the averages of an unused weight from decaying into subnormal numbers, which are slow. */
    private static final float LEAST_SLOPE = 1e-15f;
    /** Rows are added up so many at a time. */
    private static final int SUMMED_ROWS = 8;

    /** Below this the series of {@link #setExponential} would rise again. */
    private static final float LOWEST_EXPONENT = -30;

    final float[] data;
    private final int size;

    FloatMatrix(int rows, int columns) {
        super(rows, columns);
        size = Math.multiplyExact(rows, columns);
        data = new float[size + SLACK];
    }

    static float[] data(Matrix matrix) {
        return ((FloatMatrix) matrix).data;
    }

    @Override
    public Precision precision() {
        return Precision.SINGLE;
    }

    @Override
    public double get(int row, int column) {
        return data[row * columns + column];
    }

    @Override
    public void set(int row, int column, double value) {
        data[row * columns + column] = (float) value;
    }

    @Override
    void read(int row, int column, double[] into, int count) {
        for (int j = 0; j < count; j++) {
            into[j] = get(row, column + j);
        }
    }

    @Override
    void write(int row, int column, double[] from, int count) {
        for (int j = 0; j < count; j++) {
            set(row, column + j, from[j]);
        }
    }

    @Override
    public void setRow(int row, float[] values) {
        System.arraycopy(values, 0, data, row * columns, columns);
    }

    @Override
    public void clear() {
        Arrays.fill(data, 0);
    }

    @Override
    public void clear(int firstRow, int[] places, int count) {
        for (int k = 0; k < count; k++) {
            data[firstRow * columns + places[k]] = 0;
        }
    }

    @Override
    public void setRows(int first, Block from) {
        System.arraycopy(data(from.matrix()), from.first() * columns, data, first * columns, from.count() * columns);
    }

    @Override
    public void setEachRow(Matrix row) {
        setRow(0, data(row));
        for (int done = columns; done < size; done *= 2) {
            System.arraycopy(data, 0, data, done, Math.min(done, size - done));
        }
    }

    @Override
    public void setTransposed(Block from) {
        float[] source = data(from.matrix());
        for (int j = 0; j < columns; j++) {
            int first = (from.first() + j) * rows;
            for (int i = 0; i < rows; i++) {
                data[i * columns + j] = source[first + i];
            }
        }
    }

    @Override
    public void add(double factor, Matrix other) {
        add(data, (float) factor, data(other), size);
    }

    private static void add(float[] sums, float factor, float[] values, int count) {
        for (int j = 0; j < count; j++) {
            sums[j] += factor * values[j];
        }
    }

    @Override
    public void setProduct(Matrix one, Matrix other) {
        float[] left = data(one);
        float[] right = data(other);
        for (int j = 0; j < size; j++) {
            data[j] = left[j] * right[j];
        }
    }

    @Override
    public void addProduct(Matrix one, Matrix other) {
        float[] left = data(one);
        float[] right = data(other);
        for (int j = 0; j < size; j++) {
            data[j] += left[j] * right[j];
        }
    }

    @Override
    public void addColumnSums(Matrix other) {
        FloatMatrix from = (FloatMatrix) other;
        float[] part = new float[Math.min(SUMMED_ROWS, from.rows) * columns];
        float[] sums = new float[part.length];
        for (int first = 0; first < from.size; first += part.length) {
            int count = Math.min(part.length, from.size - first);
            System.arraycopy(from.data, first, part, 0, count);
            add(sums, 1, part, count);
        }
        for (int first = 0; first < sums.length; first += columns) {
            System.arraycopy(sums, first, part, 0, columns);
            add(data, 1, part, columns);
        }
    }

    @Override
    public double sumOfSquares() {
        // The slack holds zeros. Sums that do not wait for one another take a quarter of the time.
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int j = 0; j < size; j += 4) {
            first += data[j] * data[j];
            second += data[j + 1] * data[j + 1];
            third += data[j + 2] * data[j + 2];
            fourth += data[j + 3] * data[j + 3];
        }
        return (double) first + second + third + fourth;
    }

    /** {@link Math#exp} has no vector form. This takes the series at a sixteenth of the argument and squares it four times, which is exact to 0.1% within 12 of zero. */
    @Override
    public void setExponential(Matrix other) {
        float[] values = data(other);
        for (int j = 0; j < size; j++) {
            float x = Math.max(values[j], LOWEST_EXPONENT) * (1 / 16f);
            data[j] = 1 + x * (1 + x * (1 / 2f + x * (1 / 6f + x * (1 / 24f + x * (1 / 120f + x * (1 / 720f))))));
        }
        for (int j = 0; j < size; j++) {
            float square = data[j] * data[j];
            float fourth = square * square;
            float eighth = fourth * fourth;
            data[j] = eighth * eighth;
        }
    }

    @Override
    public void rectify(double scale) {
        float half = (float) scale / 2;
        for (int j = 0; j < size; j++) {
            data[j] = half * (data[j] + Math.abs(data[j]));
        }
    }

    @Override
    public void passWherePositive(Matrix output, double scale) {
        float[] values = data(output);
        float slope = (float) scale;
        for (int j = 0; j < size; j++) {
            data[j] *= slope * (values[j] / (values[j] + Float.MIN_NORMAL));
        }
    }

    @Override
    public void descend(Matrix gradient, Matrix means, Matrix squares, AdamStep step) {
        average(data(gradient), data(means), data(squares), (float) step.clip());
        move(data(means), data(squares), (float) step.kept(), (float) step.stride(), (float) step.epsilon());
    }

    private void average(float[] gradient, float[] mean, float[] square, float clip) {
        for (int j = 0; j < size; j++) {
            float slope = clip * gradient[j] + LEAST_SLOPE;
            float oldMean = mean[j];
            float oldSquare = square[j];
            mean[j] = (float) AdamStep.MOMENTUM * oldMean + (float) (1 - AdamStep.MOMENTUM) * slope;
            square[j] = (float) AdamStep.MEMORY * oldSquare + (float) (1 - AdamStep.MEMORY) * slope * slope;
        }
    }

    private void move(float[] mean, float[] square, float kept, float stride, float epsilon) {
        for (int j = 0; j < size; j++) {
            data[j] = kept * data[j] - stride * mean[j] / ((float) Math.sqrt(square[j]) + epsilon);
        }
    }
}
