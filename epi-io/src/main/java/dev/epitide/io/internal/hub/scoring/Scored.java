package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.metrics.internal.scoring.Rank;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One model's forecast of one task, with its scores. A metric that does not apply is {@code NaN}. */
@SuppressWarnings("EnumOrdinal") // A season has over half a million of these, so the scores are not boxed.
final class Scored {
    final String model;
    final HubRound round;
    final Task task;
    final Truth truth;
    private final double[] scores = DoubleArrays.missing(Metric.values().length);
    private @Nullable Rank rank;

    Scored(Output output, HubRound round, Truth truth) {
        model = output.model;
        task = output.task;
        this.round = round;
        this.truth = truth;
    }

    double get(Metric metric) {
        return scores[metric.ordinal()];
    }

    void set(Metric metric, double score) {
        scores[metric.ordinal()] = score;
    }

    Optional<Rank> rank() {
        return Optional.ofNullable(rank);
    }

    void set(Rank place) {
        rank = place;
        set(Metric.BIAS, place.bias());
    }
}
