package dev.epitide.metrics;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.metrics.internal.evaluation.Evaluation;
import dev.epitide.metrics.internal.evaluation.Metric;
import dev.epitide.metrics.internal.evaluation.ModelEntry;
import dev.epitide.metrics.internal.evaluation.ScorableForecast;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Every model's predictions, and the evaluation of those whose value is known. */
final class ScoredEntries {
    record Task(LocalDate referenceDate, String location, LocalDate date) {
        static Task of(Prediction prediction) {
            return new Task(prediction.referenceDate(), prediction.location(), prediction.date());
        }
    }

    final Map<String, List<Prediction>> predictions = new LinkedHashMap<>();
    final Evaluation<Prediction> evaluation;
    final List<Notice> warnings = new ArrayList<>();

    /** The levels are those that the entries share. The added models are read at them, whatever their own. */
    ScoredEntries(Map<String, List<Prediction>> entries, Map<String, List<Prediction>> added, Panel truth) {
        entries.forEach((model, own) -> predictions.put(model, List.copyOf(own)));
        predictions.putAll(added);
        Map<Task, Double> observed = new LinkedHashMap<>();
        entries.values().stream()
                .flatMap(List::stream)
                .forEach(prediction -> observed.put(Task.of(prediction), Score.observed(prediction, truth)));
        observed.values().removeIf(value -> value.isNaN());
        List<ModelEntry<Prediction>> known = new ArrayList<>();
        predictions.forEach((model, own) -> {
            if (own.stream().map(Task::of).distinct().count() < own.size()) {
                throw new InputException(
                        model
                                + " has two predictions for the same reference date, location and date. Score one target, and each file once.");
            }
            ScorableForecast.Reading reading = added.containsKey(model)
                    ? ScorableForecast.Reading.ANY_LEVELS
                    : ScorableForecast.Reading.DISTRIBUTION;
            own.stream()
                    .filter(prediction -> observed.containsKey(Task.of(prediction)))
                    .forEach(prediction -> known.add(new ModelEntry<>(
                            model,
                            prediction,
                            Task.of(prediction),
                            prediction.referenceDate().toEpochDay(),
                            prediction.date(),
                            new ScorableForecast.AtLevels(
                                    prediction.distribution(), Score.observed(prediction, truth), reading))));
        });
        evaluation = Evaluation.of(
                known,
                observed.values().stream().mapToDouble(Double::doubleValue).toArray(),
                warnings::add);
        if (isEmpty() && !known.isEmpty()) {
            throw new InputException(warnings.get(0));
        }
        predictions.forEach((model, own) -> {
            int unscored = own.size() - evaluation.of(model).size();
            if (unscored > 0 && !isEmpty()) {
                warnings.add(Notice.of(
                                Kind.NOT_SCORED,
                                unscored + " of " + own.size()
                                        + " predictions have no observed value, and are not scored.")
                        .from(model));
            }
        });
    }

    boolean isEmpty() {
        return evaluation.entries().isEmpty();
    }

    List<Score> scores(String model) {
        return evaluation.of(model).stream()
                .map(entry -> new Score(
                        entry.source(),
                        ((ScorableForecast.AtLevels) entry.forecast()).observed(),
                        parts(entry.card()::get),
                        entry.card().get(Metric.LOG_WIS)))
                .toList();
    }

    static IntervalScore parts(ToDoubleFunction<Metric> score) {
        return new IntervalScore(
                score.applyAsDouble(Metric.DISPERSION),
                score.applyAsDouble(Metric.OVER),
                score.applyAsDouble(Metric.UNDER));
    }
}
