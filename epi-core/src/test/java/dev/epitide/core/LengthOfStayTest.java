package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.GammaDelay;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LengthOfStayTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    /** From SciPy: the integrals of the gamma's survival function over each step. */
    @Test
    void theWeightsAllowForTheTimeWithinAStep() {
        double[] days = new GammaDelay(7, 5).survival(1);
        assertThat(new double[] {days[0], days[1], days[6], days[20]})
                .containsExactly(new double[] {0.98739128, 0.92668737, 0.44512136, 0.02044678}, within(1e-7));
        assertThat(Arrays.copyOf(new GammaDelay(7, 5).survival(7), 3))
                .containsExactly(new double[] {0.72680849, 0.21651319, 0.04616779}, within(1e-7));
        double[] masses = new GammaDelay(18, 8).masses(7);
        assertThat(DoubleArrays.sum(DoubleArrays.fill(masses.length, lag -> 7 * lag * masses[lag])))
                .isCloseTo(18, within(0.05));
    }

    /** With Poisson arrivals the beds are Poisson too, with Little's mean. */
    @ParameterizedTest
    @CsvSource({"DAILY,60", "WEEKLY,9"})
    void steadyAdmissionsFillTheirRateTimesTheStay(Frequency frequency, int horizon) {
        double perStep = 20.0 * frequency.days();
        Panel history =
                Panel.of("A", TimeSeries.of(DAY, frequency, Measure.NEW_COUNTS, DoubleArrays.fill(30, i -> perStep)));
        Forecast admissions = Forecast.of(
                "admissions", Map.of("A", SeriesForecast.ofPaths(history.at("A").target(), () -> {
                    SeededRandom random = new SeededRandom(1);
                    return Stream.generate(() -> DoubleArrays.fill(horizon, step -> random.poisson(perStep)))
                            .limit(4_000)
                            .toArray(double[][]::new);
                })));
        SeriesForecast beds =
                LengthOfStay.of(7, 5).occupancy(admissions, history).at("A");
        assertThat(beds.measure()).isEqualTo(Measure.LEVEL);
        assertThat(beds.quantile(0, 0.5)).isCloseTo(140, within(1.5));
        assertThat(beds.quantile(horizon - 1, 0.975) - beds.quantile(horizon - 1, 0.025))
                .isCloseTo(3.92 * Math.sqrt(140), within(3.0));
    }

    @Test
    void totalsOfBedsAddUpInEachPath() {
        Panel panel = Panel.of(
                        Location.of("A", TimeSeries.daily(DAY, 5, 9, 7, 6, 8, 9)),
                        Location.of("B", TimeSeries.daily(DAY, 15, 19, 17, 12, 18, 14)))
                .withTotal("location");
        Forecast beds = LengthOfStay.of(4, 2).occupancy(Flat.defaults().fit(panel), 5);
        assertThat(beds.target()).isEqualTo("beds");
        assertThat(beds.at("all").paths(50))
                .isEqualTo(beds.sum(List.of("A", "B")).paths(50));
    }

    @Test
    void aLevelOrAnImpossibleStayIsRefused() {
        Model ofLevels =
                Flat.defaults().fit(Panel.of("A", TimeSeries.of(DAY, Frequency.DAILY, Measure.LEVEL, 5, 6, 7)));
        assertThatThrownBy(() -> LengthOfStay.of(4, 2).occupancy(ofLevels, 3)).hasMessageContaining("new admissions");
        assertThatThrownBy(() -> LengthOfStay.of(Double.NaN, 2)).hasMessageContaining("above 0");
    }
}
