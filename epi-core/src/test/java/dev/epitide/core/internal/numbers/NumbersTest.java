package dev.epitide.core.internal.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    private static final double GAP = Double.NaN;

    @Test
    void missingValuesArePassedOverOrFilledByStraightLines() {
        double[] values = {GAP, 2, GAP, GAP, 8, GAP};
        assertThat(new double[] {
                    DoubleArrays.sum(values),
                    DoubleArrays.mean(values),
                    DoubleArrays.max(values),
                    DoubleArrays.mean(values, -3, 3),
                    Quantiles.of(values, 0.25)
                })
                .containsExactly(10, 5, 8, 2, 3.5);
        assertThat(DoubleArrays.interpolated(values)).containsExactly(2, 2, 4, 6, 8, 8);
        assertThat(Quantiles.of(new double[] {GAP}, 0.5)).isNaN();
    }

    @Test
    void theNegativeBinomialMatchesSciPy() {
        assertThat(NegativeBinomial.logCoefficient(7, 2.5)).isCloseTo(2.879489189, within(1e-9));
        assertThat(NegativeBinomial.estimateSize(
                        new double[] {3, 12, 7, 25, 1, 9, 16, 4, 30, 6}, DoubleArrays.fill(10, i -> 11), 0))
                .isCloseTo(1.690776, withinPercentage(2));
        assertThat(Quantiles.ofStandardNormal(0.975)).isCloseTo(1.959963985, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"4,2", "4,Infinity", "1000,50", "1000,Infinity"})
    void countsHaveTheirMeanAndVariance(double mean, double size) {
        SeededRandom random = new SeededRandom(1);
        double[] counts = DoubleArrays.fill(100_000, i -> random.negativeBinomial(mean, size));
        assertThat(DoubleArrays.mean(counts)).isCloseTo(mean, withinPercentage(1));
        assertThat(DoubleArrays.mean(DoubleArrays.fill(counts.length, i -> Math.pow(counts[i] - mean, 2))))
                .isCloseTo(mean + mean * mean / size, withinPercentage(3));
    }

    @Test
    void aPermutationHasEveryNumberOnce() {
        int[] ordered = IntStream.range(0, 50).toArray();
        assertThat(new SeededRandom(1).permutation(50))
                .containsExactlyInAnyOrder(ordered)
                .isNotEqualTo(ordered);
    }

    @Test
    void theUnitIsOneCaseWhereThatCanBeTold() {
        assertThat(Units.of(new double[] {10, 30, 20})).isEqualTo(1);
        assertThat(Units.of(new double[] {0, 0.74, 0.37, 0, 1.11, 0, 0.37})).isCloseTo(0.37, within(1e-12));
        // Tenths that change so little were rounded, and not counted.
        assertThat(Units.of(new double[] {4.8, 4.9, 5, 5.1, 5.2})).isCloseTo(5 / 500.0, within(1e-12));
    }

    @Test
    void theRoughOrderSortsSignedValuesAndPutsMissingOnesLast() {
        assertThat(DoubleArrays.roughOrder(new double[] {2, Double.NaN, -1, 0, -3e20, 1e-20}))
                .containsExactly(4, 2, 3, 5, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 300, 5_000})
    void orderAndQuantilesAgreeWithTheSortOfTheJdk(int size) {
        SeededRandom random = new SeededRandom(size);
        double[] values = DoubleArrays.fill(
                size, i -> i % 3 == 0 ? random.below(4) - 1 : random.normal() * Math.exp(20 * random.normal()));
        double[] sorted = Arrays.stream(values).sorted().toArray();
        assertThat(DoubleArrays.order(values))
                .containsExactly(IntStream.range(0, size)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> values[i]))
                        .mapToInt(i -> i)
                        .toArray());
        assertThat(DoubleArrays.sorted(values)).containsExactly(sorted);
        for (double level : new double[] {0, 0.01, 0.3, 0.5, 0.975, 1}) {
            assertThat(Quantiles.of(values, level)).isEqualTo(Quantiles.ofSorted(sorted, level));
        }
    }

    @Test
    void theOrderPutsInfinitiesAtTheEndsAndMissingValuesLast() {
        assertThat(DoubleArrays.order(new double[] {Double.NaN, Double.POSITIVE_INFINITY, 0, Double.NEGATIVE_INFINITY}))
                .containsExactly(3, 2, 1, 0);
    }

    /** The values are those of pandas' rolling(3, min_periods=1).quantile(0.25). */
    @Test
    void aRollingQuantileLeavesOutWhatIsMissing() {
        double none = Double.NaN;
        assertThat(Quantiles.rolling(new double[] {none, 8, 4, 4, 12, none, none, none, 1}, 3, 0.25))
                .containsExactly(none, 8, 5, 4, 4, 6, 12, none, 1);
    }
}
