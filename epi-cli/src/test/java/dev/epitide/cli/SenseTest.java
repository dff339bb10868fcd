package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Model;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.Table;
import dev.epitide.support.SharedData;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Series on which anyone who saw the data would know what to expect. */
class SenseTest {
    private static Panel data(String file) {
        return Table.read(SharedData.path("faults/" + file + ".csv")).toPanel();
    }

    private static double[] quantiles(String model, Panel data, int horizon, double level) {
        SeriesForecast forecast = Forecasters.named(model)
                .fit(data)
                .forecast(horizon)
                .at(data.locations().get(0).name());
        return DoubleArrays.fill(horizon, step -> forecast.quantile(step, level));
    }

    @Test
    void aPeakThatCameTenTimesComesAgain() {
        SeriesForecast forecast =
                Forecasters.named("auto").fit(data("regular")).forecast(30).at("cases");
        assertThat(DoubleArrays.max(forecast.median().values())).isBetween(930.0, 1_070.0);
        assertThat(IntStream.range(0, 30))
                .anyMatch(step -> forecast.quantile(step, 0.025) > 750 && forecast.quantile(step, 0.975) > 1_000);
    }

    /** Poisson counts around 100 have the 95% interval 81 to 120. */
    @Test
    void countingNoiseAloneGivesAboutItsOwnInterval() {
        assertThat(Forecasters.named("auto")
                        .fit(data("steady"))
                        .forecast(14)
                        .at("cases")
                        .distribution(13)
                        .quantiles(0.025, 0.975))
                .containsExactly(new double[] {81, 120}, within(6.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "hawkes"})
    void anOutbreakThatHasPassedStaysLow(String model) {
        assertThat(DoubleArrays.max(quantiles(model, data("point-source"), 7, 0.5)))
                .isLessThan(12);
    }

    @Test
    void aSurgeMayGoOn() {
        SeriesForecast forecast =
                Forecasters.named("auto").fit(data("surge")).forecast(2).at("cases");
        assertThat(Arrays.stream(forecast.median().values())).allMatch(median -> median > 3_120);
        assertThat(forecast.quantile(0, 0.975)).isGreaterThan(4 * 2_400);
        assertThat(Arrays.stream(quantiles("pinto", data("surge"), 4, 0.975))).allMatch(upper -> upper > 2_400);
    }

    /** The last week had 18,627 visits, and those that followed 14,578 to 22,394. */
    @Test
    void aJumpThatMayBeRealIsHeldByTheIntervals() {
        Model model = Forecasters.named("auto").fit(data("ili-2009"));
        SeriesForecast forecast = model.forecast(4).at("visits");
        assertThat(IntStream.range(0, 4))
                .allMatch(step -> forecast.quantile(step, 0.975) > 21_000 && forecast.quantile(step, 0.25) < 7_400);
        assertThat(model.warnings()).anyMatch(warning -> warning.contains("being real, with a chance of about 15%"));
    }

    @Test
    void aNowcastOfAFewCasesStaysNearThemAndSaysSo() {
        Panel young = Table.read(SharedData.path("faults/young.csv"))
                .count()
                .date("onset")
                .reported("reported")
                .onNotice(notice -> {})
                .toPanel();
        assertThat(Nowcast.of(young).predictions(12))
                .hasSize(12)
                .allMatch(prediction -> prediction.distribution().quantile(0.975) < 60);
        assertThat(Flat.defaults().fit(young).warnings()).anyMatch(warning -> warning.contains("barely known"));
        assertThat(CommandRun.of(
                                "nowcast --count --date onset --reported reported", SharedData.path("faults/young.csv"))
                        .err())
                .contains("barely known");
    }
}
