package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.likelihood.DriftFilter;
import dev.epitide.compartmental.internal.likelihood.DriftSmoother;
import dev.epitide.compartmental.internal.likelihood.DriftingRates;
import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.compartmental.internal.observation.ObservationNoise;
import dev.epitide.compartmental.internal.sampling.MarkovChains;
import dev.epitide.compartmental.internal.sampling.NormalApproximation;
import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.search.TrustRegionSearch;
import dev.epitide.compartmental.internal.solver.NextGenerationMatrix;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * Fits a model whose parameters drift. An extended Kalman filter gives the likelihood of the fixed parameters, which is then maximised and
 * sampled as any other is.
 */
final class DriftEstimator {
    /** Each chain takes several lanes of the solver, so there are fewer than for a deterministic model. */
    private static final int CHAINS = 8;
    /** The drift takes up what would make ridges, so chains with a surrogate often converge in these. They go on if they have not. */
    private static final int FIRST_MOVES = 80;

    private static final int POINTS = 32;
    private static final int STATES = 256;
    private static final int VALUES_DRAWN = 320;

    private final EstimationProblem problem;
    private final FitOptions.Effort effort;
    private final long seed;
    private final FitSteps steps;
    private double[] best = new double[0];

    DriftEstimator(EstimationProblem problem, FitOptions.Effort effort, long seed) {
        this.problem = problem;
        this.effort = effort;
        this.seed = seed;
        steps = new FitSteps(problem, effort);
    }

    /** Runs the search, from the values of an earlier fit if there are any. */
    SegmentEstimate run(Map<String, Double> earlier) {
        Stepping filtering = steps.current;
        search(
                earlier.isEmpty()
                        ? new double[0]
                        : DoubleStream.concat(
                                        Arrays.stream(Posterior.guess(problem, earlier)),
                                        Arrays.stream(problem.noise.first()))
                                .toArray());
        DriftSmoother likeliest = new DriftSmoother(problem, BatchFunction.alone(best), 1, filtering);
        // The data corrects the filter at every step, so only the forecast needs the full accuracy.
        steps.refine(likeliest.likeliest().lastStage(), FitSteps.CHECKED_DAYS_AHEAD);
        if (steps.searchWasTooRough()) {
            filtering = steps.current;
            search(best);
            likeliest = new DriftSmoother(problem, BatchFunction.alone(best), 1, filtering);
        }
        SeededRandom random = new SeededRandom(SeededRandom.seed(seed, "posterior"));
        Posterior posterior = sample(filtering, random);
        DriftSmoother drawn = posterior.count == 1
                ? likeliest
                : new DriftSmoother(problem, posterior.spaced(POINTS), Math.min(POINTS, posterior.count), filtering);
        double loss = ((BatchFunction) new DriftFilter(problem, 1, filtering, false)::likelihood).at(best);
        DriftSmoother.FinalStates finalStates = drawn.finalStates(STATES, random);
        SolverInputs course = likeliest.likeliest();
        return new SegmentEstimate(
                problem.segment,
                course,
                finalStates,
                steps.current,
                loss,
                loss + 2.0 * best.length,
                noise(posterior),
                Stream.of(
                                posterior.estimates(),
                                reproductionNumber(course, finalStates),
                                List.of(Estimate.of("", "loss", loss)),
                                posterior.checks(),
                                courses(likeliest, drawn, random))
                        .flatMap(List::stream)
                        .toList(),
                posterior.bestValues(),
                posterior.drawn,
                Stream.concat(posterior.warnings.stream(), steps.warnings()).toList());
    }

    private void search(double[] guess) {
        best = effort.search(
                problem.dimensions(),
                guess,
                () -> {
                    DriftFilter single = new DriftFilter(problem, 1, steps.current, false);
                    return new FitOptions.Effort.Objective(
                            new DriftFilter(problem, effort.particles(), steps.current, false),
                            single,
                            point -> TrustRegionSearch.from(point, single));
                },
                seed);
    }

    private Posterior sample(Stepping stepping, SeededRandom random) {
        if (effort.sampling() == 0 || best.length == 0) {
            return new Posterior(problem, best, null);
        }
        DriftFilter cost = new DriftFilter(problem, CHAINS, stepping, false);
        Posterior posterior = new Posterior(
                problem,
                best,
                MarkovChains.draw(
                        cost,
                        new NormalApproximation(best, new double[0][], cost, CHAINS),
                        new MarkovChains.Plan(CHAINS, FIRST_MOVES, effort.sampling(), true),
                        random));
        posterior.warn(Arrays.stream(posterior.points)
                .mapToDouble(units -> Math.sqrt(StatUtils.variance(units)))
                .toArray());
        return posterior;
    }

    /** The drift absorbs autocorrelated residuals, so the observation noise is independent. Its scale is the posterior median. */
    private List<ObservationNoise> noise(Posterior posterior) {
        double[] medians = Arrays.stream(posterior.points)
                .skip(problem.unknowns.size())
                .mapToDouble(units -> Quantiles.of(units, 0.5))
                .toArray();
        return IntStream.range(0, problem.data.length)
                .mapToObj(o -> problem.segment.family(o) == NoiseFamily.SQUARES
                        ? new ObservationNoise(
                                false,
                                Double.POSITIVE_INFINITY,
                                0,
                                Math.sqrt(problem.noise.of(o, medians)
                                        / problem.segment
                                                .observations()
                                                .get(o)
                                                .reading()
                                                .weight()),
                                0)
                        : new ObservationNoise(true, problem.noise.of(o, medians), 0, 0, 0))
                .toList();
    }

    private List<Estimate> reproductionNumber(SolverInputs course, DriftSmoother.FinalStates finalStates) {
        NextGenerationMatrix matrix = new NextGenerationMatrix(problem.model);
        double latest = matrix.atOrigin(course.lastStage())[0];
        return Double.isFinite(latest)
                ? List.of(EstimateLists.ofDraws(
                        "",
                        "Rt",
                        latest,
                        matrix.atOrigin(new DriftingRates(
                                        problem.model,
                                        finalStates,
                                        finalStates.inputs().lanes())
                                .inputs)))
                : List.of();
    }

    /** Returns each drifting parameter's value at the end of the data, and once a week or a step before that. */
    private List<Estimate> courses(DriftSmoother likeliest, DriftSmoother drawn, SeededRandom random) {
        Frequency frequency = problem.segment.target().frequency();
        int gap = frequency == Frequency.DAILY ? 7 : 1;
        List<Estimate> estimates = new ArrayList<>();
        for (int d = 0; d < problem.model.drifting().size(); d++) {
            for (int step = (problem.lastStep - 1) % gap + 1; step <= problem.lastStep; step += gap) {
                estimates.add(EstimateLists.ofDraws(
                        "",
                        problem.model.drifting().get(d) + " on " + frequency.plus(problem.segment.origin(), step),
                        likeliest.values(d, step, 0, random)[0],
                        drawn.values(d, step, VALUES_DRAWN, random)));
            }
        }
        return estimates;
    }
}
