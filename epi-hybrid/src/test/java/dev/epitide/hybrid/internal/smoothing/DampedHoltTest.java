package dev.epitide.hybrid.internal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DampedHoltTest {
    /** The figures are from {@code ets(y, "AAN", damped = TRUE, alpha = 0.4, beta = 0.1, phi = 0.9)} in R's forecast 8.20, from its first state. */
    @Test
    void statesForecastsAndVariancesAreThoseOfR() {
        DampedHolt holt = new DampedHolt(0.4, 0.1, 0.9);
        DampedHolt.States states = holt.filter(
                new double[] {52, 55, 61, 58, 66, 71, 69, 75, 83, 80, 88, 91, 87, 95, 99, 104},
                45.6671945495,
                5.35403796395);
        assertThat(states.levels()[15]).isCloseTo(100.8282005929, within(1e-8));
        assertThat(states.slopes()[15]).isCloseTo(2.69637750771, within(1e-8));
        assertThat(states.levels()[15] + holt.reach(6) * states.slopes()[15]).isCloseTo(112.198908131, within(1e-8));
        assertThat(holt.varianceRatios(6))
                .containsExactly(
                        new double[] {1, 1.2401, 1.566141, 1.98074821, 2.4841526501, 3.07483558658}, within(1e-8));
    }

    /** A random walk seen through noise of four times its variance has the optimal weight (sqrt(17) - 1) / 8 (Muth 1960). */
    @Test
    void theWeightOfALocalLevelIsFound() {
        SeededRandom random = new SeededRandom(1);
        double[] walk = DoubleArrays.fill(3_000, t -> random.normal());
        Arrays.parallelPrefix(walk, Double::sum);
        DampedHolt holt = DampedHolt.estimate(
                DoubleArrays.fill(walk.length, t -> walk[t] + 2 * random.normal()),
                DoubleArrays.fill(walk.length, t -> 1),
                new int[] {1, 2, 4});
        assertThat(holt.alpha() + holt.beta() * holt.reach(3)).isCloseTo((Math.sqrt(17) - 1) / 8, within(0.05));
    }
}
