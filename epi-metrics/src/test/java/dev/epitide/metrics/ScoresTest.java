package dev.epitide.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class ScoresTest {
    @Test
    void pointScoresWorkedOutOnPaper() {
        double[] observed = {2, 4, Double.NaN, 0, 6};
        double[] predicted = {3, 2, 9, 1, 6};
        assertThat(Scores.mae(observed, predicted)).isEqualTo(1);
        assertThat(Scores.rmse(observed, predicted)).isEqualTo(Math.sqrt(1.5));
        assertThat(Scores.r2(observed, predicted)).isCloseTo(1 - 6 / 20.0, within(1e-15));
        assertThat(Scores.meanRelativeError(observed, predicted)).isCloseTo(1 / 3.0, within(1e-15));
        assertThat(Scores.mape(observed, predicted)).isCloseTo(100 / 3.0, within(1e-12));
    }

    @Test
    void wisPartsFollowTheIntervalFormula() {
        // With one 50% interval: (|y - m| / 2 + 0.25 * (width + 4 * distance)) / 1.5.
        double[] levels = {0.25, 0.5, 0.75};
        Distribution forecast = Distribution.ofQuantiles(levels, new double[] {2, 5, 8});
        IntervalScore high = Scores.wis(forecast, 11, levels);
        assertThat(new double[] {high.dispersion(), high.overprediction(), high.underprediction()})
                .containsExactly(new double[] {1, 0, 4}, within(1e-12));
        assertThat(Scores.wis(forecast, 4, levels).overprediction()).isCloseTo(1 / 3.0, within(1e-12));
        assertThat(Scores.covers(forecast, 8, 0.5)).isTrue();
        assertThat(Scores.covers(forecast, 8.01, 0.5)).isFalse();
    }

    @Test
    void crpsOfANormalMatchesItsClosedForm() {
        double[] levels = IntStream.range(1, 200).mapToDouble(i -> i / 200.0).toArray();
        Distribution normal = Distribution.ofQuantiles(
                levels,
                Arrays.stream(levels)
                        .map(new NormalDistribution()::inverseCumulativeProbability)
                        .toArray());
        // z (2 Phi(z) - 1) + 2 phi(z) - 1 / sqrt(pi), at z = 0 and z = 1
        assertThat(Scores.crps(normal, 0)).isCloseTo(0.233695, within(2e-4));
        assertThat(Scores.crps(normal, 1)).isCloseTo(0.602441, within(2e-4));
    }

    @Property(seed = "1", tries = 100)
    void wisIsTwiceTheMeanPinballLossAndNoPartIsNegative(
            @ForAll @Size(min = 2, max = 20) List<@IntRange(max = 100) Integer> samples,
            @ForAll @IntRange(max = 120) int observed) {
        Distribution forecast = Distribution.ofSamples(
                samples.stream().mapToDouble(sample -> sample).toArray());
        double pinball = Arrays.stream(Distribution.hubLevels())
                        .map(level -> Math.max(
                                level * (observed - forecast.quantile(level)),
                                (level - 1) * (observed - forecast.quantile(level))))
                        .sum()
                / 23;
        IntervalScore wis = Scores.wis(forecast, observed);
        assertThat(wis.total()).isCloseTo(2 * pinball, within(1e-9));
        assertThat(Math.min(wis.dispersion(), Math.min(wis.overprediction(), wis.underprediction())))
                .isGreaterThan(-1e-9);
    }

    @Test
    void aPointForecastScoresItsAbsoluteErrorOnEachScale() {
        LocalDate day = LocalDate.of(2024, 1, 6);
        Distribution point = Distribution.ofSamples(9);
        Score score = Score.of(new Prediction(day, "cases", "A", 0, day, point), 99);
        assertThat(score.wis().total()).isCloseTo(90, within(1e-9));
        assertThat(score.logWis()).isCloseTo(Math.log(10), within(1e-9));
        assertThat(Scores.crps(point, 99)).isCloseTo(90, within(1e-3));
    }

    @Test
    void inSampleErrorsOfATotalAreThoseOfItsNewCountsBesideFlat() {
        LocalDate day = LocalDate.of(2024, 1, 6);
        Location totals = Location.of("A", TimeSeries.of(day, Frequency.DAILY, Measure.RUNNING_TOTAL, 0, 2, 8, 18));
        // The counts are 2, 6 and 10.
        assertThat(Scores.inSample(totals, TimeSeries.daily(day.plusDays(2), 7, 9)))
                .extracting(Estimate::value)
                .containsExactly(1.0, 4.0, 1.0, 0.75);
    }

    @Test
    void withNothingToCompareAScoreIsMissing() {
        assertThat(Scores.mape(new double[] {0, 0}, new double[] {1, 2})).isNaN();
        assertThat(Scores.r2(new double[] {3, 3}, new double[] {1, 2})).isNaN();
        assertThatThrownBy(() -> Scores.mae(new double[2], new double[3]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2 observations and 3 predictions");
    }

    @Test
    void theEnergyScoreIsSciPys() {
        // cdist(paths, [y]).mean() - cdist(paths, paths).mean() / 2
        double[][] paths = {{1, 2, 3}, {4, 0, 2}, {2, 2, 7}, {0, 1, 1}};
        assertThat(Scores.energy(paths, new double[] {2, 3, 4})).isCloseTo(1.6160986594, within(1e-9));
        assertThatThrownBy(() -> Scores.energy(paths, new double[2])).isInstanceOf(InputException.class);
    }

    @Test
    void theEnergyScoreOfOneValueIsTheCrps() {
        // For a standard normal and an outcome of 0 it is (sqrt(2) - 1) / sqrt(pi).
        TimeSeries history = TimeSeries.daily(LocalDate.of(2024, 1, 1), 5);
        SeriesForecast forecast = SeriesForecast.ofPaths(
                history,
                () -> IntStream.range(0, 1_000)
                        .mapToObj(i -> new double[] {10 + Quantiles.ofStandardNormal((i + 0.5) / 1_000), i})
                        .toArray(double[][]::new));
        assertThat(Scores.energy(forecast, history.withValues(5, 10)))
                .isCloseTo((Math.sqrt(2) - 1) / Math.sqrt(Math.PI), within(1e-4));
        assertThat(Scores.energy(forecast, history)).isNaN();
    }
}
