package dev.epitide.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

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
    void tooShortDataIsNamed() {
        assertThatThrownBy(() -> Backtest.of(Panel.of("A", TimeSeries.daily(DAY, 1, 2, 3)), 2)
                        .run())
                .hasMessageContaining("too short to hold out 2 days");
    }

    @Test
    void aRollingOriginOnVersionsUsesTheFirstThatReachedIt() {
        VersionedPanel.Builder versions = VersionedPanel.builder("value", Frequency.WEEKLY, Measure.NEW_COUNTS);
        IntStream.range(0, 7)
                .mapToObj(DAY::plusWeeks)
                .forEach(week -> versions.add("A", week, week.plusDays(4), 1).add("A", week, week.plusDays(6), 2));
        assertThat(Backtest.of(versions.build().latest(), 1).withSpacing(2).rounds())
                .containsExactly(
                        new Round(DAY.plusWeeks(4), DAY.plusWeeks(3).plusDays(4)),
                        new Round(DAY.plusWeeks(6), DAY.plusWeeks(5).plusDays(4)));
    }

    @Test
    void relatedSeriesAreCutWhereTheRoundsKnowledgeEnds() {
        Panel days = Panel.of("A", TimeSeries.daily(DAY, 1, 2, 3, 4, 5));
        Panel seen = Backtest.of(days.withRelated(days), 1).dataFor(new Round(DAY.plusDays(4), DAY.plusDays(1)));
        assertThat(seen.at("A").target().values()).isEqualTo(new double[] {1, 2, Double.NaN, Double.NaN});
        assertThat(seen.related().orElseThrow().at("A").target().values()).containsExactly(1, 2);
    }

    @Test
    void aRoundThatFailsIsNamedAndOneThatAlwaysFailsIsAnError() {
        Backtest backtest = Backtest.of(Panel.of("A", TimeSeries.weekly(DAY, 1, 2, 3)), 1);
        Round tooEarly = new Round(DAY, DAY.minusDays(1));
        Leaderboard board = backtest.withRounds(List.of(tooEarly, new Round(DAY.plusWeeks(2), DAY.plusWeeks(1))))
                .run();
        assertThat(board.scores("flat")).hasSize(1);
        assertThat(board.warnings()).singleElement().asString().startsWith("flat is incomplete in 1 of 2 rounds");
        assertThatThrownBy(() -> backtest.withRounds(List.of(tooEarly)).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("failed in every round");
    }

    @Test
    void mistakesInTheSetUpAreNamed() {
        Backtest backtest = Backtest.of(Panel.of("A", TimeSeries.weekly(DAY, 1, 2, 3, 4, 5)), 1);
        assertThatThrownBy(() -> backtest.withRounds(List.of(new Round(DAY.plusDays(1), DAY))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("same weekday");
        assertThatThrownBy(() -> backtest.withRounds(List.of(new Round(DAY, DAY), new Round(DAY, DAY))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("repeat a reference date");
        assertThatThrownBy(() -> backtest.withOrigins(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1 or more");
        assertThatThrownBy(() -> backtest.run(Flat.defaults(), Flat.defaults().withSeed(2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("share a name");
    }

    @Test
    void aNowcastIsScoredAgainstTheValuesAsReported() {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int week = 0; week < 20; week++) {
            LocalDate date = LocalDate.of(2024, 1, 1).plusWeeks(week);
            versions.add("A", date, date, 60).add("A", date, date.plusWeeks(1), 100);
        }
        Panel panel = versions.build().asOf(LocalDate.of(2024, 1, 1).plusWeeks(19));
        Forecaster other = new Forecaster() {
            @Override
            public String name() {
                return "other";
            }

            @Override
            public String description() {
                return "The baseline under another name.";
            }

            @Override
            public Settings settings() {
                return Settings.of();
            }

            @Override
            public Forecaster with(String setting, String value) {
                return this;
            }

            @Override
            public Model fit(Panel data, Execution execution) {
                return Flat.defaults().fit(data, execution);
            }
        };
        Leaderboard board = Backtest.of(panel, 1).withOrigins(3).withNowcast(1).run(other);
        assertThat(board.scores("flat"))
                .filteredOn(score -> score.prediction().horizon() == -1)
                .hasSize(3)
                .allSatisfy(score -> assertThat(score.wis().total()).isCloseTo(40, within(1e-9)));
        assertThat(board.scores("other"))
                .filteredOn(score -> score.prediction().horizon() == -1)
                .hasSize(3)
                .allSatisfy(score -> assertThat(score.wis().total()).isZero());
        assertThatThrownBy(() -> Backtest.of(Panel.of(panel.locations()), 1).withNowcast(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("as_of");
    }

    @Test
    void aRoundWithNoOutcomeYetKeepsItsPredictions() {
        Leaderboard board = Backtest.of(Panel.of("A", TimeSeries.weekly(DAY, 1, 2, 3, 4)), 2)
                .withRounds(List.of(new Round(DAY.plusWeeks(4), DAY.plusWeeks(4))))
                .run();
        assertThat(board.standings()).isEmpty();
        assertThat(board.predictions("flat"))
                .extracting(prediction -> prediction.distribution().median())
                .containsExactly(4.0, 4.0);
        assertThat(board.warnings()).singleElement().asString().startsWith("Nothing can be scored yet");
    }
}
