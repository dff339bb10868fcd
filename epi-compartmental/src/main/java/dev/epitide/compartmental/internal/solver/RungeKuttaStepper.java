package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Formula;
import java.util.List;

/** One classical Runge-Kutta step for all lanes. Coefficients hold the step length, and are constant within a step. */
interface RungeKuttaStepper {
    /** Returns the rates that {@link #coefficients()} must hold. */
    List<Formula> rates();

    /** Returns the rows for the rates, by rate and lane. */
    double[][] coefficients();

    /** Returns the states, by state and lane. */
    double[][] states();

    /** Takes a number of steps with the current coefficients. */
    void step(int count);

    /** Picks generated vector loops for many lanes of a model of ordinary size, and plain loops otherwise. */
    static RungeKuttaStepper of(Equations equations, int lanes) {
        return lanes >= 32 && equations.coefficients.size() <= 200
                ? new VectorStepper(equations, lanes)
                : new ScalarStepper(equations, lanes);
    }
}
