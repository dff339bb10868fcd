package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;

/** Checks the fixed-step solver, and finds a step that is short enough. */
public final class StepSizeControl {
    public static final int COARSEST = 4;

    /** The largest error allowed, as a share of each compartment's peak. */
    private static final double TOLERANCE = 1e-4;

    /** Peaks below this many people are not held to their own scale. */
    private static final double SMALLEST_PEAK = 1e-3;

    private static final int FINEST = 4096;

    private StepSizeControl() {}

    /** Returns the fewest steps a day, from {@code atLeast}, at which the solver agrees with Hipparchus's adaptive one. */
    public static int stepsPerDay(ModelDefinition model, SolverInputs inputs, int days, int atLeast) {
        Equations equations = new Equations(model.diagram(), List.of());
        double[][] reference = reference(model, equations, inputs, days);
        for (int steps = atLeast; steps <= FINEST; steps *= 2) {
            if (agree(new RungeKuttaSolver(model, equations, inputs, steps).follow(days), reference)) {
                return steps;
            }
        }
        throw tooStiff();
    }

    /**
     * Returns the states of {@link Equations#counting} by day, halving the step until that changes nothing. For large
     * models this is much cheaper than the adaptive solver.
     */
    public static double[][] converged(ModelDefinition model, SolverInputs inputs, int days) {
        Equations equations = Equations.counting(model.diagram());
        double[][] coarse = new RungeKuttaSolver(model, equations, inputs, COARSEST / 2).follow(days);
        for (int steps = COARSEST; steps <= FINEST; steps *= 2) {
            double[][] fine = new RungeKuttaSolver(model, equations, inputs, steps).follow(days);
            if (agree(coarse, fine)) {
                return fine;
            }
            coarse = fine;
        }
        throw tooStiff();
    }

    private static InputException tooStiff() {
        return new InputException("The equations cannot be solved accurately at " + FINEST
                + " steps a day. Check that rates are per day and not negative, and lower the fastest.");
    }

    private static boolean agree(double[][] path, double[][] reference) {
        for (int state = 0; state < reference[0].length; state++) {
            double allowed =
                    TOLERANCE * Math.max(SMALLEST_PEAK, DoubleArrays.max(DoubleArrays.column(reference, state)));
            for (int day = 0; day < reference.length; day++) {
                if (!(Math.abs(path[day][state] - reference[day][state]) <= allowed && path[day][state] >= -allowed)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static double[][] reference(ModelDefinition model, Equations equations, SolverInputs inputs, int days) {
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-14, 1, 1e-11, 1e-8);
        integrator.setMaxEvaluations(1_000_000);
        RateEvaluator coefficients = new RateEvaluator(model, equations.coefficients, 1);
        double[][] path = new double[days + 1][];
        path[0] = DoubleArrays.column(inputs.start, 0);
        try {
            for (int day = 0; day < days; day++) {
                Execution.stopIfInterrupted();
                integrator.setInitialStepSize(0.25);
                path[day + 1] = integrator
                        .integrate(new Day(equations, coefficients, inputs, day), new ODEState(0, path[day]), 1)
                        .getPrimaryState();
            }
        } catch (MathRuntimeException e) {
            throw new InputException(String.valueOf(tooStiff().getMessage()), e);
        }
        return path;
    }

    /** The equations within one day, so that no step crosses a change of stage. */
    private static final class Day implements OrdinaryDifferentialEquation {
        /** Constant outflows fade over this much time at the end, where a sharp stop would stall the step control. */
        private static final double FADE_DAYS = 1e-4;

        private final Equations equations;
        private final DoubleFunction<double[]> values;

        Day(Equations equations, RateEvaluator coefficients, SolverInputs inputs, int day) {
            this.equations = equations;
            int stage = inputs.stageAt(day);
            double[] steady = coefficients.evaluate(inputs, stage, day + 0.5);
            values = time -> coefficients.timeDependent()
                    ? coefficients.evaluate(inputs, stage, day + Bounds.clamp(time, 1e-9, 1 - 1e-9))
                    : steady;
        }

        @Override
        public int getDimension() {
            return equations.states;
        }

        @Override
        public double[] computeDerivatives(double time, double[] state) {
            double[] rates = values.apply(time);
            double[] slope = new double[state.length];
            for (Equations.Arrow arrow : equations.arrows) {
                double flux = equations.flux(arrow, state, rates, state);
                Equations.move(
                        arrow,
                        arrow.kind == Flow.Kind.CONSTANT
                                ? Math.min(flux, Math.max(0, state[arrow.from]) / FADE_DAYS)
                                : flux,
                        slope);
            }
            return slope;
        }
    }
}
