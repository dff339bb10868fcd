package dev.epitide.neural.internal.kernel;

/**
 * The numbers of a tensor, in either {@link Precision}, with the loops that the tape's operations are made of. An operand has the same
 * precision and, unless more is said, the same shape.
 */
public abstract sealed class Matrix permits DoubleMatrix, FloatMatrix {
    /** Consecutive rows of a matrix. */
    public record Block(Matrix matrix, int first, int count) {
        public int columns() {
            return matrix.columns;
        }
    }

    public final int rows;
    public final int columns;

    Matrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    public abstract Precision precision();

    public abstract double get(int row, int column);

    public abstract void set(int row, int column, double value);

    public final void add(int row, int column, double value) {
        set(row, column, get(row, column) + value);
    }

    /** Adds a multiple of a matrix. */
    public abstract void add(double factor, Matrix other);

    public final Block block(int first, int count) {
        return new Block(this, first, count);
    }

    public final Block all() {
        return new Block(this, 0, rows);
    }

    /** Returns a copy of the values. */
    public final double[][] values() {
        double[][] values = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            read(i, 0, values[i], columns);
        }
        return values;
    }

    public final void setValues(double[][] values) {
        for (int i = 0; i < rows; i++) {
            write(i, 0, values[i], columns);
        }
    }

    /** Copies a part of a row to the start of an array. */
    abstract void read(int row, int column, double[] into, int count);

    abstract void write(int row, int column, double[] from, int count);

    /** Sets a row to the start of an array. */
    public abstract void setRow(int row, float[] values);

    public abstract void clear();

    /** Zeroes the first so many of some elements, which are numbered row after row, with 0 at the start of the given row. */
    public abstract void clear(int firstRow, int[] places, int count);

    /** Copies a block into the rows from one on. */
    public abstract void setRows(int first, Block from);

    /** Copies a matrix of one row into every row. */
    public abstract void setEachRow(Matrix row);

    /** Becomes the transpose of a block. */
    public abstract void setTransposed(Block from);

    /** Becomes the product of two matrices, element by element. */
    public abstract void setProduct(Matrix one, Matrix other);

    /** Adds such a product. */
    public abstract void addProduct(Matrix one, Matrix other);

    /** Adds all the rows of a matrix to its own single one. */
    public abstract void addColumnSums(Matrix other);

    public abstract double sumOfSquares();

    /** Becomes the exponential of each element of a matrix. */
    public abstract void setExponential(Matrix other);

    /** Replaces each element with {@code scale * max(0, x)}. */
    public abstract void rectify(double scale);

    /** Multiplies each element by the slope that {@link #rectify} had where it gave an output. */
    public abstract void passWherePositive(Matrix output, double scale);

    /** Updates the moving averages of a gradient and of its square, and takes a step of Adam. */
    public abstract void descend(Matrix gradient, Matrix means, Matrix squares, AdamStep step);
}
