package dev.epitide.compartmental.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices whose eigenvalues have a closed form, one after another. */
class SpectralRadiusTest {
    private static DMatrixRMaj matrix(int size, ToDoubleBiFunction<Integer, Integer> element) {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int k = 0; k < size * size; k++) {
            matrix.set(k, element.applyAsDouble(k / size, k % size));
        }
        return matrix;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 40})
    void mixedPeriodicSeparateAndSignedMatrices(int size) {
        SpectralRadius radius = new SpectralRadius();
        // The identity plus a matrix of rank one.
        assertThat(radius.of(matrix(size, (i, j) -> i.equals(j) ? i + 2 : i + 1)))
                .isCloseTo(1 + size * (size + 1) / 2.0, within(1e-6));
        // Hosts and vectors, on which the power method does not settle.
        assertThat(radius.of(matrix(size, (i, j) -> j == (i ^ 1) ? (i % 2 == 0 ? 9 : 4) : 0)))
                .isCloseTo(6, within(1e-6));
        assertThat(radius.of(matrix(size, (i, j) -> i.equals(j) ? i : 0))).isCloseTo(size - 1, within(1e-6));
        assertThat(radius.of(matrix(size, (i, j) -> -1))).isCloseTo(size, within(1e-6));
        assertThat(radius.of(matrix(size, (i, j) -> Double.NaN))).isNaN();
        assertThat(radius.of(matrix(size, (i, j) -> 2))).isCloseTo(2 * size, within(1e-6));
    }
}
