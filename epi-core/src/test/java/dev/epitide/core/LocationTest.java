package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class LocationTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    private static TimeSeries totals(double... values) {
        return TimeSeries.of(DAY, Frequency.DAILY, Measure.RUNNING_TOTAL, values);
    }

    @Test
    void activeCasesAreTheConfirmedLessTheRecoveredAndTheDead() {
        Location location = Location.of("A", "confirmed", totals(10, 30, 50))
                .withSeries("recovered", totals(1, Double.NaN, 20))
                .withSeries("deaths", totals(0, 1, 2))
                .withActiveCases();
        assertThat(location.targetName()).isEqualTo("active");
        assertThat(location.target()).isEqualTo(totals(9, Double.NaN, 28).withMeasure(Measure.LEVEL));
        assertThat(location.series("removed")).isEqualTo(totals(1, Double.NaN, 22));
    }

    @Test
    void seriesMustExistAndShareTheirWeeks() {
        Location weekly = Location.of("A", "cases", TimeSeries.weekly(DAY, 1));
        assertThatThrownBy(() -> weekly.withTarget("deaths"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("It has cases");
        assertThatThrownBy(() -> weekly.withSeries("deaths", TimeSeries.weekly(DAY.plusDays(1), 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("different weekdays");
    }
}
