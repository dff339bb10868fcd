package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * One dimension of a search.
 *
 * @param rows where in the solver's inputs the value goes
 * @param shares what each of those rows gets of the value, by its number: Erlang stages and groups share a starting size out
 * @param parts the estimates that are reported beside it, by name, each as a share of the value: the groups' parts of a start
 */
public record FreeParameter(
        String name,
        ParameterTransform axis,
        Function<SolverInputs, List<double[]>> rows,
        IntToDoubleFunction shares,
        Map<String, Double> parts) {
    /** For a value that each of its rows gets whole. */
    FreeParameter(String name, ParameterTransform axis, Function<SolverInputs, List<double[]>> rows) {
        this(name, axis, rows, row -> 1, Map.of());
    }

    /** Returns whether it is only a means of the fit, which the user is not told of. */
    public boolean isHidden() {
        return name.startsWith("$");
    }

    /** Returns its coordinate at an earlier fit's values, which may hold its parts in its place, or else the middle of its range. */
    public double unit(Map<String, Double> earlier) {
        double value = earlier.getOrDefault(
                name,
                parts.isEmpty()
                        ? Double.NaN
                        : parts.keySet().stream()
                                .mapToDouble(part -> earlier.getOrDefault(part, Double.NaN))
                                .sum());
        return Double.isNaN(value) ? 0.5 : Bounds.clamp(axis.unit(value), 0, 1);
    }
}
