package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final TimeSeries HISTORY = TimeSeries.weekly(DAY, 5, 6);

    /** Two paths that cross, so that their sums are equal. */
    private static final SeriesForecast CROSSING =
            SeriesForecast.ofPaths(HISTORY, () -> new double[][] {{0, 10}, {10, 0}});

    @Test
    void pathsAreSummedOneByOneAndQuantilesAsIfTheyMovedTogether() {
        assertThat(CROSSING.toRunningTotal(100).distribution(1).quantiles(0.1, 0.9))
                .containsExactly(110, 110);
        SeriesForecast quantiles =
                SeriesForecast.of(HISTORY, List.of(CROSSING.distribution(0), CROSSING.distribution(1)));
        assertThat(quantiles.toRunningTotal(100).distribution(1).quantiles(0.1, 0.9))
                .containsExactly(102, 118);
        assertThat(quantiles.paths()).isEmpty();
    }

    @Test
    void cuttingAndMappingReachThePathsToo() {
        assertThat(CROSSING.from(DAY.plusWeeks(3)).map(value -> 2 * value).paths())
                .containsExactly(TimeSeries.weekly(DAY.plusWeeks(3), 20), TimeSeries.weekly(DAY.plusWeeks(3), 0));
    }

    @Test
    void predictionsCountHorizonsFromZeroAtTheHubLevels() {
        List<Prediction> predictions =
                Forecast.of("cases", Map.of("A", CROSSING)).predictions();
        assertThat(predictions).extracting(Prediction::horizon).containsExactly(0, 1);
        assertThat(predictions).extracting(Prediction::date).containsExactly(DAY.plusWeeks(2), DAY.plusWeeks(3));
        assertThat(predictions).extracting(Prediction::referenceDate).containsOnly(DAY.plusWeeks(2));
        assertThat(predictions.get(0).distribution().levels()).isEqualTo(Distribution.hubLevels());
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> Forecast.of("cases", Map.of("A", CROSSING, "B", CROSSING.from(DAY.plusWeeks(3)))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("same dates");
        assertThatThrownBy(() -> Forecast.of("cases", Map.of("A", CROSSING)).at("B"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Choose from: A");
        assertThatThrownBy(() -> CROSSING.distribution(2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 0 to 1");
        assertThatThrownBy(() -> Forecast.requireHorizon(1001))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 1000");
    }
}
