package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.search.BoundedLeastSquares;
import dev.epitide.compartmental.internal.search.SwarmParticles;
import dev.epitide.compartmental.internal.solver.RateEvaluator;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StepSizeControl;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.NegativeBinomial;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Solves an {@link EstimationProblem}: swarms, polish, dispersion, the accuracy check, then parameter uncertainty. */
final class StretchEstimator {
    private static final double FIRST_SIZE = 10;
    private static final int CHECKED_DAYS_AHEAD = 60;
    private static final double ON_BOUND = 1e-4;
    private static final double UNIDENTIFIED = 0.25;

    private final EstimationProblem problem;
    private final FitOptions.Effort effort;
    private final long seed;
    private int stepsPerDay;
    private double size = FIRST_SIZE;
    private double[] best;

    StretchEstimator(EstimationProblem problem, FitOptions.Effort effort, long seed) {
        this.problem = problem;
        this.effort = effort;
        this.seed = seed;
        best = new double[problem.unknowns.size()];
        stepsPerDay = stableSteps();
    }

    /** Returns a step at which the fastest flow per person that the bounds allow is still solved stably. */
    private int stableSteps() {
        SolverInputs fastest = LossEvaluator.at(
                        problem, DoubleArrays.fill(best.length, d -> 1), StepSizeControl.COARSEST, size)
                .inputs;
        List<Formula> rates = problem.model
                .diagram()
                .flows(Flow.Kind.PER_PERSON)
                .map(Flow::rate)
                .toList();
        double rate = DoubleArrays.max(new RateEvaluator(problem.model, rates, 1).evaluate(fastest, 0, 0));
        int steps = StepSizeControl.COARSEST;
        while (steps < rate && steps < 1024) {
            steps *= 2;
        }
        return steps;
    }

    /** Runs the search, from the values of an earlier fit if there are any. */
    StretchEstimate run(Map<String, Double> earlier) {
        swarm(earlier);
        for (int round = 0; problem.loss == LossFunction.NEGATIVE_BINOMIAL && round < 3; round++) {
            size = NegativeBinomial.estimateSize(flatten(problem.data), flatten(atBest().expected()), best.length);
            best = polish(best);
        }
        int days = problem.lastStep
                        * problem.observations.get(0).data().frequency().days()
                + CHECKED_DAYS_AHEAD;
        for (int needed = accurateSteps(days); needed > stepsPerDay; needed = accurateSteps(days)) {
            stepsPerDay = needed;
            best = polish(best);
        }
        return report();
    }

    private int accurateSteps(int days) {
        return StepSizeControl.stepsPerDay(problem.model, atBest().inputs, days, stepsPerDay);
    }

    private LossEvaluator atBest() {
        return LossEvaluator.at(problem, best, stepsPerDay, size);
    }

    private static double[] flatten(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private double[] polish(double[] point) {
        return effort.polish() ? leastSquares().from(point) : point;
    }

    private BoundedLeastSquares leastSquares() {
        return new BoundedLeastSquares(
                problem.knownValues(),
                new LossEvaluator(problem, best.length + 1, stepsPerDay, size)::residuals,
                new LossEvaluator(problem, 1, stepsPerDay, size)::loss);
    }

    private void swarm(Map<String, Double> earlier) {
        double[] guess = earlier.isEmpty()
                ? new double[0]
                : polish(problem.unknowns.stream()
                        .mapToDouble(unknown -> unknown.unit(earlier.getOrDefault(unknown.name(), unknown.value(0.5))))
                        .toArray());
        int swarms = earlier.isEmpty() ? effort.swarms() : 1;
        LossEvaluator evaluator = new LossEvaluator(problem, effort.particles(), stepsPerDay, size);
        LossEvaluator single = atBest();
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < swarms; i++) {
            SwarmParticles swarm = new SwarmParticles(
                    new double[best.length],
                    DoubleArrays.fill(best.length, d -> 1),
                    effort.particles(),
                    guess,
                    new SeededRandom(SeededRandom.seed(seed, i)));
            effort.optimizer().minimize(swarm, evaluator);
            double[] point = polish(swarm.bestPoint());
            double loss = single.loss(point);
            if (loss < lowest) {
                lowest = loss;
                best = point;
            }
        }
        if (Double.isInfinite(lowest)) {
            throw new InputException(
                    "No parameters within the bounds give a valid solution. Check the population against the starting sizes, and narrow the bounds.");
        }
    }

