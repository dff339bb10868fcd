package dev.epitide.core;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * What every model must remember about its data to answer in the user's terms: which locations were left out, how many
 * steps each one lags behind the panel, and the total that new counts are added to.
 */
final class ForecastOrigins {

    /** A total of {@code NaN} means that the model answers in the user's measure already. */
    record Origin(String location, int lag, double total) {}

    private final Provenance provenance;
    private final List<Origin> origins;
    private final List<String> warnings;

    ForecastOrigins(Provenance provenance, List<Origin> origins, List<String> warnings) {
        this.provenance = provenance;
        this.origins = List.copyOf(origins);
        this.warnings = List.copyOf(warnings);
    }

    /** Adds things that the user should know. */
    ForecastOrigins withWarnings(List<String> more) {
        return new ForecastOrigins(
                provenance,
                origins,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /**
     * Leaves out locations, each for a reason.
     *
     * @throws InputException if none remain
     */
    ForecastOrigins without(Map<String, String> problems) {
        List<Origin> kept = origins.stream()
                .filter(origin -> !problems.containsKey(origin.location()))
                .toList();
        if (kept.isEmpty()) {
            Map.Entry<String, String> first = problems.entrySet().iterator().next();
            throw new InputException(provenance.model() + " cannot fit " + first.getKey()
                    + (problems.size() > 1 ? " or any other location" : "") + ". " + first.getValue());
        }
        List<String> all = new ArrayList<>(warnings);
        problems.forEach((location, problem) -> all.add(location + " was left out. " + problem));
        return new ForecastOrigins(provenance, kept, all);
    }

    /** Assembles a forecast from a function that continues one location for a number of steps. */
    Forecast forecast(int horizon, Execution execution, BiFunction<String, Integer, SeriesForecast> continuation) {
        Forecast.requireHorizon(horizon);
        LocalDate first = provenance.frequency().plus(provenance.dataEnd(), 1);
        List<SeriesForecast> all = execution.map("Forecasting", origins.size(), i -> {
            Origin origin = origins.get(i);
            SeriesForecast raw = continuation.apply(origin.location(), origin.lag() + horizon);
            return (Double.isNaN(origin.total()) ? raw : raw.toRunningTotal(origin.total())).from(first);
        });
        Map<String, SeriesForecast> byLocation = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            byLocation.put(origins.get(i).location(), all.get(i));
        }
        return Forecast.of(provenance.target(), byLocation);
    }

    Provenance provenance() {
        return provenance;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Returns the entries that every model's snapshot starts with. */
    Snapshot snapshot(String kind) {
        return Snapshot.empty()
                .with("kind", kind)
                .with("provenance", provenance.snapshot())
                .withTexts("warnings", warnings)
                .with(
                        "origins",
                        origins.stream()
                                .map(origin -> Snapshot.empty()
                                        .with("location", origin.location())
                                        .with("lag", origin.lag())
                                        .with("total", origin.total()))
                                .toList());
    }

    static ForecastOrigins restore(Snapshot saved) {
        return new ForecastOrigins(
                Provenance.restore(saved.child("provenance")),
                saved.children("origins").stream()
                        .map(origin ->
                                new Origin(origin.text("location"), origin.integer("lag"), origin.number("total")))
                        .toList(),
                saved.texts("warnings"));
    }
}
