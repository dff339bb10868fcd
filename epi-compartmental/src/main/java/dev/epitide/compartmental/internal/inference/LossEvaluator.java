package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StartingState;
import java.util.Arrays;
import java.util.List;

/** Computes a problem's loss at a fixed number of points at once. Points are by dimension and lane. For one thread. */
final class LossEvaluator implements BatchFunction {
    final SolverInputs inputs;

    private final EstimationProblem problem;
    private final double size;
    private final ExpectedObservations expectation;
    private final StartingState startingState;
    private final List<List<double[]>> rows;

    /** Takes the negative binomial's size, which other losses ignore. */
    LossEvaluator(EstimationProblem problem, int lanes, int stepsPerDay, double size) {
        this.problem = problem;
        this.size = size;
        inputs = problem.blankInputs(lanes);
        expectation = new ExpectedObservations(problem.model, problem.observations, inputs, stepsPerDay);
        startingState = problem.startingState(inputs);
        rows = problem.unknowns.stream()
                .map(unknown -> unknown.rows().apply(inputs))
                .toList();
    }

    /** Returns an evaluator whose inputs are at one point. */
    static LossEvaluator at(EstimationProblem problem, double[] point, int stepsPerDay, double size) {
        LossEvaluator evaluator = new LossEvaluator(problem, 1, stepsPerDay, size);
        evaluator.place(asLane(point));
        return evaluator;
    }

    private static double[][] asLane(double[] point) {
        return Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    void place(double[][] points) {
        for (int d = 0; d < points.length; d++) {
            FreeParameter unknown = problem.unknowns.get(d);
            for (double[] row : rows.get(d)) {
                for (int lane = 0; lane < row.length; lane++) {
                    row[lane] = unknown.value(points[d][lane]);
                }
            }
        }
        startingState.complete();
    }

    @Override
    public void evaluate(double[][] points, double[] losses) {
        place(points);
        Arrays.fill(losses, 0);
        expectation.run(problem.lastStep, (o, step, expected) -> {
            if (!Double.isNaN(problem.data[o][step])) {
                problem.loss.add(
                        problem.data[o][step],
                        expected,
                        problem.observations.get(o).weight(),
                        size,
                        losses);
            }
        });
        for (int lane = 0; lane < losses.length; lane++) {
            losses[lane] = possible(lane) && losses[lane] >= 0 ? losses[lane] : Double.POSITIVE_INFINITY;
        }
    }

    /** A lane is impossible if it starts with a negative number of people, or if its solution has become unstable. */
    private boolean possible(int lane) {
        double[][] states = expectation.solver.states();
        for (int c = 0; c < inputs.start.length; c++) {
            if (!(inputs.start[c][lane] >= 0 && states[c][lane] >= -1e-6 * inputs.population[lane])) {
                return false;
            }
        }
        return true;
    }

    double loss(double[] point) {
        double[] loss = new double[1];
        evaluate(asLane(point), loss);
        return loss[0];
    }

    /** Returns, by lane, the signed residuals whose squares add up to the loss. */
    double[][] residuals(double[][] points) {
        place(points);
        double[][] residuals = new double[inputs.lanes()][problem.knownValues()];
        int[] next = new int[1];
        expectation.run(problem.lastStep, (o, step, expected) -> {
            double observed = problem.data[o][step];
            if (!Double.isNaN(observed)) {
                for (int lane = 0; lane < expected.length; lane++) {
                    double loss =
                            problem.observations.get(o).weight() * problem.loss.of(observed, expected[lane], size);
                    residuals[lane][next[0]] =
                            loss < 1e200 ? Math.copySign(Math.sqrt(loss), observed - expected[lane]) : 1e100;
                }
                next[0]++;
            }
        });
        return residuals;
    }

    /** Returns the first lane's expected values, by observation and step. */
    double[][] expected() {
        return expectation.firstLane(problem.lastStep);
    }
}
