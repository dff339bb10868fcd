package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TotalsTest {
    private static final LocalDate WEEK = LocalDate.of(2024, 1, 6);

    private static Location series(String place, String age, IntToDoubleFunction value) {
        return Location.of(place, TimeSeries.weekly(WEEK, DoubleArrays.fill(20, value)))
                .withKey(SeriesKey.of(place).with("age", age));
    }

    private static double made(int part, int week) {
        return 40 + 30 * part + (week * (7 + 2 * part)) % 13;
    }

    /** Two places by two ages, and any further series. */
    private static Panel panel(Location... more) {
        return Panel.of(Stream.concat(
                        IntStream.range(0, 4)
                                .mapToObj(part -> series(
                                        part < 2 ? "A" : "B",
                                        part % 2 == 0 ? "young" : "old",
                                        week -> made(part, week))),
                        Stream.of(more))
                .toList());
    }

    private static Panel crossed(Panel panel) {
        return panel.withTotal("location").withTotal("age");
    }

    private static void assertAddsUp(Forecast forecast, String total, String... parts) {
        assertThat(forecast.at(total).paths(200))
                .isEqualTo(forecast.sum(List.of(parts)).paths(200));
    }

    private static void assertCoherent(Forecast forecast) {
        assertAddsUp(forecast, "all / all", "A / all", "B / all");
        assertAddsUp(forecast, "all / all", "all / young", "all / old");
        assertAddsUp(forecast, "A / all", "A / young", "A / old");
        assertAddsUp(forecast, "all / old", "A / old", "B / old");
    }

    @Test
    void crossedTotalsAddUpInEveryPathAlsoAfterSaving() {
        Model model = Flat.defaults().fit(crossed(panel()));
        Forecast forecast = model.forecast(3);
        assertThat(forecast.keys()).hasSize(9).contains(SeriesKey.of("all").with("age", "all"));
        assertCoherent(forecast);
        assertThat(Forecasters.restore(model.snapshot()).forecast(3)).isEqualTo(forecast);
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aTotalThatTheDataHasIsFoundByItsValuesAndNotCountedTwice() {
        Panel panel = crossed(panel(
                series("A", "00+", week -> made(0, week) + made(1, week)),
                series("B", "00+", week -> made(2, week) + made(3, week))));
        assertThat(panel.keys()).hasSize(9);
        assertThat(panel.at("all / all").target().value(0)).isEqualTo(40 + 70 + 100 + 130);
        Model model = Flat.defaults().fit(panel);
        assertCoherent(model.forecast(3));
        assertThat(model.warnings()).containsExactly("00+ was taken for the total over age, and is given as all.");
    }

    @Test
    void whatItsPartsLackBecomesOneMorePart() {
        Panel panel = panel(series("Land", "young", week -> 900 + week), series("Land", "old", week -> 800 + week))
                .withTotal("location", "land")
                .withTotal("age");
        assertThat(panel.at("other / young").target().value(0)).isEqualTo(900 - 40 - 100);
        Forecast forecast = Flat.defaults().fit(panel).forecast(2);
        assertAddsUp(forecast, "all / all", "A / all", "B / all", "other / all");
        assertThat(forecast.at("all / all").quantile(0, 0.5)).isCloseTo(919 + 819, within(15.0));
    }

    @Test
    void seriesOfDifferentLengthsAreAddedUpUnlessTheyEndedLongAgo() {
        Location gone = Location.of("C", TimeSeries.weekly(WEEK.minusWeeks(60), 5, 6, 7))
                .withKey(SeriesKey.of("C").with("age", "old"));
        Panel ragged = panel(gone)
                .mapLocations(own -> own.name().equals("A / old")
                        ? own.mapSeries(series -> series.from(WEEK.plusWeeks(9)).until(WEEK.plusWeeks(17)))
                        : own);
        Model model = Flat.defaults().fit(crossed(ragged));
        assertCoherent(model.forecast(2));
        assertThat(model.warnings()).anyMatch(warning -> warning.startsWith("The totals do not hold C / old"));
    }

    @Test
    void anUpdateKeepsTheTotalsAndPutsNewSeriesInThem() {
        Panel own = panel(
                series("A", "00+", week -> made(0, week) + made(1, week)),
                series("B", "00+", week -> made(2, week) + made(3, week)));
        Model model = Flat.defaults().fit(crossed(own.until(WEEK.plusWeeks(18))));
        Panel latest = own.from(WEEK.plusWeeks(19));
        Forecast whole = Flat.defaults().fit(crossed(own)).forecast(2);
        assertThat(model.update(latest).forecast(2).predictions())
                .containsExactlyInAnyOrderElementsOf(whole.predictions());
        assertThat(model.update(crossed(latest)).forecast(2).predictions())
                .containsExactlyInAnyOrderElementsOf(whole.predictions());
        Panel more =
                Panel.of(Stream.concat(latest.locations().stream(), Stream.of(series("C", "old", week -> 9 + week % 3)))
                        .toList());
        assertAddsUp(model.update(more).forecast(2), "all / old", "A / old", "B / old", "C / old");
    }

    @Test
    void aHierarchyHoldsForEachKeyAndCrossesWithTotals() {
        Forecast forecast = Flat.defaults()
                .fit(panel(series("C", "old", week -> made(5, week)))
                        .withTotal("age")
                        .withHierarchy(Map.of("A", "North", "B", "North", "North", "Land", "C", "Land")))
                .forecast(2);
        assertAddsUp(forecast, "North / all", "A / all", "B / all");
        assertAddsUp(forecast, "Land / old", "North / old", "C / old");
        assertAddsUp(forecast, "Land / all", "Land / young", "Land / old");
    }

    @Test
    void ratesCountThePeopleOfAPlaceOnce() {
        Panel panel = crossed(panel().mapLocations(
                        own -> own.withPopulation(own.key().location().equals("A") ? 1_000 : 3_000)));
        assertThat(panel.at("A / all").population()).hasValue(1_000);
        Forecast forecast = Flat.defaults().fit(panel).forecast(1);
        Forecast rates = forecast.only(List.of("ALL")).per(100, panel);
        assertThat(rates.locations()).containsExactlyInAnyOrder("all / young", "all / old", "all / all");
        assertThat(rates.at("all / all").quantile(0, 0.5))
                .isCloseTo(forecast.at("all / all").quantile(0, 0.5) / 40, within(1e-9));
        assertThatThrownBy(() -> forecast.per(100, crossed(panel()))).hasMessageContaining("no population");
    }

    @Test
    void severalTargetsBecomeSiblings() {
        Panel panel = Panel.of(Location.of("A", "cases", TimeSeries.weekly(WEEK, 9, 8, 7))
                        .withSeries("deaths", TimeSeries.weekly(WEEK, 3, 2, 1)))
                .withTargets(List.of("cases", "deaths"));
        assertThat(panel.keys())
                .containsExactly(
                        SeriesKey.of("A").with("target", "cases"),
                        SeriesKey.of("A").with("target", "deaths"));
        assertThat(panel.at("A / deaths").target().values()).containsExactly(3, 2, 1);
        assertThatThrownBy(() -> panel().withTargets(List.of("valeu"))).hasMessageContaining("Did you mean \"value\"");
    }

    @Test
    void whatCannotBeAddedUpIsRefused() {
        assertThatThrownBy(() -> panel().withTotal("sex"))
                .hasMessageContaining("There is no key \"sex\"")
                .hasMessageContaining("location, age");
        assertThatThrownBy(() -> panel().withTotal("age", "any")).hasMessageContaining("There is no age \"any\"");
        assertThatThrownBy(() -> panel().asPercent().withTotal("age"))
                .hasMessageContaining("Percentages do not add up");
    }
}
