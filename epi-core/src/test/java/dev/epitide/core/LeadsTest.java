package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

/** How leads and sources come into a panel, and what is done to them before a model sees them. */
class LeadsTest {
    private static final LocalDate SATURDAY = LocalDate.of(2024, 1, 6);
    private static final Panel WEEKS = Panel.of(
            Location.of("Ohio", TimeSeries.weekly(SATURDAY, 5, 6, 7)),
            Location.of("Utah", TimeSeries.weekly(SATURDAY, 5, 6, 7)));

    private static TimeSeries lead(Panel panel, String location) {
        return panel.at(location).covariates().get("sewage");
    }

    @Test
    void aLeadOnAnotherCalendarIsNeverDatedEarlier() {
        Panel days = Panel.of("OHIO", TimeSeries.daily(SATURDAY.minusDays(6), DoubleArrays.fill(17, i -> i)));
        assertThat(lead(WEEKS.withCovariate("sewage", days), "Ohio"))
                .isEqualTo(TimeSeries.of(SATURDAY, Frequency.WEEKLY, Measure.LEVEL, 3, 10));
        assertThat(lead(WEEKS.withCovariate("sewage", days), "Utah")).isNull();
        Panel sundays = Panel.of("value", TimeSeries.weekly(SATURDAY.plusDays(1), 1, 2));
        assertThat(lead(WEEKS.withCovariate("sewage", sundays), "Utah"))
                .isEqualTo(TimeSeries.of(SATURDAY.plusWeeks(1), Frequency.WEEKLY, Measure.LEVEL, 1, 2));
        assertThatThrownBy(() -> WEEKS.withCovariate("sewage", Panel.of("Iowa", TimeSeries.weekly(SATURDAY, 1))))
                .hasMessageContaining("none of the data's locations");
    }

    /** Each week's value is 1,000, of which a share is in its first version. */
    private static Panel published(double firstShare) {
        VersionedPanel.Builder versions = VersionedPanel.builder("value", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int week = 0; week < 30; week++) {
            versions.add(
                    "Ohio",
                    SATURDAY.plusWeeks(week),
                    SATURDAY.plusWeeks(week).plusDays(4),
                    1_000 * firstShare + week % 3);
            versions.add(
                    "Ohio",
                    SATURDAY.plusWeeks(week - 1L),
                    SATURDAY.plusWeeks(week).plusDays(4),
                    1_000);
        }
        return versions.build().latest();
    }

    private static Location prepared(Panel panel) {
        return PreparedPanel.of(Provenance.of(Flat.defaults(), panel), panel)
                .withRepairedLinks()
                .locations()
                .get(0);
    }

    @Test
    void aLeadHasItsOwnVersionsAndNowcast() {
        Panel panel = published(1).withCovariate("sewage", published(0.5));
        assertThat(lead(panel.versions().orElseThrow().asOf(SATURDAY.plusDays(11)), "Ohio")
                        .values())
                .containsExactly(1_000, 1_000, 501);
        assertThat(prepared(panel).covariates().get("sewage").value(panel.end()))
                .isCloseTo(1_000, within(30.0));
        assertThat(lead(Panel.of(published(1).locations()).withCovariate("sewage", published(0.5)), "Ohio")
                        .value(panel.end()))
                .isCloseTo(1_000, within(30.0));
    }

    @Test
    void aSourceHasItsOwnReportingCalendar() {
        TimeSeries mondays =
                TimeSeries.daily(SATURDAY.plusDays(2), DoubleArrays.fill(57, day -> day % 7 == 0 ? 700 : 0));
        Panel panel = Panel.of(Location.of("A", mondays.withValues(DoubleArrays.fill(57, day -> 9 + day % 3)))
                .following("cases", mondays));
        assertThat(prepared(panel)
                        .source()
                        .orElseThrow()
                        .getValue()
                        .value(panel.end().minusDays(3)))
                .isEqualTo(100);
        assertThat(panel.toWeekly().at("A").source().orElseThrow().getValue().value(2))
                .isEqualTo(700);
        assertThatThrownBy(() -> panel.at("A").following("beds", mondays.withMeasure(Measure.LEVEL)))
                .hasMessageContaining("is a level");
    }

    @Test
    void anUpdateThatLacksTheSourceSaysSoAndKeepsItsHistory() {
        Location whole = Location.of("A", TimeSeries.weekly(SATURDAY, 1, 2, 3, 4, 5))
                .following("cases", TimeSeries.weekly(SATURDAY, 10, 20, 30, 40, 50));
        Model model = Flat.defaults().fit(Panel.of(whole).until(SATURDAY.plusWeeks(2)));
        assertThat(model.warnings()).anyMatch(warning -> warning.startsWith("flat does not follow a source"));
        Model without = Forecasters.restore(model.update(Panel.of("A", TimeSeries.weekly(SATURDAY.plusWeeks(3), 4)))
                .snapshot());
        assertThat(without.warnings()).anyMatch(warning -> warning.startsWith("The new data lacks the source cases"));
        assertThat(without.update(Panel.of(whole).from(SATURDAY.plusWeeks(4)))
                        .givenData()
                        .orElseThrow()
                        .at("A")
                        .source()
                        .orElseThrow()
                        .getValue()
                        .values())
                .containsExactly(10, 20, 30, Double.NaN, 50);
    }
}
