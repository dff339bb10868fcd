package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelayDistributionTest {
    @ParameterizedTest
    @EnumSource(DelayDistribution.Family.class)
    void wholeDaysKeepTheMeanAndAddASixthToTheVariance(DelayDistribution.Family family) {
        DelayDistribution days = DelayDistribution.ofProbabilities(
                DelayDistribution.of(family, 7, 3).probabilities());
        assertThat(days.mean()).isCloseTo(7, within(1e-3));
        assertThat(days.deviation()).isCloseTo(Math.sqrt(9 + 1.0 / 6), within(0.01));
    }

    @Test
    void delaysAddUp() {
        assertThat(DelayDistribution.parse("5+-0.3,3").plus(DelayDistribution.parse("7±0.4,4")))
                .isEqualTo(DelayDistribution.gamma(12, 5).withStandardErrors(0.5, 0))
                .hasToString("a mean of 12 days and a deviation of 5");
    }

    @Test
    void readsFixedDelaysAndProbabilities() {
        assertThat(DelayDistribution.parse("0,0").probabilities()).containsExactly(1, 0);
        assertThat(DelayDistribution.parse("1.25,0").probabilities()).containsExactly(0, 0.75, 0.25);
        assertThat(DelayDistribution.parse("0,0.25,0.75"))
                .matches(own -> own.mean() == 1.75
                        && own.quantile(0.5) == 2
                        && own.family().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7", "a,b", "-1,2", "7,-3", "NaN,1", "7+-9,3", "0.2,0.2,0.2"})
    void refusesAnythingElse(String text) {
        assertThatThrownBy(() -> DelayDistribution.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Give");
    }
}
