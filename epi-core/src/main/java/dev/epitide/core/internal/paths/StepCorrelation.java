package dev.epitide.core.internal.paths;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How a forecast's errors at its steps move together. For steps j &lt; k, counted from 1, the correlation is
 * {@code (1 - noise) * (j / k)^growth * exp(-forgetting * (k - j))}. A random walk has a growth of 0.5 and nothing else.
 *
 * @param noise the share of the variance that belongs to one step alone
 */
public record StepCorrelation(double noise, double growth, double forgetting) {
    /** Stands in where no errors are known: a noisy walk whose slope persists a little. */
    public static final StepCorrelation TYPICAL = new StepCorrelation(0.1, 0.35, 0);

    /** The steps that are compared. */
    private static final int[] STEPS = {1, 2, 3, 4, 6, 9, 13, 18, 26};

    private static final double[] FORGETTING = {0, 0.01, 0.02, 0.04, 0.07, 0.12, 0.2, 0.4};

    /** The typical correlation counts as much as this many past forecasts. */
    private static final double PRIOR_FORECASTS = 3;

    private record Pair(int earlier, int later, double correlation) {}

    /** Fits the three numbers by least squares, to the errors of past forecasts by step. Errors may be missing. */
    public static StepCorrelation fit(List<double[]> errors) {
        List<Pair> pairs = new ArrayList<>();
        for (int later = 1; later < STEPS.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                measure(errors, STEPS[earlier], STEPS[later]).ifPresent(pairs::add);
            }
        }
        StepCorrelation best = TYPICAL;
        double lowest = best.misfit(pairs);
        for (int twentieths = 0; twentieths <= 16 && !pairs.isEmpty(); twentieths++) {
            for (double forgetting : FORGETTING) {
                StepCorrelation tried = withBestNoise(twentieths / 20.0, forgetting, pairs);
                double misfit = tried.misfit(pairs);
                if (misfit < lowest - 1e-9) {
                    best = tried;
                    lowest = misfit;
                }
            }
        }
        return best;
    }

    /** No mean is taken off, since a bias that two steps share widens their sum as any other shared error does. */
    private static Optional<Pair> measure(List<double[]> errors, int earlier, int later) {
        double products = 0;
        double first = 0;
        double second = 0;
        int count = 0;
        for (double[] error : errors) {
            if (error.length >= later && !Double.isNaN(error[earlier - 1] + error[later - 1])) {
                products += error[earlier - 1] * error[later - 1];
                first += error[earlier - 1] * error[earlier - 1];
                second += error[later - 1] * error[later - 1];
                count++;
            }
        }
        double seen = products / Math.sqrt(first * second);
        return Double.isNaN(seen)
                ? Optional.empty()
                : Optional.of(new Pair(
                        earlier,
                        later,
                        (count * seen + PRIOR_FORECASTS * TYPICAL.between(earlier, later))
                                / (count + PRIOR_FORECASTS)));
    }

    private static StepCorrelation withBestNoise(double growth, double forgetting, List<Pair> pairs) {
        StepCorrelation pure = new StepCorrelation(0, growth, forgetting);
        double products = 0;
        double squares = 0;
        for (Pair pair : pairs) {
            double shape = pure.between(pair.earlier(), pair.later());
            products += shape * pair.correlation();
            squares += shape * shape;
        }
        return new StepCorrelation(Bounds.clamp(1 - products / squares, 0, 1), growth, forgetting);
    }

    private double misfit(List<Pair> pairs) {
        return pairs.stream()
                .mapToDouble(pair -> Math.pow(between(pair.earlier(), pair.later()) - pair.correlation(), 2))
                .sum();
    }

    public double between(int earlier, int later) {
        return (1 - noise) * Math.pow((double) earlier / later, growth) * Math.exp(-forgetting * (later - earlier));
    }

    /** Draws standard normal scores {@code [step][path]} with this correlation, for the steps after some that are skipped. */
    double[][] draw(int skipped, int steps, int count, SeededRandom random) {
        StepCorrelation lasting = new StepCorrelation(0, growth, forgetting);
        double signal = Math.sqrt(1 - noise);
        double own = Math.sqrt(noise);
        double[] state = new double[count];
        double[][] scores = new double[steps][count];
        for (int step = 0; step < steps; step++) {
            double kept = step == 0 ? 0 : lasting.between(skipped + step, skipped + step + 1);
            double fresh = Math.sqrt(1 - kept * kept);
            for (int path = 0; path < count; path++) {
                state[path] = kept * state[path] + fresh * random.normal();
                scores[step][path] = signal * state[path] + own * random.normal();
            }
        }
        return scores;
    }
}
