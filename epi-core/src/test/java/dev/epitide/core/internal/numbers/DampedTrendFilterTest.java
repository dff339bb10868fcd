package dev.epitide.core.internal.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values are from NumPy, which conditioned the joint normal distribution of the same model directly. */
class DampedTrendFilterTest {
    private static final double[] LOGS = {1, 1.3, Double.NaN, 1.7, 2.1, 2};
    private static final DampedTrendFilter FILTER = new DampedTrendFilter(0.01, 0.02, 0.03, 1);
    private static final DampedTrendFilter.Pass PASS = FILTER.run(LOGS, DoubleArrays.fill(6, i -> 0.01));

    @Test
    void theSmootherGivesTheConditionalMeansAndVariances() {
        DampedTrendFilter.Smoothed trend = FILTER.smooth(PASS);
        assertThat(trend.levels())
                .containsExactly(
                        new double[] {1.03797557, 1.29129643, 1.53063334, 1.75120344, 1.9579105, 2.06119887},
                        within(1e-7));
        assertThat(trend.variances())
                .containsExactly(
                        new double[] {0.0295316, 0.01999389, 0.02702631, 0.01947545, 0.0171723, 0.02770943},
                        within(1e-7));
        assertThat(PASS.filteredLevel(5)).isCloseTo(2.06119887, within(1e-7));
        assertThat(PASS.filteredVariance(5)).isCloseTo(0.02770943, within(1e-7));
        assertThat(PASS.deviance()).isCloseTo(-0.61451933, within(1e-7));
    }

    @Test
    void whiteningGivesGeneralisedLeastSquares() {
        double[] whitened = FILTER.whiten(new double[] {0, 1, 0, 0, 1, 0}, PASS);
        NormalPosterior fit = new NormalPosterior(
                IntStream.of(0, 1, 3, 4, 5)
                        .mapToObj(i -> new NormalPosterior.Observation(
                                new double[] {whitened[i]}, PASS.innovations()[i], 1 / PASS.variances()[i]))
                        .toList(),
                new double[] {1e6});
        assertThat(fit.coefficient(0)).isCloseTo(0.15405529, within(1e-7));
    }

    @Test
    void aStrideFiltersEachPhaseByItself() {
        double[] interleaved = DoubleArrays.fill(12, i -> i % 2 == 0 ? 9 : LOGS[i / 2]);
        DampedTrendFilter filter = new DampedTrendFilter(0.01, 0.02, 0.03, 2);
        assertThat(filter.smooth(filter.run(interleaved, DoubleArrays.fill(12, i -> 0.01)))
                        .levels()[5])
                .isCloseTo(1.53063334, within(1e-7));
    }

    @Test
    void aNormalPriorShrinksAMeanByItsPrecision() {
        NormalPosterior mean = new NormalPosterior(
                List.of(new NormalPosterior.Observation(new double[] {1}, 10, 3)), new double[] {1});
        assertThat(mean.mean(new double[] {2})).isCloseTo(15, within(1e-12));
        assertThat(mean.variance(new double[] {2})).isCloseTo(1, within(1e-12));
    }
}
