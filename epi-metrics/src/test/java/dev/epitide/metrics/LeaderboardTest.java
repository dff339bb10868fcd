package dev.epitide.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeaderboardTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final Panel TRUTH = Panel.of(
            Location.of("A", TimeSeries.daily(DAY, 10, 10, 10)),
            Location.of("B", TimeSeries.daily(DAY, 20, 20, Double.NaN)));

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

    private static Prediction firstStep(String location, double lower, double median, double upper) {
        return new Prediction(
                DAY.plusDays(1),
                "value",
                location,
                0,
                DAY.plusDays(1),
                Distribution.ofQuantiles(new double[] {0.25, 0.5, 0.75}, new double[] {lower, median, upper}));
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
    void aHubsOwnBaselineIsTakenIfThereIsJustOne() {
        Leaderboard board = Leaderboard.of(Map.of("Hub-Baseline", points(14, 14), "team", points(11, 11)), TRUTH);
        assertThat(board.baseline()).isEqualTo("Hub-Baseline");
        assertThat(board.standing("team").relativeWis()).isCloseTo(0.25, within(1e-9));
        assertThat(board.withBaseline("team").standing("Hub-Baseline").relativeWis())
                .isCloseTo(4, within(1e-9));
        assertThat(Leaderboard.of(Map.of("baseline 1", points(14), "baseline 2", points(11)), TRUTH)
                        .baseline())
                .isEqualTo("flat");
    }

    @Test
    void theFlatThatIsAddedSeesNothingFromTheReferenceDateOn() {
        Panel jump = Panel.of("A", TimeSeries.daily(DAY, 10, 500, 900));
        assertThat(Leaderboard.of(Map.of("team", points(1, 1)), jump).predictions("flat"))
                .extracting(prediction -> prediction.distribution().median())
                .containsExactly(10.0, 10.0);
    }

    @Test
    void coverageAndErrorsAreCountedOverTheTasksAndByLocation() {
        Leaderboard board =
                Leaderboard.of(Map.of("team", List.of(firstStep("A", 8, 9, 10), firstStep("B", 22, 25, 28))), TRUTH);
        Standing team = board.standing("team");
        assertThat(new double[] {team.tasks(), team.coverage50(), team.mae(), team.mape()})
                .containsExactly(new double[] {2, 0.5, 3, 17.5}, within(1e-9));
        assertThat(board.coverage("team", 0.5)).isEqualTo(0.5);
        assertThat(board.byLocation().get("B"))
                .filteredOn(standing -> standing.model().equals("team"))
                .extracting(Standing::mae)
                .containsExactly(5.0);
    }

    @Test
    void predictionsWithoutAnObservationAreKeptAndCounted() {
        Leaderboard board = Leaderboard.of(Map.of("team", points(10, 10, 10)), TRUTH);
        assertThat(board.predictions("team")).hasSize(3);
        assertThat(board.scores("team")).hasSize(2);
        assertThat(board.warnings())
                .anyMatch(warning -> warning.startsWith("team: 1 of 3 predictions have no observed value"));
    }

    @Test
    void whatCannotBeScoredIsRefused() {
        assertThatThrownBy(() -> Leaderboard.of(
                        Map.of("team", List.of(firstStep("A", 1, 2, 3), firstStep("A", 2, 3, 4))), TRUTH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("two predictions");
        assertThatThrownBy(() -> Leaderboard.of(Map.of("team", List.of(firstStep("C", 1, 2, 3))), TRUTH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("same location names");
        assertThatThrownBy(
                        () -> Leaderboard.of(Map.of("team", points(10)), TRUTH).withBaseline("other"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Choose from: team, flat");
    }

    @Test
    void theSameForecastWithFewerLevelsScoresTheSame() {
        Prediction few = firstStep("A", 8, 12, 16);
        Prediction many = few.withDistribution(
                Distribution.ofQuantiles(new double[] {0.01, 0.25, 0.5, 0.75, 0.99}, new double[] {1, 8, 12, 16, 30}));
        Leaderboard board = Leaderboard.of(Map.of("few", List.of(few), "baseline", List.of(many)), TRUTH);
        assertThat(board.standing("baseline").wis().total()).isCloseTo(2, within(1e-12));
        assertThat(board.standing("few").relativeWis()).isCloseTo(1, within(1e-12));
        assertThat(board.standing("few").relativeLogWis()).isCloseTo(1, within(1e-12));
        assertThat(board.warnings()).singleElement().asString().contains("the 3 in common", "those of few");
        Prediction other =
                few.withDistribution(Distribution.ofQuantiles(new double[] {0.1, 0.9}, new double[] {1, 30}));
        assertThatThrownBy(() -> Leaderboard.of(Map.of("few", List.of(few), "other", List.of(other)), TRUTH))
                .hasMessageContaining("no quantile level in common");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.02, 2.5})
    void theLogScoreOfFractionsDoesNotDependOnTheirUnit(double value) {
        Leaderboard board =
                Leaderboard.of(Map.of("team", points(2 * value)), Panel.of("A", TimeSeries.daily(DAY, value, value)));
        assertThat(board.scores("team").get(0).logWis()).isCloseTo(Math.log(2.01 / 1.01), within(1e-9));
    }

    @Test
    void aBaselineThatScoresZeroGivesNoRatio() {
        Leaderboard board = Leaderboard.of(
                Map.of("baseline", points(10, 10), "team", points(11, 11), "other", points(12, 12)), TRUTH);
        assertThat(board.standings()).extracting(Standing::relativeWis).allMatch(ratio -> ratio.isNaN());
        assertThat(board.warnings()).singleElement().asString().contains("scores 0");
        assertThat(board.withBaseline("team").standing("baseline").relativeWis())
                .isZero();
        assertThat(board.withBaseline("team").standing("other").relativeWis()).isCloseTo(2, within(1e-9));
    }

    @Test
    void fallingBackToFlatIsSaid() {
        Leaderboard two = Leaderboard.of(Map.of("baseline 1", points(14), "baseline 2", points(11)), TRUTH);
        assertThat(two.warnings())
                .anyMatch(warning -> warning.contains("baseline 1") && warning.contains("relative to flat"));
        assertThat(two.withBaseline("baseline 1").warnings()).isEmpty();
        assertThat(Leaderboard.of(Map.of("baseline", List.of(), "team", points(11)), TRUTH)
                        .warnings())
                .anyMatch(warning -> warning.contains("relative to flat"));
        assertThat(Leaderboard.of(Map.of("baseline", points(14), "classes' baseline", List.of()), TRUTH)
                        .baseline())
                .isEqualTo("baseline");
    }
}
