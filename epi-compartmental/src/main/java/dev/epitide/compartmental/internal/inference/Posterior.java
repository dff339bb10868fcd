package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.likelihood.EstimationProblem;
import dev.epitide.compartmental.internal.likelihood.FreeParameter;
import dev.epitide.compartmental.internal.likelihood.ParameterTransform;
import dev.epitide.compartmental.internal.sampling.Draws;
import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.solver.NextGenerationMatrix;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.Estimate;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The best point of a problem and the chains' draws around it, as estimates, a table and warnings. */
final class Posterior {
    /** The draws in the table and behind the intervals. */
    private static final int KEPT = 1_000;

    private static final double ON_BOUND = 1e-4;

    /** The standard deviation, as a share of its range, above which a parameter counts as not identified. */
    private static final double UNIDENTIFIED = 0.25;

    /** Whole points by dimension and draw. Without chains there is just the best. */
    final double[][] points;

    final int count;

    /** The best value of each parameter and derived quantity, in the order of the output. */
    private final Map<String, Double> values = new LinkedHashMap<>();

    final Map<String, double[]> drawn = new LinkedHashMap<>();
    final List<Notice> warnings = new ArrayList<>();

    private final EstimationProblem problem;
    private final double[] best;
    private final boolean sampled;
    private final Map<String, Draws.Convergence> convergence = new LinkedHashMap<>();

    Posterior(EstimationProblem problem, double[] best, @Nullable Draws draws) {
        this.problem = problem;
        this.best = best;
        sampled = draws != null;
        points = draws == null ? BatchFunction.alone(best) : draws.thinned(KEPT);
        count = draws == null ? 1 : points[0].length;
        for (int d = 0; d < best.length; d++) {
            int dimension = d;
            String name = name(d);
            if (name.equals(EstimationProblem.REPORTING)) {
                addUnknown("capacity", d, people -> people);
                addUnknown(name, d, people -> people / problem.segment.population());
            } else if (!name.startsWith("$")) {
                addUnknown(name, d, value -> value);
            }
            parts(name).forEach((part, share) -> addUnknown(part, dimension, value -> share * value));
            if (draws != null && !name.startsWith("$")) {
                convergence.put(name, draws.convergence(d));
            }
        }
        addReproductionNumbers();
        warnOfSharedStarts();
    }

    /** Adds a function of one dimension's value. */
    private void addUnknown(String name, int d, DoubleUnaryOperator function) {
        ParameterTransform axis = axis(d);
        add(
                name,
                function.applyAsDouble(axis.value(best[d])),
                () -> DoubleArrays.fill(count, i -> function.applyAsDouble(axis.value(points[d][i]))));
    }

    private Map<String, Double> parts(String name) {
        return problem.unknowns.stream()
                .filter(unknown -> unknown.name().equals(name))
                .map(FreeParameter::parts)
                .findFirst()
                .orElse(Map.of());
    }

    private void warnOfSharedStarts() {
        List<String> shared =
                unknownsWhere(d -> !problem.unknowns.get(d).parts().isEmpty());
        if (!shared.isEmpty()) {
            warnings.add(
                    Notice.of(
                            Kind.ASSUMPTION,
                            "There are too many groups to fit a start for each, so they share " + Phrases.list(shared)
                                    + " in proportion to their sizes. If the outbreak began in a few of them, state their starts, as numbers or as parameters to fit."));
        }
    }

    private String name(int d) {
        int unknowns = problem.unknowns.size();
        return d < unknowns
                ? problem.unknowns.get(d).name()
                : problem.noise.scales.get(d - unknowns).name();
    }

    private ParameterTransform axis(int d) {
        int unknowns = problem.unknowns.size();
        return d < unknowns
                ? problem.unknowns.get(d).axis()
                : problem.noise.scales.get(d - unknowns).axis();
    }

    /** A parameter that has the name of a derived quantity, such as R0, takes precedence. */
    private void add(String name, double value, Supplier<double[]> draws) {
        if (Double.isFinite(value) && values.putIfAbsent(name, value) == null && sampled) {
            drawn.put(name, draws.get());
        }
    }

