package dev.epitide.io.bulletin;

import dev.epitide.core.Notice;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Provenance;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.HubFile;
import dev.epitide.io.Outputs;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import dev.epitide.io.internal.modelfile.ModelFileFormat;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.Ranking;
import dev.epitide.io.internal.report.ReportContent;
import dev.epitide.io.internal.report.ReportDocument;
import dev.epitide.io.internal.report.SeriesSummary;
import dev.epitide.metrics.Standing;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The files of a bulletin's folder. Each table is a CSV file, and an array of the JSON. */
final class BulletinFiles {
    static final String PAGE = "bulletin.html";
    static final String MODEL = "model.epi";
    static final String ISSUED = "issued.csv";

    /** The table of trends has so many of the last days. The pages draw more. */
    private static final int TREND_DAYS = 28;

    private final BulletinContent content;
    private final ReportDocument document;
    final List<String> sentences;

    BulletinFiles(BulletinContent content) {
        this.content = content;
        ReportContent report = content.report();
        document = new ReportDocument(content.options().title, report);
        sentences = new Brief(content, document.ranking(), report.unitOf(content.data()))
                .sentences().stream().map(Sentence::text).toList();
    }

    /** Returns the text of each file, by name. */
    Map<String, String> texts() {
        Map<String, ResultTable> tables = tables();
        Map<String, String> files = new LinkedHashMap<>();
        files.put(PAGE, text(document::writeTo));
        tables.forEach((name, table) -> files.put(name + ".csv", text(table::writeCsv)));
        files.put(
                "bulletin.json",
                ResultJson.of(tables.entrySet().stream()
                                .map(table -> table.getValue().named(table.getKey()))
                                .toArray(ResultTable[]::new))
                        .withNotices(content.notices().stream()
                                .flatMap(BulletinFiles::forReaders)
                                .toList())
                        .toString());
        files.put(ISSUED, text(HubFile.of(content.issued())::writeTo));
        files.put(MODEL, text(out -> ModelFileFormat.write(content.model(), out)));
        return files;
    }

    /** A whole message may hold a path, which would differ from one machine to another. */
    private static Stream<Notice> forReaders(Notice notice) {
        if (!ReportDocument.shows(notice)) {
            return Stream.empty();
        }
        Notice brief = Notice.of(notice.kind(), Notice.of(notice.kind(), notice).summary())
                .concerning(notice.keys());
        return Stream.of(notice.start()
                .flatMap(start -> notice.end().map(end -> brief.between(start, end)))
                .orElse(brief));
    }

    private static String text(Outputs.Content content) {
        StringWriter text = new StringWriter();
        Uncheck.run(() -> content.writeTo(text));
        return text.toString();
    }

    private Map<String, ResultTable> tables() {
        Panel data = content.data();
        Surveillance found = content.surveillance();
        Map<String, ResultTable> tables = new LinkedHashMap<>();
        tables.put("about", about());
        tables.put(
                "summary",
                ResultTable.of(
                        List.of("sentence"), sentences.stream().map(List::of).toList()));
        tables.put("overview", overview());
        tables.put("forecast", quantiles(content.forecast().predictions()));
        tables.put(
                "nowcast",
                quantiles(Nowcast.learn(data)
                        .map(own -> own.predictions(Math.max(1, own.openSteps())))
                        .orElse(List.of())));
        tables.put("alerts", ResultTable.alerts(found.alerts()));
        tables.put("season", ResultTable.seasons(found.seasons()));
        tables.put(
                "trend",
                ResultTable.trends(found.trends().stream()
                        .filter(own -> own.date().isAfter(data.end().minusDays(TREND_DAYS)))
                        .toList()));
        tables.put("changes", changes());
        tables.put("track_record", record());
        tables.replaceAll((name, table) -> table.withKeys(keys()));
        return tables;
    }

    private List<SeriesKey> keys() {
        return Stream.concat(content.data().keys().stream(), content.forecast().keys().stream())
                .toList();
    }

    private ResultTable quantiles(List<Prediction> predictions) {
        HubFile file = HubFile.of(predictions);
        return (content.periods().whole() ? file.inWholeNumbers() : file).table();
    }

    private ResultTable about() {
        Provenance source = content.model().provenance();
        return ResultTable.of(
                List.of("title", "date", "data_end", "previous", "model", "data_hash", "library_version"),
                List.of(List.of(
                        content.options().title,
                        content.date(),
                        content.data().end(),
                        content.changes()
                                .map(changes -> changes.since().toString())
                                .orElse(""),
                        source.model(),
                        source.dataHash(),
                        source.libraryVersion())));
    }

    private ResultTable overview() {
        return ResultTable.of(
                List.of(
                        "location",
                        "series_label",
                        "series_name",
                        "is_total",
                        "why",
                        "latest_date",
                        "latest",
                        "latest_change",
                        "per_100000",
                        "next_date",
                        "next_median",
                        "next_lower_95",
                        "next_upper_95",
                        "chance_of_rise",
                        "capacity",
                        "chance_of_passing",
                        "capacity_state",
                        "alert_state",
                        "season_state",
                        "daily_growth"),
                document.ranking().entries().stream().map(BulletinFiles::row).toList());
    }

    private static List<?> row(Ranking.Entry entry) {
        SeriesSummary series = entry.series();
        SeriesState state = SeriesState.of(series);
        Optional<SeriesSummary.Expected> next = series.ahead().stream().findFirst();
        return List.of(
                series.key().label(),
                series.key().label(),
                state.name(),
                entry.group() == Ranking.Group.PARTS ? 0 : 1,
                entry.priority().why(),
                series.latest().map(own -> own.period().date().toString()).orElse(""),
                series.latest().map(SeriesSummary.Latest::value).orElse(Double.NaN),
                number(series.latest().map(SeriesSummary.Latest::change)),
                number(series.latest().map(SeriesSummary.Latest::rate)),
                next.map(own -> own.period().date().toString()).orElse(""),
                number(next.map(SeriesSummary.Expected::median)),
                number(next.map(SeriesSummary.Expected::lower)),
                number(next.map(SeriesSummary.Expected::upper)),
                series.rising(),
                number(series.capacity().map(SeriesSummary.Capacity::limit)),
                number(series.capacity().map(SeriesSummary.Capacity::chance)),
                state.capacity(),
                state.alert(),
                state.season(),
                number(series.trend().map(own -> own.growth().estimate())));
    }

    private static double number(Optional<Double> value) {
        return ReadableNumbers.rounded(value.orElse(Double.NaN));
    }

    private ResultTable changes() {
        return ResultTable.of(
                List.of("location", "date", "before", "revisions", "surprise", "refit", "now"),
                content.changes().stream()
                        .flatMap(changes -> changes.forecasts().values().stream())
                        .flatMap(List::stream)
                        .map(own -> Stream.<Object>concat(
                                        Stream.of(own.label(), own.period().date()),
                                        DoubleStream.of(
                                                        own.before(),
                                                        own.revisions(),
                                                        own.surprise(),
                                                        own.refit(),
                                                        own.now())
                                                .map(ReadableNumbers::rounded)
                                                .boxed())
                                .toList())
                        .toList());
    }

    private ResultTable record() {
        Map<String, List<Standing>> groups = new LinkedHashMap<>();
        content.record().map(TrackRecord::overall).ifPresent(board -> {
            groups.put("all", board.standings());
            board.byHorizon().forEach((horizon, standings) -> groups.put(horizon.toString(), standings));
        });
        return ResultTable.standings("horizon", groups);
    }
}
