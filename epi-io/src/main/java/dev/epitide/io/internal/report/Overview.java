package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.derived.RelativeLevel;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.OverviewRow.Cell;
import dev.epitide.io.internal.report.OverviewRow.Column;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table of all series, with counts of those that need a look. */
final class Overview {
    /** A browser lays out this many rows of each group at once, and the rest when they are asked for. */
    private static final int FIRST_SHOWN = 100;

    /** Their cells are words, and their numbers only order them. */
    private static final Set<Column> IN_WORDS = Set.of(Column.ALERT, Column.SEASON, Column.WARNINGS);

    private final List<OverviewRow> rows;
    private final Ranking ranking;
    private final List<Column> columns;
    private final boolean sharedPopulations;
    private final Optional<Period> latest;

    /** Takes the rows in the order of their pages, and whether series of one location have the same population. */
    Overview(List<OverviewRow> rows, Ranking ranking, boolean sharedPopulations) {
        this.rows = rows;
        this.ranking = ranking;
        this.sharedPopulations = sharedPopulations;
        latest = rows.stream()
                .flatMap(row -> row.series().latest().stream())
                .map(SeriesSummary.Latest::period)
                .max(Comparator.comparing(Period::date));
        boolean ranked =
                ranking.entries().stream().anyMatch(entry -> !entry.priority().equals(Priority.NONE));
        columns = Arrays.stream(Column.values())
                .filter(column -> rows.stream().anyMatch(row -> row.cells().containsKey(column)))
                .filter(column -> column != Column.REPAIRS || !ranked)
                .filter(column -> (column != Column.REPAIRS && column != Column.WARNINGS)
                        || rows.stream().anyMatch(row -> row.value(column, 0) > 0))
                .toList();
    }

    private OverviewRow row(SeriesSummary series) {
        return rows.get(series.page() - 1);
    }

    /** Each count is of the series that have the figure, so none is taken for safe for want of it. */
    String summary() {
        List<SeriesSummary.Capacity> capacities =
                rows.stream().flatMap(row -> row.series().capacity().stream()).toList();
        List<SeriesSummary.Capacity> within = capacities.stream()
                .filter(own -> !own.isExceeded() && !Double.isNaN(own.chance()))
                .toList();
        List<SeriesSummary.Signal> judged = ranking
                .partsOrTotals(series -> series.signal().isPresent())
                .stream()
                .flatMap(series -> series.signal().stream())
                .toList();
        int lacking = rows.size() - capacities.size();
        long unforecast =
                rows.stream().filter(row -> row.series().ahead().isEmpty()).count();
        return Html.cards(
                card(
                        "Already over capacity",
                        capacities,
                        SeriesSummary.Capacity::isExceeded,
                        lacking == 0
                                ? "by the latest reports"
                                : "that have a capacity; " + lacking + (lacking == 1 ? " has none" : " have none")),
                card(
                        "Likely to pass capacity",
                        within,
                        SeriesSummary.Capacity::isLikelyToBePassed,
                        "still within theirs; a chance above 50%"),
                card("With a recent alert", judged, SeriesSummary.Signal::isRecent, "that could be judged"),
                judged.stream().anyMatch(SeriesSummary.Signal::isContinuing)
                        ? card(
                                "With a continuing alert",
                                judged,
                                SeriesSummary.Signal::isContinuing,
                                "high for three weeks or more")
                        : "",
                count(Column.SEASON, "Season started", "that have thresholds", value -> value > 0),
                count(Column.RISING, "More likely to rise than not", "a chance above 50%", value -> value > 0.5),
                count(Column.RT, "Rt above 1", "by its estimate", value -> value > 1),
                count(Column.WIS, "Worse than the baseline", "a relative WIS above 1", value -> value > 1),
                count(Column.REPAIRS, "Repaired", "at any time", value -> value > 0),
                count(Column.WARNINGS, "With data warnings", "about their latest values", value -> value > 0),
                columns.contains(Column.NEXT) && unforecast > 0
                        ? Html.card("Without a forecast", share(unforecast, rows.size()), "listed last")
                        : "");
    }

    private String count(Column column, String label, String detail, DoublePredicate counted) {
        return columns.contains(column)
                ? card(
                        label,
                        ranking.partsOrTotals(series -> row(series).cells().containsKey(column)),
                        series -> counted.test(row(series).value(column, 0)),
                        detail)
                : "";
    }

    private static <T> String card(String label, List<T> all, Predicate<T> counted, String detail) {
        return all.isEmpty()
                ? ""
                : Html.card(label, share(all.stream().filter(counted).count(), all.size()), detail);
    }

    private static String share(long count, int all) {
        return ReadableNumbers.count((double) count) + " of " + ReadableNumbers.count(all);
    }

