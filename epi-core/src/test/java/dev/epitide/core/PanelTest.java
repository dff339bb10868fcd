package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class PanelTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    @Test
    void aVersionHoldsNoTraceOfLaterOnes() {
        VersionedPanel versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS)
                .add("A", DAY, DAY.plusDays(11), 12)
                .add("A", DAY, DAY.plusDays(4), 10)
                .add("A", DAY.plusDays(7), DAY.plusDays(11), 20)
                .add("B", DAY, DAY.plusDays(11), 1)
                .build();
        Panel early = versions.asOf(DAY.plusDays(10));
        assertThat(early).isEqualTo(Panel.of(Location.of("A", "cases", TimeSeries.weekly(DAY, 10))));
        assertThat(early.versions().orElseThrow().asOf(DAY.plusYears(1))).isEqualTo(early);
        assertThat(versions.latest().at("A").target().values()).containsExactly(12, 20);
        assertThatThrownBy(() -> versions.asOf(DAY)).hasMessageContaining("Nothing had been published");
    }

    @Test
    void relatedSeriesStopWhereThePanelDoes() {
        Panel panel =
                Panel.of("A", TimeSeries.daily(DAY, 1, 2)).withRelated(Panel.of("B", TimeSeries.daily(DAY, 5, 6, 7)));
        assertThat(panel.related().orElseThrow().at("B").target().values()).containsExactly(5, 6);
    }

    @Test
    void mixedCalendarsAndRepeatedNamesAreRefused() {
        Location daily = Location.of("A", TimeSeries.daily(DAY, 1));
        assertThatThrownBy(() -> Panel.of(daily, Location.of("B", TimeSeries.weekly(DAY, 1))))
                .hasMessageContaining("into weeks");
        assertThatThrownBy(() -> Panel.of(daily, daily)).hasMessageContaining("Two locations");
        assertThatThrownBy(() -> daily.withPopulation(Double.NaN)).isInstanceOf(InputException.class);
    }

    @Test
    void aReferenceDateCutsLaterValuesAndPadsLateData() {
        LocalDate day = LocalDate.of(2024, 1, 6);
        Panel panel = Panel.of("A", TimeSeries.weekly(day, 1, 2, 3));
        assertThat(panel.before(day.plusWeeks(2)).at("A").target().values()).containsExactly(1, 2);
        assertThat(panel.before(day.plusWeeks(5)).end()).isEqualTo(day.plusWeeks(4));
        assertThatThrownBy(() -> panel.before(day.plusDays(8))).hasMessageContaining("same weekday");
    }

    @Test
    void aCovariateSharesItsTargetsCalendarAndIsAveragedOverWeeks() {
        LocalDate sunday = LocalDate.of(2024, 1, 7);
        TimeSeries days = TimeSeries.daily(sunday, DoubleArrays.fill(14, day -> day + 1));
        Location plain = Location.of("A", days);
        Location weekly =
                Panel.of(plain.withCovariate("virus", days)).toWeekly().at("A");
        assertThat(weekly.target().values()).containsExactly(28, 77);
        assertThat(weekly.covariates().get("virus").values()).containsExactly(4, 11);
        assertThat(plain.withCovariate("virus", days)).isNotEqualTo(plain);
        assertThatThrownBy(() -> plain.withCovariate("virus", TimeSeries.weekly(sunday, 1, 2)))
                .isInstanceOf(InputException.class);
    }

    @Test
    void weeklyVersionsOnAnotherWeekdayAreRefused() {
        LocalDate day = LocalDate.of(2024, 1, 6);
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS)
                .add("A", day, day, 1);
        assertThatThrownBy(() -> versions.add("A", day.plusDays(8), day.plusDays(8), 2))
                .hasMessageContaining("whole number of weeks");
    }
}
