package dev.epitide.io.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.Execution;
import dev.epitide.core.Model;
import dev.epitide.core.Provenance;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Resources;
import dev.epitide.io.internal.chart.Figure;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.JsonText;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.metrics.Standing;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out a report. What it opens on is plain markup, and the page of each location waits, packed, until it is asked for. */
public final class ReportDocument {
    /** The pages and the overview should stay below this many characters. */
    private static final long BUDGET = 12_000_000;

    private static final int ROW_SIZE = 900;
    private static final int TRIED_PAGES = 25;
    private static final int WARNINGS_IN_SIGHT = 3;

    private final String title;
    private final ReportContent content;
    private final LocationContents locations;

    public ReportDocument(String title, ReportContent content) {
        this.title = title;
        this.content = content;
        locations = new LocationContents(content);
    }

    public void writeTo(Writer out) throws IOException {
        out.write(
                "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"><meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
                        + Html.element("title", title) + "<style>" + resource("report.css") + "</style><body><header>"
                        + Html.element("h1", title) + Html.note(subtitle()) + "</header><main>");
        if (locations.names.size() > 1) {
            writeMany(out);
        } else {
            writeOne(out);
        }
        out.write("</main><footer>" + Html.note(footer())
                + "</footer><div id=\"tip\" role=\"status\" hidden></div><script>" + Figure.styles()
                + resource("chart.js") + resource("report.js") + "</script></html>\n");
    }

    private void writeOne(Writer out) throws IOException {
        Optional<LocationContent> only = locations.names.stream().findFirst().map(locations::of);
        out.write("<article"
                + only.map(own -> " data-location=\"" + Html.escape(CellText.guard(own.name())) + "\">"
                                + Html.element("h2", own.title()))
                        .orElse(">")
                + warnings(Stream.concat(
                        locations.notices.stream().map(content.wording::message),
                        only.stream().flatMap(own -> own.notices().stream()).map(content.wording::text)))
                + content.board.map(BacktestSections::of).orElse("")
                + only.map(own -> sections(own, PathSummary.of(own), Detail.MOST_FIRST.get(0), true))
                        .orElse("")
                + PastSections.estimates("The model", locations.sharedEstimates()) + "</article>");
    }

    private void writeMany(Writer out) throws IOException {
        Detail detail = detail();
        String judged = content.board
                .flatMap(board -> board.standings().stream()
                        .map(Standing::model)
                        .min(Comparator.comparing(board.baseline()::equals)))
                .orElse("");
        PagePacker packer = new PagePacker();
        List<OverviewRow> rows = new ArrayList<>();
        List<String> pages = new ArrayList<>();
        for (String name : locations.names) {
            Execution.stopIfInterrupted();
            LocationContent location = locations.of(name);
            PathSummary summary = PathSummary.of(location);
            pages.add(packer.pack(page(location, summary, detail)));
            rows.add(OverviewRow.of(pages.size(), location, summary, judged));
        }
        Overview overview = Overview.of(rows);
        Optional<LocationContent> largest = content.board.flatMap(board -> rows.stream()
                .filter(row -> row.cells().containsKey(OverviewRow.Column.COVERAGE))
                .max(Comparator.comparingDouble(row -> size(row.name())))
                .map(row -> locations.of(row.name())));
        out.write("<article id=\"overview\""
                + largest.map(own -> " data-location=\"" + Html.escape(CellText.guard(own.name())) + "\"")
                        .orElse("") + "><h2 tabindex=\"-1\">All locations</h2>"
                + overview.summary() + warnings(locations.notices.stream().map(content.wording::message))
                + content.board.map(BacktestSections::of).orElse("")
                + largest.map(own -> new PastSections(own, detail, plot -> Figure.of(plot, true), content.wording)
                                .pastForecasts(1, " for " + own.title() + ", the largest"))
                        .orElse("")
                + (content.board.isPresent() ? Html.element("h3", "By location") : "") + overview.table()
                + "<noscript>" + Html.note("The page of each location needs JavaScript.") + "</noscript>"
                + PastSections.estimates("The model", locations.sharedEstimates()) + "</article>"
                + "<article id=\"location\" hidden><nav><a href=\"#\">All locations</a><a id=\"previous\">Previous</a><a id=\"next\">Next</a></nav><h2 tabindex=\"-1\"></h2><div></div></article>"
                + "<script type=\"application/json\" id=\"pages\">");
        try (JsonGenerator json = JsonText.to(out)) {
            json.writeStartObject();
            write("patterns", packer.patterns(), json);
            write("pages", pages, json);
            write("cells", locations.names.stream().map(CellText::guard).toList(), json);
            json.writeEndObject();
        }
        out.write("</script>");
    }

    private double size(String name) {
        return locations
                .data
                .flatMap(panel -> panel.find(name))
                .map(location -> DoubleArrays.sum(location.target().values()))
                .orElse(0.0);
    }

    private static void write(String key, List<String> texts, JsonGenerator json) throws IOException {
        json.writeFieldName(key);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    /** Returns the most detail with which some pages, spread over the locations, show that all will fit. */
    private Detail detail() {
        List<LocationContent> tried = DoubleArrays.spaced(locations.names.size(), TRIED_PAGES)
                .mapToObj(locations.names::get)
                .map(locations::of)
                .toList();
        List<PathSummary> prospects = tried.stream().map(PathSummary::of).toList();
        return Detail.MOST_FIRST.stream()
                .filter(detail -> {
                    PagePacker packer = new PagePacker();
                    double mean = IntStream.range(0, tried.size())
                            .map(i -> packer.pack(page(tried.get(i), prospects.get(i), detail))
                                    .length())
                            .average()
                            .orElse(0);
                    return (mean + ROW_SIZE) * locations.names.size() <= BUDGET;
                })
                .findFirst()
                .orElse(Detail.MOST_FIRST.get(Detail.MOST_FIRST.size() - 1));
    }

    private String page(LocationContent location, PathSummary summary, Detail detail) {
        return warnings(location.notices().stream().map(content.wording::text))
                + sections(location, summary, detail, false);
    }

    private String sections(LocationContent location, PathSummary summary, Detail detail, boolean drawn) {
        Function<Plot, String> figure = plot -> plot.layers().isEmpty() ? "" : Figure.of(plot, drawn);
        return new ForecastSections(location, summary, detail, figure).html()
                + new PastSections(location, detail, figure, content.wording).html();
    }

    /** They come before the results that they bear on. A long list is folded, so that it does not push those out of sight. */
    private static String warnings(Stream<String> texts) {
        List<String> warnings = texts.toList();
        Function<List<String>, String> list = some -> some.stream()
                .map(warning -> Html.element("li", warning))
                .collect(Collectors.joining("", "<ul>", "</ul>"));
        int shown = Math.min(warnings.size(), WARNINGS_IN_SIGHT);
        return warnings.isEmpty()
                ? ""
                : "<aside><strong>Read with care</strong>" + list.apply(warnings.subList(0, shown))
                        + (shown < warnings.size()
                                ? "<details><summary>" + (warnings.size() - shown) + " more</summary>"
                                        + list.apply(warnings.subList(shown, warnings.size())) + "</details>"
                                : "")
                        + "</aside>";
    }

    private static String resource(String name) {
        return Resources.read(ReportDocument.class.getResourceAsStream(name));
    }

    private String subtitle() {
        return locations
                        .data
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
