package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.observation.ExpectedObservations;
import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The marginal likelihood of a model whose parameters drift, by the prediction-error decomposition of an extended Kalman filter, at several
 * points at once. Each point has one lane of the solver for its mean, and one more for each compartment and drift, which is perturbed to
 * give the Jacobian by finite differences. For one thread.
 */
public final class DriftFilter implements BatchFunction {
    private static final double NUDGE = 1e-6;

    /** The standard deviation of the logarithm of all guessed starts together, and of each beside that. */
    private static final double COMMON_DOUBT = 2.5;

    private static final double OWN_DOUBT = 0.5;

    final EstimationProblem problem;
    final StateLayout layout;
    final KalmanState[] estimates;

    /** One lane for each point, with the parameters' own values. */
    final EstimationProblem.Placement points;

    /** The numbers of the parameters that drift. */
    final int[] drifting;

    private final SolverInputs lanes;
    private final int[] pointOfLane;
    private final ExpectedObservations expectation;
    private final double[][] scales;
    private final double[][] outputs;
    private final DriftLaw[][] laws;

    /** Takes the number of points, and whether their steps are remembered for {@link DriftSmoother}. */
    public DriftFilter(EstimationProblem problem, int count, Stepping stepping, boolean remembers) {
        this.problem = problem;
        layout = StateLayout.of(problem);
        estimates = IntStream.range(0, count)
                .mapToObj(p -> new KalmanState(layout, remembers))
                .toArray(KalmanState[]::new);
        points = problem.new Placement(count);
        drifting = problem.model.drifting().stream()
                .mapToInt(problem.model.parameters()::indexOf)
                .toArray();
        pointOfLane = IntStream.range(0, count * (1 + layout.velocity(0)))
                .map(lane -> lane % count)
                .toArray();
        lanes = points.inputs.select(pointOfLane);
        expectation = new ExpectedObservations(problem.model, problem.segment.observations(), lanes, stepping);
        scales = new double[problem.data.length][count];
        outputs = new double[problem.data.length][lanes.lanes()];
        laws = new DriftLaw[count][drifting.length];
    }

    /** Writes minus twice the logarithm of the posterior. */
    @Override
    public void evaluate(double[][] whole, double[] costs) {
        likelihood(whole, costs);
        Arrays.setAll(costs, p -> costs[p] + problem.priorCost(whole, p));
    }

    /** Writes minus twice the log-likelihood, with the drifts and the guessed starts integrated out. */
    public void likelihood(double[][] whole, double[] costs) {
        points.place(whole);
        problem.noise.place(whole, problem.unknowns.size(), scales);
        spread(points.inputs.population, lanes.population);
        IntStream.range(0, lanes.start.length).forEach(c -> spread(points.inputs.start[c], lanes.start[c]));
        IntStream.range(0, lanes.parameters[0].length)
                .forEach(p -> spread(points.inputs.parameters[0][p], lanes.parameters[0][p]));
        Arrays.setAll(costs, p -> problem.noise.ofPerfectFit(whole, problem.unknowns.size(), p));
        Arrays.stream(outputs).forEach(row -> Arrays.fill(row, 0));
        expectation.run(problem.lastStep, new ExpectedObservations.Visitor() {
            private int lawDays = -1;

            @Override
            public void beforeStep(int step, int days) {
                if (days != lawDays) {
                    setLaws(days == 0 ? problem.segment.target().frequency().days() : days);
                    lawDays = days;
                }
                for (int p = 0; p < estimates.length; p++) {
                    if (step == 0) {
                        begin(p);
                    }
                    writeLanes(p);
                }
                expectation.solver.reload();
            }

            @Override
            public void visit(int observation, int step, double[] expected) {
                System.arraycopy(expected, 0, outputs[observation], 0, expected.length);
            }

            @Override
            public void afterStep(int step) {
                for (int p = 0; p < estimates.length; p++) {
                    costs[p] += expectation.solver.isPossible(p) ? correct(p, step) : Double.POSITIVE_INFINITY;
                }
            }
        });
        Arrays.setAll(costs, p -> Double.isFinite(costs[p]) ? costs[p] : Double.POSITIVE_INFINITY);
    }

    private void spread(double[] byPoint, double[] byLane) {
        Arrays.setAll(byLane, lane -> byPoint[pointOfLane[lane]]);
    }

