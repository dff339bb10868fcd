package dev.epitide.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    private static List<Prediction> points(double... values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToObj(i -> new Prediction(
                        DAY.plusDays(1),
                        "value",
                        "A",
                        i,
                        DAY.plusDays(i + 1L),
                        Distribution.ofQuantiles(new double[] {0.5}, new double[] {values[i]})))
                .toList();
    }

    @Test
    void rollingOriginsEndWhereEveryStepCanBeScoredAndFlatAlwaysRuns() {
        Backtest backtest = Backtest.of(Panel.of("A", TimeSeries.weekly(DAY, 1, 2, 3, 4, 5, 6, 7)), 2)
                .withOrigins(2);
        assertThat(backtest.rounds())
                .extracting(Round::referenceDate)
                .containsExactly(DAY.plusWeeks(4), DAY.plusWeeks(5));
        assertThat(backtest.dataFor(backtest.rounds().get(0)).at("A").target().values())
                .containsExactly(1, 2, 3, 4);
        Standing flat = backtest.run().standing("flat");
        assertThat(flat.tasks()).isEqualTo(4);
        assertThat(flat.mae()).isEqualTo(1.5);
        assertThat(flat.relativeWis()).isEqualTo(1);
    }

    @Test
    void aRoundSeesNoLaterRevisionAndIsScoredOnTheLast() {
        Panel latest = VersionedPanel.builder("value", Frequency.WEEKLY, Measure.NEW_COUNTS)
                .add("A", DAY, DAY.plusDays(4), 10)
                .add("A", DAY, DAY.plusDays(11), 99)
                .add("A", DAY.plusWeeks(1), DAY.plusDays(11), 15)
                .build()
                .latest();
        Score score = Backtest.of(latest, 1)
                .withRounds(List.of(new Round(DAY.plusWeeks(1), DAY.plusDays(5))))
                .run()
                .scores("flat")
                .get(0);
        assertThat(score.prediction().distribution().median()).isEqualTo(10);
        assertThat(score.observed()).isEqualTo(15);
    }

    @Test
    void modelsAreComparedInPairsOnSharedTasks() {
        Panel truth = Panel.of("A", TimeSeries.daily(DAY, 10, 10, 10));
        Leaderboard board = Leaderboard.of(
                Map.of("flat", points(14, 18), "full", points(12, 11), "partial", points(11, Double.NaN)), truth);
        // Errors: flat 4 and 8, full 2 and 1, partial 1.
        double flat = Math.cbrt(12 / 3.0 * 4);
        assertThat(board.standing("full").relativeWis()).isCloseTo(Math.cbrt(3 / 12.0 * 2) / flat, within(1e-9));
        assertThat(board.standing("partial").relativeWis()).isCloseTo(Math.cbrt(1 / 4.0 / 2) / flat, within(1e-9));
        assertThat(board.byHorizon().get(1).get(0).relativeWis()).isCloseTo(1 / 8.0, within(1e-9));
    }

    @Test
    void tooShortDataIsNamed() {
        assertThatThrownBy(() -> Backtest.of(Panel.of("A", TimeSeries.daily(DAY, 1, 2, 3)), 2)
                        .run())
                .hasMessageContaining("too short to hold out 2 days");
    }
}
