package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Score;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code auto} makes of seasons, new outbreaks, covariates and new data, on made series whose truth is known. */
class AutoTest {
    private static final LocalDate DAY = LocalDate.of(2015, 7, 4);

    /** Leaves out the members that take longest to train. */
    private static final Auto QUICK = Auto.defaults().without(Auto.Member.NEURAL, Auto.Member.HAWKES);

    /** Rises from 50 a week to a peak of 1,050 at the start of each February. */
    private static double winter(LocalDate date) {
        return 50 + 1_000 * Math.exp(5 * (Math.cos(2 * Math.PI * (date.getDayOfYear() - 32) / 365.25) - 1));
    }

    private static Location winters(String name, Frequency frequency, int steps) {
        SeededRandom random = new SeededRandom(name.hashCode());
        TimeSeries dates = TimeSeries.of(DAY, frequency, Measure.LEVEL);
        return Location.of(
                name,
                dates.withValues(
                        DoubleArrays.fill(steps, step -> random.negativeBinomial(winter(dates.date(step)), 100))));
    }

    @ParameterizedTest
    @CsvSource({"WEEKLY,261,78", "MONTHLY,72,24", "DAILY,1461,546"})
    void theSeasonAheadFollowsEarlierOnes(Frequency frequency, int steps, int horizon) {
        Model model = QUICK.forHorizon(horizon).fit(Panel.of(winters("A", frequency, steps)));
        SeriesForecast forecast = model.forecast(horizon).at("A");
        for (int step = horizon / 8; step < horizon; step++) {
            assertThat(forecast.quantile(step, 0.5))
                    .as("step %d", step)
                    .isCloseTo(winter(forecast.date(step)), withinPercentage(35));
        }
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void thePeakIsFoundAndNoStepJumps() {
        SeriesForecast forecast = QUICK.fit(Panel.of(winters("A", Frequency.WEEKLY, 261)))
                .forecast(52)
                .at("A");
        MilestoneDistribution peak = MilestoneDistribution.of(forecast);
        assertThat(peak.peakDate(0.5)).isBetween(LocalDate.of(2021, 1, 23), LocalDate.of(2021, 2, 13));
        assertThat(peak.peakSize().median()).isCloseTo(1_100, withinPercentage(15));
        // The summer is level, so all that can change the forecast there is the handover between members.
        for (int step = 1; step < 12; step++) {
            assertThat(forecast.quantile(step, 0.9)).isCloseTo(forecast.quantile(step - 1, 0.9), withinPercentage(15));
        }
    }

    @Test
    void theHorizonChangesNothingButAWarning() {
        Panel young = Panel.of(winters("A", Frequency.WEEKLY, 30));
        Model far = QUICK.forHorizon(40).fit(young);
        assertThat(far.forecast(4)).isEqualTo(QUICK.fit(young).forecast(4));
        assertThat(far.warnings()).singleElement().asString().contains("no earlier seasons of A");
    }

    @Test
    void thePretrainedMemberGivesWayAsHistoryGrows() {
        double[] weights = IntStream.of(8, 100, 600)
                .mapToDouble(weeks -> EstimateLists.named(
                                QUICK.fit(Panel.of(winters("A", Frequency.WEEKLY, weeks)))
                                        .estimates(),
                                "weight of pretrained")
                        .value())
                .toArray();
        assertThat(weights[0]).isGreaterThan(0.5);
        assertThat(Math.max(weights[1], weights[2])).isLessThan(0.25);
    }

    @Test
    void aNewOutbreakGoesOnGrowing() {
        SeriesForecast forecast = Auto.defaults()
                .fit(Panel.of("A", TimeSeries.weekly(DAY, 20, 32, 49, 81, 130, 205)))
                .forecast(2)
                .at("A");
        assertThat(forecast.quantile(0, 0.5)).isBetween(260.0, 360.0);
        assertThat(forecast.quantile(1, 0.975)).isGreaterThan(205 * 1.6 * 1.6);
    }

    /** Returns a wandering logarithm whose growth persists. */
    private static double[] wave(SeededRandom random, int size) {
        double[] logs = new double[size];
        double growth = 0;
        for (int t = 1; t < size; t++) {
            growth = 0.6 * growth + 0.15 * random.normal();
            logs[t] = 0.95 * logs[t - 1] + growth;
        }
        return logs;
    }

    /** Six places, each with a noisy covariate that has gaps, and that leads by three weeks or is another wave altogether. */
    private static Panel withCovariate(String kind, int delay) {
        return Panel.of(IntStream.range(0, 6)
                .mapToObj(place -> {
                    SeededRandom random = new SeededRandom(place);
                    double[] own = wave(random, 73);
                    double[] other = wave(random, 73);
                    Location location = Location.of(
                            "L" + place,
                            TimeSeries.weekly(DAY, DoubleArrays.fill(70, t -> random.poisson(200 * Math.exp(own[t])))));
                    return kind.equals("none")
                            ? location
                            : location.withCovariate(
                                    "sewage",
                                    TimeSeries.weekly(
                                            DAY,
                                            DoubleArrays.fill(
                                                    70 - delay,
                                                    t -> t % 9 == 1
                                                            ? Double.NaN
                                                            : 0.3
                                                                    * Math.exp((kind.equals("leading") ? own : other)
                                                                                    [t + 3]
                                                                            + 0.1 * random.normal()))));
                })
                .toList());
    }

    private static double heldOutLogWis(Panel data) {
        return Backtest.of(data, 3).withOrigins(4).withSpacing(3).run(QUICK).scores("auto").stream()
                .mapToDouble(Score::logWis)
                .average()
                .orElseThrow();
    }

    @Test
    void aLeadingCovariateHelpsLessTheLaterItIsAndNoiseDoesNoHarm() {
        double without = heldOutLogWis(withCovariate("none", 0));
        double prompt = heldOutLogWis(withCovariate("leading", 0));
        assertThat(prompt).isLessThan(0.65 * without);
        assertThat(heldOutLogWis(withCovariate("leading", 2))).isBetween(1.1 * prompt, 0.95 * without);
        assertThat(heldOutLogWis(withCovariate("noise", 0))).isLessThan(1.02 * without);
    }

    @Test
    void aCovariateWithoutEffectIsNamed() {
        assertThat(QUICK.fit(withCovariate("noise", 0)).warnings())
                .anyMatch(warning -> warning.contains("did not improve"));
        assertThat(QUICK.fit(withCovariate("leading", 20)).warnings())
                .anyMatch(warning -> warning.contains("sewage has no recent value for L0"));
        assertThat(QUICK.fit(withCovariate("leading", 0).until(DAY.plusWeeks(9)))
                        .warnings())
                .anyMatch(warning -> warning.contains("too few steps"));
    }

    @Test
    void aBacktestNeverSeesACovariateAfterItsOrigin() {
        Panel data = withCovariate("leading", 0);
        Panel changed = data.mapLocations(place -> place.withCovariate(
                "sewage",
                TimeSeries.weekly(
                        DAY,
                        DoubleArrays.fill(
                                70,
                                t -> t < 67
                                        ? Objects.requireNonNull(
                                                        place.covariates().get("sewage"))
                                                .value(t)
                                        : 99))));
        assertThat(Backtest.of(changed, 3).withOrigins(1).run(QUICK).predictions("auto"))
                .isEqualTo(Backtest.of(data, 3).withOrigins(1).run(QUICK).predictions("auto"));
    }

    @Test
    void aSavedModelKeepsWhatItLearntAndGoesForward() {
        Panel all = Panel.of(winters("A", Frequency.WEEKLY, 130), winters("B", Frequency.WEEKLY, 130));
        Panel before = all.until(all.end().minusWeeks(2));
        Model model = Auto.defaults().fit(before);
        Model loaded = Forecasters.restore(model.snapshot());
        assertThat(loaded.update(before).forecast(30)).isEqualTo(model.forecast(30));
        assertThat(loaded.update(before).forecast(3).at("B").paths(5))
                .isEqualTo(model.forecast(3).at("B").paths(5));

        Model updated = loaded.update(all.from(all.end().minusWeeks(1)));
        assertThat(updated.forecast(4)).isEqualTo(model.update(all).forecast(4));
        assertThat(loaded.update(before).estimates()).isEqualTo(model.estimates());

        SeriesForecast elsewhere = loaded.update(Panel.of(winters("C", Frequency.WEEKLY, 130)))
                .forecast(2)
                .at("C");
        assertThat(elsewhere.quantile(1, 0.5)).isCloseTo(winter(elsewhere.date(1)), withinPercentage(25));
        assertThat(loaded.update(Panel.of(winters("A", Frequency.WEEKLY, 170))).warnings())
                .anyMatch(warning -> warning.contains("Fit it again"));
    }

    @Test
    void aTrendOverYearsIsNotTakenForAnAnomaly() {
        SeededRandom random = new SeededRandom(1);
        TimeSeries rising =
                TimeSeries.weekly(DAY, DoubleArrays.fill(260, week -> random.poisson(100 * Math.pow(1.007, week))));
        SeriesForecast forecast = QUICK.fit(Panel.of("A", rising)).forecast(52).at("A");
        assertThat(forecast.quantile(51, 0.5)).isGreaterThan(100 * Math.pow(1.007, 259));
        assertThat(forecast.quantile(51, 0.975)).isGreaterThan(100 * Math.pow(1.007, 311));
    }
}
