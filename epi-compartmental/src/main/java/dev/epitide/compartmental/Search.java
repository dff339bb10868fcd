package dev.epitide.compartmental;

import dev.epitide.core.InputException;
import dev.epitide.core.Settings;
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

/** Solves a {@link Problem}: swarms, polish, dispersion, the accuracy check, then parameter uncertainty. */
final class Search {
    private static final double FIRST_SIZE = 10;
    private static final int CHECKED_DAYS_AHEAD = 60;
    private static final double ON_BOUND = 1e-4;
    private static final double UNIDENTIFIED = 0.25;

    private final Problem problem;
    private final Settings settings;
    private final long seed;
    private int stepsPerDay;
    private double size = FIRST_SIZE;
    private double[] best;

    Search(Problem problem, Settings settings, long seed) {
        this.problem = problem;
        this.settings = settings;
        this.seed = seed;
        best = new double[problem.unknowns.size()];
        stepsPerDay = stableSteps();
    }

    /** Returns a step at which the fastest flow per person that the bounds allow is still solved stably. */
    private int stableSteps() {
        Course fastest = Evaluator.at(problem, DoubleArrays.fill(best.length, d -> 1), Accuracy.COARSEST, size).course;
        List<Rate> rates = problem.model
                .diagram()
                .flows(Flow.Kind.PER_PERSON)
                .map(Flow::rate)
                .toList();
        double rate = DoubleArrays.max(new Coefficients(problem.model, rates, 1).evaluate(fastest, 0, 0));
        int steps = Accuracy.COARSEST;
        while (steps < rate && steps < 1024) {
            steps *= 2;
        }
        return steps;
    }

    /** Runs the search, from the values of an earlier fit if there are any. */
    Segment run(Map<String, Double> earlier) {
        swarm(earlier);
        for (int round = 0; problem.loss == Loss.NEGATIVE_BINOMIAL && round < 3; round++) {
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
        return Accuracy.stepsPerDay(problem.model, atBest().course, days, stepsPerDay);
    }

    private Evaluator atBest() {
        return Evaluator.at(problem, best, stepsPerDay, size);
    }

    private static double[] flatten(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private double[] polish(double[] point) {
        return settings.get(FitOptions.POLISH) ? new Polish(problem, stepsPerDay, size).from(point) : point;
    }

    private void swarm(Map<String, Double> earlier) {
        int particles = settings.get(FitOptions.PARTICLES);
        ParticleSwarm swarm = ParticleSwarm.within(new double[best.length], DoubleArrays.fill(best.length, d -> 1))
                .withParticles(particles)
                .withIterations(settings.get(FitOptions.ITERATIONS))
                .withStall(settings.get(FitOptions.STALL));
        int swarms = settings.get(FitOptions.SWARMS);
        if (!earlier.isEmpty()) {
            swarm = swarm.startingFrom(polish(problem.unknowns.stream()
                    .mapToDouble(unknown -> unknown.unit(earlier.getOrDefault(unknown.name(), unknown.value(0.5))))
                    .toArray()));
            swarms = 1;
        }
        Evaluator evaluator = new Evaluator(problem, particles, stepsPerDay, size);
        Evaluator single = atBest();
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < swarms; i++) {
            double[] point = polish(swarm.withSeed(SeededRandom.seed(seed, i))
                    .minimizeBatch(evaluator)
                    .point());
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

    private Segment report() {
        Evaluator atBest = atBest();
        double loss = atBest.loss(best);
        double[][] expected = atBest.expected();
        double freedom = 1 - (double) best.length / problem.knownValues();
        Noise noise = Noise.estimate(problem.loss, size, problem.data[0], expected[0], freedom);
        Map<String, Double> values = new LinkedHashMap<>();
        IntStream.range(0, best.length)
                .forEach(d -> values.put(
                        problem.unknowns.get(d).name(), problem.unknowns.get(d).value(best[d])));
        int sampling = settings.get(FitOptions.SAMPLING);
        if (sampling == 0 || best.length == 0) {
            return new Segment(
                    problem.observations,
                    atBest.course,
                    atBest.course,
                    stepsPerDay,
                    loss,
                    noise,
                    values,
                    Map.of(),
                    List.of());
        }
        Posterior posterior = new Posterior(
                best, new Polish(problem, stepsPerDay, size).linearise(best).slopes, temperature(loss, expected));
        Evaluator chains = new Evaluator(problem, Posterior.CHAINS, stepsPerDay, size);
        double[][] draws =
                posterior.draw(chains, loss, sampling, new SeededRandom(SeededRandom.seed(seed, "posterior")));
        chains.place(draws);
        Map<String, double[]> drawn = new LinkedHashMap<>();
        problem.unknowns.forEach(unknown ->
                drawn.put(unknown.name(), unknown.rows().apply(chains.course).get(0)));
        return new Segment(
                problem.observations,
                atBest.course,
                chains.course,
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
        double scale = problem.loss == Loss.SQUARES
                ? Math.max(1e-6, perValue)
                : problem.loss == Loss.POISSON ? Math.max(1, perValue) : 1;
        double[] observed = flatten(problem.data);
        double[] fitted = flatten(expected);
        double persistence = Noise.persistence(DoubleArrays.fill(
                observed.length,
                i -> Math.copySign(Math.sqrt(problem.loss.of(observed[i], fitted[i], size)), observed[i] - fitted[i])));
        return scale * Math.min((1 + persistence) / (1 - persistence), Math.max(1, known / (best.length + 2.0)));
    }

    private List<String> warnings(Posterior posterior) {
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
