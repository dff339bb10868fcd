package dev.epitide.neural.internal.kernel;

/** How many digits the numbers of a computation have. */
public enum Precision {
    SINGLE,
    DOUBLE;

    public Matrix zeros(int rows, int columns) {
        return this == SINGLE ? new FloatMatrix(rows, columns) : new DoubleMatrix(rows, columns);
    }

    /** Returns a matrix of some rows of one length. It may share their memory. */
    public Matrix of(double[][] rows) {
        if (this == DOUBLE) {
            return new DoubleMatrix(rows, rows[0].length);
        }
        Matrix matrix = zeros(rows.length, rows[0].length);
        matrix.setValues(rows);
        return matrix;
    }

    /** Returns a matrix itself if it has this precision, and else a copy that has. */
    public Matrix of(Matrix matrix) {
        if (matrix.precision() == this) {
            return matrix;
        }
        Matrix copy = zeros(matrix.rows, matrix.columns);
        copy.setValues(matrix.values());
        return copy;
    }
}
