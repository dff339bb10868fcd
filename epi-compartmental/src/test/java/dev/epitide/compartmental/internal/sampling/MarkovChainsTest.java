package dev.epitide.compartmental.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws from densities whose moments and quantiles are known: the beta's are SciPy's. */
class MarkovChainsTest {
    private static final int CHAINS = 32;

    private static double[][] draw(boolean surrogate, ToDoubleFunction<double[]> cost, double... peak) {
        BatchFunction batch =
                (points, values) -> Arrays.setAll(values, i -> cost.applyAsDouble(DoubleArrays.column(points, i)));
        Draws draws = MarkovChains.draw(
                batch,
                new NormalApproximation(peak, new double[0][], batch, CHAINS),
                new MarkovChains.Plan(CHAINS, 400, 4_000, surrogate),
                new SeededRandom(1));
        assertThat(draws.haveConverged()).isTrue();
        return draws.thinned(6_400);
    }

    private static double covariance(double[] one, double[] other) {
        return DoubleArrays.mean(DoubleArrays.fill(one.length, i -> one[i] * other[i]))
                - DoubleArrays.mean(one) * DoubleArrays.mean(other);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSkewedDensityAndOneThatPeaksOnTheBound(boolean surrogate) {
        double[][] draws = draw(
                surrogate, x -> -2 * (2 * Math.log(x[0]) + 6 * Math.log(1 - x[0]) + 3 * Math.log(1 - x[1])), 0.25, 0);
        assertThat(DoubleStream.of(0.025, 0.5, 0.975)
                        .map(level -> Quantiles.of(draws[0], level))
                        .toArray())
                .containsExactly(new double[] {0.07485463, 0.28623667, 0.60009357}, within(0.015));
        assertThat(DoubleArrays.mean(draws[1])).isCloseTo(1 / 5.0, within(0.01));
        assertThat(Arrays.stream(draws[1])).allMatch(value -> value >= 0 && value <= 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNarrowCorrelatedNormal(boolean surrogate) {
        double[][] draws = draw(
                surrogate,
                x -> {
                    double u = (x[0] - 0.4) / 0.05;
                    double v = (x[1] - 0.6) / 0.001;
                    return (u * u - 1.9 * u * v + v * v) / (1 - 0.95 * 0.95);
                },
                0.4,
                0.6);
        assertThat(Math.sqrt(covariance(draws[0], draws[0]))).isCloseTo(0.05, withinPercentage(5));
        assertThat(Math.sqrt(covariance(draws[1], draws[1]))).isCloseTo(0.001, withinPercentage(5));
        assertThat(covariance(draws[0], draws[1])
                        / Math.sqrt(covariance(draws[0], draws[0]) * covariance(draws[1], draws[1])))
                .isCloseTo(0.95, within(0.01));
    }

    /** With x normal, and y = 0.2 + 4 (x - 0.5)^2 plus a little noise, the mean of y is 0.2 plus 4 times the variance of x. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurvedRidge(boolean surrogate) {
        double[][] draws = draw(
                surrogate,
                x -> Math.pow((x[0] - 0.5) / 0.1, 2) + Math.pow((x[1] - 0.2 - 4 * Math.pow(x[0] - 0.5, 2)) / 0.02, 2),
                0.5,
                0.2);
        assertThat(Math.sqrt(covariance(draws[0], draws[0]))).isCloseTo(0.1, withinPercentage(6));
        assertThat(DoubleArrays.mean(draws[1])).isCloseTo(0.24, within(0.005));
    }

    /** No polynomial follows a Laplace density's kink or a step. Two thirds of the mass lie below the step, and the Laplace has the mean deviation 0.05. */
    @Test
    void aSurrogateThatFitsBadlyLeavesNoBias() {
        double[][] draws =
                draw(true, x -> 2 * Math.abs(x[0] - 0.5) / 0.05 + (x[1] < 0.5 ? 0 : 2 * Math.log(2)), 0.5, 0.25);
        assertThat(Arrays.stream(draws[0]).map(x -> Math.abs(x - 0.5)).average().orElseThrow())
                .isCloseTo(0.05, withinPercentage(4));
        assertThat(Arrays.stream(draws[1]).filter(x -> x < 0.5).count() / (double) draws[1].length)
                .isCloseTo(2 / 3.0, within(0.02));
    }

    @Test
    void aResponseSurfaceRecoversAPolynomialOfTheDegreeThatItsPointsAllow() {
        ToDoubleFunction<double[]> quartic = x -> 3 - x[0] * x[1] + 0.5 * x[0] * Math.pow(x[1], 3);
        SeededRandom random = new SeededRandom(1);
        List<double[]> points = Stream.generate(() -> new double[] {random.normal(), random.normal()})
                .limit(45)
                .toList();
        double[] values = points.stream().mapToDouble(quartic).toArray();
        double[] weights = DoubleArrays.fill(45, i -> 1 + i % 3);
        assertThat(ResponseSurface.of(points, values, weights).orElseThrow().at(new double[] {1, -1}))
                .isCloseTo(3.5, within(0.01));
        assertThat(ResponseSurface.of(points.subList(0, 17), values, weights)).isEmpty();
    }

    /** An AR(1) chain with correlation r is worth (1 - r) / (1 + r) of its draws. */
    @Test
    void theChecksMeasureAutocorrelationAndChainsThatDisagree() {
        SeededRandom random = new SeededRandom(1);
        List<double[][]> states = Stream.iterate(
                        new double[][] {new double[8], new double[8]}, before -> new double[][] {
                            DoubleArrays.fill(8, chain -> 0.6 * before[0][chain] + 0.8 * random.normal()),
                            DoubleArrays.fill(8, chain -> 2 * (chain % 2) + random.normal())
                        })
                .limit(4_000)
                .toList();
        Draws draws = new Draws(states);
        assertThat(draws.convergence(0).effectiveSize()).isCloseTo(32_000 / 4.0, withinPercentage(10));
        assertThat(draws.convergence(0).rHat()).isCloseTo(1, within(0.005));
        assertThat(draws.convergence(1).rHat()).isCloseTo(Math.sqrt(1 + 16 / 15.0), within(0.02));
        assertThat(draws.haveConverged()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.05", "0.4, 1e-3", "0.4, 1e-6", "1e-6, 1e-3"})
    void aFewPointsAtOnceFindTheWidthOfAnyPeak(double peak, double deviation) {
        BatchFunction cost =
                (points, values) -> Arrays.setAll(values, i -> Math.pow((points[0][i] - peak) / deviation, 2));
        assertThat(new NormalApproximation(new double[] {peak}, new double[0][], cost, 8).spreadWithoutBounds()[0])
                .isBetween(0.6 * deviation, 1.3 * deviation);
    }
}
