package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PreparedPanelTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final double GAP = Double.NaN;

    /** Says that every step will bring one more than the step before, from 1. */
    private static final class Ramp extends PooledModel {
        private final Panel data;

        Ramp(PreparedPanel prepared) {
            super(prepared);
            data = Panel.of(prepared.locations());
        }

        Ramp(Snapshot saved, Panel data) {
            super(saved);
            this.data = data;
        }

        @Override
        protected SeriesForecast continuation(String location, int steps) {
            return SeriesForecast.ofPaths(data.at(location).target(), () ->
                    new double[][] {DoubleArrays.fill(steps, step -> step + 1)});
        }

        @Override
        public List<Estimate> estimates() {
            return List.of();
        }

        @Override
        public Map<String, TimeSeries> fitted() {
            return Map.of();
        }

        @Override
        public Snapshot snapshot() {
            return baseSnapshot("ramp");
        }
    }

    private static PreparedPanel prepare(Panel panel) {
        return PreparedPanel.of(Provenance.of(Flat.defaults(), panel), panel);
    }

    @Test
    void targetsAreCutToTheirKnownValuesAndHaveNoNegativeOnes() {
        Panel panel = Panel.of("A", TimeSeries.daily(DAY, GAP, 4, -2, GAP, 5, GAP));
        assertThat(prepare(panel).locations().get(0).target())
                .isEqualTo(TimeSeries.daily(DAY.plusDays(1), 4, GAP, GAP, 5));
        assertThat(prepare(panel.asReported()).locations().get(0).target())
                .isEqualTo(TimeSeries.daily(DAY.plusDays(1), 4, 0, GAP, 5));
    }

    @Test
    void aLateTotalIsCarriedAcrossItsGapAndSurvivesTheSnapshot() {
        Ramp model = new Ramp(
                prepare(Panel.of("A", TimeSeries.of(DAY, Frequency.DAILY, Measure.RUNNING_TOTAL, 90, 100, GAP)))
                        .withWarnings(List.of("Take care.")));
        // The missing day brings 1, and the two days ahead 2 and 3.
        assertThat(model.forecast(2).at("A").median())
                .isEqualTo(TimeSeries.of(DAY.plusDays(3), Frequency.DAILY, Measure.RUNNING_TOTAL, 103, 106));
        Ramp restored = new Ramp(model.snapshot(), model.data);
        assertThat(restored.forecast(2)).isEqualTo(model.forecast(2));
        assertThat(restored.warnings()).isEqualTo(model.warnings()).endsWith("Take care.");
    }

    @Test
    void everyLocationThatIsLeftOutHasItsReason() {
        PreparedPanel prepared = prepare(Panel.of(
                        Location.of("good", TimeSeries.daily(DAY, 1, 2, 3)),
                        Location.of("silent", TimeSeries.daily(DAY.minusYears(2), 1, 2, 3)),
                        Location.of("huge", TimeSeries.daily(DAY, 1, 2, 1e16)),
                        Location.of("short", TimeSeries.daily(DAY, 1))))
                .requiring(2);
        assertThat(prepared.locations()).extracting(Location::name).containsExactly("good");
        assertThat(new Ramp(prepared).warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("short: Its data stops"),
                        warning -> assertThat(warning).contains("silent was left out", "over a year"),
                        warning -> assertThat(warning).contains("huge was left out", "1e15"),
                        warning -> assertThat(warning).contains("short was left out", "1 value and the model needs 2"));
        assertThatThrownBy(() -> prepared.without(Map.of("good", "It is odd.")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("flat cannot fit good. It is odd.");
    }

    @Test
    void relatedDaysAreSummedIntoWeeksAndRelatedWeeksAreRefusedForDays() {
        Panel weeks = Panel.of("A", TimeSeries.weekly(DAY.plusWeeks(1), 1, 2));
        Panel days = Panel.of("B", TimeSeries.daily(DAY.plusDays(1), DoubleArrays.fill(21, day -> 3)));
        assertThat(prepare(weeks.withRelated(days)).related())
                .containsExactly(TimeSeries.weekly(DAY.plusWeeks(1), 21, 21));
        assertThatThrownBy(() -> prepare(days.withRelated(weeks)).related())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Panel.toWeekly()");
    }

    @Test
    void aCorrectionMayNotMoveTheEndOfTheData() {
        Panel given = Panel.of("A", TimeSeries.daily(DAY, 1, 2, 3));
        assertThatThrownBy(() -> PreparedPanel.of(Provenance.of(Flat.defaults(), given), given.until(DAY)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("2024-01-08", "2024-01-06");
    }
}
