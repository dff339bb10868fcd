package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;

/** The first lane's course by Hipparchus's adaptive solver, against which the fixed steps are checked. */
final class AdaptiveSolution {
    /** A day that takes more is stiff, or has a rate that switches on and off without end. */
    private static final int MOST_EVALUATIONS = 5_000;

    /** Constant outflows fade over this much time at the end, where a sharp stop would stall the step control. */
    private static final double FADE_DAYS = 1e-4;

    private AdaptiveSolution() {}

    /** Returns the states by day, or nothing if the solver gives up. */
    static Optional<double[][]> of(ModelDefinition model, Equations equations, SolverInputs inputs, int days) {
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-14, 1, 1e-11, 1e-8);
        integrator.setMaxEvaluations(MOST_EVALUATIONS);
        Day day = new Day(equations, RateEvaluator.perDay(model, inputs));
        double[][] path = new double[days + 1][];
        path[0] = DoubleArrays.column(inputs.start, 0);
        try {
            for (int number = 0; number < days; number++) {
                Execution.stopIfInterrupted();
                day.begin(inputs.stageAt(number), number);
                integrator.setInitialStepSize(0.25);
                path[number + 1] = integrator
                        .integrate(day, new ODEState(0, path[number]), 1)
                        .getPrimaryState();
            }
        } catch (MathRuntimeException stalled) {
            return Optional.empty();
        }
        return Optional.of(path);
    }

    /** The equations within one day, so that no step crosses a change of stage. */
    private static final class Day implements OrdinaryDifferentialEquation {
        private final Equations equations;
        private final RateEvaluator evaluator;
        private final double[][] rows;
        private final boolean timed;
        private double[] values = new double[0];
        private int number;

        Day(Equations equations, RateEvaluator evaluator) {
            this.equations = equations;
            this.evaluator = evaluator;
            rows = evaluator.rows(equations.coefficients);
            timed = equations.coefficients.stream().anyMatch(evaluator::changesInTime);
        }

        void begin(int stage, int day) {
            number = day;
            evaluator.evaluate(stage, day + 0.5);
            values = DoubleArrays.column(rows, 0);
        }

        @Override
        public int getDimension() {
            return equations.states;
        }

        @Override
        public double[] computeDerivatives(double time, double[] state) {
            if (timed) {
                evaluator.moveTo(number + Bounds.clamp(time, 1e-9, 1 - 1e-9));
                values = DoubleArrays.column(rows, 0);
            }
            double[] slope = new double[state.length];
            double[] mixed = equations.mixed(state, values);
            for (Equations.Arrow arrow : equations.arrows) {
                double flux = equations.flux(arrow, state, values, mixed, state);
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
