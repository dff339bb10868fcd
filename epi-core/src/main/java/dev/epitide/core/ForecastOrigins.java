package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.paths.Copula;
import dev.epitide.core.internal.paths.KeyCorrelation;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What every model must remember about its data to answer in the user's terms: each location's origin, and what to tell the user. */
final class ForecastOrigins {
    private final Provenance provenance;
    private final List<ForecastOrigin> origins;
    private final Map<String, ForecastOrigin> byLocation;
    private final List<Notice> notices;
    private final List<Finding> findings;
    private final GivenData data;

    private final KeyCorrelation shared;

    ForecastOrigins(
            Provenance provenance,
            List<ForecastOrigin> origins,
            List<Notice> notices,
            List<Finding> findings,
            GivenData data,
            KeyCorrelation shared) {
        this.provenance = provenance;
        this.origins = List.copyOf(origins);
        this.byLocation = origins.stream().collect(Collectors.toMap(ForecastOrigin::location, origin -> origin));
        this.notices = List.copyOf(notices);
        this.findings = List.copyOf(findings);
        this.data = data;
        this.shared = shared;
    }

    /** Adds things that the user should know. */
    ForecastOrigins withNotices(List<Notice> more) {
        return new ForecastOrigins(
                provenance,
                origins,
                Stream.concat(notices.stream(), more.stream()).toList(),
                findings,
                data,
                shared);
    }

    /** Says how errors move together: across each location's steps, and between locations. */
    ForecastOrigins correlated(Function<String, StepCorrelation> steps, KeyCorrelation between) {
        return new ForecastOrigins(
                provenance,
                origins.stream()
                        .map(origin -> origin.with(steps.apply(origin.location())))
                        .toList(),
                notices,
                findings,
                data,
                between);
    }

    /** Takes over the correlations of an earlier model that pooled its locations. */
    ForecastOrigins correlatedAs(ForecastOrigins earlier) {
        return correlated(location -> earlier.origins.get(0).steps(), earlier.shared);
    }

    /** Takes over the notices of an update, and the data that it set aside. */
    ForecastOrigins after(UpdatedData update) {
        return new ForecastOrigins(provenance, origins, notices, findings, data.withAbsent(update.absent()), shared)
                .withNotices(update.notices());
    }

    /** Returns newer data, joined with the model's own. */
    UpdatedData continuedBy(Panel newer) {
        UpdatedData whole = DataUpdate.join(data, provenance, newer);
        return newer.versions().isPresent()
                        || findings.stream().noneMatch(finding -> finding.kind() == Finding.Kind.LATE_REPORTS)
                ? whole
                : whole.with(
                        Notice.of(
                                Kind.MISSING_INPUT,
                                "The model's data had late reports, and the new data has no versions to complete them by. Give the versions too, in a column as_of."));
    }

    /**
     * Leaves out locations, each for a reason.
     *
     * @throws InputException if none remain
     */
    ForecastOrigins without(Map<String, Notice> problems) {
        List<ForecastOrigin> kept = origins.stream()
                .filter(origin -> !problems.containsKey(origin.location()))
                .toList();
        if (kept.isEmpty()) {
            Map.Entry<String, Notice> first = problems.entrySet().iterator().next();
            String which = first.getKey() + (problems.size() > 1 ? " or any other location" : "");
            throw new InputException(Notice.of(
                            first.getValue().kind(),
                            provenance.model() + " cannot fit " + which + ". ",
                            first.getValue())
                    .concerning(origins.stream().map(ForecastOrigin::key).toList()));
        }
        List<Notice> all = new ArrayList<>(notices);
        problems.forEach(
                (location, problem) -> all.add(Notice.of(Kind.LEFT_OUT, problem).at(key(location))));
        Set<String> whole = data.hierarchy()
                .within(kept.stream().map(ForecastOrigin::location).collect(Collectors.toSet()))
                .keySet();
        data.hierarchy().within(byLocation.keySet()).keySet().stream()
                .filter(parent -> !whole.contains(parent))
                .forEach(parent -> all.add(Notice.of(
                                Kind.HIERARCHY,
                                parent
                                        + " lacks a forecast of one of its parts, so it is forecast from its own series alone, if it has one.")
                        .concerning(List.of(key(parent)))));
        return new ForecastOrigins(provenance, kept, all, findings, data, shared);
    }

    SeriesKey key(String location) {
        ForecastOrigin origin = byLocation.get(location);
        return origin == null ? data.hierarchy().key(location) : origin.key();
    }

