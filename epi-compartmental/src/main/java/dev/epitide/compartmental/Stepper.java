package dev.epitide.compartmental;

import java.util.List;

/** One classical Runge-Kutta step for all lanes. Coefficients hold the step length, and are constant within a step. */
interface Stepper {
    /** Returns the rates that {@link #coefficients()} must hold. */
    List<Rate> rates();

    /** Returns the rows for the rates, by rate and lane. */
    double[][] coefficients();

    /** Returns the states, by state and lane. */
    double[][] states();

    /** Takes a number of steps with the current coefficients. */
    void step(int count);

    /** Picks generated vector loops for many lanes of a model of ordinary size, and plain loops otherwise. */
    static Stepper of(Equations equations, int lanes) {
        return lanes >= 32 && equations.coefficients.size() <= 200
                ? new VectorStepper(equations, lanes)
                : new PlainStepper(equations, lanes);
    }
}
