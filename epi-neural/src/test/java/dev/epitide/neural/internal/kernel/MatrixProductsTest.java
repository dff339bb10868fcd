package dev.epitide.neural.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kernel against the definition of a product, on shapes that end inside a tile, a vector or a panel. */
class MatrixProductsTest {
    /** A third of the elements are zero, as after a ReLU. */
    private static double[][] random(int rows, int columns, long seed) {
        SeededRandom random = new SeededRandom(seed);
        return Stream.generate(
                        () -> DoubleArrays.fill(columns, j -> random.below(3) == 0 ? 0 : (float) random.normal()))
                .limit(rows)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "3,5,2", "4,64,32", "7,65,33", "9,130,70", "66,300,3", "5,2,17"})
    void allAddTheProductToTheirBlockAloneAndTheVectorsGiveThePlainBits(int rows, int terms, int columns) {
        for (boolean transposed : new boolean[] {false, true}) {
            // Each block has two rows before it, and one after.
            double[][] left = transposed ? random(terms + 3, rows, 1) : random(rows + 3, terms, 1);
            double[][] right = random(terms + 3, columns, 2);
            double[][] expected = random(rows + 3, columns, 3);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    for (int p = 0; p < terms; p++) {
                        expected[2 + i][j] += (transposed ? left[2 + p][i] : left[2 + i][p]) * right[2 + p][j];
                    }
                }
            }
            List<double[][]> results = new ArrayList<>();
            for (MatrixProducts kernel :
                    List.of(new FloatProducts(), JavaProducts.onVectors().orElseThrow(), new DoubleProducts())) {
                Precision precision = kernel instanceof DoubleProducts ? Precision.DOUBLE : Precision.SINGLE;
                Matrix out = precision.of(random(rows + 3, columns, 3));
                kernel.add(
                        precision.of(left).block(2, left.length - 3),
                        transposed,
                        precision.of(right).block(2, terms),
                        out.block(2, rows));
                double[][] values = out.values();
                for (int i = 0; i < values.length; i++) {
                    assertThat(values[i])
                            .containsExactly(expected[i], within(precision == Precision.DOUBLE ? 1e-12 : 1e-4));
                }
                results.add(values);
            }
            assertThat(results.get(1)).isDeepEqualTo(results.get(0));
        }
    }

    @Test
    void theExponentialInSinglePrecisionIsWithinAThousandth() {
        double[] arguments = DoubleArrays.fill(97, i -> i / 4.0 - 12);
        Matrix powers = Precision.SINGLE.zeros(1, arguments.length);
        powers.setExponential(Precision.SINGLE.of(new double[][] {arguments}));
        for (int i = 0; i < arguments.length; i++) {
            assertThat(powers.get(0, i)).isCloseTo(Math.exp(arguments[i]), withinPercentage(0.1));
        }
    }
}