    private void setLaws(int days) {
        for (int p = 0; p < laws.length; p++) {
            for (int d = 0; d < drifting.length; d++) {
                laws[p][d] = DriftLaw.of(problem.model, problem.model.drifting().get(d), points.inputs, p, days);
            }
        }
    }

    private void begin(int p) {
        KalmanState estimate = estimates[p];
        estimate.steps.clear();
        estimate.covariance.clear();
        double[][] cells = estimate.covariance.cells;
        Arrays.fill(estimate.mean, 0);
        boolean[] guessed = problem.starts.guessed;
        for (int c = 0; c < layout.compartments; c++) {
            estimate.mean[c] = points.inputs.start[c][p];
            for (int other = 0; guessed[c] && other < layout.compartments; other++) {
                cells[c][other] =
                        guessed[other] ? COMMON_DOUBT * COMMON_DOUBT + (other == c ? OWN_DOUBT * OWN_DOUBT : 0) : 0;
            }
        }
        for (int d = 0; d < drifting.length; d++) {
            cells[layout.drift(d)][layout.drift(d)] = laws[p][d].startVariance();
            cells[layout.velocity(d)][layout.velocity(d)] = laws[p][d].velocityVariance();
        }
    }

    /** Moves a point's drifts on, and puts its mean in its lanes. Lane {@code (1 + j) count + p} has state j perturbed. */
    private void writeLanes(int p) {
        double[] mean = estimates[p].mean;
        double[][] states = expectation.solver.states();
        int count = estimates.length;
        for (int c = 0; c < layout.compartments; c++) {
            for (int lane = p; lane < pointOfLane.length; lane += count) {
                states[c][lane] = mean[c];
            }
            states[c][(1 + c) * count + p] += NUDGE * (mean[c] + KalmanState.FLOOR);
        }
        for (int d = 0; d < drifting.length; d++) {
            mean[layout.velocity(d)] *= laws[p][d].inertia();
            mean[layout.drift(d)] = laws[p][d].persistence() * mean[layout.drift(d)] + mean[layout.velocity(d)];
            double[] row = lanes.parameters[0][drifting[d]];
            double value = points.inputs.parameters[0][drifting[d]][p] * DriftLaw.factor(mean[layout.drift(d)]);
            for (int lane = p; lane < row.length; lane += count) {
                row[lane] = value;
            }
            row[(1 + layout.drift(d)) * count + p] *= 1 + NUDGE;
        }
    }

    /** Reads a point's new mean and slopes from its lanes, takes the step's observations in, and returns their cost. */
    private double correct(int p, int step) {
        KalmanState estimate = estimates[p];
        for (int c = 0; c < layout.compartments; c++) {
            read(expectation.solver.states()[c], 1, 0, c, p);
        }
        for (int o = 0; o < outputs.length; o++) {
            AggregatedObservations reports = problem.reports.get(o);
            int place = layout.output(o);
            read(outputs[o], 1.0 / reports.lengths[step], reports.opens(step) ? 0 : estimate.mean[place], place, p);
        }
        estimate.propagate(laws[p]);
        double cost = 0;
        for (int o = 0; o < outputs.length; o++) {
            AggregatedObservations reports = problem.reports.get(o);
            if (!Double.isNaN(reports.means[step])) {
                double weight = problem.segment.observations().get(o).reading().weight() * reports.lengths[step];
                cost += estimate.observe(o, problem.segment.family(o), reports.means[step], weight, scales[o][p]);
            }
        }
        estimate.settle();
        return cost;
    }

    /** Sets a place in the state to a share of a row, plus what it carries over from the step before. */
    private void read(double[] row, double share, double carried, int place, int p) {
        KalmanState estimate = estimates[p];
        estimate.mean[place] = carried + share * Math.max(0, row[p]);
        double inverse = 1 / (estimate.mean[place] + KalmanState.FLOOR);
        double perChange = share * (1 / NUDGE) * inverse;
        double[] slopes = estimate.covariance.transition[place];
        slopes[place] = carried * inverse;
        for (int j = 0; j < layout.velocity(0); j++) {
            slopes[j] = (row[(1 + j) * estimates.length + p] - row[p]) * perChange;
        }
    }
}
