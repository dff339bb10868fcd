package dev.epitide.hybrid;

import dev.epitide.core.Distribution;
import dev.epitide.core.Transform;
import dev.epitide.hybrid.internal.combination.ScoreWeights;
import dev.epitide.hybrid.internal.combination.WeightedForecasts;
import dev.epitide.metrics.Leaderboard;
import java.util.List;
import java.util.Map;

/**
 * Ways to combine forecasts. Weights need not sum to 1, and the results have the first member's levels.
 *
 * @since 0.1.0
 */
public final class Ensembles {

    private Ensembles() {}

    /** Returns the weighted mean of like quantiles. It keeps the members' typical width. */
    public static Distribution averageQuantiles(List<Distribution> members, double... weights) {
        return WeightedForecasts.averageQuantiles(members, weights);
    }

    /** Returns the weighted mean of like quantiles on another scale, such as {@link Transform#log1p()}. */
    public static Distribution averageQuantiles(Transform scale, List<Distribution> members, double... weights) {
        return WeightedForecasts.averageQuantiles(scale, members, weights);
    }

    /** Returns the weighted median of like quantiles, which one wild member cannot move. Between two halves of the weight it is their mean. */
    public static Distribution medianQuantiles(List<Distribution> members, double... weights) {
        return WeightedForecasts.medianQuantiles(members, weights);
    }

    /** Returns the mixture of the members. Where they disagree it is wider than any of them. */
    public static Distribution linearPool(List<Distribution> members, double... weights) {
        return WeightedForecasts.linearPool(members, weights);
    }

    /**
     * Learns weights that sum to 1 from past scores, by model. Each is a negative power of the model's relative WIS on the log
     * scale, and the power grows with the number of reference dates, so that a little evidence leaves them near equal.
     */
    public static Map<String, Double> weights(Leaderboard past) {
        return ScoreWeights.learn(past);
    }
}
