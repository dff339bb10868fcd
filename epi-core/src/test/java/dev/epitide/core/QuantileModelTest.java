package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A model that gives quantiles alone goes back through the stages as one with paths does. */
class QuantileModelTest {
    private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

    /** Forecasts the last value that it is given, give or take a third. */
    private static final class Repeating extends LocalForecaster<LocationFit> {
        private final boolean totals;

        Repeating(boolean totals) {
            super("repeating", Settings.of());
            this.totals = totals;
        }

        @Override
        public String description() {
            return "Repeats the last value.";
        }

        @Override
        public Forecaster with(String setting, String value) {
            return this;
        }

        @Override
        protected boolean handlesRunningTotals() {
            return totals;
        }

        @Override
        protected LocationFit fitLocation(Location location, long seed) {
            TimeSeries target = location.target();
            double last = target.value(target.size() - 1);
            return new LocationFit() {
                @Override
                public SeriesForecast forecast(int horizon) {
                    double[] levels = Distribution.hubLevels();
                    return SeriesForecast.of(
                            target,
                            Collections.nCopies(
                                    horizon,
                                    Distribution.ofQuantiles(
                                            levels,
                                            DoubleArrays.fill(levels.length, i -> last * (2 + 2 * levels[i]) / 3))));
                }

                @Override
                public Optional<TimeSeries> fitted() {
                    return Optional.of(target);
                }

                @Override
                public Snapshot snapshot() {
                    return Snapshot.empty();
                }
            };
        }
    }

    @Test
    void monthsGetTheirLengthsBack() {
        TimeSeries months = TimeSeries.of(
                LocalDate.of(2022, 10, 31), Frequency.MONTHLY, Measure.NEW_COUNTS, 31_000, 30_000, 31_000, 31_000);
        SeriesForecast forecast =
                new Repeating(false).fit(Panel.of("A", months)).forecast(2).at("A");
        assertThat(forecast.distribution(0).quantiles(0.2, 0.5, 0.8))
                .containsExactly(new double[] {22_400, 28_000, 33_600}, within(1.0));
        assertThat(forecast.quantile(1, 0.5)).isCloseTo(31_000, within(1.0));
    }

    @Test
    void aModelOfRunningTotalsIsGivenThemAndOthersTheirIncreases() {
        Panel totals = Panel.of(
                "A", TimeSeries.of(MONDAY, Frequency.WEEKLY, Measure.RUNNING_TOTAL, 5_000, 5_100, 5_210, 5_310));
        assertThat(new Repeating(true).fit(totals).fitted().get("A").values())
                .containsExactly(5_000, 5_100, 5_210, 5_310);
        assertThat(new Repeating(false).fit(totals).fitted().get("A").values()).endsWith(100, 110, 100);
        assertThat(new Repeating(false).fit(totals).forecast(1).at("A").quantile(0, 0.5))
                .isCloseTo(5_410, within(1.0));
    }

    @Test
    void wholeNumbersAreRoundedAndOnlyThen() {
        Forecast forecast = Forecast.of("cases", Map.of("A", SeriesForecast.ofPaths(TimeSeries.weekly(MONDAY, 3), () ->
                new double[][] {{3.2}, {3.2}})));
        assertThat(forecast.inWholeNumbers().at("A").paths(2)).allMatch(path -> path.value(0) == 3);
        assertThat(forecast.inWholeNumbers()).isNotEqualTo(forecast);
    }
}
