package dev.epitide.metrics;

import dev.epitide.core.Distribution;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.metrics.internal.comparison.LogScale;
import dev.epitide.metrics.internal.scoring.WeightedIntervalScore;
import java.util.Optional;

/**
 * One prediction beside what happened.
 *
 * @param prediction what was forecast
 * @param observed what happened
 * @param wis the weighted interval score at the prediction's own levels or, in a {@link Leaderboard}, at those that all models give
 * @param logWis the same score on {@code log(1 + x)}; a leaderboard of fractional values adds a hundredth of their mean, if that is less than 1
 * @since 0.1.0
 */
public record Score(Prediction prediction, double observed, IntervalScore wis, double logWis) {
    /** Scores a prediction. */
    public static Score of(Prediction prediction, double observed) {
        Distribution forecast = prediction.distribution();
        return new Score(
                prediction,
                observed,
                Scores.wis(forecast, observed, forecast.levels()),
                WeightedIntervalScore.onLogScale(forecast, observed, forecast.levels(), LogScale.OF_COUNTS::apply));
    }

    /** Scores a prediction if the panel has its value. */
    public static Optional<Score> against(Prediction prediction, Panel truth) {
        double observed = observed(prediction, truth);
        return Double.isNaN(observed) ? Optional.empty() : Optional.of(of(prediction, observed));
    }

    static double observed(Prediction prediction, Panel truth) {
        return truth.find(prediction.location())
                .map(location -> location.target().value(prediction.date()))
                .orElse(Double.NaN);
    }

    /** Returns whether the central interval of a probability holds the observation. */
    public boolean covered(double probability) {
        return Scores.covers(prediction.distribution(), observed, probability);
    }
}
