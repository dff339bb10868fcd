package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Provenance;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.internal.text.Resources;
import dev.epitide.core.reporting.Finding;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out a report: what holds for all locations, and a picker over the sections of each. */
public record ReportPage(String title, ReportContent content) {
    /** Only the first location is live; the others wait in templates, which keeps thousands quick. */
    public void writeTo(Writer out) throws IOException {
        Map<String, List<Supplier<String>>> places = places();
        List<String> general = new ArrayList<>();
        Map<String, List<String>> local = new HashMap<>();
        Stream.of(
                        content.warnings,
                        content.model.map(Model::warnings).orElse(List.of()),
                        content.board.map(Leaderboard::warnings).orElse(List.of()))
                .flatMap(List::stream)
                .map(content.wording)
                .distinct()
                .forEach(warning -> {
                    String place = warning.substring(0, Math.max(0, warning.indexOf(": ")));
                    if (places.containsKey(place) && !place.isEmpty()) {
                        local.computeIfAbsent(place, key -> new ArrayList<>())
                                .add(warning.substring(place.length() + 2));
                    } else {
                        general.add(warning);
                    }
                });
        out.write(
                "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"><meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
                        + Html.element("title", title) + "<style>" + resource("report.css") + "</style><body><header>"
                        + Html.element("h1", title) + Html.note(subtitle()) + "</header>"
                        + content.board.map(ReportSections::leaderboard).orElse(""));
        if (places.size() > 1) {
            out.write("<nav><label>Location <select id=\"picker\">"
                    + places.keySet().stream()
                            .map(name -> Html.element("option", name))
                            .collect(Collectors.joining())
                    + "</select></label><input id=\"search\" type=\"search\" aria-label=\"Search the locations\" placeholder=\"Search "
                    + places.size() + " locations\"></nav>");
        }
        String tag = "main";
        for (Map.Entry<String, List<Supplier<String>>> place : places.entrySet()) {
            Execution.stopIfInterrupted();
            List<String> sections =
                    new ArrayList<>(place.getValue().stream().map(Supplier::get).toList());
            sections.add(ReportSections.warnings(local.getOrDefault(place.getKey(), List.of())));
            out.write("<" + tag + ">" + Html.element("h2", place.getKey()) + String.join("", sections) + "</" + tag
                    + ">\n");
            tag = "template";
        }
        List<Estimate> shared = content.model.map(Model::estimates).orElse(List.of()).stream()
                .filter(estimate -> estimate.location().isEmpty())
                .toList();
        out.write(ReportSections.warnings(general)
                + (shared.isEmpty() ? "" : ReportSections.estimates("The model", shared)) + "<footer>"
                + Html.note(footer()) + "</footer><div id=\"tip\" hidden></div><script>" + resource("report.js")
                + "</script></html>\n");
    }

    private static String resource(String name) {
        return Resources.read(ReportPage.class.getResourceAsStream(name));
    }

    /** Returns each location's sections, to be made when they are written. */
    private Map<String, List<Supplier<String>>> places() {
        Map<String, List<Supplier<String>>> places = new LinkedHashMap<>();
        BiConsumer<String, Supplier<String>> add = (name, section) ->
                places.computeIfAbsent(name, key -> new ArrayList<>()).add(section);
        Function<String, Optional<Location>> data = name -> content.data.flatMap(panel -> panel.find(name));
        boolean whole = content.data
                .map(Panel::inWholeNumbers)
                .or(() -> content.model.map(model -> model.provenance().wholeNumbers()))
                .orElse(false);
        content.forecast.ifPresent(forecast -> forecast.locations()
                .forEach(name -> add.accept(
                        name,
                        () -> ReportSections.forecast(
                                data.apply(name).map(Location::target),
                                whole ? forecast.at(name).map(Math::rint) : forecast.at(name),
                                content.capacity))));
        byLocation(content.comparisons, Comparison::location)
                .forEach((name, own) -> add.accept(
                        name, () -> ReportSections.scenarios(data.apply(name).map(Location::target), own)));
        byLocation(content.reproductionNumbers, RtEstimate::location)
                .forEach((name, own) -> add.accept(name, () -> ReportSections.reproductionNumber(own)));
        content.board.filter(board -> !board.standings().isEmpty()).ifPresent(board -> {
            String best = board.standings().get(0).model();
            byLocation(board.predictions(best), Prediction::location)
                    .forEach((name, own) -> data.apply(name)
                            .ifPresent(location -> add.accept(
                                    name,
                                    () -> Html.section(
                                            "Past forecasts by " + best, SvgCharts.replay(location.target(), own)))));
        });
        content.model.ifPresent(model -> {
            model.fitted()
                    .forEach((name, fitted) -> data.apply(name)
                            .filter(location -> fitted.observedCount() > 0)
                            .ifPresent(location -> add.accept(name, () -> ReportSections.fit(location, fitted))));
            byLocation(
                            model.estimates().stream()
                                    .filter(estimate -> !estimate.location().isEmpty())
                                    .toList(),
                            Estimate::location)
                    .forEach((name, own) -> add.accept(name, () -> ReportSections.estimates("Parameters", own)));
        });
        byLocation(content.findings.or(() -> content.model.map(Model::findings)).orElse(List.of()), Finding::location)
                .forEach((name, own) -> add.accept(name, () -> ReportSections.findings(own, content.wording)));
        return places;
    }

    private static <T> Map<String, List<T>> byLocation(List<T> items, Function<T, String> location) {
        return items.stream().collect(Collectors.groupingBy(location, LinkedHashMap::new, Collectors.toList()));
    }

    private String subtitle() {
        return content.data
                        .map(panel -> switch (panel.frequency()) {
                                    case DAILY -> "Daily";
                                    case WEEKLY -> "Weekly";
                                    case MONTHLY -> "Monthly";
                                }
                                + " data from " + Html.date(panel.start()) + " to " + Html.date(panel.end()) + ". ")
                        .orElse("")
                + content.model
                        .map(model -> "Model: " + model.provenance().model() + ".")
                        .orElse("");
    }

    private String footer() {
        return "Made with Epitide " + Provenance.currentVersion() + "."
                + content.model
                        .map(Model::provenance)
                        .map(source -> " Data SHA-256 " + source.dataHash().substring(0, 12) + ". Settings: "
                                + source.settings().entrySet().stream()
                                        .filter(setting -> !setting.getValue().isEmpty())
                                        .map(Object::toString)
                                        .collect(Collectors.joining(", "))
                                + ".")
                        .orElse("");
    }
}
