package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How newer data is joined to a model's own. A model that is fitted again must equal one that was given all the data at once. */
class UpdateTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final Panel WEEKS = Panel.of("A", TimeSeries.weekly(DAY, 50, 62, 55, 71, 80, 77, 92, 95));
    private static final LocalDate LAST = WEEKS.end();

    private static Model saved(Panel data) {
        return Forecasters.restore(Flat.defaults().withSeed(5).fit(data).snapshot());
    }

    private static void assertSame(Model updated, Panel whole) {
        assertThat(updated.forecast(3)).isEqualTo(saved(whole).forecast(3));
        assertThat(updated.provenance().dataHash())
                .isEqualTo(saved(whole).provenance().dataHash());
    }

    @Test
    void theLatestWeekIsEnoughAndWhatWasStatedIsKept() {
        Panel stated = WEEKS.withMaximum(100).withPopulation(1e4);
        assertSame(saved(stated.until(LAST.minusWeeks(1))).update(WEEKS.from(LAST)), stated);
    }

    @Test
    void revisedValuesReplaceTheSavedOnesAndSkippedWeeksAreMissing() {
        Model model = saved(WEEKS.until(DAY.plusWeeks(5)));
        assertSame(
                model.update(Panel.of("A", TimeSeries.weekly(DAY.plusWeeks(5), 85, 90))),
                Panel.of("A", TimeSeries.weekly(DAY, 50, 62, 55, 71, 80, 85, 90)));
        assertSame(
                model.update(WEEKS.from(LAST)),
                Panel.of("A", TimeSeries.weekly(DAY, 50, 62, 55, 71, 80, 77, Double.NaN, 95)));
    }

    @Test
    void oneMoreRunningTotalGivesOneMoreCount() {
        Panel totals = WEEKS.mapSeries(TimeSeries::toRunningTotal);
        assertSame(
                saved(totals.until(LAST.minusWeeks(1)).mapSeries(TimeSeries::toIncreases))
                        .update(totals.from(LAST).mapSeries(TimeSeries::toIncreases)),
                totals.mapSeries(TimeSeries::toIncreases));
    }

    private static Panel weeks(String location, int first, double... values) {
        return Panel.of(location, TimeSeries.weekly(DAY.plusWeeks(first), values));
    }

    private static double[] stored(Model model) {
        return model.givenData().orElseThrow().at("A").target().values();
    }

    @Test
    void aRowReplacesItsOwnDateAloneUnderTheSavedName() {
        double none = Double.NaN;
        Model updated = saved(WEEKS).update(weeks(" a", 1, 1, none, none, none, none, none, none, 99));
        assertThat(stored(updated)).containsExactly(50, 1, 55, 71, 80, 77, 92, 95, 99);
        assertThat(updated.warnings()).noneMatch(warning -> warning.contains("lacks"));
    }

    @Test
    void correctionsAloneLeaveTheEndAndTheOtherLocations() {
        Model updated = saved(
                        Panel.of(WEEKS.at("A"), Location.of("B", WEEKS.at("A").target())))
                .update(weeks("A", 2, 60));
        assertThat(stored(updated)).containsExactly(50, 62, 60, 71, 80, 77, 92, 95);
        assertThat(updated.forecast(1).locations()).containsExactly("A", "B");
        assertThat(updated.forecast(1).referenceDate()).isEqualTo(LAST.plusWeeks(1));
        assertThatThrownBy(() -> saved(WEEKS).update(weeks("A", 0, 1, 2, 3, 4, 5)))
                .hasMessageContaining("would forecast what it knows");
    }

    @Test
    void aCorrectedRunningTotalMovesCasesBetweenItsOwnWeekAndTheNext() {
        Function<TimeSeries, Panel> increases = totals ->
                Panel.of("A", totals.withMeasure(Measure.RUNNING_TOTAL).toIncreases());
        Model model = saved(increases.apply(TimeSeries.weekly(DAY, 10, 20, 30, 40, 50)));
        double none = Double.NaN;
        assertThat(stored(model.update(increases.apply(TimeSeries.weekly(DAY.plusWeeks(1), 23, none, none, none, 65)))))
                .containsExactly(none, 13, 7, 10, 10, 15);
        // The revision of a run's first total may belong to any week before it.
        assertThat(stored(model.update(increases.apply(TimeSeries.weekly(DAY.plusWeeks(3), 140, 152, 165)))))
                .containsExactly(none, 10, 10, 10, 12, 13);
        assertThat(stored(model.update(increases.apply(TimeSeries.weekly(DAY.plusWeeks(5), none)))))
                .containsExactly(none, 10, 10, 10, 10, none);
    }

    @Test
    void anIncreaseAcrossStoredCountsDoesNotCountThemAgain() {
        TimeSeries totals = TimeSeries.of(
                DAY.plusWeeks(5), Frequency.WEEKLY, Measure.RUNNING_TOTAL, 1_000, Double.NaN, Double.NaN, 1_286);
        assertThat(stored(saved(WEEKS).update(Panel.of("A", totals.toIncreases()))))
                .endsWith(77, 92, 95, 1_286 - 1_000 - 92 - 95);
    }

    @Test
    void aJumpOfAYearIsRefusedAndOneOfMonthsIsNamed() {
        assertThatThrownBy(() -> saved(WEEKS).update(weeks("A", 60, 99)))
                .hasMessageContaining(DAY.plusWeeks(60).toString());
        assertThat(saved(WEEKS).update(weeks("A", 16, 99)).warnings())
                .anyMatch(warning -> warning.contains("jumps 63 days"));
        assertThat(saved(WEEKS).update(weeks("B", 60, 99, 98)).forecast(1).locations())
                .containsExactly("B");
    }

    @Test
    void whatAnUpdateLacksIsThereForTheNext() {
        Panel both = WEEKS.mapLocations(place -> place.withCovariate("sewage", place.target()));
        Model without = Forecasters.restore(saved(both)
                .update(weeks("A", 8, 99))
                .update(weeks("B", 8, 1, 2))
                .snapshot());
        Model again = without.update(
                weeks("A", 10, 101).mapLocations(place -> place.withCovariate("Sewage", place.target())));
        assertThat(stored(again)).containsExactly(50, 62, 55, 71, 80, 77, 92, 95, 99, Double.NaN, 101);
        assertThat(again.givenData()
                        .orElseThrow()
                        .at("A")
                        .covariates()
                        .get("Sewage")
                        .observedCount())
                .isEqualTo(9);
    }

    @Test
    void aLocationThatIsLeftBehindIsNamed() {
        Model updated = saved(WEEKS).update(Panel.of("B", WEEKS.at("A").target()));
        assertThat(updated.forecast(1).locations()).containsExactly("B");
        assertThat(updated.warnings()).singleElement().asString().contains("lacks A");
    }

    @Test
    void dataOfAnotherKindIsRefusedOrNamed() {
        Model model = saved(WEEKS);
        assertThatThrownBy(() -> model.update(Panel.of("A", TimeSeries.daily(LAST, 1, 2))))
                .hasMessageContaining("a value a day");
        assertThatThrownBy(() -> model.update(Panel.of("A", TimeSeries.weekly(LAST.plusDays(8), 1))))
                .hasMessageContaining("different weekdays");
        assertThatThrownBy(() -> model.update(WEEKS.mapSeries(TimeSeries::toRunningTotal)))
                .hasMessageContaining("running-total");
        assertThatThrownBy(() -> model.update(WEEKS.until(DAY))).hasMessageContaining("would forecast what it knows");
        assertThat(model.update(Panel.of(
                                Location.of("A", "deaths", WEEKS.at("A").target())))
                        .warnings())
                .singleElement()
                .asString()
                .contains("deaths");
    }

    @Test
    void aModelThatIgnoresCovariatesSaysSo() {
        assertThat(saved(WEEKS.mapLocations(place -> place.withCovariate("sewage", place.target())))
                        .warnings())
                .singleElement()
                .asString()
                .contains("flat does not use covariates", "sewage");
    }

    @Test
    void anUpdateThatCanNoLongerNowcastSaysSo() {
        VersionedPanel.Builder versions = VersionedPanel.builder("value", Frequency.WEEKLY, Measure.NEW_COUNTS);
        IntStream.range(0, 8)
                .mapToObj(DAY::plusWeeks)
                .forEach(date -> versions.add("A", date, date.plusDays(4), 800)
                        .add("A", date.minusWeeks(1), date.plusDays(4), 1_000));
        assertThat(saved(versions.build().latest())
                        .update(Panel.of("A", TimeSeries.weekly(LAST, 1_000, 990)))
                        .warnings())
                .anyMatch(warning -> warning.contains("no versions"));
    }
}
