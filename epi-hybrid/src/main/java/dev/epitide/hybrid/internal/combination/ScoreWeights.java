package dev.epitide.hybrid.internal.combination;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Score;
import dev.epitide.metrics.Standing;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Weights for models, from their past scores. */
public final class ScoreWeights {
    /** How sharply weights follow scores once there is much evidence: twice the score gives a quarter of the weight. */
    private static final double SHARPNESS = 2;

    /** With this many reference dates, the sharpness is half of that. */
    private static final double HALF_EVIDENCE = 4;

    /** Stands in for a relative score of 0. */
    private static final double PERFECT = 1e-12;

    private ScoreWeights() {}

    /** Returns weights by model that sum to 1: a negative power of its relative WIS on the log scale. */
    public static Map<String, Double> learn(Leaderboard past) {
        // Any baseline gives the same weights, but a perfect one gives no ratios.
        List<Standing> given = past.standings();
        List<Standing> standings = given.stream()
                .max(Comparator.comparingDouble(standing -> standing.wis().total()))
                .map(worst -> Double.isNaN(given.get(0).relativeLogWis())
                        ? past.withBaseline(worst.model()).standings()
                        : given)
                .orElseThrow(() -> new InputException(
                        "No model has a score, so there is nothing to learn weights from. Backtest earlier rounds."));
        double dates = referenceDates(standings.stream().flatMap(standing -> past.scores(standing.model()).stream()));
        double[] skillWeights = standings.stream()
                .mapToDouble(Standing::relativeLogWis)
                .map(relative -> Double.isNaN(relative) ? 1 : skillWeight(Math.max(PERFECT, relative), dates))
                .toArray();
        Map<String, Double> weights = new LinkedHashMap<>();
        IntStream.range(0, skillWeights.length)
                .forEach(i -> weights.put(standings.get(i).model(), skillWeights[i] / DoubleArrays.sum(skillWeights)));
        return Collections.unmodifiableMap(weights);
    }

    /** Returns the factor on the weight of a model with a relative score, from so many reference dates. */
    public static double skillWeight(double relativeScore, double dates) {
        return Math.pow(relativeScore, -SHARPNESS * dates / (dates + HALF_EVIDENCE));
    }

    /** Returns the amount of evidence in some scores. Errors at one reference date move together, so only the dates count. */
    static double referenceDates(Stream<Score> scores) {
        return (double) scores.map(score -> score.prediction().referenceDate())
                .distinct()
                .count();
    }
}
