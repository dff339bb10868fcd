package dev.epitide.pointprocess.internal.endemic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import org.junit.jupiter.api.Test;

class EndemicEpidemicStateTest {
    @Test
    void theMomentsAreThoseOfSimulatedPaths() {
        double[][] moments = new EndemicEpidemicState(
                        new EndemicEpidemicMean(new double[] {Math.log(4)}, new double[] {Math.log(0.8)}, 0.6, 52),
                        0,
                        50,
                        10,
                        1e6)
                .moments(5);
        SeededRandom random = new SeededRandom(1);
        double[] fifth = DoubleArrays.fill(100_000, path -> {
            double lagged = 50;
            double count = 0;
            for (int step = 0; step < 5; step++) {
                count = random.negativeBinomial(4 + 0.8 * lagged, 10);
                lagged = 0.6 * count + 0.4 * lagged;
            }
            return count;
        });
        double mean = DoubleArrays.mean(fifth);
        assertThat(moments[4][0]).isCloseTo(mean, withinPercentage(0.5));
        assertThat(moments[4][1])
                .isCloseTo(
                        DoubleArrays.mean(DoubleArrays.fill(fifth.length, i -> Math.pow(fifth[i] - mean, 2))),
                        withinPercentage(3));
    }
}
