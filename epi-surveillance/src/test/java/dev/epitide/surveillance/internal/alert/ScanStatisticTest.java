package dev.epitide.surveillance.internal.alert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanStatisticTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void itsChanceIsUniformInTheTail(double gain) {
        SeededRandom random = new SeededRandom(1);
        TDistribution nearlyNormal = new TDistribution(1e4);
        long below = IntStream.range(0, 20_000)
                .mapToDouble(i -> new ScanStatistic(
                                DoubleArrays.fill(3, back -> random.normal()),
                                new double[] {0, gain, gain},
                                0.9,
                                nearlyNormal)
                        .chance(random.normal()))
                .filter(chance -> chance < 0.02)
                .count();
        assertThat(below).isBetween(290L, 440L);
    }
}
