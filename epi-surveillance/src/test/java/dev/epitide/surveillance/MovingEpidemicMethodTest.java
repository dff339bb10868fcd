package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovingEpidemicMethodTest {
    private static final MovingEpidemicMethod STANDARD = MovingEpidemicMethod.standard();

    private static Panel seasonal(int weeks, int peakWeek) {
        return Samples.weekly(Samples.noisy(
                weeks, 1, week -> 20 + 400 * Math.exp(12 * (Math.cos(2 * Math.PI * (week - peakWeek) / 52.18) - 1))));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 30})
    void findsTheSeasonInEitherHemisphere(int peakWeek) {
        Panel panel = seasonal(7 * 52 + peakWeek + 2, peakWeek);
        Season season = Samples.last(STANDARD.estimate(panel));
        assertThat(season.steps()).hasSizeBetween(23, 30);
        assertThat(season.steps().subList(0, 15)).noneMatch(Season.Step::started);
        assertThat(season.latest().started()).isTrue();
        assertThat(season.latest().intensity())
                .hasValueSatisfying(own -> assertThat(own).isGreaterThan(Season.Intensity.BASELINE));
        // The thresholds stay as they are through the season.
        Season earlier = Samples.last(STANDARD.estimate(panel.until(panel.end().minusWeeks(15))));
        assertThat(earlier.thresholds()).isEqualTo(season.thresholds());
        assertThat(season.steps()).containsAll(earlier.steps());
    }

    @Test
    void takesDaysAndMonths() {
        for (Frequency frequency : List.of(Frequency.DAILY, Frequency.MONTHLY)) {
            double year = frequency == Frequency.DAILY ? 365.25 : 12;
            Panel panel = Samples.many(
                    1,
                    frequency,
                    i -> Samples.noisy(
                            (int) (6 * year) + 1,
                            2,
                            step -> 20 + 400 * Math.exp(6 * (Math.cos(2 * Math.PI * step / year) - 1))));
            Season season = Samples.last(STANDARD.estimate(panel));
            assertThat(season.latest().started()).isTrue();
            assertThat(season.steps().get(0).started()).isFalse();
        }
    }

    @Test
    void aSingleHighWeekIsAFalseStart() {
        double[] counts = seasonal(7 * 52 - 8, 4).locations().get(0).target().values();
        counts[counts.length - 2] = 400;
        List<Season.Step> steps =
                Samples.last(STANDARD.estimate(Samples.weekly(counts))).steps();
        assertThat(steps.subList(steps.size() - 2, steps.size()))
                .extracting(Season.Step::started)
                .containsExactly(true, false);
    }

    @Test
    void tellsADiseaseThatHasNoSeason() {
        Analysis<Season> found = STANDARD.estimate(Panel.of(Stream.concat(
                        seasonal(400, 4).locations().stream(),
                        Samples.many(30, Frequency.WEEKLY, i -> Samples.noisy(400, i, week -> 0.3 * Math.pow(1.3, i)))
                                .locations()
                                .stream())
                .toList()));
        assertThat(found.results())
                .extracting(Season::location)
                .startsWith("A")
                .hasSizeLessThan(3); // The test is at the level of 1%.
        assertThat(found.notices())
                .filteredOn(notice -> notice.message().contains("It shows no season"))
                .hasSizeGreaterThan(28);
    }

    @Test
    void saysHowManySeasonsItNeeds() {
        assertThatThrownBy(() -> STANDARD.estimate(seasonal(110, 20))).hasMessageContaining("Give at least 3");
        assertThatThrownBy(() -> STANDARD.estimate(Samples.weekly(1))).hasMessageContaining("0 whole seasons");
        assertThat(Samples.kinds(STANDARD.estimate(seasonal(220, 26)))).contains(Kind.TOO_FEW_VALUES);
    }

    @Test
    void aSeriesThatHasStoppedKeepsItsLastSeason() {
        Panel panel = seasonal(7 * 52 + 6, 4);
        assertThat(STANDARD.estimate(panel.paddedTo(panel.end().plusYears(2))).results())
                .isEqualTo(STANDARD.estimate(panel).results());
    }

    @Test
    void leavesOutASeason() {
        Panel panel = seasonal(7 * 52 + 10, 26);
        assertThat(Samples.last(STANDARD.estimate(panel)).pastSeasons()).isEqualTo(7);
        assertThat(Samples.last(STANDARD.excluding(Exclusion.parse("2018-07-01..2019-07-01"))
                                .estimate(panel))
                        .pastSeasons())
                .isEqualTo(5);
    }

    @Test
    void theOutlookCountsPathsAndTheSeasonSoFar() {
        TimeSeries history = TimeSeries.weekly(Samples.SATURDAY, 5);
        Season season = new Season(
                "A",
                Samples.SATURDAY.plusWeeks(2),
                new Season.Thresholds(10, 20, 30, 40),
                5,
                new Season.Validation(1, 1, 0),
                List.of(new Season.Step(Samples.SATURDAY, 5, false, Optional.of(Season.Intensity.BASELINE))));
        SeriesForecast forecast = SeriesForecast.ofPaths(history, () ->
                new double[][] {{1, 1, 99}, {11, 1, 99}, {21, 31, 99}, {1, 41, 99}});
        assertThat(season.outlook(forecast))
                .containsExactly(
                        new Season.Outlook("A", Samples.SATURDAY.plusWeeks(1), 0.5, 0.25, 0, 0),
                        new Season.Outlook("A", Samples.SATURDAY.plusWeeks(2), 0.75, 0.5, 0.5, 0.25));
        assertThatThrownBy(() -> season.outlook(forecast.from(forecast.date(1))))
                .hasMessageContaining("Forecast the same weeks");
    }

    @Test
    void aSeasonalForecastSeesTheOnsetComing() {
        List<Season.Outlook> outlook = STANDARD.outlook(
                        seasonal(7 * 52 - 12, 4), Forecasters.named("climatology"), Execution.serial())
                .results();
        assertThat(outlook.get(0).onset()).isLessThan(0.1);
        assertThat(outlook.get(outlook.size() - 1).onset()).isGreaterThan(0.9);
    }

    /** The paper has a sensitivity of 71.8%, a specificity of 95.5% and a median lag of a week. */
    @ParameterizedTest
    @CsvSource({"false,0.619,0.971", "true,0.618,0.947"})
    void onIlinetsStates(boolean winterAlone, double expectedSensitivity, double expectedSpecificity) {
        Panel states = Samples.weeks(
                        SharedData.rows("contests/us-influenza-like-illness.csv").stream()
                                .filter(row -> row.get("location").matches("\\d+"))
                                .filter(row -> !winterAlone
                                        || row.get("date").substring(5).compareTo("05-22") < 0
                                        || row.get("date").substring(5).compareTo("10-03") > 0)
                                .toList(),
                        "value")
                .asPercent()
                .until(LocalDate.of(2019, 12, 28));
        List<Season> seasons = STANDARD.estimate(states).results();
        Function<ToDoubleFunction<Season.Validation>, double[]> all = figure ->
                seasons.stream().map(Season::validation).mapToDouble(figure).toArray();
        double sensitivity = DoubleArrays.mean(all.apply(Season.Validation::sensitivity));
        double specificity = DoubleArrays.mean(all.apply(Season.Validation::specificity));
        double lag = Quantiles.of(all.apply(Season.Validation::medianLag), 0.5);
        assertThat(seasons).hasSizeGreaterThan(48);
        assertThat(sensitivity).isGreaterThan(expectedSensitivity - 0.01);
        assertThat(specificity).isGreaterThan(expectedSpecificity - 0.01);
        assertThat(lag).isBetween(0.0, 2.0);
    }
}
