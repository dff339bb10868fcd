package dev.epitide.io.bulletin;

import dev.epitide.core.SeriesKey;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.Ranking;
import dev.epitide.io.internal.report.SeriesSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What has changed since the last bulletin, as markup. */
record ChangeSections(Changes changes) {
    private static final int MOST_ROWS = 5;
    private static final int MOST_NAMED = 8;
    private static final List<String> HEADINGS =
            List.of("Forecast then", "Revisions", "New reports", "Refit", "Forecast now");
    private static final String METHOD =
            "Revisions: the last bulletin's model, given today's values of the dates it had; it expected some late reports, so fewer than that lower it. New reports: the same model, given the new dates too."
                    + " Refit: the model fitted anew. The three add up to the change in the median.";

    /** Takes the series that are always listed. */
    String overview(Ranking ranking, List<SeriesSummary> headlines) {
        boolean linked = ranking.entries().size() > 1;
        List<SeriesSummary> moved = Stream.concat(
                        headlines.stream(),
                        ranking.of(Ranking.Group.PARTS).stream()
                                .map(Ranking.Entry::series)
                                .filter(series -> !headlines.contains(series) && size(series) > 0)
                                .sorted(Comparator.comparingDouble(series -> -size(series)))
                                .limit(MOST_ROWS))
                .filter(series -> changes.next(series).isPresent())
                .toList();
        List<Sentence> events = events(ranking);
        return Html.element("h2", "What has changed since " + Html.date(changes.since()))
                + (events.isEmpty()
                        ? changes.states().isEmpty()
                                ? ""
                                : Html.element("p", "No alert, season or capacity has changed its state.")
                        : Html.list(events.stream().map(event -> event.html(linked))))
                + (moved.isEmpty()
                        ? Html.element("p", "No forecast can be compared with one of that bulletin.")
                        : !linked
                                ? ""
                                : table(
                                                Stream.concat(
                                                                Stream.of("For "
                                                                        + changes.next(moved.get(0))
                                                                                .orElseThrow()
                                                                                .period()
                                                                                .withArticle()),
                                                                HEADINGS.stream())
                                                        .toList(),
                                                moved.stream()
                                                        .map(series -> row(
                                                                series.key().title(),
                                                                changes.next(series)
                                                                        .orElseThrow())))
                                        + Html.note(
                                                "After those of the opening sentences come the series that moved most; each series' page has its own. "
                                                        + METHOD));
    }

    private double size(SeriesSummary series) {
        return changes.next(series)
                .map(change -> Math.abs(change.now() - change.before()))
                .orElse(0.0);
    }

    private List<Sentence> events(Ranking ranking) {
        Map<String, List<Object>> events = new TreeMap<>();
        Map<String, SeriesState> gone = new LinkedHashMap<>(changes.states());
        for (Ranking.Entry entry : ranking.entries()) {
            SeriesState before = gone.remove(entry.series().key().label());
            (before != null
                            ? events(before, SeriesState.of(entry.series()))
                            : Stream.of("New in the data")
                                    .filter(event -> !changes.states().isEmpty()))
                    .forEach(event -> events.computeIfAbsent(event, absent -> new ArrayList<>())
                            .add(entry.series()));
        }
        gone.values()
                .forEach(state -> events.computeIfAbsent("No longer in the data", absent -> new ArrayList<>())
                        .add(state.name()));
        return events.entrySet().stream()
                .map(event -> Sentence.of(event.getKey() + ": ", Sentence.listing(event.getValue(), MOST_NAMED), "."))
                .toList();
    }

    private static Stream<String> events(SeriesState before, SeriesState now) {
        List<String> events = new ArrayList<>();
        if (now.hasAlert() && !before.hasAlert()) {
            events.add("Alert raised");
        } else if (before.hasAlert() && now.alert().equals(SeriesState.NO_ALERT)) {
            events.add("Alert ended");
        }
        if (differ(before.capacity(), now.capacity())) {
            events.add(
                    switch (now.capacity()) {
                        case SeriesState.OVER -> "Capacity passed";
                        case SeriesState.LIKELY -> "Capacity likely to be passed";
                        default ->
                            before.capacity().equals(SeriesState.OVER)
                                    ? "Capacity no longer exceeded"
                                    : "Capacity no longer likely to be passed";
                    });
        }
        if (differ(before.season(), now.season())) {
            events.add(
                    before.season().equals(SeriesState.NOT_STARTED)
                            ? "Season started"
                            : now.season().equals(SeriesState.NOT_STARTED)
                                    ? "Season no longer counted as started"
                                    : "Season's intensity now " + now.season());
        }
        return events.stream();
    }

    private static boolean differ(String before, String now) {
        return !before.isEmpty() && !now.isEmpty() && !before.equals(now);
    }

    String page(SeriesKey key) {
        List<ForecastChange> own = changes.forecasts().getOrDefault(key.label(), List.of());
        String cards = Optional.ofNullable(changes.revisions().get(key.label()))
                        .map(revision -> Html.card(
                                "Reported " + revision.period().during(),
                                ReadableNumbers.count(revision.now()),
                                revision.now() == revision.before()
                                        ? "not revised"
                                        : "revised from " + ReadableNumbers.count(revision.before())))
                        .orElse("")
                + Optional.ofNullable(changes.surprises().get(key.label()))
                        .map(surprise -> Html.card(
                                "Reported " + surprise.period().during(),
                                ReadableNumbers.count(surprise.reported()),
                                "the forecast was "
                                        + ReadableNumbers.count(
                                                surprise.expected().median()) + "; 95%: "
                                        + ReadableNumbers.interval(surprise.expected())))
                        .orElse("");
        return cards.isEmpty() && own.isEmpty()
                ? ""
                : Html.section(
                        "Since the bulletin of " + Html.date(changes.since()),
                        Html.cards(cards)
                                + (own.isEmpty()
                                        ? ""
                                        : table(
                                                        Stream.concat(Stream.of("For"), HEADINGS.stream())
                                                                .toList(),
                                                        own.stream()
                                                                .map(change -> row(
                                                                        change.period()
                                                                                .name(),
                                                                        change)))
                                                + Html.note(METHOD)));
    }

    /** On a phone each name gets a line of its own. */
    private static String table(List<String> headings, Stream<List<String>> rows) {
        return "<div class=\"split\">" + Html.table(headings, rows) + "</div>";
    }

    private static List<String> row(String name, ForecastChange change) {
        return List.of(
                name,
                ReadableNumbers.count(change.before()),
                signed(change.revisions()),
                signed(change.surprise()),
                signed(change.refit()),
                ReadableNumbers.count(change.now()));
    }

    private static String signed(double value) {
        String size = ReadableNumbers.count(Math.abs(value));
        return size.equals("0") ? size : (value > 0 ? "+" : "\u2212") + size;
    }
}
