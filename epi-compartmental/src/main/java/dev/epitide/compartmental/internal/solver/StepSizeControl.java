package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds a step that is stable and short enough. */
public final class StepSizeControl {
    /** The largest error wanted, as a share of each compartment's peak. */
    public static final double TOLERANCE = 1e-4;

    /** Peaks below this many people are not held to their own scale. */
    private static final double SMALLEST_PEAK = 1e-3;

    private static final int FINEST = 4096;

    /** A fit solves the equations some 100,000 times, and would rather warn of its accuracy than take shorter steps. */
    private static final int FINEST_IN_FIT = 64;

    private static final int FINEST_IMPLICIT_IN_FIT = 8;

    /** A step, and its error as a share of a compartment's peak. */
    public record Accuracy(Stepping stepping, double error) {}

    private StepSizeControl() {}

    /**
     * Returns a step for a search over lanes like these. It is stable in nearly all of them, and follows the growth of a typical
     * one.
     */
    public static Stepping rough(ModelDefinition model, SolverInputs inputs) {
        return rough(model, new Equations(model.diagram(), List.of()), inputs);
    }

    private static Stepping rough(ModelDefinition model, Equations equations, SolverInputs inputs) {
        RateEvaluator evaluator = RateEvaluator.perDay(model, inputs);
        double[][] values = evaluator.rows(equations.coefficients);
        Jacobian jacobian = new Jacobian(equations);
        double[] decay = new double[inputs.lanes()];
        double[] growth = new double[inputs.lanes()];
        for (int stage = 0; stage < inputs.stageDays.length; stage++) {
            evaluator.evaluate(stage, inputs.stageDays[stage]);
            for (int lane = 0; lane < decay.length; lane++) {
                jacobian.at(
                        Arrays.copyOf(
                                DoubleArrays.nonNegative(DoubleArrays.column(inputs.start, lane)), equations.states),
                        DoubleArrays.column(values, lane));
                for (int s = 0; s < equations.states; s++) {
                    decay[lane] = Math.max(decay[lane], -jacobian.matrix.get(s, s));
                }
                growth[lane] = Math.max(growth[lane], CommonOps_DDRM.elementMax(jacobian.matrix));
            }
        }
        Stepping stable = Stepping.stableAt(Quantiles.of(decay, 0.98));
        return stable.implicit()
                ? stable
                : stable.atLeast(Stepping.stableAt(Math.min(8, Quantiles.of(growth, 0.5)))
                        .perDay());
    }

    /** Returns the longest step, from a given one on, at which the first lane is accurate, or else the shortest that a fit can afford. */
    public static Accuracy forFit(ModelDefinition model, SolverInputs inputs, int days, Stepping from) {
        Equations equations = new Equations(model.diagram(), List.of());
        int finest = from.implicit() ? FINEST_IMPLICIT_IN_FIT : FINEST_IN_FIT;
        Function<Stepping, double[][]> solve =
                stepping -> new RungeKuttaSolver(model, equations, inputs, stepping).follow(days);
        double[][] reference = (from.implicit()
                        ? Optional.<double[][]>empty()
                        : AdaptiveSolution.of(model, equations, inputs, days))
                .orElseGet(() -> solve.apply(from.atLeast(finest).times(8)));
        Accuracy found = new Accuracy(from, error(solve.apply(from), reference));
        while (found.error() > TOLERANCE && found.stepping().perDay() < finest) {
            Stepping finer = found.stepping().times(2);
            found = new Accuracy(finer, error(solve.apply(finer), reference));
        }
        return Double.isInfinite(found.error()) && !from.implicit()
                ? forFit(model, inputs, days, new Stepping(2, true))
                : found;
    }

    /**
     * Returns the states of {@link Equations#counting} by day, halving the step until that changes nothing. For large models this
     * is much cheaper than the adaptive solver.
     */
    public static double[][] converged(ModelDefinition model, SolverInputs inputs, int days) {
        Equations equations = Equations.counting(model.diagram());
        FlowDirections directions = new FlowDirections(model, equations, inputs);
        Stepping first = new Stepping(2, rough(model, equations, inputs).implicit());
        for (Stepping start : Stream.of(first, new Stepping(2, true)).distinct().toList()) {
            double[][] coarse = new RungeKuttaSolver(model, equations, inputs, start).follow(days);
            for (Stepping stepping = start.times(2); stepping.perDay() <= FINEST; stepping = stepping.times(2)) {
                double[][] fine = new RungeKuttaSolver(model, equations, inputs, stepping).follow(days);
                if (distance(coarse, fine) <= TOLERANCE) {
                    directions.requireForward(fine);
                    if (depth(fine) <= TOLERANCE) {
                        return fine;
                    }
                }
                coarse = fine;
            }
        }
        throw new InputException(
                "The equations cannot be solved accurately at " + FINEST
                        + " steps a day. Check that no rate is negative or divides by zero, and smooth any that jumps with the state.");
    }

    private static double error(double[][] path, double[][] reference) {
        return Math.max(distance(path, reference), depth(path));
    }

    /** A path that falls below zero is as wrong as it is deep. */
    private static double depth(double[][] path) {
        return distance(path, Arrays.stream(path).map(DoubleArrays::nonNegative).toArray(double[][]::new));
    }

    private static double distance(double[][] path, double[][] reference) {
        double largest = 0;
        for (int state = 0; state < reference[0].length; state++) {
            double peak = Math.max(SMALLEST_PEAK, DoubleArrays.max(DoubleArrays.column(reference, state)));
            for (int day = 0; day < reference.length; day++) {
                largest = Math.max(largest, Math.abs(path[day][state] - reference[day][state]) / peak);
            }
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }
}
