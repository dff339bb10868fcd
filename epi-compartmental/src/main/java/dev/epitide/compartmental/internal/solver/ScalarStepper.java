package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import java.util.List;

/** Steps one lane after another. It serves single solutions, and models too large to be worth compiling. */
final class ScalarStepper implements RungeKuttaStepper {
    private static final double[] REACH = {0.5, 0.5, 1, 0};
    private static final double[] WEIGHT = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};

    private final Equations equations;
    private final int lanes;
    private final double[][] coefficients;
    private final double[][] states;
    private final double[] values;
    private final double[] state;
    private final double[] before;
    private final double[] trial;
    private final double[] slope;

    ScalarStepper(Equations equations, int lanes) {
        this.equations = equations;
        this.lanes = lanes;
        coefficients = new double[equations.coefficients.size()][lanes];
        states = new double[equations.states][lanes];
        values = new double[coefficients.length];
        state = new double[states.length];
        before = new double[states.length];
        trial = new double[states.length];
        slope = new double[states.length];
    }

    @Override
    public List<Formula> rates() {
        return equations.coefficients;
    }

    @Override
    public double[][] coefficients() {
        return coefficients;
    }

    @Override
    public double[][] states() {
        return states;
    }

    @Override
    public void step(int count) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int c = 0; c < values.length; c++) {
                values[c] = coefficients[c][lane];
            }
            for (int s = 0; s < state.length; s++) {
                state[s] = states[s][lane];
            }
            for (int i = 0; i < count; i++) {
                stepLane();
            }
            for (int s = 0; s < state.length; s++) {
                states[s][lane] = state[s];
            }
        }
    }

    private void stepLane() {
        System.arraycopy(state, 0, before, 0, state.length);
        System.arraycopy(state, 0, trial, 0, state.length);
        for (int stage = 0; stage < 4; stage++) {
            equations.derivative(trial, values, before, slope);
            for (int s = 0; s < state.length; s++) {
                state[s] += WEIGHT[stage] * slope[s];
                trial[s] = before[s] + REACH[stage] * slope[s];
            }
        }
        for (Equations.Arrow arrow : equations.arrows) {
            if (arrow.kind == Flow.Kind.CONSTANT) {
                Equations.move(arrow, Math.min(0, state[arrow.from]), state);
            }
        }
    }
}
