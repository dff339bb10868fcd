package dev.epitide.io.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.Execution;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Provenance;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Resources;
import dev.epitide.io.internal.chart.Figure;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.JsonText;
import dev.epitide.metrics.Standing;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out a report. What it opens on is plain markup, and the page of each location waits, packed, until it is asked for. */
public final class ReportDocument {
    /** The pages and the overview should stay below this many characters. */
    private static final long BUDGET = 12_000_000;

    private static final int ROW_SIZE = 1_100;
    private static final int TRIED_PAGES = 25;

    /** They are about how the report was asked for, or the page says the same in its own way. */
    private static final Set<Notice.Kind> NOT_SHOWN = Set.of(Kind.UNUSED_INPUT, Kind.ALREADY_PASSED);

    private final String title;
    private final ReportContent content;
    private final LocationContents locations;
    private final Detail detail;
    private final PagePacker packer = new PagePacker();
    private final List<OverviewRow> rows = new ArrayList<>();
    private final List<String> pages = new ArrayList<>();
    private final Ranking ranking;

    public ReportDocument(String title, ReportContent content) {
        this.title = title;
        this.content = content;
        locations = new LocationContents(content);
        boolean many = locations.names.size() > 1;
        detail = many ? detail() : Detail.MOST_FIRST.get(0);
        String judged = content.board
                .flatMap(board -> board.standings().stream()
                        .map(Standing::model)
                        .min(Comparator.comparing(board.baseline()::equals)))
                .orElse("");
        for (String name : locations.names) {
            Execution.stopIfInterrupted();
            LocationPage page = page(rows.size() + 1, name);
            pages.add(many ? packer.pack(page.warnings() + page.sections(detail, false)) : page.sections(detail, true));
            rows.add(OverviewRow.of(page.series(), page.location(), page.paths(), judged));
        }
        ranking = Ranking.of(rows, locations.totals, locations.whole);
    }

    /** Returns whether a notice says anything to a page's readers. */
    public static boolean shows(Notice notice) {
        return !NOT_SHOWN.contains(notice.kind()) && !notice.summary().isEmpty();
    }

    public Ranking ranking() {
        return ranking;
    }

    private LocationPage page(int number, String name) {
        return LocationPage.of(number, locations.of(name), content);
    }

    public void writeTo(Writer out) throws IOException {
        out.write(
                "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"><meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
                        + Html.element("title", title) + "<style>" + resource("report.css") + "</style><body><header>"
                        + Html.element("h1", title) + Html.note(subtitle()) + "</header><main>");
        if (rows.size() > 1) {
            writeMany(out);
        } else {
            writeOne(out);
        }
        out.write("</main><footer>" + Html.note(footer())
                + "</footer><div id=\"tip\" role=\"status\" hidden></div><script>" + Figure.styles()
                + resource("download.js") + resource("chart.js") + resource("report.js") + "</script></html>\n");
    }

    private void writeOne(Writer out) throws IOException {
        Optional<LocationContent> only = locations.names.stream().findFirst().map(locations::of);
        out.write("<article"
                + only.map(own -> location(own) + ">" + Html.element("h2", own.title()))
                        .orElse(">")
                + content.supplement.opening(ranking, name -> "")
                + LocationPage.warnings(
                        Stream.concat(locations.notices.stream(), only.stream().flatMap(own -> own.notices().stream())),
                        content.wording)
                + scores() + content.supplement.review(ranking) + String.join("", pages)
                + PastSections.estimates("The model", locations.sharedEstimates()) + "</article>");
    }

    private static String location(LocationContent own) {
        return " data-location=\"" + Html.escape(own.name()) + "\"";
    }

    private String scores() {
        return content.board.map(BacktestSections::of).orElse("")
                + content.hub.stream().map(HubSection::html).collect(Collectors.joining());
    }