    String table() {
        StringBuilder html = new StringBuilder(
                "<div id=\"list\"><div class=\"controls\"><input id=\"search\" type=\"search\" aria-label=\"Search the "
                        + ranking.noun()
                        + "\" placeholder=\"Search\"><button id=\"worry\" aria-pressed=\"true\">Most worrying first</button>"
                        + "<button id=\"save\">Download CSV</button></div><table id=\"locations\"><thead><tr><th><button>"
                        + (ranking.noun().equals("series") ? "Series" : "Location")
                        + "</button><th class=\"picture\">Over time");
        columns.forEach(column -> html.append(IN_WORDS.contains(column) ? "<th data-words>" : "<th>")
                .append(Html.element("button", heading(column)))
                .append(period(column)
                        .map(own -> Html.element("small", own.name()))
                        .orElse("")));
        boolean grouped = ranking.of(Ranking.Group.PARTS).size() < rows.size();
        for (Ranking.Group group : Ranking.Group.values()) {
            List<Ranking.Entry> entries = ranking.of(group);
            if (!entries.isEmpty()) {
                html.append(
                        grouped
                                ? "<tbody><tr class=\"group\"><th scope=\"rowgroup\" colspan=\"" + (columns.size() + 2)
                                        + "\">" + heading(group)
                                : "<tbody>");
                IntStream.range(0, entries.size()).forEach(i -> html.append(row(entries.get(i), i >= FIRST_SHOWN)));
            }
        }
        return html + "</table><p class=\"note\"><span id=\"shown\" role=\"status\" data-first=\"" + FIRST_SHOWN
                + "\" data-noun=\"" + ranking.noun() + "\"></span> <button id=\"more\" hidden>Show all</button></p>"
                + Html.note(explanation()) + "</div>";
    }

    private Optional<SeriesSummary.Expected> expected(Column column) {
        int index = List.of(Column.NEXT, Column.LAST).indexOf(column);
        return rows.stream()
                .map(row -> row.series().ahead())
                .filter(ahead -> index >= 0 && index < ahead.size())
                .map(ahead -> ahead.get(index))
                .findFirst();
    }

    /** Returns the period that a column's figures are of, unless they say otherwise. */
    private Optional<Period> period(Column column) {
        return column == Column.LATEST ? latest : expected(column).map(SeriesSummary.Expected::period);
    }

    private String heading(Column column) {
        return expected(column)
                .map(own -> own.steps() == 1
                        ? "Next " + own.period().frequency().unit()
                        : Phrases.count(own.steps(), own.period().frequency().unit()) + " ahead")
                .orElse(column.heading);
    }

    private static String heading(Ranking.Group group) {
        return switch (group) {
            case TOTALS -> "Totals";
            case PARTS -> "Their parts";
            case SUBTOTALS -> "Subtotals";
        };
    }

    private String row(Ranking.Entry entry, boolean hidden) {
        OverviewRow row = row(entry.series());
        String why = entry.priority().why();
        return (hidden ? "<tr hidden>" : "<tr>") + "<th scope=\"row\">"
                + entry.series().link() + (why.isEmpty() ? "" : Html.element("small", why))
                + "<td class=\"picture\">" + row.thumbnail()
                + columns.stream().map(column -> cell(column, row)).collect(Collectors.joining());
    }

    private String cell(Column column, OverviewRow row) {
        Cell cell = row.cells().get(column);
        if (cell == null) {
            return "<td>" + Html.UNKNOWN;
        }
        boolean exceeded = column == Column.PASSING
                && row.series().capacity().orElseThrow().isExceeded();
        boolean chance = column == Column.RISING || (column == Column.PASSING && !exceeded);
        String kind = chance
                ? " class=\"chance\" style=\"--share:" + Math.round(100 * cell.value()) + "%\""
                : exceeded
                                || (column == Column.ALERT
                                        && row.series().signal().orElseThrow().isRecent())
                        ? " class=\"urgent\""
                        : column == Column.WARNINGS ? " class=\"doubts\"" : "";
        return "<td data-value=\"" + NumberText.rounded(cell.value()) + "\"" + kind + ">"
                + (chance ? Html.element("span", cell.text()) : Html.escape(cell.text()))
                + row.series()
                        .latest()
                        .map(SeriesSummary.Latest::period)
                        .filter(own -> column == Column.LATEST && !latest.equals(Optional.of(own)))
                        .map(own -> Html.element(
                                "small",
                                own.name()
                                        + (own.frequency() == Frequency.MONTHLY
                                                ? ""
                                                : " " + own.date().getYear())))
                        .orElse("")
                + cell.details().stream()
                        .filter(text -> !text.isEmpty())
                        .map(text -> Html.element("small", text))
                        .collect(Collectors.joining());
    }

    private String explanation() {
        return "Each small chart has its own scale."
                + explained(
                        Column.NEXT,
                        "It ends in the forecast's median and 50% interval. Figures ahead are medians, above their 95% intervals.")
                + explained(
                        Column.LATEST,
                        "Latest is as reported, with the repaired value below where that is far from it. Its change on the week or month before allows for repairs and late reports.")
                + (sharedPopulations
                        ? explained(Column.RATE, "Rates are of the location's whole population, whatever the group.")
                        : "")
                + explained(
                        Column.RISING,
                        "A rise is to above the latest week or month, as that was repaired and completed, which is given where it is far from the report.")
                + explained(Column.PASSING, "A capacity counts as passed if any step of the forecast is above it.")
                + explained(
                        Column.ALERT,
                        "A continuing alert has been above its limit for three weeks or more, as in a long outbreak, a first season or after a change in reporting.")
                + explained(Column.GROWTH, "The trend is the growth of the smoothed reports at the last date.")
                + (ranking.entries().stream()
                                .anyMatch(entry -> entry.series()
                                                .level()
                                                .filter(RelativeLevel::usual)
                                                .isPresent()
                                        && !entry.priority().equals(Priority.NONE))
                        ? " A usual peak is the median of the earlier years' peaks."
                        : "")
                + (ranking.of(Ranking.Group.PARTS).size() < rows.size()
                        ? " The counts above leave totals out, but for those of capacity."
                        : "");
    }

    private String explained(Column column, String text) {
        return columns.contains(column) ? " " + text : "";
    }
}
