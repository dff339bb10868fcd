package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;

/** The classical step in plain loops. It serves single solutions. */
final class ScalarStepper extends LaneByLaneStepper {
    private static final double[] REACH = {0.5, 0.5, 1, 0};
    private static final double[] WEIGHT = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};

    private final double[] trial;
    private final double[] slope;

    ScalarStepper(Equations equations, int lanes) {
        super(equations, lanes);
        trial = new double[equations.states];
        slope = new double[equations.states];
    }

    @Override
    void stepLane(double[] before, double[] values, double[] state) {
        System.arraycopy(before, 0, trial, 0, state.length);
        for (int stage = 0; stage < 4; stage++) {
            equations.derivative(trial, values, before, slope);
            for (int s = 0; s < state.length; s++) {
                state[s] += WEIGHT[stage] * slope[s];
                trial[s] = before[s] + REACH[stage] * slope[s];
            }
        }
    }
}
