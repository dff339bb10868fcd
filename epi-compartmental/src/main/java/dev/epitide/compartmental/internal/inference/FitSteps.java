package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StepSizeControl;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.NumberText;
import java.util.stream.Stream;

/** The solver's step in a fit: a long one for the search, and then as short a one as the best fit needs. */
final class FitSteps {
    static final int CHECKED_DAYS_AHEAD = 60;

    /** Without a local search afterwards, the swarm itself needs an accurate step. */
    private static final int UNPOLISHED = 4;

    /** Posterior draws may have faster rates than the best fit, so its step has this margin. */
    private static final int FEWEST = 2;

    /** A search whose step was this many times too long may have missed the optimum. */
    private static final int FAR_TOO_LONG = 16;

    private static final int TRIED_POINTS = 100;

    private final EstimationProblem problem;
    private final Stepping searched;
    private double error;

    Stepping current;

    FitSteps(EstimationProblem problem, FitOptions.Effort effort) {
        this.problem = problem;
        int days = problem.lastStep * problem.segment.target().frequency().days();
        WorkLimit.require(problem.model, days, new Stepping(1, false));
        SeededRandom random = new SeededRandom(0);
        double[][] points = problem.unknowns.stream()
                .map(unknown -> DoubleArrays.fill(TRIED_POINTS, i -> random.uniform()))
                .toArray(double[][]::new);
        int lanes = points.length == 0 ? 1 : TRIED_POINTS;
        searched = StepSizeControl.rough(problem.model, problem.inputs(points, lanes))
                .atLeast(effort.polish() ? 1 : UNPOLISHED);
        WorkLimit.require(problem.model, days, searched);
        current = searched;
    }

    /** Shortens the step until one lane is solved accurately for some days, and returns whether it changed. */
    boolean refine(SolverInputs inputs, int days) {
        StepSizeControl.Accuracy found = StepSizeControl.forFit(problem.model, inputs, days, current.atLeast(FEWEST));
        boolean changed = !found.stepping().equals(current);
        current = found.stepping();
        error = found.error();
        return changed;
    }

    /** Returns the steps from the search's to the current one, without that. */
    Stream<Stepping> fromSearched() {
        return Stream.iterate(
                searched,
                step -> step.implicit() == current.implicit() && step.perDay() < current.perDay(),
                step -> step.times(2));
    }

    boolean searchWasTooRough() {
        return current.implicit() != searched.implicit() || current.perDay() >= FAR_TOO_LONG * searched.perDay();
    }

    Stream<Notice> warnings() {
        return error <= 10 * StepSizeControl.TOLERANCE
                ? Stream.empty()
                : Stream.of(
                        Notice.of(
                                Kind.NOT_CONVERGED,
                                "At " + current.perDay() + " steps a day the solution is "
                                        + (Double.isFinite(error)
                                                ? "off by up to " + NumberText.exact(Math.ceil(1e3 * error) / 10)
                                                        + "% of a compartment's peak"
                                                : "not finite")
                                        + ". Narrow the bounds of the fastest rates, and smooth any rate that jumps with the state."));
    }
}