    private StretchEstimate report() {
        LossEvaluator atBest = atBest();
        double loss = atBest.loss(best);
        double[][] expected = atBest.expected();
        double freedom = 1 - (double) best.length / problem.knownValues();
        ObservationNoise noise = ObservationNoise.estimate(problem.loss, size, problem.data[0], expected[0], freedom);
        Map<String, Double> values = new LinkedHashMap<>();
        IntStream.range(0, best.length)
                .forEach(d -> values.put(
                        problem.unknowns.get(d).name(), problem.unknowns.get(d).value(best[d])));
        int sampling = effort.sampling();
        if (sampling == 0 || best.length == 0) {
            return new StretchEstimate(
                    problem.observations,
                    atBest.inputs,
                    atBest.inputs,
                    stepsPerDay,
                    loss,
                    noise,
                    values,
                    Map.of(),
                    List.of());
        }
        PosteriorSampler posterior =
                new PosteriorSampler(best, leastSquares().linearise(best).slopes, temperature(loss, expected));
        LossEvaluator chains = new LossEvaluator(problem, PosteriorSampler.CHAINS, stepsPerDay, size);
        double[][] draws =
                posterior.draw(chains, loss, sampling, new SeededRandom(SeededRandom.seed(seed, "posterior")));
        chains.place(draws);
        Map<String, double[]> drawn = new LinkedHashMap<>();
        problem.unknowns.forEach(unknown ->
                drawn.put(unknown.name(), unknown.rows().apply(chains.inputs).get(0)));
        return new StretchEstimate(
                problem.observations,
                atBest.inputs,
                chains.inputs,
                stepsPerDay,
                loss,
                noise,
                values,
                drawn,
                warnings(posterior));
    }

    /** The loss per degree of freedom scales the likelihood, and residuals in streaks count as fewer observations. */
    private double temperature(double loss, double[][] expected) {
        int known = problem.knownValues();
        double perValue = loss / (known - best.length);
        double scale = problem.loss == LossFunction.SQUARES
                ? Math.max(1e-6, perValue)
                : problem.loss == LossFunction.POISSON ? Math.max(1, perValue) : 1;
        double[] observed = flatten(problem.data);
        double[] fitted = flatten(expected);
        double persistence = ObservationNoise.persistence(DoubleArrays.fill(
                observed.length,
                i -> Math.copySign(Math.sqrt(problem.loss.of(observed[i], fitted[i], size)), observed[i] - fitted[i])));
        return scale * Math.min((1 + persistence) / (1 - persistence), Math.max(1, known / (best.length + 2.0)));
    }

    private List<String> warnings(PosteriorSampler posterior) {
        double[] spread = posterior.spreadWithoutBounds();
        List<String> loose = IntStream.range(0, best.length)
                .filter(d -> !(spread[d] <= UNIDENTIFIED))
                .mapToObj(d -> problem.unknowns.get(d).name())
                .toList();
        List<String> bound = IntStream.range(0, best.length)
                .filter(d -> Math.min(best[d], 1 - best[d]) < ON_BOUND)
                .mapToObj(d -> problem.unknowns.get(d).name())
                .toList();
        List<String> warnings = new ArrayList<>();
        if (!loose.isEmpty()) {
            warnings.add(
                    "The data cannot identify " + Phrases.list(loose)
                            + ". Forecasts allow for that; to interpret the parameters, fix those you know from other sources.");
        }
        if (!bound.isEmpty()) {
            warnings.add("The fit sits on a bound for " + Phrases.list(bound)
                    + ". Widen the bounds, or take it as a sign that the model does not suit the data.");
        }
        return warnings;
    }
}
