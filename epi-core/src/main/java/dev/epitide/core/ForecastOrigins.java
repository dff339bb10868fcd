package dev.epitide.core;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What every model must remember about its data to answer in the user's terms: each location's origin, and what to tell the user. */
final class ForecastOrigins {
    private final Provenance provenance;
    private final List<Origin> origins;
    private final Map<String, Origin> byLocation;
    private final List<String> warnings;
    private final List<Finding> findings;

    ForecastOrigins(Provenance provenance, List<Origin> origins, List<String> warnings, List<Finding> findings) {
        this.provenance = provenance;
        this.origins = List.copyOf(origins);
        this.byLocation = origins.stream().collect(Collectors.toMap(Origin::location, origin -> origin));
        this.warnings = List.copyOf(warnings);
        this.findings = List.copyOf(findings);
    }

    /** Adds things that the user should know. */
    ForecastOrigins withWarnings(List<String> more) {
        return new ForecastOrigins(
                provenance,
                origins,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                findings);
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
        return new ForecastOrigins(provenance, kept, all, findings);
    }

    Origin at(String location) {
        Origin origin = byLocation.get(location);
        if (origin == null) {
            throw new InputException(Phrases.unknown(
                    "fit for", location, origins.stream().map(Origin::location).toList()));
        }
        return origin;
    }

    /** Assembles a forecast from a function that continues one location for a number of steps. */
    Forecast forecast(int horizon, Execution execution, BiFunction<String, Integer, SeriesForecast> continuation) {
        Forecast.requireHorizon(horizon);
        List<SeriesForecast> all = execution.map("Forecasting", origins.size(), i -> {
            Origin origin = origins.get(i);
            return origin.answer(continuation.apply(origin.location(), origin.lag() + horizon));
        });
        Map<String, SeriesForecast> forecasts = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            forecasts.put(origins.get(i).location(), all.get(i));
        }
        return Forecast.of(provenance.target(), forecasts);
    }

    /** Returns a model's fitted values in the units of the user's data. */
    Map<String, TimeSeries> fitted(Map<String, TimeSeries> own) {
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        own.forEach((location, series) -> fitted.put(location, at(location).inRealMonths(series)));
        return Collections.unmodifiableMap(fitted);
    }

    Provenance provenance() {
        return provenance;
    }

    List<String> warnings() {
        return warnings;
    }

    List<Finding> findings() {
        return findings;
    }

    /** Returns the entries that every model's snapshot starts with. */
    Snapshot snapshot(String kind) {
        return Snapshot.empty()
                .with("kind", kind)
                .with("provenance", provenance.snapshot())
                .withTexts("warnings", warnings)
                .with("origins", origins.stream().map(Origin::snapshot).toList())
                .with(
                        "reportingFindings",
                        findings.stream().map(ForecastOrigins::snapshot).toList());
    }

    private static Snapshot snapshot(Finding finding) {
        return Snapshot.empty()
                .with("location", finding.location())
                .with("kind", finding.kind().name())
                .with("start", finding.start().toString())
                .with("end", finding.end().toString())
                .with("before", finding.before())
                .with("after", finding.after())
                .with("message", finding.message());
    }

    static ForecastOrigins restore(Snapshot saved) {
        return new ForecastOrigins(
                Provenance.restore(saved.child("provenance")),
                saved.children("origins").stream().map(Origin::restore).toList(),
                saved.texts("warnings"),
                saved.keys().contains("reportingFindings")
                        ? saved.children("reportingFindings").stream()
                                .map(ForecastOrigins::finding)
                                .toList()
                        : List.of());
    }

    private static Finding finding(Snapshot saved) {
        return new Finding(
                saved.text("location"),
                Finding.Kind.valueOf(saved.text("kind")),
                LocalDate.parse(saved.text("start")),
                LocalDate.parse(saved.text("end")),
                saved.number("before"),
                saved.number("after"),
                saved.text("message"));
    }
}
