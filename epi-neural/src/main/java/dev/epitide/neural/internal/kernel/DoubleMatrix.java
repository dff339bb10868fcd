package dev.epitide.neural.internal.kernel;

import java.util.Arrays;

/** An array of rows, which may be longer than the matrix is wide. The JIT of Java 17 vectorises a loop only if it has no branch, and uses the same index in every array. */
final class DoubleMatrix extends Matrix {
    /** Keeps the averages of an unused weight from decaying into subnormal numbers, which are slow. */
    private static final double LEAST_SLOPE = 1e-100;

    final double[][] data;

    /** Wide rows are padded to whole cache lines, header included, so that neighbours share one alignment. */
    DoubleMatrix(int rows, int columns) {
        this(new double[rows][columns < 16 ? columns : (columns + 9) / 8 * 8 - 2], columns);
    }

    DoubleMatrix(double[][] data, int columns) {
        super(data.length, columns);
        this.data = data;
    }

    static double[][] data(Matrix matrix) {
        return ((DoubleMatrix) matrix).data;
    }

    @Override
    public Precision precision() {
        return Precision.DOUBLE;
    }

    @Override
    public double get(int row, int column) {
        return data[row][column];
    }

    @Override
    public void set(int row, int column, double value) {
        data[row][column] = value;
    }

    @Override
    void read(int row, int column, double[] into, int count) {
        System.arraycopy(data[row], column, into, 0, count);
    }

    @Override
    void write(int row, int column, double[] from, int count) {
        System.arraycopy(from, 0, data[row], column, count);
    }

    @Override
    public void setRow(int row, float[] values) {
        for (int j = 0; j < columns; j++) {
            data[row][j] = values[j];
        }
    }

    @Override
    public void clear() {
        for (double[] row : data) {
            Arrays.fill(row, 0);
        }
    }

    @Override
    public void clear(int firstRow, int[] places, int count) {
        for (int k = 0; k < count; k++) {
            data[firstRow + places[k] / columns][places[k] % columns] = 0;
        }
    }

    @Override
    public void setRows(int first, Block from) {
        for (int i = 0; i < from.count(); i++) {
            write(first + i, 0, data(from.matrix())[from.first() + i], columns);
        }
    }

    @Override
    public void setEachRow(Matrix row) {
        for (int i = 0; i < rows; i++) {
            write(i, 0, data(row)[0], columns);
        }
    }

    @Override
    public void setTransposed(Block from) {
        double[][] source = data(from.matrix());
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data[i][j] = source[from.first() + j][i];
            }
        }
    }

    @Override
    public void add(double factor, Matrix other) {
        for (int i = 0; i < rows; i++) {
            add(data[i], factor, data(other)[i], columns);
        }
    }

    private static void add(double[] sum, double factor, double[] row, int width) {
        for (int j = 0; j < width; j++) {
            sum[j] += factor * row[j];
        }
    }

    @Override
    public void setProduct(Matrix one, Matrix other) {
        clear();
        addProduct(one, other);
    }

    @Override
    public void addProduct(Matrix one, Matrix other) {
        for (int i = 0; i < rows; i++) {
            addProduct(data[i], data(one)[i], data(other)[i], columns);
        }
    }

    private static void addProduct(double[] sum, double[] one, double[] other, int width) {
        for (int j = 0; j < width; j++) {
            sum[j] += one[j] * other[j];
        }
    }

    @Override
    public void addColumnSums(Matrix other) {
        for (double[] row : data(other)) {
            add(data[0], 1, row, columns);
        }
    }

    @Override
    public double sumOfSquares() {
        double[] sums = new double[columns];
        for (double[] row : data) {
            addProduct(sums, row, row, columns);
        }
        return Arrays.stream(sums).sum();
    }

    @Override
    public void setExponential(Matrix other) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data[i][j] = Math.exp(other.get(i, j));
            }
        }
    }

    @Override
    public void rectify(double scale) {
        for (double[] row : data) {
            for (int j = 0; j < columns; j++) {
                row[j] = scale / 2 * (row[j] + Math.abs(row[j]));
            }
        }
    }

    @Override
    public void passWherePositive(Matrix output, double scale) {
        for (int i = 0; i < rows; i++) {
            double[] slopes = data[i];
            double[] row = data(output)[i];
            for (int j = 0; j < columns; j++) {
                slopes[j] *= scale * (row[j] / (row[j] + Double.MIN_NORMAL));
            }
        }
    }

    @Override
    public void descend(Matrix gradient, Matrix means, Matrix squares, AdamStep step) {
        for (int i = 0; i < rows; i++) {
            average(data(gradient)[i], data(means)[i], data(squares)[i], step.clip());
            move(data[i], data(means)[i], data(squares)[i], step.kept(), step.stride(), step.epsilon());
        }
    }

    private void average(double[] gradient, double[] mean, double[] square, double clip) {
        for (int j = 0; j < columns; j++) {
            double slope = clip * gradient[j] + LEAST_SLOPE;
            double oldMean = mean[j];
            double oldSquare = square[j];
            mean[j] = AdamStep.MOMENTUM * oldMean + (1 - AdamStep.MOMENTUM) * slope;
            square[j] = AdamStep.MEMORY * oldSquare + (1 - AdamStep.MEMORY) * slope * slope;
        }
    }

    private void move(double[] row, double[] mean, double[] square, double kept, double stride, double epsilon) {
        for (int j = 0; j < columns; j++) {
            row[j] = kept * row[j] - stride * mean[j] / (Math.sqrt(square[j]) + epsilon);
        }
    }
}