    private void addReproductionNumbers() {
        NextGenerationMatrix matrix = new NextGenerationMatrix(problem.model);
        SolverInputs atBest = problem.inputs(BatchFunction.alone(best), 1);
        SolverInputs all = problem.inputs(points, count);
        int stages = atBest.stageDays.length;
        IntStream.range(0, stages)
                .forEach(stage -> add(
                        stages > 1 ? EstimationProblem.inStage("R0", stage) : "R0",
                        matrix.basic(atBest, stage)[0],
                        () -> matrix.basic(all, stage)));
    }

    /** Returns at most so many of the points, evenly over the moves and the chains. */
    double[][] spaced(int most) {
        int[] chosen = DoubleArrays.spaced(count, most).toArray();
        return Arrays.stream(points)
                .map(units -> DoubleArrays.fill(chosen.length, i -> units[chosen[i]]))
                .toArray(double[][]::new);
    }

    /** Returns the best value of each unknown, from which a refit starts. */
    Map<String, Double> bestValues() {
        Map<String, Double> all = new LinkedHashMap<>();
        IntStream.range(0, best.length).forEach(d -> all.putIfAbsent(name(d), axis(d).value(best[d])));
        return all;
    }

    List<Estimate> estimates() {
        return values.entrySet().stream()
                .map(value -> EstimateLists.ofDraws(
                        "", value.getKey(), value.getValue(), drawn.getOrDefault(value.getKey(), new double[0])))
                .toList();
    }

    List<Estimate> checks() {
        List<Estimate> checks = new ArrayList<>();
        convergence.forEach((unknown, own) -> Stream.concat(Stream.of(unknown), parts(unknown).keySet().stream())
                .forEach(name -> {
                    checks.add(Estimate.of("", "R-hat of " + name, own.rHat()));
                    checks.add(Estimate.of("", "effective sample size of " + name, Math.rint(own.effectiveSize())));
                }));
        return checks;
    }

    /** Takes each unknown's standard deviation, as a share of its range. */
    void warn(double[] spread) {
        List<String> loose = unknownsWhere(d -> !(spread[d] <= UNIDENTIFIED));
        if (!loose.isEmpty()) {
            warnings.add(
                    Notice.of(
                            Kind.NOT_IDENTIFIED,
                            "The data cannot identify " + Phrases.list(loose)
                                    + ". Forecasts allow for that; to interpret the parameters, fix those you know from other sources, or give them priors."));
        }
        List<String> bound = unknownsWhere(d -> Math.min(best[d], 1 - best[d]) < ON_BOUND);
        if (!bound.isEmpty()) {
            warnings.add(Notice.of(
                    Kind.MODEL_MISMATCH,
                    "The fit sits on a bound for " + Phrases.list(bound)
                            + ". Widen the bounds, or take it as a sign that the model does not suit the data."));
        }
        List<String> stuck = convergence.entrySet().stream()
                .filter(own -> !own.getValue().isGood())
                .map(Map.Entry::getKey)
                .toList();
        if (!stuck.isEmpty()) {
            warnings.add(Notice.of(
                    Kind.NOT_CONVERGED,
                    "The chains have not converged for " + Phrases.list(stuck) + ": R-hat is above "
                            + Draws.Convergence.WORST_R_HAT
                            + ", or the effective sample size below " + Draws.Convergence.LEAST_EFFECTIVE_SIZE
                            + ". Intervals may be too narrow. Give them more moves with ",
                    Action.SETTING.as("withSampling(...)", "sampling", "MOVES"),
                    ", or fix a parameter."));
        }
    }

    private List<String> unknownsWhere(IntPredicate test) {
        return IntStream.range(0, problem.unknowns.size())
                .filter(d -> !problem.unknowns.get(d).isHidden() && test.test(d))
                .mapToObj(this::name)
                .toList();
    }

    /** Returns the point at which an earlier fit's values lie, with the middle of its range for any that it lacks. */
    static double[] guess(EstimationProblem problem, Map<String, Double> earlier) {
        return problem.unknowns.stream()
                .filter(unknown -> !earlier.isEmpty())
                .mapToDouble(unknown -> unknown.unit(earlier))
                .toArray();
    }
}
