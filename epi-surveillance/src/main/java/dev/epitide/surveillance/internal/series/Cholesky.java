package dev.epitide.surveillance.internal.series;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The Cholesky factor L of a positive definite matrix, by EJML. */
public final class Cholesky {
    private final DMatrixRMaj lower;

    /** Overwrites the matrix, and reads its upper triangle. */
    public Cholesky(DMatrixRMaj matrix) {
        if (matrix.numRows > 0 && !new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
            throw new NotPositiveDefinite();
        }
        lower = matrix;
    }

    /** Thrown where the data does not determine a fit. */
    public static final class NotPositiveDefinite extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Returns the inverse of L times a vector. */
    public double[] whiten(double[] vector) {
        double[] result = vector.clone();
        TriangularSolver_DDRM.solveL(lower.data, result, lower.numRows);
        return result;
    }

    /** Returns the inverse of L. */
    private DMatrixRMaj whitener() {
        DMatrixRMaj inverse = lower.copy();
        TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
        return inverse;
    }

    /** Returns the inverse of the matrix. */
    public DMatrixRMaj inverse() {
        DMatrixRMaj whitener = whitener();
        return CommonOps_DDRM.multTransA(whitener, whitener, null);
    }

    /** Returns the inverse of the matrix times a vector. */
    public double[] solve(double[] vector) {
        double[] result = whiten(vector);
        TriangularSolver_DDRM.solveTranL(lower.data, result, lower.numRows);
        return result;
    }

    public double halfLogDeterminant() {
        double sum = 0;
        for (int i = 0; i < lower.numRows; i++) {
            sum += Math.log(lower.unsafe_get(i, i));
        }
        return sum;
    }
}
