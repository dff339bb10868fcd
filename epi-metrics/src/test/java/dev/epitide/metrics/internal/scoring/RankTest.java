package dev.epitide.metrics.internal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankTest {
    private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0.025, 1",
        "1.5, 0.025, 0.25, 0.95",
        "3, 0.25, 0.75, 0",
        "3.5, 0.5, 0.75, -0.5",
        "9, 0.975, 1, -1"
    })
    void anObservationLiesBetweenTwoLevels(double observed, double from, double to, double bias) {
        PitRange rank = PitRange.ofQuantiles(LEVELS, new double[] {1, 2, 3, 4, 5}, 3, observed);
        assertThat(new double[] {rank.from(), rank.to(), rank.bias()})
                .containsExactly(new double[] {from, to, bias}, within(1e-12));
    }

    @Test
    void calibratedForecastsGiveAFlatHistogramHoweverCoarseTheyAre() {
        double[] quantiles = new double[10];
        double[] classes = new double[10];
        double[] samples = new double[10];
        for (int i = 0; i < 1000; i++) {
            double observed = (i + 0.5) / 1000;
            PitRange.ofQuantiles(LEVELS, LEVELS, 0.5, observed).addTo(quantiles);
            PitRange.ofClasses(new double[] {0.07, 0.6, 0.33}, observed < 0.07 ? 0 : observed < 0.67 ? 1 : 2)
                    .addTo(classes);
            PitRange.ofSamples(new double[] {0.25, 0.5, 0.75}, observed).addTo(samples);
        }
        assertThat(List.of(quantiles, classes, samples))
                .allSatisfy(histogram -> assertThat(histogram).containsOnly(new double[] {100}, within(1e-6)));
    }

    @Test
    void anOutcomeWithNoChanceCostsTenAndStillCounts() {
        double[] histogram = new double[10];
        PitRange.ofClasses(new double[] {1, 0}, 1).addTo(histogram);
        assertThat(histogram[9]).isOne();
        assertThat(ProperScores.logScore(0)).isEqualTo(10);
    }
}
