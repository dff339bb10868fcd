package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.likelihood.DriftSmoother;
import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.compartmental.internal.likelihood.LossEvaluator;
import dev.epitide.compartmental.internal.observation.ObservationNoise;
import dev.epitide.compartmental.internal.sampling.MarkovChains;
import dev.epitide.compartmental.internal.sampling.NormalApproximation;
import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.search.BoundedLeastSquares;
import dev.epitide.compartmental.internal.solver.FlowDirections;
import dev.epitide.compartmental.internal.solver.RungeKuttaSolver;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * Fits a deterministic model to one segment: particle swarms, a local search, the noise, the solver's accuracy, and then the posterior by
 * Markov chain Monte Carlo.
 */
final class SegmentEstimator {
    private static final int CHAINS = 64;
    private static final int FIRST_MOVES = 400;

    /** The draws from which forecasts are made. */
    private static final int CARRIED_ON = 200;

    private final EstimationProblem problem;
    private final FitOptions.Effort effort;
    private final long seed;
    private final FitSteps steps;
    private double[] noise;
    private double[] best = new double[0];

    SegmentEstimator(EstimationProblem problem, FitOptions.Effort effort, long seed) {
        this.problem = problem;
        this.effort = effort;
        this.seed = seed;
        steps = new FitSteps(problem, effort);
        noise = problem.noise.first();
    }

    /** Runs the search, from the values of an earlier fit if there are any. */
    SegmentEstimate run(Map<String, Double> earlier) {
        search(Posterior.guess(problem, earlier));
        int days = problem.lastStep * problem.segment.target().frequency().days() + FitSteps.CHECKED_DAYS_AHEAD;
        if (steps.refine(atBest(), days) && steps.searchWasTooRough()) {
            search(best);
        }
        do {
            for (int round = problem.noise.leaveOptimum() && !problem.hasPriors() ? 2 : 0; round < 3; round++) {
                noise = problem.noise.estimate(evaluator(1).expected(best), best.length);
                best = effort.polish() ? leastSquares().from(best) : best;
            }
        } while (effort.polish() && steps.refine(atBest(), days));
        return report();
    }

    private SolverInputs atBest() {
        return problem.inputs(BatchFunction.alone(best), 1);
    }

    private LossEvaluator evaluator(int lanes) {
        return new LossEvaluator(problem, lanes, steps.current, noise);
    }

    private BoundedLeastSquares leastSquares() {
        int size = problem.unknowns.size();
        return new BoundedLeastSquares(problem.knownValues() + size, evaluator(size + 1)::residuals);
    }

    private void search(double[] guess) {
        best = effort.search(
                problem.unknowns.size(),
                guess,
                () -> new FitOptions.Effort.Objective(
                        evaluator(effort.particles())::penalised, evaluator(1)::penalised, leastSquares()::from),
                seed);
    }

    private SegmentEstimate report() {
        double[][] expected = evaluator(1).expected(best);
        noise = problem.noise.estimate(expected, best.length);
        LossEvaluator single = evaluator(1);
        double deviance = ((BatchFunction) single::deviance).at(best);
        double loss = deviance * problem.noise.lossUnit(noise);
        double aic = ((BatchFunction) single::likelihood).at(whole(problem.noise.estimate(expected, 0)))
                + 2.0 * problem.dimensions();
        Posterior posterior = effort.sampling() == 0 || best.length == 0
                ? new Posterior(problem, whole(noise), null)
                : sample(deviance, expected);
        SolverInputs atBest = atBest();
        double freedom = 1 - (double) best.length / problem.knownValues();
        return new SegmentEstimate(
                problem.segment,
                atBest,
                new DriftSmoother.FinalStates(
                        problem.inputs(posterior.spaced(CARRIED_ON), Math.min(CARRIED_ON, posterior.count)),
                        new double[0][]),
                steps.current,
                loss,
                aic,
                IntStream.range(0, expected.length)
                        .mapToObj(o -> ObservationNoise.estimate(
                                problem.segment.family(o),
                                problem.noise.of(o, noise),
                                problem.data[o],
                                expected[o],
                                freedom))
                        .toList(),
                Stream.of(posterior.estimates(), List.of(Estimate.of("", "loss", loss)), posterior.checks())
                        .flatMap(List::stream)
                        .toList(),
                posterior.bestValues(),
                posterior.drawn,
                Stream.of(posterior.warnings.stream(), steps.warnings(), backwardFlows(atBest))
                        .flatMap(own -> own)
                        .toList());
    }

