package dev.epitide.metrics.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.internal.scoring.PitRange;
import dev.epitide.metrics.internal.scoring.ProperScores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every output type, on cases that can be worked out on paper. The CRPS and the energy score of samples are NumPy's. */
class EvaluationTest {
    private static final double[] QUARTILES = {0.25, 0.5, 0.75};

    private static ModelEntry<Integer> entry(String model, int task, ScorableForecast forecast) {
        return new ModelEntry<>(model, task, task, task, task, forecast);
    }

    private static ScoreCard score(ScorableForecast forecast) {
        return Evaluation.of(List.of(entry("a", 1, forecast)), new double[] {1}, notice -> {})
                .entries()
                .get(0)
                .card();
    }

    private static void assertScores(ScoreCard card, Map<Metric, Double> expected) {
        for (Metric metric : Metric.values()) {
            assertThat(card.get(metric))
                    .as(metric.heading())
                    .isCloseTo(expected.getOrDefault(metric, Double.NaN), within(1e-12));
        }
    }

    private static ScorableForecast quartiles(double observed, ScorableForecast.Reading reading) {
        return new ScorableForecast.AtLevels(
                Distribution.ofQuantiles(QUARTILES, new double[] {1, 3, 7}), observed, reading);
    }

    @Test
    void quantiles() {
        // The pinball losses are 3.5, 6 and 6, of which 0.5, 0 and 1 would remain at the median. In log2(1 + x), they
        // are 0.75, 1 and 0.75.
        assertScores(
                score(quartiles(15, ScorableForecast.Reading.COMMON_LEVELS)),
                Map.of(
                        Metric.WIS,
                        31 / 3.0,
                        Metric.LOG_WIS,
                        5 * Math.log(2) / 3,
                        Metric.DISPERSION,
                        1.0,
                        Metric.OVER,
                        0.0,
                        Metric.UNDER,
                        28 / 3.0,
                        Metric.MAE,
                        12.0,
                        Metric.RELATIVE_ERROR,
                        0.8,
                        Metric.COVERAGE_50,
                        0.0,
                        Metric.BIAS,
                        -1.0));
        assertThat(score(quartiles(7, ScorableForecast.Reading.COMMON_LEVELS)).get(Metric.COVERAGE_50))
                .isEqualTo(1);
        assertThat(score(quartiles(1, ScorableForecast.Reading.COMMON_LEVELS)).get(Metric.COVERAGE_50))
                .isEqualTo(1);
        assertThat(score(quartiles(8, ScorableForecast.Reading.DISTRIBUTION)).get(Metric.COVERAGE_95))
                .isEqualTo(1);
    }

    @Test
    void samples() {
        assertScores(
                score(new ScorableForecast.Samples(new double[] {7, 1, 4, 2}, List.of("1", "2", "3", "4"), "", 3)),
                Map.of(
                        Metric.CRPS,
                        0.75,
                        Metric.ENERGY,
                        0.75,
                        Metric.MAE,
                        0.0,
                        Metric.RELATIVE_ERROR,
                        0.0,
                        Metric.COVERAGE_50,
                        1.0,
                        Metric.COVERAGE_95,
                        1.0,
                        Metric.BIAS,
                        0.0));
    }

    @Test
    void classesThresholdsAndPoints() {
        double[] chances = {0.2, 0.5, 0.3};
        assertScores(
                score(new ScorableForecast.Classes(chances, 0, true)),
                Map.of(Metric.LOG_SCORE, Math.log(5), Metric.RPS, 0.64 + 0.09, Metric.BIAS, 0.8));
        assertScores(score(new ScorableForecast.Classes(chances, 1, false)), Map.of(Metric.LOG_SCORE, Math.log(2)));
        assertScores(score(new ScorableForecast.Classes(chances, -1, true)), Map.of(Metric.LOG_SCORE, 10.0));
        assertScores(
                score(new ScorableForecast.Cumulative(new double[] {0.2, 0.7}, 1)), Map.of(Metric.RPS, 0.04 + 0.09));
        assertScores(
                score(new ScorableForecast.Point(7, 4, true)),
                Map.of(Metric.SQUARED_ERROR, 9.0, Metric.MAE, 3.0, Metric.RELATIVE_ERROR, 0.75, Metric.BIAS, 1.0));
        assertScores(score(new ScorableForecast.Point(-2, 0, false)), Map.of(Metric.MAE, 2.0, Metric.BIAS, -1.0));
    }

    @Test
    void samplesAreJoinedByTheirIdsOverTheHorizonsThatAllModelsGive() {
        List<String> ids = List.of("x", "y", "z");
        Evaluation<Integer> all = Evaluation.of(
                List.of(
                        entry("a", 1, new ScorableForecast.Samples(new double[] {1, 3, 2}, ids, "Ohio", 2)),
                        entry(
                                "a",
                                2,
                                new ScorableForecast.Samples(
                                        new double[] {5, 2, 2}, List.of("y", "z", "x"), "Ohio", 4)),
                        entry("a", 3, new ScorableForecast.Samples(new double[] {90, 0, 0}, ids, "Ohio", 4)),
                        entry("b", 1, new ScorableForecast.Samples(new double[] {1, 3, 2}, ids, "Ohio", 2)),
                        entry(
                                "b",
                                2,
                                new ScorableForecast.Samples(
                                        new double[] {2, 5, 2}, List.of("p", "q", "r"), "Ohio", 4))),
                new double[] {1},
                notice -> {});
        assertThat(all.mean("a", Metric.ENERGY)).isCloseTo(1.0203350759984762, within(1e-12));
        assertThat(all.mean("b", Metric.ENERGY)).isNaN();
    }

