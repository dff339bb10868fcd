package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.Deviance;
import dev.epitide.compartmental.internal.observation.ExpectedObservations;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.solver.Stepping;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Compares a problem's solutions with its data, at a fixed number of points at once. Points are by dimension and lane. For one thread. */
public final class LossEvaluator {
    private static final double IMPOSSIBLE = 1e100;

    private final EstimationProblem problem;
    private final EstimationProblem.Placement placement;
    private final ExpectedObservations expectation;
    private final NoiseFamily[] families;
    private final double[] weights;

    /** By series and lane. */
    private final double[][] scales;

    private final double[][] gathered;

    /** Takes the coordinates of the noise, which hold wherever a point is not whole. */
    public LossEvaluator(EstimationProblem problem, int lanes, Stepping stepping, double[] noise) {
        this.problem = problem;
        placement = problem.new Placement(lanes);
        List<ObservedSeries> observations = problem.segment.observations();
        expectation = new ExpectedObservations(problem.model, observations, placement.inputs, stepping);
        families = IntStream.range(0, observations.size())
                .mapToObj(problem.segment::family)
                .toArray(NoiseFamily[]::new);
        weights = observations.stream()
                .mapToDouble(series -> series.reading().weight())
                .toArray();
        scales = new double[families.length][lanes];
        gathered = new double[families.length][lanes];
        problem.noise.place(BatchFunction.alone(noise), 0, scales);
    }

    /** Receives a report, and its expected values by lane. */
    private interface Comparison {
        void accept(int observation, double observed, double[] expected, double weight);
    }

    private void compare(Comparison comparison) {
        expectation.run(problem.lastStep, (o, step, expected) -> {
            AggregatedObservations reports = problem.reports.get(o);
            double[] means = reports.gather(step, expected, gathered[o]);
            if (!Double.isNaN(reports.means[step])) {
                comparison.accept(o, reports.means[step], means, weights[o] * reports.lengths[step]);
            }
        });
    }

    /** Writes the weighted deviance, which is infinite in a lane that is impossible. */
    public void deviance(double[][] points, double[] out) {
        placement.place(points);
        Arrays.fill(out, 0);
        compare((o, observed, expected, weight) ->
                Deviance.add(families[o], observed, expected, weight, scales[o], out));
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] = expectation.solver.isPossible(lane) && out[lane] >= 0 ? out[lane] : Double.POSITIVE_INFINITY;
        }
    }

    /** Writes what the search minimises: the deviance and the priors' cost. */
    public void penalised(double[][] points, double[] out) {
        deviance(points, out);
        for (int lane = problem.hasPriors() ? 0 : out.length; lane < out.length; lane++) {
            out[lane] += problem.priorCost(points, lane);
        }
    }

    /** Writes minus twice the log-likelihood of whole points. */
    public void likelihood(double[][] points, double[] out) {
        problem.noise.place(points, problem.unknowns.size(), scales);
        deviance(points, out);
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] += problem.noise.ofPerfectFit(points, problem.unknowns.size(), lane);
        }
    }

    /** Returns minus twice the logarithm of the posterior, in which the data counts as so many times fewer values. */
    public BatchFunction posterior(double temperature) {
        return (points, out) -> {
            likelihood(points, out);
            for (int lane = 0; lane < out.length; lane++) {
                out[lane] = out[lane] / temperature + problem.priorCost(points, lane);
            }
        };
    }

    /** Returns, by lane, the signed residuals whose squares add up to {@link #penalised}: the data's, then one for each unknown. */
    public double[][] residuals(double[][] points) {
        placement.place(points);
        int known = problem.knownValues();
        double[][] residuals = new double[placement.inputs.lanes()][known + points.length];
        int[] next = new int[1];
        compare((o, observed, expected, weight) -> {
            for (int lane = 0; lane < expected.length; lane++) {
                double deviance = weight * Deviance.of(families[o], observed, expected[lane], scales[o][lane]);
                residuals[lane][next[0]] =
                        deviance < 1e200 ? Math.copySign(Math.sqrt(deviance), observed - expected[lane]) : IMPOSSIBLE;
            }
            next[0]++;
        });
        for (int lane = 0; lane < residuals.length; lane++) {
            for (int d = 0; d < points.length; d++) {
                residuals[lane][known + d] = problem.unknowns.get(d).axis().score(points[d][lane]);
            }
        }
        // The other lanes are small perturbations of the first, for its finite-difference Jacobian.
        for (int lane = expectation.solver.isPossible(0) ? residuals.length : 0; lane < residuals.length; lane++) {
            residuals[lane][0] = IMPOSSIBLE;
        }
        return residuals;
    }

    /** Returns the expected values at a point, by observation and step. */
    public double[][] expected(double[] point) {
        placement.place(BatchFunction.alone(point));
        return expectation.firstLane(problem.lastStep);
    }
}