    /** The search rejects negative rates, but cannot see those that turn negative only with the state. */
    private Stream<Notice> backwardFlows(SolverInputs atBest) {
        Equations equations = new Equations(problem.model.diagram(), List.of());
        double[][] path = new RungeKuttaSolver(problem.model, equations, atBest, steps.current)
                .follow(atBest.dayOf(problem.segment.target().end()));
        try {
            new FlowDirections(problem.model, equations, atBest).requireForward(path);
            return Stream.empty();
        } catch (InputException backward) {
            return Stream.of(Notice.of(Kind.MODEL_MISMATCH, backward.notice()));
        }
    }

    private double[] whole(double[] scales) {
        return DoubleStream.concat(Arrays.stream(best), Arrays.stream(scales)).toArray();
    }

    private Posterior sample(double deviance, double[][] expected) {
        double temperature = temperature(deviance, expected);
        double[][] slopes = leastSquares().linearise(best).slopes;
        Arrays.stream(slopes, 0, problem.knownValues())
                .forEach(row -> Arrays.setAll(row, d -> row[d] / Math.sqrt(temperature)));
        BatchFunction cost =
                new LossEvaluator(problem, CHAINS, longestUnnoticed(temperature), noise).posterior(temperature);
        NormalApproximation start = new NormalApproximation(whole(noise), slopes, cost, CHAINS);
        Posterior posterior = new Posterior(
                problem,
                whole(noise),
                MarkovChains.draw(
                        cost,
                        start,
                        new MarkovChains.Plan(CHAINS, FIRST_MOVES, effort.sampling(), false),
                        new SeededRandom(SeededRandom.seed(seed, "posterior"))));
        posterior.warn(start.spreadWithoutBounds());
        return posterior;
    }

    /** Returns the longest step whose error would shift the posterior by less than a tenth of its standard deviation. */
    private Stepping longestUnnoticed(double temperature) {
        double[][] point = BatchFunction.alone(best);
        double[] exact = evaluator(1).residuals(point)[0];
        return steps.fromSearched()
                .filter(stepping ->
                        MathArrays.distance(new LossEvaluator(problem, 1, stepping, noise).residuals(point)[0], exact)
                                < 0.1 * Math.sqrt(temperature))
                .findFirst()
                .orElse(steps.current);
    }

    /**
     * Returns how many values count as one. That is more than 1 where residuals run in streaks, and where Poisson counts, which have no
     * scale to fit, scatter more than chance allows.
     */
    private double temperature(double deviance, double[][] expected) {
        int known = problem.knownValues();
        double perValue = deviance / (known - best.length);
        boolean poisson =
                IntStream.range(0, expected.length).anyMatch(o -> problem.segment.family(o) == NoiseFamily.POISSON);
        double scatter = poisson && perValue > 1 + 2 * Math.sqrt(2.0 / (known - best.length)) ? perValue : 1;
        double persistence = ObservationNoise.persistence(IntStream.range(0, expected.length)
                .boxed()
                .flatMapToDouble(o -> Arrays.stream(problem.reports
                        .get(o)
                        .residuals(problem.segment.family(o), expected[o], problem.noise.of(o, noise))))
                .toArray());
        double streaks = Math.min((1 + persistence) / (1 - persistence), Math.max(1, known / (best.length + 2.0)));
        // Autocorrelated residuals that are far smaller than Poisson noise are ignored.
        return scatter * (1 + (streaks - 1) * Math.min(1, 2 * perValue));
    }
}
