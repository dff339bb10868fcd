package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** Refuses a course of the first lane on which people flow backward. For one thread. */
public final class FlowDirections {
    /** So many in every compartment show a negative rate before it has anyone to move. */
    private static final double TRACE = 1e-3;

    private final Equations equations;
    private final SolverInputs inputs;
    private final RateEvaluator evaluator;
    private final double[][] rows;
    private final boolean steady;

    /** Checks the start at once. */
    public FlowDirections(ModelDefinition model, Equations equations, SolverInputs inputs) {
        this.equations = equations;
        this.inputs = inputs;
        evaluator = RateEvaluator.perDay(model, inputs);
        rows = evaluator.rows(equations.coefficients);
        steady = inputs.stageDays.length == 1
                && equations.coefficients.stream().noneMatch(evaluator::changesInTime)
                && Arrays.stream(equations.arrows).allMatch(arrow -> arrow.factor == null);
        check(0, DoubleArrays.column(inputs.start, 0));
    }

    /** Takes the states by day. */
    public void requireForward(double[][] path) {
        for (int day = 1; !steady && day < path.length - 1; day++) {
            check(day, path[day]);
        }
    }

    private void check(int day, double[] people) {
        evaluator.evaluate(inputs.stageAt(day), day + 0.5);
        double[] values = DoubleArrays.column(rows, 0);
        double[] state = DoubleArrays.fill(people.length, c -> Math.max(people[c], TRACE));
        double[] mixed = equations.mixed(state, values);
        for (Equations.Arrow arrow : equations.arrows) {
            // Logistic births fall below zero where a population is too large.
            boolean maySink = arrow.kind == Flow.Kind.INFLOW && arrow.factor != null;
            double flux = equations.flux(arrow, state, values, mixed, state);
            if (!maySink && !(flux >= -1e-11 * (arrow.from < 0 ? 1 : state[arrow.from]))) {
                throw new InputException("The rate of the " + arrow.flow.label() + " is "
                        + (Double.isNaN(flux) ? "no number" : "negative") + " on day " + (inputs.originTime + day)
                        + ". Change its parameters, or keep it at 0 or more with max.");
            }
        }
    }
}