    @Test
    void modelsAreComparedOnTheTasksThatTheyShare() {
        Evaluation<Integer> all = Evaluation.of(
                List.of(
                        entry("base", 1, new ScorableForecast.Point(4, 0, false)),
                        entry("base", 2, new ScorableForecast.Point(100, 0, false)),
                        entry("good", 1, new ScorableForecast.Point(1, 0, false))),
                new double[] {1},
                notice -> {});
        assertThat(all.applying(List.of(Metric.values()))).containsExactly(Metric.MAE, Metric.BIAS);
        assertThat(all.skill(Metric.MAE, Optional.of("base"))).containsExactly(new double[] {1, 0.25}, within(1e-12));
        assertThat(all.skill(Metric.MAE, Optional.empty())).containsExactly(new double[] {2, 0.5}, within(1e-12));
        assertThat(all.groupedBy(task -> task).get(2).skill(Metric.MAE, Optional.of("good"), 1))
                .singleElement()
                .matches(ratio -> Double.isNaN(ratio.estimate()));
        assertThat(all.skill(Metric.MAE, Optional.of("base"), 1).get(1).estimate())
                .isCloseTo(0.25, within(1e-12));
        assertThat(all.compare("good", "base", Metric.MAE, 1).tasks()).isEqualTo(1);
        assertThat(all.pit("good")).isEmpty();
    }

    @Test
    void thePitHistogramSpreadsAnObservationOverItsRange() {
        Evaluation<Integer> all = Evaluation.of(
                List.of(
                        entry("a", 1, new ScorableForecast.Classes(new double[] {0.2, 0.8}, 0, true)),
                        entry("a", 2, new ScorableForecast.Classes(new double[] {0.5, 0.5}, 1, true))),
                new double[] {1},
                notice -> {});
        assertThat(all.pit("a").stream().mapToDouble(share -> share).toArray())
                .containsExactly(new double[] {0.25, 0.25, 0, 0, 0, 0.1, 0.1, 0.1, 0.1, 0.1}, within(1e-12));
    }

    @Test
    void quantilesWithNoLevelInCommonAreNotScoredAndANoticeSaysSo() {
        List<Notice> notices = new ArrayList<>();
        ScorableForecast other = new ScorableForecast.AtLevels(
                Distribution.ofQuantiles(new double[] {0.1}, new double[] {1}),
                1,
                ScorableForecast.Reading.COMMON_LEVELS);
        assertThat(Evaluation.of(
                                List.of(
                                        entry("a", 1, quartiles(1, ScorableForecast.Reading.COMMON_LEVELS)),
                                        entry("b", 1, other)),
                                new double[] {1},
                                notices::add)
                        .models())
                .isEmpty();
        assertThat(notices).extracting(Notice::kind).containsExactly(Kind.NOT_SCORED);
    }

    /** The CRPS of the uniform distribution on [0, 1] is y^2 - y + 1/3 within it, and y - 2/3 above it. */
    @Test
    void theCrpsOfAUniformDistributionHasItsClosedForm() {
        double[] levels = {1e-6, 1e-4, 1e-3, 4e-3, 0.5, 1 - 4e-3, 1 - 1e-3, 1 - 1e-4, 1 - 1e-6};
        Distribution uniform =
                Distribution.ofQuantiles(levels, DoubleArrays.fill(levels.length, i -> 5 + 10 * levels[i]));
        DoubleUnaryOperator crps = observed -> score(
                        new ScorableForecast.AtLevels(uniform, observed, ScorableForecast.Reading.DISTRIBUTION))
                .get(Metric.CRPS);
        assertThat(crps.applyAsDouble(8)).isCloseTo(10 * (0.09 - 0.3 + 1 / 3.0), within(1e-4));
        assertThat(crps.applyAsDouble(25)).isCloseTo(10 * (2 - 2 / 3.0), within(1e-4));
        // The samples are 2.5 from the outcome, and 3.25 from each other.
        assertThat(ProperScores.crps(new double[] {1, 2, 4, 9}, 3)).isCloseTo(2.5 - 3.25 / 2, within(1e-12));
    }

    @Test
    void anOutcomeThatTiesWithSamplesOrAClassHasAllTheirRange() {
        assertThat(PitRange.ofSamples(new double[] {1, 2, 2, 9}, 2)).isEqualTo(new PitRange(0.2, 0.8, 0));
        assertThat(PitRange.ofClasses(new double[] {0.125, 0.25, 0.625}, 1)).isEqualTo(new PitRange(0.125, 0.375, 0.5));
    }

    /** Without overlap the rounds are independent, and the interval is Student's: the errors have a standard deviation of sqrt(0.02), and t(5) is 2.5706. */
    @Test
    void theIntervalOfARatioOverIndependentRoundsIsStudents() {
        double[] errors = {1.9, 2.1, 1.8, 2.2, 2, 2};
        List<ModelEntry<Integer>> entries = IntStream.range(0, errors.length)
                .boxed()
                .flatMap(round -> Stream.of(
                        entry("a", round, new ScorableForecast.Point(errors[round], 0, false)),
                        entry("b", round, new ScorableForecast.Point(1, 0, false))))
                .toList();
        Evaluation.Pair pair =
                Evaluation.of(entries, new double[] {1}, notice -> {}).compare("a", "b", Metric.MAE, 1);
        double reach = Math.exp(2.5706 * Math.sqrt(0.02 / 6) / 2);
        assertThat(new double[] {
                    pair.ratio().lower(), pair.ratio().estimate(), pair.ratio().upper()
                })
                .containsExactly(new double[] {2 / reach, 2, 2 * reach}, within(0.008));
        assertThat(List.of(pair.tasks(), pair.rounds())).containsExactly(6, 6);
    }
}
