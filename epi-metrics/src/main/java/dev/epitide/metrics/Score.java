package dev.epitide.metrics;

import dev.epitide.core.Distribution;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Transform;
import java.util.Optional;

/**
 * One prediction beside what happened.
 *
 * @param prediction what was forecast
 * @param observed what happened
 * @param wis the weighted interval score at the prediction's own levels
 * @param logWis the same score on {@code log(1 + x)}
 */
public record Score(Prediction prediction, double observed, IntervalScore wis, double logWis) {
    /** Scores a prediction. */
    public static Score of(Prediction prediction, double observed) {
        Distribution forecast = prediction.distribution();
        Transform log = Transform.log1p();
        double[] levels = forecast.levels();
        return new Score(
                prediction,
                observed,
                Scores.wis(forecast, observed, levels),
                Scores.wis(forecast.map(log::apply), log.apply(observed), levels)
                        .total());
    }

    /** Scores a prediction if the panel has its value. */
    public static Optional<Score> against(Prediction prediction, Panel truth) {
        return truth.find(prediction.location())
                .map(location -> location.target().value(prediction.date()))
                .filter(value -> !value.isNaN())
                .map(value -> of(prediction, value));
    }

    /** Returns whether the central interval of a probability holds the observation. */
    public boolean covered(double probability) {
        return Scores.covers(prediction.distribution(), observed, probability);
    }
}
