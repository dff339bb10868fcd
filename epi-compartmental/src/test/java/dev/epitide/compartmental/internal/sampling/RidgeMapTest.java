package dev.epitide.compartmental.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RidgeMapTest {
    /** A parabola with noise of 0.05 across it, which no linear map could whiten. */
    private static double[][] banana() {
        SeededRandom random = new SeededRandom(1);
        return Stream.generate(() -> {
                    double x = random.normal();
                    return new double[] {3 * x, 0.5 * x * x + 0.05 * random.normal()};
                })
                .limit(4_000)
                .toArray(double[][]::new);
    }

    @Test
    void aCurvedSampleBecomesStandardNormal() {
        double[][] sample = banana();
        double[][] white =
                Arrays.stream(sample).map(new RidgeMap(sample)::whiten).toArray(double[][]::new);
        ToDoubleFunction<ToDoubleFunction<double[]>> mean =
                moment -> Arrays.stream(white).mapToDouble(moment).average().orElseThrow();
        assertThat(mean.applyAsDouble(z -> z[0] * z[0])).isCloseTo(1, within(0.01));
        assertThat(mean.applyAsDouble(z -> z[1] * z[1])).isCloseTo(1, within(0.01));
        assertThat(mean.applyAsDouble(z -> z[0] * z[0] * z[1])).isCloseTo(0, within(0.01));
        assertThat(mean.applyAsDouble(z -> Math.pow(z[1], 4))).isCloseTo(3, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "4, 1", "-7, 2.5", "40, -9"})
    void itIsInvertibleAndChangesAllVolumesAlikeEvenOutsideTheSample(double x, double y) {
        RidgeMap map = new RidgeMap(banana());
        double[] at = map.whiten(new double[] {x, y});
        assertThat(map.unwhiten(at)).containsExactly(new double[] {x, y}, within(1e-9));
        double step = 1e-6;
        double[] right = map.whiten(new double[] {x + step, y});
        double[] up = map.whiten(new double[] {x, y + step});
        double determinant =
                ((right[0] - at[0]) * (up[1] - at[1]) - (right[1] - at[1]) * (up[0] - at[0])) / (step * step);
        assertThat(Math.abs(determinant)).isCloseTo(1 / (3 * 0.05), withinPercentage(4));
    }

    @Test
    void aSampleThatNeverMovedGivesAFiniteMap() {
        RidgeMap map = new RidgeMap(
                Stream.generate(() -> new double[] {0.25, 0.5}).limit(100).toArray(double[][]::new));
        assertThat(map.unwhiten(new double[] {1, -1})).containsExactly(new double[] {0.25, 0.5}, within(1e-9));
    }
}
