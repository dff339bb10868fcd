package dev.epitide.metrics.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockBootstrapTest {
    private static final int HORIZONS = 4;
    private static final int SEASONS = 400;

    /** A forecast's error is the sum of the surprises up to its horizon, so neighbouring rounds share them. A wave sets their size. */
    private static List<PairwiseScores.Entry> season(int rounds, double persistence, double size, SeededRandom random) {
        double[] surprises = new double[rounds + HORIZONS];
        Arrays.setAll(
                surprises,
                i -> i == 0
                        ? random.normal()
                        : persistence * surprises[i - 1] + Math.sqrt(1 - persistence * persistence) * random.normal());
        return IntStream.range(0, rounds * HORIZONS)
                .mapToObj(task -> {
                    int round = task / HORIZONS;
                    int week = round + task % HORIZONS;
                    double wave = Math.exp(-Math.pow(4.0 * week / rounds - 2, 2));
                    return new PairwiseScores.Entry(
                            task,
                            round,
                            size
                                    * wave
                                    * Math.abs(Arrays.stream(surprises, round, week + 1)
                                            .sum()));
                })
                .toList();
    }

    private static double share(int rounds, double persistence, double ratio, Predicate<BlockBootstrap.Ratio> test) {
        SeededRandom random = new SeededRandom(rounds);
        return IntStream.range(0, SEASONS)
                        .mapToObj(i -> new PairwiseScores(List.of(
                                season(rounds, persistence, ratio, random), season(rounds, persistence, 1, random))))
                        .filter(scores ->
                                test.test(BlockBootstrap.of(scores, 1, HORIZONS).get(0)))
                        .count()
                / (double) SEASONS;
    }

    @ParameterizedTest
    @CsvSource({"8, 0.5, 0.92", "12, 0, 0.92", "30, 0, 0.92", "30, 0.5, 0.9", "30, 0.8, 0.85"})
    void theIntervalHoldsTheTrueRatio(int rounds, double persistence, double least) {
        assertThat(share(rounds, persistence, 0.8, ratio -> ratio.lower() <= 0.8 && 0.8 <= ratio.upper()))
                .isGreaterThan(least);
    }

    @Test
    void aLargeLeadIsFoundAndFewRoundsGiveNoAnswer() {
        assertThat(share(30, 0, 0.25, ratio -> ratio.pValue() < 0.05)).isGreaterThan(0.8);
        assertThat(share(7, 0, 0.25, ratio -> Double.isNaN(ratio.pValue()))).isOne();
    }
}
