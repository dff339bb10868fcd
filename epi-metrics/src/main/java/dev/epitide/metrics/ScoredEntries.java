package dev.epitide.metrics;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.metrics.internal.comparison.CommonLevels;
import dev.epitide.metrics.internal.comparison.LogScale;
import dev.epitide.metrics.internal.comparison.PairwiseScores;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Every model's predictions, scored on the same quantile levels and the same log scale. */
final class ScoredEntries {
    record Task(LocalDate referenceDate, String location, LocalDate date) {
        static Task of(Prediction prediction) {
            return new Task(prediction.referenceDate(), prediction.location(), prediction.date());
        }
    }

    final Map<String, List<Prediction>> predictions = new LinkedHashMap<>();
    final Map<String, List<Score>> scores = new LinkedHashMap<>();
    final List<Notice> warnings = new ArrayList<>();

    /** The levels are those that the entries share. The added models are read at them, whatever their own. */
    ScoredEntries(Map<String, List<Prediction>> entries, Map<String, List<Prediction>> added, Panel truth) {
        entries.forEach((model, own) -> predictions.put(model, List.copyOf(own)));
        predictions.putAll(added);
        CommonLevels common = new CommonLevels();
        Map<Task, Double> observed = new LinkedHashMap<>();
        entries.forEach((model, own) -> own.forEach(prediction -> {
            double value = Score.observed(prediction, truth);
            if (!Double.isNaN(value)) {
                observed.put(Task.of(prediction), value);
                common.add(model, prediction.distribution().levels());
            }
        }));
        double[] levels = common.levels();
        if (levels.length == 0 && !observed.isEmpty()) {
            throw new InputException(common.warning().orElseThrow());
        }
        common.warning().ifPresent(warnings::add);
        LogScale log = LogScale.of(
                observed.values().stream().mapToDouble(Double::doubleValue).toArray());
        predictions.forEach((model, own) -> {
            if (own.stream().map(Task::of).distinct().count() < own.size()) {
                throw new InputException(
                        model
                                + " has two predictions for the same reference date, location and date. Score one target, and each file once.");
            }
            List<Score> scored = own.stream()
                    .filter(prediction -> observed.containsKey(Task.of(prediction)))
                    .map(prediction -> Score.of(prediction, Score.observed(prediction, truth), levels, log))
                    .toList();
            scores.put(model, scored);
            if (scored.size() < own.size() && !observed.isEmpty()) {
                warnings.add(Notice.of(
                        Kind.NOT_SCORED,
                        model + ": " + (own.size() - scored.size()) + " of " + own.size()
                                + " predictions have no observed value, and are not scored."));
            }
        });
    }

    boolean isEmpty() {
        return scores.values().stream().allMatch(List::isEmpty);
    }

    static PairwiseScores pairs(Collection<List<Score>> byModel, ToDoubleFunction<Score> measure) {
        return new PairwiseScores(byModel.stream()
                .map(own -> own.stream()
                        .map(score -> new PairwiseScores.Entry(
                                Task.of(score.prediction()),
                                score.prediction().referenceDate().toEpochDay(),
                                measure.applyAsDouble(score)))
                        .toList())
                .toList());
    }
}
