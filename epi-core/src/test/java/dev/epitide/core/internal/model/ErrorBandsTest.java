package dev.epitide.core.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorBandsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    @Test
    void errorsThatGrowLikeARandomWalkGiveItsSpreadAndPower() {
        double[] errors = DoubleArrays.fill(4, step -> 0.1 * Math.sqrt(step + 1));
        ErrorBands bands = ErrorBands.of(Collections.nCopies(8, errors));
        assertThat(bands.growth()).isEqualTo(0.5);
        assertThat(bands.spread()).isCloseTo(0.1 * Math.sqrt(1 + 1 / 8.0), within(1e-12));
    }

    @Test
    void intervalsAreStudentsOnTheLogScale() {
        // SciPy's t.ppf(0.975, 6) is 2.446912.
        assertThat(new ErrorBands(0.1, 0.5, 1, List.of())
                        .around(TimeSeries.daily(DAY, 1), new double[] {999, 999, 999, 999})
                        .quantile(3, 0.975))
                .isCloseTo(1000 * Math.exp(0.2 * 2.446912) - 1, within(1e-3));
    }

    @Test
    void aRollingOriginIsScoredOnTheValuesAfterThoseItKnew() {
        double[] values = DoubleArrays.fill(12, i -> i * i);
        assertThat(ErrorBands.rolling(
                                TimeSeries.daily(DAY, values),
                                3,
                                4,
                                2,
                                (known, steps) -> Arrays.copyOfRange(values, known, known + steps))
                        .spread())
                .isZero();
        assertThat(ErrorBands.rolling(
                                TimeSeries.daily(DAY, values),
                                3,
                                4,
                                2,
                                (known, steps) -> DoubleArrays.fill(steps, step -> values[known - 1]))
                        .spread())
                .isGreaterThan(0.1);
    }
}
