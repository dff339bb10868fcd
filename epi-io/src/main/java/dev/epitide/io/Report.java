package dev.epitide.io;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Provenance;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.internal.text.Resources;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A report for people: one HTML file that needs no network, with a picker for the location. It shows whatever it is given.
 * Immutable.
 *
 * <pre>{@code
 * Report.titled("Influenza").withData(panel).withModel(model).withForecast(model.forecast(4)).write(path);
 * }</pre>
 */
public final class Report {
    private static final class Parts implements Cloneable {
        Optional<Panel> data = Optional.empty();
        Optional<Model> model = Optional.empty();
        Optional<Forecast> forecast = Optional.empty();
        Optional<Leaderboard> board = Optional.empty();
        OptionalDouble capacity = OptionalDouble.empty();
        List<Comparison> comparisons = List.of();
        List<RtEstimate> reproductionNumbers = List.of();
        List<String> warnings = List.of();

        Parts copy() {
            try {
                return (Parts) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final String title;
    private final Parts parts;

    private Report(String title, Parts parts) {
        this.title = title;
        this.parts = parts;
    }

    /** Returns an empty report. */
    public static Report titled(String title) {
        return new Report(title, new Parts());
    }

    private Report with(Consumer<Parts> change) {
        Parts copy = parts.copy();
        change.accept(copy);
        return new Report(title, copy);
    }

    /** Adds the observed values. */
    public Report withData(Panel data) {
        return with(p -> p.data = Optional.of(data));
    }

    /** Adds a model's parameters, fitted values, warnings and provenance. */
    public Report withModel(Model model) {
        return with(p -> p.model = Optional.of(model));
    }

    /** Adds fan charts and, if the forecast has paths, milestones. */
    public Report withForecast(Forecast forecast) {
        return with(p -> p.forecast = Optional.of(forecast));
    }

    /** Adds to the milestones the chance of passing a capacity. */
    public Report withCapacity(double capacity) {
        return with(p -> p.capacity = OptionalDouble.of(capacity));
    }

    /** Adds scenarios. */
    public Report withComparisons(List<Comparison> comparisons) {
        return with(p -> p.comparisons = List.copyOf(comparisons));
    }

    /** Adds standings, a calibration plot and, with the data, the best model's past forecasts. */
    public Report withLeaderboard(Leaderboard board) {
        return with(p -> p.board = Optional.of(board));
    }

    /** Adds Rt over time. */
    public Report withReproductionNumbers(List<RtEstimate> estimates) {
        return with(p -> p.reproductionNumbers = List.copyOf(estimates));
    }

    /** Adds further warnings, such as those from reading the table. */
    public Report withWarnings(List<String> warnings) {
        return with(p -> p.warnings = List.copyOf(warnings));
    }

    /** Writes the file, whole or not at all. */
    public void write(Path file) {
        Outputs.write(file, this::writeTo);
    }

    /** Writes the HTML. Only the first location is live; the others wait in templates, which keeps thousands quick. */
    public void writeTo(Writer out) throws IOException {
        Map<String, List<Supplier<String>>> places = places();
        List<String> general = new ArrayList<>();
        Map<String, List<String>> local = new HashMap<>();
        Stream.of(
                        parts.warnings,
                        parts.model.map(Model::warnings).orElse(List.of()),
                        parts.board.map(Leaderboard::warnings).orElse(List.of()))
                .flatMap(List::stream)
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
                        + parts.board.map(ReportSections::leaderboard).orElse(""));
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
        List<Estimate> shared = parts.model.map(Model::estimates).orElse(List.of()).stream()
                .filter(estimate -> estimate.location().isEmpty())
                .toList();
        out.write(ReportSections.warnings(general)
                + (shared.isEmpty() ? "" : ReportSections.estimates("The model", shared)) + "<footer>"
                + Html.note(footer()) + "</footer><div id=\"tip\" hidden></div><script>" + resource("report.js")
                + "</script></html>\n");
    }

    private static String resource(String name) {
        return Resources.read(Report.class.getResourceAsStream(name));
    }

    /** Returns each location's sections, to be made when they are written. */
    private Map<String, List<Supplier<String>>> places() {
        Map<String, List<Supplier<String>>> places = new LinkedHashMap<>();
        BiConsumer<String, Supplier<String>> add = (name, section) ->
                places.computeIfAbsent(name, key -> new ArrayList<>()).add(section);
        Function<String, Optional<Location>> data = name -> parts.data.flatMap(panel -> panel.find(name));
        boolean whole = parts.data
                .map(Panel::inWholeNumbers)
                .or(() -> parts.model.map(model -> model.provenance().wholeNumbers()))
                .orElse(false);
        parts.forecast.ifPresent(forecast -> forecast.locations()
                .forEach(name -> add.accept(
                        name,
                        () -> ReportSections.forecast(
                                data.apply(name).map(Location::target),
                                whole ? forecast.at(name).map(Math::rint) : forecast.at(name),
                                parts.capacity))));
        byLocation(parts.comparisons, Comparison::location)
                .forEach((name, own) -> add.accept(
                        name, () -> ReportSections.scenarios(data.apply(name).map(Location::target), own)));
        byLocation(parts.reproductionNumbers, RtEstimate::location)
                .forEach((name, own) -> add.accept(name, () -> ReportSections.reproductionNumber(own)));
        parts.board.ifPresent(board -> {
            String best = board.standings().get(0).model();
            byLocation(board.predictions(best), Prediction::location)
                    .forEach((name, own) -> data.apply(name)
                            .ifPresent(location -> add.accept(
                                    name,
                                    () -> Html.section(
                                            "Past forecasts by " + best,
                                            Chart.replay(location.target(), own).toSvg()))));
        });
        parts.model.ifPresent(model -> {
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
        return places;
    }

    private static <T> Map<String, List<T>> byLocation(List<T> items, Function<T, String> location) {
        return items.stream().collect(Collectors.groupingBy(location, LinkedHashMap::new, Collectors.toList()));
    }

    private String subtitle() {
        return parts.data
                        .map(panel -> (panel.frequency() == Frequency.DAILY ? "Daily" : "Weekly") + " data from "
                                + Html.date(panel.start()) + " to " + Html.date(panel.end()) + ". ")
                        .orElse("")
                + parts.model
                        .map(model -> "Model: " + model.provenance().model() + ".")
                        .orElse("");
    }

    private String footer() {
        return "Made with Epitide " + Provenance.currentVersion() + "."
                + parts.model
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
