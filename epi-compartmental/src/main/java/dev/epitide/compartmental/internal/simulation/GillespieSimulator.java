package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.FlowDirections;
import dev.epitide.compartmental.internal.solver.RateEvaluator;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;

/**
 * Stochastic simulation in whole people: Gillespie's direct method (1977), or tau-leaping (Gillespie 2001) while events are many. For one
 * thread.
 */
public final class GillespieSimulator {
    private static final int SLICES_PER_DAY = 8;

    /** Above this many expected events in a slice, it is crossed in leaps. */
    private static final double MANY_EVENTS = 200;

    /** A leap is short enough that no flow moves more than about this share of its compartment. */
    private static final double LEAP_SHARE = 0.005;

    private final FlowDirections directions;
    private final SolverInputs inputs;
    private final Equations equations;
    private final RateEvaluator evaluator;
    private final double[][] coefficients;
    private final double[] fluxes;

    public GillespieSimulator(ModelDefinition model, SolverInputs inputs) {

        this.inputs = inputs;
        equations = Equations.counting(model.diagram());
        evaluator = new RateEvaluator(model, inputs, 1, 1.0 / SLICES_PER_DAY);
        coefficients = evaluator.rows(equations.coefficients);
        fluxes = new double[equations.arrows.length];
        directions = new FlowDirections(model, equations, inputs);
    }

    /** Returns the states of {@link Equations#counting} by day. */
    public double[][] run(int days, SeededRandom random) {
        double[] state = new double[equations.states];
        // Rounding the running sum keeps the population whole and unchanged.
        double sum = 0;
        for (int c = inputs.start.length - 1; c >= 0; c--) {
            state[c] = Math.rint(sum + inputs.start[c][0]) - Math.rint(sum);
            sum += inputs.start[c][0];
        }
        double[][] path = new double[days + 1][];
        path[0] = state.clone();
        evaluator.evaluate(0, 0);
        double[] values = DoubleArrays.column(coefficients, 0);
        boolean timed = equations.coefficients.stream().anyMatch(evaluator::changesInTime);
        for (int day = 0; day < days; day++) {
            Execution.stopIfInterrupted();
            for (int slice = 0; slice < SLICES_PER_DAY; slice++) {
                if (timed) {
                    evaluator.moveTo(day + (slice + 0.5) / SLICES_PER_DAY);
                    values = DoubleArrays.column(coefficients, 0);
                }
                cross(state, values, random);
            }
            path[day + 1] = state.clone();
        }
        directions.requireForward(path);
        return path;
    }

    private void cross(double[] state, double[] values, SeededRandom random) {
        double left = 1.0 / SLICES_PER_DAY;
        while (left > 0) {
            double total = 0;
            double fastest = 0;
            double[] mixed = equations.mixed(state, values);
            for (int i = 0; i < fluxes.length; i++) {
                fluxes[i] = Math.max(0, equations.flux(equations.arrows[i], state, values, mixed, state));
                total += fluxes[i];
                fastest = Math.max(fastest, fluxes[i] / Math.max(1, available(equations.arrows[i], state)));
            }
            if (total / SLICES_PER_DAY > MANY_EVENTS) {
                double leap = Math.min(left, Math.max(1e-4, LEAP_SHARE / fastest));
                for (int i = 0; i < fluxes.length; i++) {
                    Equations.move(
                            equations.arrows[i],
                            Math.min(available(equations.arrows[i], state), random.poisson(fluxes[i] * leap)),
                            state);
                }
                left -= leap;
            } else {
                left -= total > 0 ? -Math.log(1 - random.uniform()) / total : left;
                if (left > 0) {
                    Equations.move(equations.arrows[pick(random.uniform() * total)], 1, state);
                }
            }
        }
    }

    private static double available(Equations.Arrow arrow, double[] state) {
        return arrow.from < 0 ? Double.POSITIVE_INFINITY : state[arrow.from];
    }

    private int pick(double mark) {
        int picked = 0;
        double passed = 0;
        for (int i = 0; i < fluxes.length && passed <= mark; i++) {
            picked = fluxes[i] > 0 ? i : picked;
            passed += fluxes[i];
        }
        return picked;
    }
}
