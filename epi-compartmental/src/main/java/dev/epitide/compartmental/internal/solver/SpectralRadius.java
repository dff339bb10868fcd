package dev.epitide.compartmental.internal.solver;

import dev.epitide.core.internal.numbers.DoubleArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The largest magnitude among the eigenvalues of one matrix after another, each much like the last. For one thread. */
final class SpectralRadius {
    /** Smaller matrices are decomposed at once. */
    private static final int SMALLEST_ITERATED = 8;

    private static final double TOLERANCE = 1e-9;

    private DMatrixRMaj vector = new DMatrixRMaj(0, 1);

    /** Returns {@code NaN} if the matrix is not finite. It may be overwritten. */
    double of(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        if (!Double.isFinite(CommonOps_DDRM.elementSum(matrix))) {
            return Double.NaN;
        }
        double radius =
                size >= SMALLEST_ITERATED && CommonOps_DDRM.elementMin(matrix) >= 0 ? iterated(matrix) : Double.NaN;
        if (!Double.isNaN(radius)) {
            return radius;
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false);
        return eigen.decompose(matrix)
                ? DoubleArrays.max(
                        DoubleArrays.fill(size, i -> eigen.getEigenvalue(i).getMagnitude()))
                : Double.NaN;
    }

    /**
     * The power method, from the last matrix's vector. For a matrix with no negative element, the least and the greatest growth of a positive vector's elements
     * bound the radius (Collatz and Wielandt). It returns {@code NaN} if they have not met in a part of the time that a decomposition takes.
     */
    private double iterated(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        if (vector.numRows != size || !(CommonOps_DDRM.elementMin(vector) > 0)) {
            vector = new DMatrixRMaj(DoubleArrays.fill(size, i -> 1));
        }
        for (int iteration = 0; iteration < 2 * size; iteration++) {
            DMatrixRMaj next = CommonOps_DDRM.mult(matrix, vector, null);
            double least = Double.POSITIVE_INFINITY;
            double greatest = 0;
            for (int i = 0; i < size; i++) {
                least = Math.min(least, next.get(i) / vector.get(i));
                greatest = Math.max(greatest, next.get(i) / vector.get(i));
            }
            if (!(least > 0)) {
                break;
            }
            if (greatest - least <= TOLERANCE * greatest) {
                return (least + greatest) / 2;
            }
            CommonOps_DDRM.divide(next, CommonOps_DDRM.elementMax(next), vector);
        }
        return Double.NaN;
    }
}
