package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.List;
import java.util.function.Function;

/**
 * One dimension of a search. The search itself runs from 0 to 1.
 *
 * @param rows where in the solver's inputs the value goes
 */
record FreeParameter(
        String name, double lower, double upper, boolean logarithmic, Function<SolverInputs, List<double[]>> rows) {
    double value(double unit) {
        return logarithmic ? lower * Math.exp(unit * Math.log(upper / lower)) : lower + unit * (upper - lower);
    }

    double unit(double value) {
        return Bounds.clamp(
                logarithmic
                        ? Math.log(Math.max(lower, value) / lower) / Math.log(upper / lower)
                        : (value - lower) / (upper - lower),
                0,
                1);
    }
}
