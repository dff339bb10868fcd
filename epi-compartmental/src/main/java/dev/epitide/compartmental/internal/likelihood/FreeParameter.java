package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * One dimension of a search.
 *
 * @param rows where in the solver's inputs the value goes
 * @param shares what each of those rows gets of the value, by its number: Erlang stages and groups share a starting size out
 */
public record FreeParameter(
        String name, ParameterTransform axis, Function<SolverInputs, List<double[]>> rows, IntToDoubleFunction shares) {
    /** Returns whether it is only a means of the fit, which the user is not told of. */
    public boolean isHidden() {
        return name.startsWith("$");
    }

    public double unit(double value) {
        return Bounds.clamp(axis.unit(value), 0, 1);
    }
}
