package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.compartmental.internal.observation.Waves;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.io.ModelFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a model is joined to the data: its clock, its series, and their shares, delays and noise. */
class ObservationTest {
    private static final CompartmentalModel LOCKDOWN = Outbreaks.sir(0.5, 0.2, 20).toBuilder()
            .vary("beta", day -> day < 25 ? 0.5 : 0.15)
            .build();

    private static CompartmentalForecaster quick(CompartmentalModel model) {
        return CompartmentalForecaster.of("own", model).withSwarms(1).withSampling(0);
    }

    private static TimeSeries withoutFirst(TimeSeries series, int missing) {
        return series.withValues(DoubleArrays.fill(series.size(), i -> i < missing ? Double.NaN : series.value(i)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void missingValuesAndALateStartLeaveTheClockAlone(boolean statedStart) {
        TimeSeries ill = LOCKDOWN.simulate(1e8, START, 59).level("I");
        CompartmentalModel.Builder model = (statedStart
                        ? LOCKDOWN.toBuilder()
                        : Outbreaks.sir().vary("beta", day -> day < 25 ? 0.5 : 0.15))
                .fit("gamma", 0, 1);
        Panel gap = Panel.of("Gap", withoutFirst(ill, 10)).withPopulation(1e8);
        Panel late = Panel.of(Location.of("Whole", ill), Location.of("Late", ill.from(START.plusDays(10))))
                .withPopulation(1e8);
        assertThat(quick(model.build()).fit(gap).at("Gap").estimate("gamma").value())
                .isCloseTo(0.2, within(1e-3));
        assertThat(quick(model.build()).fit(late).at("Late").estimate("gamma").value())
                .isCloseTo(0.2, within(1e-3));
    }

    @Test
    void aStatedStartHoldsBeforeMissingTotals() {
        TimeSeries totals =
                Outbreaks.sir(0.3, 0.1, 20).simulate(1e5, START, 60).newCases().toRunningTotal();
        CompartmentalForecaster own = quick(Outbreaks.sir(0.3, 0.1, 20 * Math.exp(0.2)).toBuilder()
                .fit("beta", 0, 1)
                .build());
        for (Loss loss : Loss.values()) {
            LocalModel<CompartmentalFit> model = own.withLoss(loss)
                    .fit(Outbreaks.panel(withoutFirst(totals, 10), 1e5).asReported());
            assertThat(model.at("X").estimate("beta").value()).isCloseTo(0.3, within(1e-3));
            assertThat(model.warnings()).anyMatch(warning -> warning.contains("stated starting sizes hold"));
        }
    }

    @Test
    void aSeriesThatIsNamedMustExistAndOneThatExistsIsNamed() {
        Trajectory truth = Outbreaks.sir(0.3, 0.1, 20).simulate(1e5, START, 40);
        Panel data = Panel.of(Location.of("X", "ill", truth.level("I")).withSeries("well", truth.level("R")))
                .withPopulation(1e5);
        assertThatThrownBy(() ->
                        quick(Outbreaks.sir().observe("wel", 1, "R").build()).fit(data))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("observes wel", "ill, well");
        assertThat(quick(Outbreaks.sir().build()).fit(data).warnings())
                .anyMatch(warning -> warning.contains("Nothing in the model observes well"));
        assertThat(quick(Outbreaks.sir().observe("well", 1, "R").build())
                        .fit(data)
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> quick(Outbreaks.sir()
                                .observe("well", Observation.of(Measure.NEW_COUNTS, "R"))
                                .build())
                        .fit(data))
                .hasMessageContaining("well is a level");
    }

    /** Deaths are 2% of the recoveries, reported after a gamma-distributed time with a mean of 9 days and 3 stages. */
    private static TimeSeries deaths(Trajectory truth, int days) {
        GammaDistribution delay = new GammaDistribution(3, 3);
        double[] recovered = truth.level("R").values();
        return TimeSeries.daily(
                START.plusDays(1),
                DoubleArrays.fill(
                        days,
                        day -> IntStream.rangeClosed(0, day)
                                .mapToDouble(lag -> 0.02
                                        * (recovered[day - lag + 1] - recovered[day - lag])
                                        * (delay.cumulativeProbability(lag + 0.5)
                                                - delay.cumulativeProbability(lag - 0.5)))
                                .sum()));
    }

    @Test
    void eachSeriesHasItsOwnShareDelayNoiseAndForecast(@TempDir Path folder) {
        Trajectory truth = Outbreaks.sir(0.3, 0.1, 200).simulate(1e6, START, 90);
        TimeSeries cases = truth.newCases()
                .withValues(DoubleArrays.fill(90, day -> 0.4 * truth.newCases().value(day)));
        TimeSeries deaths = deaths(truth, 90);
        SeededRandom random = new SeededRandom(3);
        TimeSeries beds = truth.level("I")
                .withValues(DoubleArrays.fill(91, day -> 0.01 * truth.level("I").value(day) + 5 * random.normal()));
        Panel data = Panel.of(Location.of("X", "cases", Outbreaks.noisy(cases, 30, 4))
                        .withSeries(
                                "deaths",
                                Outbreaks.noisy(deaths, Double.POSITIVE_INFINITY, 2)
                                        .toRunningTotal())
                        .withSeries("beds", beds))
                .withPopulation(1e6)
                .until(START.plusDays(70));
        CompartmentalModel model = Outbreaks.model("S I R; S -> I: beta * S * I / N; I -> R: I / 10; beta in 0..1; "
                + "observe cases = new I, reporting found; observe deaths = total R, reporting fatal, delay lag, noise poisson; "
                + "observe beds = level I, reporting 0.01; found in 0..1; fatal in 0.001..0.5; lag in 2..20");
        LocalModel<CompartmentalFit> fitted =
                CompartmentalForecaster.of("three", model).withSwarms(2).fit(data);
        CompartmentalFit fit = fitted.at("X");
        Map.of("beta", 0.3, "found", 0.4, "fatal", 0.02, "lag", 9.0, "dispersion", 30.0, "noise of beds", 5.0)
                .forEach((name, value) -> assertThat(value)
                        .as(name)
                        .isBetween(
                                0.99 * fit.estimate(name).lower(),
                                1.01 * fit.estimate(name).upper()));
        assertThat(fit.estimate("lag").upper() - fit.estimate("lag").lower()).isLessThan(1);

        SeriesForecast dead = CompartmentalFit.forecast(fitted, "deaths", 20).at("X");
        double soFar = data.at("X").series("deaths").value(data.end());
        assertThat(dead.measure()).isEqualTo(Measure.RUNNING_TOTAL);
        assertThat(soFar + DoubleArrays.sum(DoubleArrays.last(deaths.values(), 20)))
                .isBetween(dead.quantile(19, 0.01), dead.quantile(19, 0.99));
        SeriesForecast full = fit.forecast("beds", 1);
        assertThat(full.quantile(0, 0.975) - full.quantile(0, 0.025)).isCloseTo(2 * 1.96 * 5, withinPercentage(25));

        ModelFile.save(fitted, folder.resolve("three.epi"));
        Model loaded = ModelFile.load(folder.resolve("three.epi"));
        assertThat(CompartmentalFit.forecast(loaded, "deaths", 20).at("X")).isEqualTo(dead);
        assertThatThrownBy(() -> CompartmentalFit.forecast(loaded, "births", 1))
                .hasMessageContaining("cases, deaths, beds");
    }

    @Test
    void aRateFollowsACovariateWithASignedEffect() {
        double[] heat = DoubleArrays.fill(20, week -> 12 * Math.sin(week / 2.0));
        CompartmentalModel model = Outbreaks.model(
                "S I R; S -> I: beta * exp(effect * heat) * S * I / N; I -> R: I / 5; beta in 0..1; effect in -0.1..0.1; heat = covariate temperature");
        TimeSeries weeks = model.toBuilder()
                .fix("beta", 0.25)
                .fix("effect", -0.03)
                .vary("heat", day -> heat[(int) (day / 7)])
                .start("I", 50)
                .build()
                .simulate(1e6, START, 140)
                .newCases()
                .toWeekly();
        Location location = Location.of("X", weeks).withPopulation(1e6);
        LocalModel<CompartmentalFit> fitted =
                quick(model).fit(Panel.of(location.withCovariate("Temperature", weeks.withValues(heat))));
        assertThat(fitted.at("X").estimate("effect").value()).isCloseTo(-0.03, within(1e-4));
        assertThat(fitted.warnings())
                .anyMatch(warning -> warning.contains("temperature is held at"))
                .noneMatch(warning -> warning.contains("does not use"));
        assertThatThrownBy(() -> quick(model).fit(Panel.of(location)))
                .hasMessageContaining("no values of the covariate temperature");
    }

    @Test
    void eachGroupsParameterAndTheDayOfAStepAreFitted() {
        String text =
                "S I R; S -> I: beta * (1 - 0.6 * step(t - day)) * S * I / N; I -> R: I / 5; erlang I 2; start I = 40; "
                        + "groups young 1, old 2; contacts young: 1 0.5; contacts old: 0.25 1; beta in 0..1 by group; day in 5..45; "
                        + "observe young = level I[young]; observe old = level I[old]";
        Trajectory truth = Outbreaks.model(text).toBuilder()
                .fix("beta[young]", 0.4)
                .fix("beta[old]", 0.25)
                .fix("day", 21.3)
                .build()
                .simulate(1e5, START, 50);
        CompartmentalFit fit = quick(Outbreaks.model(text))
                .fit(Panel.of(Location.of("X", "young", truth.level("I[young]"))
                                .withSeries("old", truth.level("I[old]")))
                        .withPopulation(1e5))
                .at("X");
        assertThat(fit.estimate("beta[young]").value()).isCloseTo(0.4, within(1e-3));
        assertThat(fit.estimate("beta[old]").value()).isCloseTo(0.25, within(1e-3));
        assertThat(fit.estimate("day").value()).isCloseTo(21.3, within(0.02));
        assertThat(fit.stepsPerDay()).isLessThanOrEqualTo(16);
        LocalDate next = START.plusDays(51);
        assertThat(fit.compare(Scenario.named("none").scale("beta", 0, next), 9)
                        .casesAverted()
                        .median())
                .isCloseTo(
                        DoubleArrays.sum(fit.trajectory(9).newCases().from(next).values()), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"DAILY, 0.02", "DAILY, 0.45", "WEEKLY, 0.02", "WEEKLY, 0.45"})
    void theLatestOfFourWavesIsFoundHoweverShallowTheTroughs(Frequency frequency, double trough) {
        int period = 140 / frequency.days();
        TimeSeries waves = Outbreaks.noisy(
                TimeSeries.of(
                        START,
                        frequency,
                        Measure.NEW_COUNTS,
                        DoubleArrays.fill(
                                period * 7 / 2,
                                i -> 900 * Math.pow(trough, (1 + Math.cos(2 * Math.PI * i / period)) / 2))),
                100,
                1);
        CompartmentalForecaster sir =
                Presets.sir().withSwarms(1).withIterations(5).withSampling(0);
        assertThat(sir.fit(Outbreaks.panel(waves, 1e8)).at("X").stages().get(0))
                .isBetween(START.plusDays(3 * 140 - 21), START.plusDays(3 * 140 + 21));
        assertThat(sir.withSpan(CompartmentalForecaster.Span.ALL)
                        .fit(Outbreaks.panel(waves, 1e8))
                        .warnings())
                .anyMatch(warning -> warning.contains("The data has 4 waves"));
    }

    @Property(seed = "1", tries = 60)
    void noiseMakesNoSecondWave(@ForAll long seed) {
        TimeSeries wave = Outbreaks.sir(0.2, 0.1, 5)
                .simulate(seed % 3 == 0 ? 2_000 : 1e5, START, 200)
                .newCases();
        assertThat(new Waves(Outbreaks.noisy(seed % 2 == 0 ? wave : wave.toWeekly(), 10, seed)).count())
                .isOne();
    }
}
