package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import org.ejml.data.DMatrixRMaj;

/** The slope of some equations at a state, and how it changes with each compartment, by finite differences. For one thread. */
final class Jacobian {
    /** By slope and state. */
    final DMatrixRMaj matrix;

    final double[] slope;

    private final Equations equations;
    private final double[] nudged;
    private final double[] other;

    Jacobian(Equations equations) {
        this.equations = equations;
        matrix = new DMatrixRMaj(equations.states, equations.states);
        slope = new double[equations.states];
        nudged = new double[equations.states];
        other = new double[equations.states];
    }

    void at(double[] state, double[] values) {
        equations.derivative(state, values, state, slope);
        System.arraycopy(state, 0, nudged, 0, nudged.length);
        for (int j = 0; j < equations.compartments.size(); j++) {
            nudged[j] = state[j] + 1e-6 * Math.max(1, Math.abs(state[j]));
            double inverse = 1 / (nudged[j] - state[j]);
            equations.derivative(nudged, values, state, other);
            for (int i = 0; i < other.length; i++) {
                matrix.unsafe_set(i, j, (other[i] - slope[i]) * inverse);
            }
            nudged[j] = state[j];
        }
    }
}
