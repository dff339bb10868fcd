package dev.epitide.core.internal.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The expected values are from NumPy's lstsq and solve, and SciPy's Student's t. */
class LinearRegressionTest {
    private static final double[][] ROWS = {{1, 2, 3.1}, {2, 1, 3.9}, {3, 5, 8.2}, {4, 3, 7.8}, {5, 8, 13.4}, {6, 4, 11}
    };

    @Test
    void ordinaryLeastSquaresWithItsInference() {
        LinearRegression.Fit fit = LinearRegression.ordinary(
                Arrays.stream(ROWS).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new),
                DoubleArrays.column(ROWS, 2));
        assertThat(fit.coefficients().stream()
                        .flatMapToDouble(own -> DoubleStream.of(
                                own.value(),
                                own.standardError(),
                                own.pValue(),
                                own.lower(),
                                own.upper() + own.lower() - own.value()))
                        .toArray())
                .containsExactly(
                        new double[] {
                            0.34676113,
                            0.19440525,
                            0.17247525,
                            -0.27192312,
                            0.34676113,
                            1.22722672,
                            0.06225519,
                            0.00028524,
                            1.02910292,
                            1.22722672,
                            0.84989879,
                            0.04690124,
                            0.00036659,
                            0.7006381,
                            0.84989879
                        },
                        within(1e-6));
        assertThat(fit.r2()).isCloseTo(0.9984279710961923, within(1e-12));
        assertThat(fit.collinear()).isFalse();
    }

    @Test
    void collinearPredictorsShareTheirWeight() {
        LinearRegression.Fit fit =
                LinearRegression.ordinary(new double[][] {{1, 1}, {2, 2}, {3, 3}, {4, 4}}, new double[] {3, 5, 7, 9});
        assertThat(fit.collinear()).isTrue();
        assertThat(fit.coefficients().stream()
                        .mapToDouble(LinearRegression.Coefficient::value)
                        .toArray())
                .containsExactly(new double[] {1, 1, 1}, within(1e-9));
    }

    @Test
    void ridgeFromBlocksOfRows() {
        LinearRegression spare = LinearRegression.of(new double[][] {{7, 1, 2}}, 3);
        LinearRegression sums = LinearRegression.of(Arrays.copyOf(ROWS, 2), 3)
                .plus(spare)
                .plus(LinearRegression.of(new double[0][], 3))
                .plus(LinearRegression.of(Arrays.copyOfRange(ROWS, 2, 6), 3))
                .minus(spare);
        double[] coefficients = sums.ridge(2, 2, i -> 2 + i, 1);
        assertThat(coefficients).containsExactly(new double[] {1.25006463, 0.8888841}, within(1e-7));
        assertThat(sums.squaredError(coefficients, 2)).isCloseTo(0.2886749720300997, within(1e-10));
        assertThat(sums.product(0, 0)).isEqualTo(91);
    }
}
