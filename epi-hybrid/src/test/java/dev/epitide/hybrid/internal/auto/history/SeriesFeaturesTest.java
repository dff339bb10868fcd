package dev.epitide.hybrid.internal.auto.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class SeriesFeaturesTest {
    private static double feature(String name, IntToDoubleFunction mean) {
        SeededRandom random = new SeededRandom(1);
        return new SeriesFeatures(DoubleArrays.fill(260, t -> random.poisson(mean.applyAsDouble(t))), Frequency.WEEKLY)
                .at(259)[SeriesFeatures.NAMES.indexOf(name)];
    }

    @Test
    void theyTellSteadySeasonalAndSparseSeriesApart() {
        IntToDoubleFunction winters = t -> 1_000 * Math.exp(Math.cos(2 * Math.PI * t / 52));
        // Twice a correlation of about 1, and of about 0.
        assertThat(feature("regularity", winters)).isGreaterThan(1.7);
        assertThat(feature("regularity", t -> 1_000)).isCloseTo(0, within(0.4));
        assertThat(feature("error growth", winters)).isGreaterThan(feature("error growth", t -> 1_000) + 1.5);
        assertThat(feature("zeros", t -> 0.5)).isCloseTo(3 * Math.exp(-0.5), within(0.3));
    }

    @Test
    void theyKnowNothingOfLaterSteps() {
        SeededRandom random = new SeededRandom(2);
        double[] cases = DoubleArrays.fill(800, t -> t % 31 == 7 ? Double.NaN : random.poisson(5 + t % 40));
        assertThat(new SeriesFeatures(cases, Frequency.DAILY).at(500))
                .containsExactly(new SeriesFeatures(Arrays.copyOf(cases, 501), Frequency.DAILY).at(500));
    }
}
