package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class TransformTest {
    private static final double GAP = Double.NaN;

    @Test
    void transformsInvert() {
        Transform transform = Transform.power(0.25).andThen(Transform.minMax(1, GAP, 5));
        assertThat(transform.apply(81)).isEqualTo(0.5);
        assertThat(transform.invert(0.5)).isEqualTo(81);
        assertThat(Transform.log1p().apply(Math.E - 1)).isCloseTo(1, within(1e-15));
    }

    @Test
    void negativeValuesCountAsZeroAndMissingOnesStayMissing() {
        assertThat(Transform.power(0.5)
                        .apply(TimeSeries.daily(LocalDate.of(2024, 1, 6), -4, GAP, 9))
                        .values())
                .isEqualTo(new double[] {0, GAP, 3});
        assertThat(Transform.log1p().invert(-1)).isZero();
    }

    @Test
    void aConstantScalesToZeroAndAScaleMustBePositive() {
        assertThat(Transform.minMax(5, 5).apply(5)).isZero();
        assertThatThrownBy(() -> Transform.affine(0, Double.NaN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("positive number");
        assertThatThrownBy(() -> Transform.power(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("positive number");
    }
}
