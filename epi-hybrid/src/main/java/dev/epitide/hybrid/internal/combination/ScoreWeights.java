package dev.epitide.hybrid.internal.combination;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Score;
import dev.epitide.metrics.Standing;
import java.util.Collections;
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

    private ScoreWeights() {}

    /** Returns weights by model that sum to 1: a negative power of its relative WIS on the log scale. */
    public static Map<String, Double> learn(Leaderboard past) {
        List<Standing> standings = past.standings();
        double dates = referenceDates(standings.stream().flatMap(standing -> past.scores(standing.model()).stream()));
        double best =
                standings.stream().mapToDouble(Standing::relativeLogWis).min().orElseThrow();
        double[] merits = standings.stream()
                .mapToDouble(standing -> Double.isNaN(best) ? 1 : merit(standing.relativeLogWis() / best, dates))
                .toArray();
        Map<String, Double> weights = new LinkedHashMap<>();
        IntStream.range(0, merits.length)
                .forEach(i -> weights.put(standings.get(i).model(), merits[i] / DoubleArrays.sum(merits)));
        return Collections.unmodifiableMap(weights);
    }

    /** Returns the factor on the weight of a model with a relative score, from so many reference dates. */
    public static double merit(double relativeScore, double dates) {
        return Math.pow(relativeScore, -SHARPNESS * dates / (dates + HALF_EVIDENCE));
    }

    /** Returns the amount of evidence in some scores. Errors at one reference date move together, so only the dates count. */
    static double referenceDates(Stream<Score> scores) {
        return (double) scores.map(score -> score.prediction().referenceDate())
                .distinct()
                .count();
    }
}
