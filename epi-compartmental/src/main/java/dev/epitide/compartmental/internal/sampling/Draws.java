package dev.epitide.compartmental.internal.sampling;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The states that some Markov chains passed through, with split R-hat (Gelman and others 2013) and the effective sample size by Geyer's
 * initial monotone sequence (1992).
 *
 * @param states by move, then dimension and chain
 */
public record Draws(List<double[][]> states) {
    /** Returns at least so many points if there are enough, by dimension and point. They are the chains' states at a few moves, the last first. */
    public double[][] thinned(int points) {
        int chains = states.get(0)[0].length;
        int moves = Math.min(states.size(), (points + chains - 1) / chains);
        return IntStream.range(0, states.get(0).length)
                .mapToObj(d -> DoubleArrays.fill(
                        moves * chains,
                        i -> states.get(states.size() - 1 - i / chains * (states.size() / moves))[d][i % chains]))
                .toArray(double[][]::new);
    }

    /** Split R-hat, which is 1 for chains that agree, and the effective sample size. Both are missing for chains that are too short. */
    public record Convergence(double rHat, double effectiveSize) {
        public static final double WORST_R_HAT = 1.05;
        public static final int LEAST_EFFECTIVE_SIZE = 200;

        public boolean isGood() {
            return rHat <= WORST_R_HAT && effectiveSize >= LEAST_EFFECTIVE_SIZE;
        }
    }

    boolean haveConverged() {
        return IntStream.range(0, states.get(0).length)
                .allMatch(dimension -> convergence(dimension).isGood());
    }

    public Convergence convergence(int dimension) {
        int length = states.size() / 2;
        if (length < 2) {
            return new Convergence(Double.NaN, Double.NaN);
        }
        double[][] halves = IntStream.range(0, 2 * states.get(0)[0].length)
                .mapToObj(
                        half -> DoubleArrays.fill(length, i -> states.get(half % 2 * length + i)[dimension][half / 2]))
                .toArray(double[][]::new);
        double[] means = Arrays.stream(halves).mapToDouble(DoubleArrays::mean).toArray();
        double within = covariance(halves, means, 0) * length / (length - 1);
        double overall = within * (length - 1) / length + StatUtils.variance(means);
        IntToDoubleFunction correlation = lag -> lag == 0 ? 1 : 1 - (within - covariance(halves, means, lag)) / overall;
        // Geyer's rule: sums of two neighbouring correlations count while they are positive, and cannot grow.
        double time = -1;
        double pair = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
            pair = Math.min(pair, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
            time += 2 * Math.max(0, pair);
        }
        return new Convergence(Math.sqrt(overall / within), (double) halves.length * length / Math.max(1, time));
    }

    private static double covariance(double[][] halves, double[] means, int lag) {
        double sum = 0;
        for (int h = 0; h < halves.length; h++) {
            for (int i = lag; i < halves[h].length; i++) {
                sum += (halves[h][i] - means[h]) * (halves[h][i - lag] - means[h]);
            }
        }
        return sum / halves.length / halves[0].length;
    }
}
