package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The modified Bryson-Frazier smoother (Bierman 1977), which inverts no covariance. */
final class BrysonFrazierSmoother {
    /** An observation's update: the mean moves by {@code column * scaledInnovation}, and the covariance falls by {@code column column' * innovationPrecision}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Correction(int index, double[] column, double scaledInnovation, double innovationPrecision) {}

    /** What smoothing needs of one step, before its corrections. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(double[] mean, DMatrixRMaj covariance, DMatrixRMaj transition, List<Correction> corrections) {}

    private BrysonFrazierSmoother() {}

    /** Returns each step's mean and variances given all the data. */
    static List<double[][]> smooth(StateLayout layout, List<Step> steps) {
        int size = layout.size;
        DMatrixRMaj adjoint = new DMatrixRMaj(size, 1);
        DMatrixRMaj adjointCovariance = new DMatrixRMaj(size, size);
        DMatrixRMaj product = new DMatrixRMaj(size, size);
        Deque<double[][]> smoothed = new ArrayDeque<>();
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            for (int o = step.corrections().size() - 1; o >= 0; o--) {
                takeBack(step.corrections().get(o), adjoint, adjointCovariance);
            }
            DMatrixRMaj prior = step.covariance();
            CommonOps_DDRM.multTransB(prior, adjointCovariance, product);
            CommonOps_DDRM.elementMult(product, prior);
            DMatrixRMaj learnt = CommonOps_DDRM.sumRows(product, null);
            double[] state = step.mean().clone();
            layout.move(state, CommonOps_DDRM.mult(prior, adjoint, null).data);
            smoothed.addFirst(new double[][] {
                state, DoubleArrays.fill(size, i -> Math.max(0, prior.get(i, i) - learnt.get(i)))
            });
            adjoint = CommonOps_DDRM.multTransA(step.transition(), adjoint, null);
            CommonOps_DDRM.multTransA(step.transition(), adjointCovariance, product);
            CommonOps_DDRM.mult(product, step.transition(), adjointCovariance);
        }
        return List.copyOf(smoothed);
    }

    /** An observation reads one place of the state, so it changes just that place of the adjoint, and that row and column of its covariance. */
    private static void takeBack(Correction correction, DMatrixRMaj adjoint, DMatrixRMaj adjointCovariance) {
        int index = correction.index();
        double precision = correction.innovationPrecision();
        DMatrixRMaj column = DMatrixRMaj.wrap(adjoint.numRows, 1, correction.column());
        DMatrixRMaj along = CommonOps_DDRM.mult(adjointCovariance, column, null);
        adjoint.add(index, 0, correction.scaledInnovation() - precision * CommonOps_DDRM.dot(column, adjoint));
        for (int i = 0; i < adjoint.numRows; i++) {
            adjointCovariance.add(i, index, -precision * along.get(i));
            adjointCovariance.add(index, i, -precision * along.get(i));
        }
        adjointCovariance.add(index, index, precision * (1 + precision * CommonOps_DDRM.dot(column, along)));
    }
}
