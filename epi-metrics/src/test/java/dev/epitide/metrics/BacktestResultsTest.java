package dev.epitide.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Climatology;
import dev.epitide.core.Estimate;
import dev.epitide.core.Flat;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a backtest hands to its models, keeps, and warns of. */
class BacktestResultsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final TimeSeries RISING = TimeSeries.weekly(DAY, 10, 20, 30, 40, 50, 60, 70, 80);

    private static List<Round> rounds(int... weeks) {
        return Arrays.stream(weeks)
                .mapToObj(week -> new Round(DAY.plusWeeks(week), DAY.plusWeeks(week - 1L)))
                .toList();
    }

    @Test
    void aCovariateThatEndsEarlyIsAsLateInEveryRound() {
        Panel panel = Panel.of(Location.of("A", RISING).withCovariate("late", RISING.until(DAY.plusWeeks(5))));
        Backtest backtest = Backtest.of(panel, 1).withRounds(rounds(5));
        assertThat(backtest.dataFor(backtest.rounds().get(0))
                        .at("A")
                        .covariates()
                        .get("late")
                        .trimmed()
                        .values())
                .containsExactly(10, 20, 30);
        assertThat(backtest.run(Flat.defaults()).notices())
                .extracting(Notice::kind)
                .containsExactly(Notice.Kind.UNUSED_INPUT);
        assertThat(backtest.run().notices()).isEmpty();
        assertThat(Backtest.of(Panel.of("A", RISING), 1).run(Flat.defaults()).notices())
                .isEmpty();
    }

    @Test
    void aLocationThatARoundLeavesOutIsNamed() {
        Panel panel = Panel.of(
                Location.of("A", RISING),
                Location.of("B", TimeSeries.weekly(DAY, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 5, 6, 7, 8)));
        assertThat(Backtest.of(panel, 1).withRounds(rounds(4, 7)).run().notices())
                .singleElement()
                .satisfies(notice -> {
                    assertThat(notice.kind()).isEqualTo(Notice.Kind.FAILED_ROUNDS);
                    assertThat(notice.keys()).containsExactly(SeriesKey.of("B"));
                    assertThat(notice.start()).contains(DAY.plusWeeks(4));
                });
    }

    @Test
    void forecastsAreKeptOnlyWhenAskedFor() {
        Backtest backtest = Backtest.of(Panel.of("A", RISING), 1).withRounds(rounds(4, 6));
        assertThat(backtest.keepingForecasts().run().forecasts("flat"))
                .extracting(forecast -> forecast.at("A").quantile(0, 0.5))
                .containsExactly(40.0, 60.0);
        assertThatThrownBy(() -> backtest.run().forecasts("flat")).isInstanceOf(InputException.class);
    }

    @Test
    void coverageAndComparisonsFollowFromTheScores() {
        Panel panel = Panel.of("A", TimeSeries.weekly(DAY, 100, 110, 100, 110, 100, 100, 100, 900));
        Leaderboard board =
                Backtest.of(panel.asReported(), 1).withRounds(rounds(5, 6, 7)).run(Climatology.defaults());
        assertThat(board.coverage("flat", 0.5)).isEqualTo(2 / 3.0);
        Difference difference = board.compare("climatology", "flat");
        assertThat(difference.ratio())
                .isCloseTo(
                        board.standing("climatology").wis().total()
                                / board.standing("flat").wis().total(),
                        within(1e-12));
        Prediction last = board.predictions("flat").get(2);
        assertThat(Score.against(last, panel).map(Score::observed)).contains(900.0);
        assertThat(Score.against(last, panel.until(DAY.plusWeeks(6)))).isEmpty();
    }

    @Test
    void inSampleScoresCompareWithThePreviousValue() {
        Location location = Location.of("A", TimeSeries.weekly(DAY, 10, 12, 18, 30));
        // The values 12, 18 and 30 lie 168 from their mean in squares, and the fit misses by 1, 2 and 3.
        assertThat(Scores.inSample(location, TimeSeries.weekly(DAY.plusWeeks(1), 13, 16, 33)).stream()
                        .mapToDouble(Estimate::value)
                        .toArray())
                .containsExactly(new double[] {2, 20 / 3.0, Math.sqrt(14 / 3.0), 1 - 14 / 168.0}, within(1e-12));
    }
}
