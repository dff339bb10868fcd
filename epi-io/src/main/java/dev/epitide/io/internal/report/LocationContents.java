package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Reporting;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.Wording;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts a report's content by location. */
final class LocationContents {
    /** Each model shown takes a chart on every page. */
    static final int MOST_REPLAYED = 3;

    final Optional<Panel> data;
    final List<String> names;
    final Map<String, List<String>> totals;
    /** Those that are not of one location. */
    final List<Notice> notices = new ArrayList<>();

    private final ReportContent content;
    private final Optional<Reporting> reporting;
    private final Optional<Panel> repaired;
    private final Map<String, SeriesKey> keys = new HashMap<>();
    final boolean whole;
    private final Set<String> forecast;
    private final Map<String, List<Comparison>> comparisons;
    private final Map<String, List<RtEstimate>> reproductionNumbers;
    private final Map<String, SurveillanceResults> surveillance;
    private final Map<String, Map<String, List<Prediction>>> pastForecasts = new LinkedHashMap<>();
    private final Map<String, List<Standing>> standings;
    private final Map<String, TimeSeries> fitted;
    private final Map<String, List<Estimate>> estimates;
    private final Map<String, List<Finding>> findings;
    private final Map<String, List<Notice>> ownNotices = new HashMap<>();

    LocationContents(ReportContent content) {
        this.content = content;
        data = data(content);
        // What came after a forecast's start may be shown beside it, and must not change what it is compared with.
        reporting = data.map(panel -> content.forecast
                        .map(Forecast::referenceDate)
                        .filter(start -> !start.isAfter(panel.end()))
                        .map(start -> panel.until(start.minusDays(1)))
                        .orElse(panel))
                .map(Reporting::of);
        repaired = reporting.map(Reporting::repaired);
        whole = data.map(Panel::inWholeNumbers)
                .or(() -> content.model.map(model -> model.provenance().wholeNumbers()))
                .orElse(false);
        List<String> ahead = content.forecast.map(Forecast::locations).orElse(List.of());
        forecast = Set.copyOf(ahead);
        comparisons = byLocation(content.comparisons, Comparison::location);
        reproductionNumbers = byLocation(content.reproductionNumbers, RtEstimate::location);
        surveillance = content.surveillance.byLocation();
        content.board.ifPresent(board -> board.standings().stream()
                .map(Standing::model)
                .limit(MOST_REPLAYED)
                .forEach(
                        model -> pastForecasts.put(model, byLocation(board.predictions(model), Prediction::location))));
        standings = content.board
                .<Map<String, List<Standing>>>map(Leaderboard::byLocation)
                .orElse(Map.of());
        fitted = content.model.map(Model::fitted).orElse(Map.of());
        estimates = byLocation(content.model.map(Model::estimates).orElse(List.of()), Estimate::location);
        totals = data.map(panel -> totals(panel, content.forecast)).orElse(Map.of());
        Map<String, List<Finding>> inData =
                byLocation(reporting.map(Reporting::findings).orElse(List.of()), Finding::location);
        findings = content.findings
                .or(() -> content.model.map(Model::findings))
                .map(own -> byLocation(own, Finding::location))
                .orElse(inData);
        if (content.findings.isEmpty()) {
            // No model is fitted to a mere sum, but its page shows it repaired and completed too.
            totals.keySet().stream()
                    .filter(inData::containsKey)
                    .forEach(total -> findings.putIfAbsent(total, inData.get(total)));
        }
        Set<String> all = new LinkedHashSet<>(ahead);
        data.ifPresent(panel -> panel.locations().forEach(location -> all.add(location.name())));
        Stream.of(comparisons, reproductionNumbers, surveillance, standings, estimates, findings)
                .flatMap(part -> part.keySet().stream())
                .filter(name -> !name.isEmpty())
                .forEach(all::add);
        content.forecast.ifPresent(own -> own.keys().forEach(key -> keys.put(key.label(), key)));
        data.ifPresent(panel -> panel.keys().forEach(key -> keys.put(key.label(), key)));
        all.removeIf(name -> !content.shown.test(keys.getOrDefault(name, SeriesKey.of(name))));
        names = List.copyOf(all);
        List<Notice> given = Stream.of(
                        content.notices,
                        content.warnings,
                        content.model.map(Model::notices).orElse(List.of()),
                        content.board.map(Leaderboard::notices).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
        Wording.distinct(given).stream().filter(ReportDocument::shows).forEach(notice -> {
            Optional<String> label = notice.key().map(SeriesKey::label);
            if (label.filter(all::contains).isPresent()) {
                ownNotices
                        .computeIfAbsent(label.get(), absent -> new ArrayList<>())
                        .add(notice);
            } else {
                // Quoted, it starts with its series.
                notices.add(Notice.of(notice.kind(), notice));
            }
        });
    }

    /** Returns whether groups within a location, such as ages, have been given that location's whole population. */
    boolean haveSharedPopulations() {
        List<Map.Entry<String, Double>> known = data.stream()
                .flatMap(panel -> panel.locations().stream())
                .filter(location -> location.population().isPresent())
                .map(location -> Map.entry(
                        location.key().location(), location.population().getAsDouble()))
                .toList();
        return known.size() > known.stream().map(Map.Entry::getKey).distinct().count()
                && known.stream().distinct().count()
                        == known.stream().map(Map.Entry::getKey).distinct().count();
    }

    /** The table of an update may hold the last week alone, and the model then has the rest. It has no versions, so a table with those is kept. */
    private static Optional<Panel> data(ReportContent content) {
        Optional<Panel> kept = content.model.flatMap(Model::givenData);
        return content.data
                .filter(given -> given.versions().isPresent()
                        || kept.filter(own -> own.start().isBefore(given.start())
                                        && own.end().equals(given.end()))
                                .isEmpty())
                .or(() -> kept);
    }

    /** A further target that was forecast without data, such as beds, is a total where the series beside it is one. */
    private static Map<String, List<String>> totals(Panel panel, Optional<Forecast> forecast) {
        Map<String, List<String>> totals = new HashMap<>(panel.totals());
        Map<String, List<String>> byTwin = new HashMap<>();
        UnaryOperator<SeriesKey> twin = key -> key.with(SeriesKey.TARGET, SeriesKey.TARGET);
        totals.forEach(
                (label, parts) -> byTwin.put(twin.apply(panel.at(label).key()).label(), parts));
        forecast.stream()
                .flatMap(own -> own.keys().stream())
                .filter(key -> panel.find(key.label()).isEmpty())
                .forEach(key -> Optional.ofNullable(byTwin.get(twin.apply(key).label()))
                        .ifPresent(parts -> totals.put(key.label(), parts)));
        return totals;
    }

    static <T> Map<String, List<T>> byLocation(List<T> items, Function<T, String> location) {
        return items.stream().collect(Collectors.groupingBy(location, LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns the estimates that hold for all locations. */
    List<Estimate> sharedEstimates() {
        return estimates.getOrDefault("", List.of());
    }

    LocationContent of(String name) {
        Double capacity = content.capacity.apply(name);
        if (capacity != null && !Double.isFinite(capacity)) {
            throw new InputException("The capacity is " + capacity + ". Give a finite number.");
        }
        Map<String, List<Prediction>> past = new LinkedHashMap<>();
        pastForecasts.forEach(
                (model, all) -> Optional.ofNullable(all.get(name)).ifPresent(own -> past.put(model, own)));
        return new LocationContent(
                keys.getOrDefault(name, SeriesKey.of(name)),
                data.flatMap(panel -> panel.find(name)),
                whole
                        && data.flatMap(panel -> panel.find(name))
                                .filter(Location::isPercent)
                                .isEmpty(),
                repaired.flatMap(panel -> panel.find(name)).map(Location::target),
                nowcast(name).map(this::rounded),
                content.forecast.filter(all -> forecast.contains(name)).map(all -> rounded(all.at(name))),
                capacity == null ? Double.NaN : capacity,
                comparisons.getOrDefault(name, List.of()),
                reproductionNumbers.getOrDefault(name, List.of()),
                surveillance.getOrDefault(name, new SurveillanceResults()),
                past,
                standings.getOrDefault(name, List.of()),
                Optional.ofNullable(fitted.get(name)).filter(series -> series.observedCount() > 0),
                name.isEmpty() ? List.of() : estimates.getOrDefault(name, List.of()),
                findings.getOrDefault(name, List.of()),
                ownNotices.getOrDefault(name, List.of()));
    }

    private SeriesForecast rounded(SeriesForecast values) {
        return whole ? values.map(Math::rint) : values;
    }

    private Optional<SeriesForecast> nowcast(String name) {
        Optional<Panel> known = repaired.filter(panel -> panel.find(name)
                .filter(location -> location.target().observedCount() > 0)
                .isPresent());
        return known.flatMap(panel -> reporting
                .flatMap(Reporting::nowcast)
                .flatMap(nowcast -> findings.getOrDefault(name, List.of()).stream()
                        .filter(finding -> finding.kind() == Finding.Kind.LATE_REPORTS
                                && !finding.start().isAfter(panel.end())
                                && !finding.start().isBefore(panel.start()))
                        .findFirst()
                        .map(late -> nowcast.at(
                                name,
                                Math.min(
                                        Forecast.MAX_HORIZON,
                                        panel.frequency().between(late.start(), panel.end()) + 1)))));
    }
}
