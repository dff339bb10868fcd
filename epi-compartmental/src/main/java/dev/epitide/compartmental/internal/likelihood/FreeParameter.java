package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.List;
import java.util.function.Function;

/**
 * One dimension of a search.
 *
 * @param rows where in the solver's inputs the value goes
 * @param parts the number of rows that share the value out, as Erlang stages do a starting size; with 1 each gets it whole
 */
public record FreeParameter(
        String name, ParameterTransform axis, Function<SolverInputs, List<double[]>> rows, int parts) {
    /** Returns whether it is only a means of the fit, which the user is not told of. */
    public boolean isHidden() {
        return name.startsWith("$");
    }

    public double unit(double value) {
        return Bounds.clamp(axis.unit(value), 0, 1);
    }
}
