package dev.epitide.metrics.internal.comparison;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How sure a ratio of scores is. Errors of one round move together, and so do those of rounds that forecast the same dates, so whole
 * runs of rounds are drawn again: the circular block bootstrap of Politis and Romano (1992).
 *
 * <p>A season has few blocks, and percentiles of the draws would be too narrow. So the draws give the standard error of the log ratio,
 * and Student's t the interval.
 */
public final class BlockBootstrap {
    /** With fewer shared rounds there is no interval. */
    private static final int FEWEST_ROUNDS = 4;

    private static final int DRAWS = 1_000;
    private static final int FEWEST_BLOCKS = 3;

    /** Which model is ahead can last for months, so a long record gets longer blocks, and not more of them. */
    private static final int MOST_BLOCKS = 6;

    /** A ratio with its 95% interval, and the two-sided p-value against a ratio of 1. */
    public record Ratio(double estimate, double lower, double upper, double pValue) {
        public static Ratio alone(double estimate) {
            return new Ratio(estimate, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private BlockBootstrap() {}

    /** Returns the most rounds that forecast one outcome, given each forecast's round and outcome. */
    public static <T> int overlap(Stream<T> forecasts, Function<T, ?> round, Function<T, ?> outcome) {
        Map<Object, Set<Object>> rounds = new HashMap<>();
        forecasts.forEach(one -> rounds.computeIfAbsent(outcome.apply(one), key -> new HashSet<>())
                .add(round.apply(one)));
        return rounds.values().stream().mapToInt(Set::size).max().orElse(1);
    }

    /** Rounds that nearly all share an outcome, as those of a season's peak do, are one piece of evidence. */
    public static boolean isPossible(int rounds, int overlap) {
        return rounds >= Math.max(FEWEST_ROUNDS, 2 * overlap);
    }

    /** Returns each model's {@link PairwiseScores#relative} score. */
    public static List<Ratio> of(PairwiseScores scores, int baseline, int overlap) {
        double[] estimates = scores.relative(baseline);
        int rounds = scores.rounds();
        if (!isPossible(rounds, overlap)) {
            return Arrays.stream(estimates).mapToObj(Ratio::alone).toList();
        }
        // Errors still resemble each other a little after the overlap has ended.
        int length =
                Math.max(overlap, Math.min(rounds / FEWEST_BLOCKS, Math.max(2 * overlap - 1, rounds / MOST_BLOCKS)));
        double[][] draws = draws(scores, baseline, length);
        return IntStream.range(0, estimates.length)
                .mapToObj(model -> {
                    int shared = scores.sharedRounds(model, baseline == PairwiseScores.NO_BASELINE ? model : baseline);
                    return model == baseline || !isPossible(shared, length) || !(estimates[model] > 0)
                            ? Ratio.alone(estimates[model])
                            : ratio(estimates[model], DoubleArrays.column(draws, model), (double) shared / length);
                })
                .toList();
    }

    private static double[][] draws(PairwiseScores scores, int baseline, int length) {
        int rounds = scores.rounds();
        double[][] blocks = IntStream.range(0, rounds)
                .mapToObj(first -> scores.sum(first, length))
                .toArray(double[][]::new);
        SeededRandom random = new SeededRandom(1);
        double[][] draws = new double[DRAWS][];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] total = scores.sum(random.below(rounds), rounds % length);
            for (int block = 0; block < rounds / length; block++) {
                PairwiseScores.addTo(total, blocks[random.below(rounds)]);
            }
            draws[draw] = scores.relative(total, baseline);
        }
        return draws;
    }

    private static Ratio ratio(double estimate, double[] draws, double blocks) {
        double[] logs =
                Arrays.stream(draws).map(Math::log).filter(Double::isFinite).toArray();
        double centre = DoubleArrays.mean(logs);
        double variance =
                DoubleArrays.mean(DoubleArrays.fill(logs.length, i -> (logs[i] - centre) * (logs[i] - centre)));
        double error = Math.sqrt(variance * blocks / (blocks - 1));
        TDistribution student = new TDistribution(blocks - 1);
        double reach = Math.exp(student.inverseCumulativeProbability(0.975) * error);
        double size = Math.abs(Math.log(estimate));
        return new Ratio(
                estimate,
                estimate / reach,
                estimate * reach,
                size < 1e-12 ? 1 : 2 * student.cumulativeProbability(-Math.min(1e12, size / error)));
    }
}
