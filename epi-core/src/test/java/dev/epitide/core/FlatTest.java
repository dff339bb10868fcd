package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.support.TypedSettings;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlatTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    @Test
    void spreadGrowsLikeARandomWalk() {
        SeededRandom random = new SeededRandom(1);
        double[] walk = new double[4000];
        Arrays.setAll(walk, i -> i == 0 ? 1e4 : walk[i - 1] + 10 * random.normal());
        SeriesForecast forecast = Flat.defaults()
                .fit(Panel.of("A", TimeSeries.daily(DAY, walk)))
                .forecast(9)
                .at("A");
        assertThat(forecast.median().values()).containsOnly(walk[3999]);
        assertThat(forecast.quantile(0, 0.9) - walk[3999]).isCloseTo(12.816, withinPercentage(5));
        assertThat(forecast.quantile(8, 0.9) - walk[3999]).isCloseTo(3 * 12.816, withinPercentage(8));
    }

    @Test
    void skippedDatesAddNoSpread() {
        Panel panel = Panel.of("A", TimeSeries.daily(DAY, 50.5, 50.5, 900, 50.5, 50.5));
        assertThat(Flat.defaults()
                        .with("skip", "2024-01-08..2024-01-08")
                        .fit(panel)
                        .forecast(1)
                        .at("A")
                        .quantile(0, 0.99))
                .isEqualTo(50.5);
        assertThat(Flat.defaults().fit(panel).forecast(1).at("A").quantile(0, 0.99))
                .isEqualTo(900);
    }

    @Test
    void aLateLocationIsBridgedAndAnEmptyOneIsReported() {
        Model model = Flat.defaults()
                .fit(Panel.of(
                        Location.of("on time", TimeSeries.daily(DAY, 1, 2, 3)),
                        Location.of("late", TimeSeries.daily(DAY, 4, 5)),
                        Location.of("empty", TimeSeries.daily(DAY))));
        assertThat(model.forecast(2).at("late").median()).isEqualTo(TimeSeries.daily(DAY.plusDays(3), 5, 5));
        assertThat(model.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("late: Its data stops on 2024-01-07"),
                        warning -> assertThat(warning).startsWith("empty was left out"));
    }

    @Test
    void totalsCarryOnWithTheLastCount() {
        Panel panel = Panel.of("A", TimeSeries.of(DAY, Frequency.DAILY, Measure.RUNNING_TOTAL, 100, 110, 121, 131));
        assertThat(Flat.defaults().fit(panel).forecast(2).at("A").median().values())
                .containsExactly(141, 151);
    }

    @Test
    void badSettingsNameTheRemedy() {
        assertThatThrownBy(() -> Flat.defaults().with("form", "x")).hasMessageContaining("seed, from, skip");
        assertThatThrownBy(() -> Flat.defaults().with("from", "x")).hasMessageContaining("Give a date");
    }

    @Test
    void everySettingHasATypedMethod() {
        Flat flat = Flat.defaults();
        TypedSettings.assertMatchTheirText(
                flat,
                Map.ofEntries(
                        Map.entry("seed=9", flat.withSeed(9)),
                        Map.entry("from=2024-01-06", flat.withChangesFrom(DAY)),
                        Map.entry(
                                "skip=2024-01-06..2024-01-07,2024-01-09..2024-01-09",
                                flat.withoutChangesBetween(DAY, DAY.plusDays(1))
                                        .withoutChangesBetween(DAY.plusDays(3), DAY.plusDays(3)))));
        assertThatThrownBy(() -> flat.withoutChangesBetween(DAY, DAY.minusDays(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("earlier date first");
    }

    @Test
    void changesBeforeTheFirstDateAddNoSpread() {
        Panel panel = Panel.of("A", TimeSeries.daily(DAY, 900, 50.5, 52.5, 50.5));
        assertThat(Flat.defaults()
                        .withChangesFrom(DAY.plusDays(1))
                        .fit(panel)
                        .forecast(1)
                        .at("A")
                        .quantile(0, 0.99))
                .isEqualTo(52.5);
    }

    @Test
    void aLocationsDrawsDependOnItsNameAndNotOnItsNeighbours() {
        TimeSeries series = TimeSeries.daily(DAY, 50, 57, 41, 60);
        Forecast both = Flat.defaults()
                .fit(Panel.of(Location.of("B", series), Location.of("A", series)))
                .forecast(5);
        assertThat(both.at("A"))
                .isEqualTo(
                        Flat.defaults().fit(Panel.of("A", series)).forecast(5).at("A"))
                .isNotEqualTo(both.at("B"));
    }
}
