package dev.epitide.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import java.util.Arrays;
import java.util.stream.IntStream;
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
}
