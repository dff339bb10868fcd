package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Formula;
import java.util.List;

/** One Runge-Kutta step for all lanes. Rates hold the step length, and coefficients are constant within a step. */
interface RungeKuttaStepper {
    /** Returns the formulas that {@link #coefficients()} must hold. */
    List<Formula> rates();

    /** Returns the rows for those, by formula and lane. */
    double[][] coefficients();

    /** Returns the states, by state and lane. */
    double[][] states();

    /** Takes a number of steps with the current coefficients. */
    void step(int count);

    /** Picks generated loops for several lanes, and plain loops for one. */
    static RungeKuttaStepper of(Equations equations, int lanes, boolean implicit) {
        if (implicit) {
            return new RosenbrockStepper(equations, lanes);
        }
        return lanes > 1 ? new VectorStepper(equations, lanes) : new ScalarStepper(equations, lanes);
    }
}
