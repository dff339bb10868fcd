package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import java.util.List;

/** Steps one lane after another. */
abstract class LaneByLaneStepper implements RungeKuttaStepper {
    final Equations equations;
    private final int lanes;
    private final double[][] coefficients;
    private final double[][] states;
    private final double[] values;
    private final double[] state;
    private final double[] before;

    LaneByLaneStepper(Equations equations, int lanes) {
        this.equations = equations;
        this.lanes = lanes;
        coefficients = new double[equations.coefficients.size()][lanes];
        states = new double[equations.states][lanes];
        values = new double[coefficients.length];
        state = new double[states.length];
        before = new double[states.length];
    }

    /** Takes one step from the state before, and adds it to the state, which starts as a copy of that. */
    abstract void stepLane(double[] before, double[] values, double[] state);

    @Override
    public final List<Formula> rates() {
        return equations.coefficients;
    }

    @Override
    public final double[][] coefficients() {
        return coefficients;
    }

    @Override
    public final double[][] states() {
        return states;
    }

    @Override
    public final void step(int count) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int c = 0; c < values.length; c++) {
                values[c] = coefficients[c][lane];
            }
            for (int s = 0; s < state.length; s++) {
                state[s] = states[s][lane];
            }
            for (int i = 0; i < count; i++) {
                System.arraycopy(state, 0, before, 0, state.length);
                stepLane(before, values, state);
                for (Equations.Arrow arrow : equations.arrows) {
                    if (arrow.kind == Flow.Kind.CONSTANT) {
                        Equations.move(arrow, Math.min(0, state[arrow.from]), state);
                    }
                }
            }
            for (int s = 0; s < state.length; s++) {
                states[s][lane] = state[s];
            }
        }
    }
}
