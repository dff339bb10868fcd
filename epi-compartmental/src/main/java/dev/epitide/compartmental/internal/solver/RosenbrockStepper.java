package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The Rosenbrock method RODAS3 (Sandu and others 1997), for stiff equations. It has order 3, and is L-stable. With J the Jacobian over one
 * step, stage i solves {@code (2 - J) k_i = slope(x + sum a_ij k_j) + sum c_ij k_j}.
 */
final class RosenbrockStepper extends LaneByLaneStepper {
    private static final double[][] A = {{}, {0}, {2, 0}, {2, 0, 1}};
    private static final double[][] C = {{}, {4}, {1, -1}, {1, -1, -8 / 3.0}};
    private static final double[] WEIGHT = {2, 0, 1, 1};

    private final Jacobian jacobian;
    private final DMatrixRMaj system;
    private final LinearSolverDense<DMatrixRMaj> solver;
    private final DMatrixRMaj known;
    private final DMatrixRMaj[] stages = new DMatrixRMaj[4];
    private final double[] trial;

    RosenbrockStepper(Equations equations, int lanes) {
        super(equations, lanes);
        int size = equations.states;
        jacobian = new Jacobian(equations);
        system = new DMatrixRMaj(size, size);
        solver = LinearSolverFactory_DDRM.lu(size);
        known = new DMatrixRMaj(size, 1);
        Arrays.setAll(stages, i -> new DMatrixRMaj(size, 1));
        trial = new double[size];
    }

    @Override
    void stepLane(double[] before, double[] values, double[] state) {
        jacobian.at(before, values);
        CommonOps_DDRM.changeSign(jacobian.matrix, system);
        for (int s = 0; s < state.length; s++) {
            system.add(s, s, 2);
        }
        if (!solver.setA(system)) {
            Arrays.fill(state, Double.NaN);
            return;
        }
        for (int i = 0; i < 4; i++) {
            if (i < 2) {
                System.arraycopy(jacobian.slope, 0, known.data, 0, state.length);
            } else {
                System.arraycopy(before, 0, trial, 0, state.length);
                addStages(A[i], trial);
                equations.derivative(trial, values, before, known.data);
            }
            addStages(C[i], known.data);
            solver.solve(known, stages[i]);
        }
        addStages(WEIGHT, state);
    }

    private void addStages(double[] weights, double[] sum) {
        for (int j = 0; j < weights.length; j++) {
            for (int s = 0; s < sum.length; s++) {
                sum[s] += weights[j] * stages[j].data[s];
            }
        }
    }
}