    ForecastOrigin at(String location) {
        ForecastOrigin origin = byLocation.get(location);
        if (origin == null) {
            throw InputException.unknown(
                    "fit for",
                    location,
                    origins.stream().map(ForecastOrigin::location).toList());
        }
        return origin;
    }

    /** Assembles a forecast from a function that continues one location for a number of steps. */
    Forecast forecast(int horizon, Execution execution, BiFunction<String, Integer, SeriesForecast> continuation) {
        Forecast.requireHorizon(horizon);
        List<SeriesForecast> all = execution.map("Forecasting", origins.size(), i -> {
            ForecastOrigin origin = origins.get(i);
            return origin.withCorrelatedPaths(
                    origin.toReported(continuation.apply(origin.location(), origin.lag() + horizon), seed()),
                    shared,
                    seed());
        });
        Map<String, SeriesForecast> forecasts = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            forecasts.put(origins.get(i).location(), all.get(i));
        }
        return Forecast.of(
                        provenance.target(),
                        data.hierarchy()
                                .reconciled(forecasts, location -> at(location).stages(), provenance.wholeNumbers()))
                .withKeys(Stream.concat(
                                data.hierarchy().keys().values().stream(),
                                origins.stream().map(ForecastOrigin::key))
                        .toList());
    }

    /** Answers for one location alone. Simulated paths keep their order, by which the arms of a comparison are paired. */
    SeriesForecast answer(ForecastOrigin origin, SeriesForecast continuation) {
        SeriesForecast answer = origin.toReported(continuation, seed());
        return answer.hasPaths() ? answer : origin.withCorrelatedPaths(answer, shared, seed());
    }

    private long seed() {
        return SeededRandom.seed(0, provenance.settings().getOrDefault(Setting.SEED.name(), ""));
    }

    /** Returns a model's fitted values in the units of the user's data. */
    Map<String, TimeSeries> fitted(Map<String, TimeSeries> own) {
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        own.forEach((location, series) -> fitted.put(location, at(location).inDataUnits(series)));
        return Collections.unmodifiableMap(fitted);
    }

    Provenance provenance() {
        return provenance;
    }

    Optional<Panel> givenData() {
        return data.locations().isEmpty() ? Optional.empty() : Optional.of(Panel.of(data.locations()));
    }

    List<Notice> notices() {
        return notices;
    }

    List<Finding> findings() {
        return findings;
    }

    /** Returns the entries that every model's snapshot starts with. */
    Snapshot snapshot(String kind) {
        return data.addTo(Snapshot.empty()
                        .with("kind", kind)
                        .with("provenance", provenance.snapshot())
                        .withNotices("warnings", notices))
                .with("locationCorrelation", numbers(shared.shared()))
                .with(
                        "keyCorrelations",
                        shared.components().stream()
                                .map(part -> Snapshot.empty()
                                        .withTexts("keys", part.keys())
                                        .with("variances", numbers(part.variances())))
                                .toList())
                .with("origins", origins.stream().map(OriginSnapshots::of).toList())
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
        Provenance provenance = Provenance.restore(saved.child("provenance"));
        int steps = provenance.frequency().between(provenance.dataStart().minusYears(1), provenance.dataEnd());
        return new ForecastOrigins(
                provenance,
                saved.children("origins").stream()
                        .map(origin -> OriginSnapshots.restore(origin, Math.min(steps, Bounds.MOST_DAYS)))
                        .toList(),
                saved.notices("warnings"),
                saved.keys().contains("reportingFindings")
                        ? saved.children("reportingFindings").stream()
                                .map(ForecastOrigins::finding)
                                .toList()
                        : List.of(),
                GivenData.restore(saved),
                correlation(saved));
    }

    private static double[] numbers(List<Double> list) {
        return list.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Format 1 has no correlation, and format 2 none by key. */
    private static KeyCorrelation correlation(Snapshot saved) {
        BiFunction<Snapshot, String, List<Double>> list =
                (own, name) -> Arrays.stream(own.numbers(name)).boxed().toList();
        return new KeyCorrelation(
                saved.keys().contains("locationCorrelation")
                        ? list.apply(saved, "locationCorrelation")
                        : Copula.TYPICAL_SHARED,
                saved.keys().contains("keyCorrelations")
                        ? saved.children("keyCorrelations").stream()
                                .map(part ->
                                        new KeyCorrelation.Component(part.texts("keys"), list.apply(part, "variances")))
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
