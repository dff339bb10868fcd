package dev.epitide.core.internal.paths;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian copula for one location of a forecast. Its scores have a part that all locations share, drawn from the same seed,
 * so that paths with the same number belong together without the locations meeting.
 *
 * @param shared the correlation between two locations' errors at each step; the last holds for later ones
 * @param factors the further parts that it shares with some of the others
 */
public record Copula(StepCorrelation steps, List<Double> shared, long seed, String location, List<Factor> factors) {
    /** A part of the scores that all series of a named group share, with its variance by step. */
    public record Factor(String group, List<Double> variances) {}

    /** Makes one with the same correlation between any two locations. */
    public Copula(StepCorrelation steps, List<Double> shared, long seed, String location) {
        this(steps, shared, seed, location, List.of());
    }

    /** Stands in where no errors are known. */
    public static final List<Double> TYPICAL_SHARED = List.of(0.4);

    /** The typical correlation counts as much as this many origins. */
    private static final double PRIOR_ORIGINS = 3;

    /** A quantile function for each step. */
    public interface Margins {
        double quantile(int step, double level);
    }

    /**
     * Returns for each step the one correlation that gives the sum of all locations' errors the variance that it had.
     *
     * @param errors for each location, its errors by step for each origin
     */
    public static List<Double> fitShared(List<? extends Map<?, double[]>> errors) {
        int steps = errors.stream()
                .flatMap(own -> own.values().stream())
                .mapToInt(error -> error.length)
                .max()
                .orElse(1);
        return IntStream.range(0, Math.max(1, steps))
                .mapToObj(step -> fitShared(errors, step))
                .toList();
    }

    private static double fitShared(List<? extends Map<?, double[]>> errors, int step) {
        Map<Object, Double> sums = new LinkedHashMap<>();
        double deviations = 0;
        double variances = 0;
        for (Map<?, double[]> own : errors) {
            double squares = 0;
            for (Map.Entry<?, double[]> origin : own.entrySet()) {
                double error = step < origin.getValue().length ? origin.getValue()[step] : Double.NaN;
                if (!Double.isNaN(error)) {
                    sums.merge(origin.getKey(), error, Double::sum);
                    squares += error * error;
                }
            }
            deviations += Math.sqrt(squares);
            variances += squares;
        }
        double together = sums.values().stream().mapToDouble(sum -> sum * sum).sum();
        double most = deviations * deviations - variances;
        double typical = TYPICAL_SHARED.get(0);
        return most > 1e-9 * variances
                ? (sums.size() * Bounds.clamp((together - variances) / most, 0, 1) + PRIOR_ORIGINS * typical)
                        / (sums.size() + PRIOR_ORIGINS)
                : typical;
    }

    /**
     * Returns paths {@code [path][step]}. Each step has one value from each of {@code count} equally likely slices of its margin.
     *
     * @param skipped the steps between the location's last value and the first one wanted
     */
    public double[][] draw(Margins margins, int skipped, int horizon, int count) {
        SeededRandom random = new SeededRandom(SeededRandom.seed(seed, "slices " + location));
        double[][] scores = scores(skipped, horizon, count);
        double[][] paths = new double[count][horizon];
        for (int step = 0; step < horizon; step++) {
            int[] order = DoubleArrays.roughOrder(scores[step]);
            for (int rank = 0; rank < count; rank++) {
                paths[order[rank]][step] =
                        margins.quantile(step, (rank + Bounds.clamp(random.uniform(), 0.01, 0.99)) / count);
            }
        }
        return paths;
    }

    /** Picks simulated paths evenly through the order of their sums, and numbers them so that high ones meet other locations' high ones. */
    public double[][] arrange(double[][] simulated, int count) {
        int[] bySum = DoubleArrays.roughOrder(DoubleArrays.fill(simulated.length, i -> DoubleArrays.sum(simulated[i])));
        int[] order = DoubleArrays.roughOrder(scores(0, 1, count)[0]);
        double[][] paths = new double[count][];
        for (int rank = 0; rank < count; rank++) {
            paths[order[rank]] = simulated[bySum[(int) ((rank + 0.5) * simulated.length / count)]].clone();
        }
        return paths;
    }

    private double[][] scores(int skipped, int horizon, int count) {
        double[][] scores = new double[horizon][count];
        double[] left = DoubleArrays.fill(horizon, step -> 1);
        for (Factor factor : Stream.concat(Stream.of(new Factor("shared", shared)), factors.stream())
                .toList()) {
            double[] variances = DoubleArrays.fill(
                    horizon,
                    step -> factor.variances()
                            .get(Math.min(skipped + step, factor.variances().size() - 1)));
            Arrays.setAll(left, step -> Math.max(0, left[step] - variances[step]));
            add(factor.group(), variances, skipped, scores);
        }
        add("own " + location, left, skipped, scores);
        return scores;
    }

    private void add(String group, double[] variances, int skipped, double[][] scores) {
        double[][] part =
                steps.draw(skipped, scores.length, scores[0].length, new SeededRandom(SeededRandom.seed(seed, group)));
        for (int step = 0; step < scores.length; step++) {
            double deviation = Math.sqrt(variances[step]);
            for (int path = 0; path < scores[step].length; path++) {
                scores[step][path] += deviation * part[step][path];
            }
        }
    }
}
