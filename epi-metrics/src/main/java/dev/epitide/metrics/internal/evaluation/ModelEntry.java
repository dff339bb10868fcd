package dev.epitide.metrics.internal.evaluation;

/**
 * One model's forecast of one task, with the card for its scores.
 *
 * @param source what the caller wants back, such as the task's columns
 * @param task is equal for all models
 * @param round rises with time
 * @param outcome is equal for the tasks of different rounds that forecast the same thing
 */
public record ModelEntry<T>(
        String model, T source, Object task, long round, Object outcome, ScorableForecast forecast, ScoreCard card) {
    public ModelEntry(String model, T source, Object task, long round, Object outcome, ScorableForecast forecast) {
        this(model, source, task, round, outcome, forecast, new ScoreCard());
    }
}
