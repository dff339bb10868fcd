package dev.epitide.proving;

import dev.epitide.core.Climatology;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.SeriesForecast;
import dev.epitide.hybrid.ExponentialSmoothing;
import dev.epitide.pointprocess.EndemicEpidemic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model's forecast in one trial, and its outcomes beside those of the simple models.
 *
 * @param simple by name; a model that could not forecast a series has flat's forecast for it
 */
record TrialResult(Trial trial, Forecast forecast, List<Outcome> outcomes, Map<String, List<Outcome>> simple) {
    static final List<Forecaster> SIMPLE = List.of(
            Flat.defaults(), Climatology.defaults(), ExponentialSmoothing.defaults(), EndemicEpidemic.defaults());

    /** Forecasts the calendar's default horizon. There is no result if the model or flat can use none of the series. */
    static Optional<TrialResult> of(Trial trial, Forecaster model, List<Forecaster> others) {
        return forecast(trial, Flat.defaults())
                .flatMap(flat -> forecast(trial, model).map(own -> {
                    Map<String, List<Outcome>> simple = new LinkedHashMap<>();
                    for (Forecaster other : others) {
                        Forecast theirs = forecast(trial, other).orElse(flat);
                        Map<String, SeriesForecast> filled = new LinkedHashMap<>();
                        own.locations().stream()
                                .filter(flat.locations()::contains)
                                .forEach(location -> filled.put(
                                        location,
                                        (theirs.locations().contains(location) ? theirs : flat).at(location)));
                        simple.put(other.name(), Outcome.of(trial, Forecast.of(flat.target(), filled), flat));
                    }
                    return new TrialResult(trial, own, Outcome.of(trial, own, flat), simple);
                }));
    }

    private static Optional<Forecast> forecast(Trial trial, Forecaster model) {
        try {
            return trial.known()
                    .map(known -> model.fit(known, Execution.serial())
                            .forecast(known.frequency().defaultHorizon(), Execution.serial()));
        } catch (InputException unusable) {
            return Optional.empty(); // Too short, or not the counts that it needs.
        }
    }
}
