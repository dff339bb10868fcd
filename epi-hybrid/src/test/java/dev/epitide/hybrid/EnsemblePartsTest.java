package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Round;
import dev.epitide.metrics.Score;
import dev.epitide.support.MadeReports;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class EnsemblePartsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final double[] LEVELS = Distribution.hubLevels();

    private static Distribution normal(double mean, double deviation) {
        return Distribution.ofQuantiles(
                LEVELS,
                Arrays.stream(LEVELS)
                        .map(new NormalDistribution(mean, deviation)::inverseCumulativeProbability)
                        .toArray());
    }

    @Test
    void averagingKeepsTheWidthAndPoolingKeepsBothModes() {
        List<Distribution> members = List.of(normal(100, 2), normal(200, 4));
        assertThat(Ensembles.averageQuantiles(members, 3, 1).quantiles(LEVELS))
                .containsExactly(normal(125, 2.5).quantiles(LEVELS), within(1e-6));
        assertThat(Ensembles.linearPool(members, 1, 1).quantiles(0.25, 0.75, 0.95))
                .containsExactly(new double[] {100, 200, 200 + 4 * 1.281552}, within(0.02));
        assertThatThrownBy(() -> Ensembles.linearPool(members, 1, Double.NaN)).isInstanceOf(InputException.class);
    }

    @Test
    void weightsFavourTheModelWithBetterScores() {
        Panel truth = Panel.of("A", TimeSeries.daily(DAY, new double[4]));
        Function<Double, List<Prediction>> offBy = error -> IntStream.range(0, 4)
                .mapToObj(i -> new Prediction(
                        DAY.plusDays(i),
                        "",
                        "A",
                        0,
                        DAY.plusDays(i),
                        Distribution.ofQuantiles(new double[] {0.5}, new double[] {Math.expm1(error)})))
                .toList();
        // With four dates the power is 1, so a third of the error earns three times the weight.
        assertThat(Ensembles.weights(Leaderboard.of(Map.of("good", offBy.apply(1.0), "flat", offBy.apply(3.0)), truth))
                        .get("good"))
                .isCloseTo(0.75, within(1e-9));
    }

    @Test
    void calibrationDoublesIntervalsThatWereHalfAsWideAsTheErrors() {
        SeededRandom random = new SeededRandom(1);
        Distribution narrow = normal(6, 0.1).map(Math::expm1);
        List<Score> scores = IntStream.range(0, 2000)
                .mapToObj(i -> Score.of(
                        new Prediction(DAY.plusDays(i), "", "A", 0, DAY.plusDays(i), narrow),
                        Math.expm1(6 + 0.2 * random.normal())))
                .toList();
        assertThat(Calibration.learn(scores).factor()).isCloseTo(2, within(0.15));
        assertThat(Calibration.learn(scores).apply(narrow).median()).isCloseTo(narrow.median(), within(1e-9));
        assertThat(Calibration.learn(List.of()).factor()).isEqualTo(1);
    }

    /** Every week's 1,000 cases are first published as 800. */
    private static VersionedPanel lateBy20Percent(int weeks) {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int i = 0; i < 20 * weeks; i++) {
            LocalDate date = DAY.plusWeeks(i / 20);
            versions.add("L" + i % 20, date, date.plusDays(4), 800)
                    .add("L" + i % 20, date.minusWeeks(1), date.plusDays(4), 1000);
        }
        return versions.build();
    }

    @Test
    void lateReportsAreLearntFromTheVersions() {
        Panel latest = lateBy20Percent(12).latest();
        TimeSeries corrected =
                LateReports.learn(latest).correct(latest).at("L0").target();
        assertThat(DoubleArrays.last(corrected.values(), 2)).containsExactly(new double[] {1000, 1000}, within(5.0));
        assertThat(Auto.defaults().fit(latest).forecast(1).at("L0").quantile(0, 0.5))
                .isCloseTo(1000, withinPercentage(3));
    }

    @Test
    void aRoundIsTheSameWhetherOrNotLaterVersionsExist() {
        List<Round> round =
                List.of(new Round(DAY.plusWeeks(10), DAY.plusWeeks(9).plusDays(4)));
        Function<Integer, Forecast> forecast = weeks -> Auto.defaults()
                .fit(Backtest.of(lateBy20Percent(weeks).latest(), 4)
                        .withRounds(round)
                        .dataFor(round.get(0)))
                .forecast(4);
        assertThat(forecast.apply(15)).isEqualTo(forecast.apply(10));
    }

    @Test
    void anOutageIsNamedAndNotForecastAndTheWeightsAreListed() {
        Model model = Auto.defaults()
                .fit(Panel.of(
                        "A",
                        TimeSeries.weekly(DAY, DoubleArrays.fill(30, week -> week == 29 ? 0 : 500 + 10 * (week % 3)))));
        assertThat(model.forecast(1).at("A").quantile(0, 0.5)).isCloseTo(510, withinPercentage(10));
        assertThat(model.warnings()).singleElement().asString().contains("outage");
        assertThat(model.estimates().stream()
                        .filter(estimate -> estimate.name().startsWith("weight of"))
                        .mapToDouble(Estimate::value)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aMisspeltMemberIsNamed() {
        assertThat(Auto.defaults()
                        .with("without", "nueral,trend")
                        .fit(MadeReports.daily(3, 4, 5))
                        .warnings())
                .singleElement()
                .asString()
                .contains("nueral");
    }

    @Test
    void theMedianIgnoresAWildMemberAndFollowsTheWeights() {
        List<Distribution> members = DoubleStream.of(1, 2, 4, 1000)
                .mapToObj(value -> Distribution.ofQuantiles(new double[] {0.5}, new double[] {value}))
                .toList();
        assertThat(Ensembles.medianQuantiles(members, 1, 1, 1, 1).median()).isEqualTo(3);
        assertThat(Ensembles.medianQuantiles(members, 1, 0, 1, 0).median()).isEqualTo(2.5);
        assertThat(Ensembles.medianQuantiles(members, 4, 1, 1, 1).median()).isEqualTo(1);
    }
}