    private void writeMany(Writer out) throws IOException {
        Overview overview = new Overview(rows, ranking, locations.haveSharedPopulations());
        String all = "All " + ranking.noun();
        String opening =
                content.supplement.opening(ranking, name -> page(0, name).headline(detail));
        String warnings = LocationPage.warnings(locations.notices.stream(), content.wording);
        Optional<LocationContent> largest = rows.stream()
                .filter(row -> row.cells().containsKey(OverviewRow.Column.COVERAGE))
                .map(row -> row.series().key().label())
                .max(Comparator.comparingDouble(this::size))
                .map(locations::of);
        out.write("<article id=\"overview\""
                + largest.map(ReportDocument::location).orElse("") + ">"
                + (opening.isEmpty()
                        ? "<h2 tabindex=\"-1\">" + all + "</h2>" + overview.summary() + warnings
                        : "<h2 tabindex=\"-1\">In brief</h2>" + opening + warnings + content.supplement.review(ranking)
                                + Html.element("h2", all) + overview.summary())
                + scores()
                + largest.map(own -> new PastSections(own, detail, plot -> Figure.of(plot, true))
                                .pastForecasts(1, " for " + own.title() + ", the largest"))
                        .orElse("")
                + (content.board.isPresent() ? Html.element("h3", "By location") : "") + overview.table()
                + "<noscript>" + Html.note("The page of each location needs JavaScript.") + "</noscript>"
                + (opening.isEmpty() ? PastSections.estimates("The model", locations.sharedEstimates()) : "")
                + "</article>"
                + "<article id=\"location\" hidden><nav><a href=\"#\">" + all
                + "</a><a id=\"previous\">Previous</a><a id=\"next\">Next</a></nav><h2 tabindex=\"-1\"></h2><div></div></article>"
                + "<script type=\"application/json\" id=\"pages\">");
        writePages(out);
        out.write("</script>");
    }

    /** Each series has its label, the name of its location, and then a value for each of the keys. */
    private void writePages(Writer out) throws IOException {
        List<SeriesKey> keys = rows.stream().map(row -> row.series().key()).toList();
        List<String> dimensions = keys.stream()
                .flatMap(key -> key.dimensions().keySet().stream())
                .distinct()
                .toList();
        try (JsonGenerator json = JsonText.to(out)) {
            json.writeStartObject();
            json.writeFieldName("patterns");
            write(packer.patterns().stream(), json);
            json.writeFieldName("pages");
            write(pages.stream(), json);
            json.writeFieldName("keys");
            write(Stream.concat(Stream.of("location"), dimensions.stream()), json);
            json.writeArrayFieldStart("series");
            for (SeriesKey key : keys) {
                write(
                        Stream.concat(
                                Stream.of(key.label(), key.locationName().orElse(key.location()), key.location()),
                                dimensions.stream().map(name -> key.dimensions().getOrDefault(name, ""))),
                        json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private static void write(Stream<String> texts, JsonGenerator json) throws IOException {
        String[] all = texts.toArray(String[]::new);
        json.writeArray(all, 0, all.length);
    }

    private double size(String name) {
        return locations
                .data
                .flatMap(panel -> panel.find(name))
                .map(location -> DoubleArrays.sum(location.target().values()))
                .orElse(0.0);
    }

    /** Returns the most detail with which some pages, spread over the locations, show that all will fit. */
    private Detail detail() {
        List<LocationPage> tried = DoubleArrays.spaced(locations.names.size(), TRIED_PAGES)
                .mapToObj(i -> page(i + 1, locations.names.get(i)))
                .toList();
        return Detail.MOST_FIRST.stream()
                .filter(own -> {
                    PagePacker trial = new PagePacker();
                    double mean = tried.stream()
                            .mapToInt(page -> trial.pack(page.warnings() + page.sections(own, false))
                                    .length())
                            .average()
                            .orElse(0);
                    return (mean + ROW_SIZE) * locations.names.size() <= BUDGET;
                })
                .findFirst()
                .orElse(Detail.MOST_FIRST.get(Detail.MOST_FIRST.size() - 1));
    }

    private static String resource(String name) {
        return Resources.read(ReportDocument.class.getResourceAsStream(name));
    }

    private String subtitle() {
        return (locations
                                .data
                                .map(panel -> switch (panel.frequency()) {
                                            case DAILY -> "Daily ";
                                            case WEEKLY -> "Weekly ";
                                            case MONTHLY -> "Monthly ";
                                        }
                                        + content.unitOf(panel).orElse("data") + " from " + Html.date(panel.start())
                                        + " to " + Html.date(panel.end())
                                        + panel.versions()
                                                .map(VersionedPanel::publicationDates)
                                                .map(dates ->
                                                        ", as published on " + Html.date(dates.get(dates.size() - 1)))
                                                .orElse("")
                                        + ". ")
                                .or(() -> content.unit.map(unit -> "In " + unit + ". "))
                                .orElse("")
                        + content.model
                                .map(model -> "Model: " + model.provenance().model() + ".")
                                .orElse(""))
                .strip();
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
