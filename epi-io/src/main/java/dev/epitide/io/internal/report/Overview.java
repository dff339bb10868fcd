package dev.epitide.io.internal.report;

import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.OverviewRow.Cell;
import dev.epitide.io.internal.report.OverviewRow.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The table of all locations, with a count of those that need a look. */
record Overview(List<OverviewRow> rows, List<OverviewRow.Column> columns) {
    /** A browser lays out this many rows at once, and the rest when they are asked for. */
    private static final int FIRST_SHOWN = 100;

    static Overview of(List<OverviewRow> rows) {
        return new Overview(
                rows.stream().sorted(OverviewRow.WORRY).toList(),
                Arrays.stream(Column.values())
                        .filter(column ->
                                rows.stream().anyMatch(row -> row.cells().containsKey(column)))
                        .toList());
    }

    String summary() {
        return Html.cards(
                count(Column.ALERT, "With an alert", "on a date that was judged", value -> value > 0),
                count(Column.SEASON, "Season started", "by its threshold", value -> value > 0),
                count(Column.PASSING, "Likely to pass capacity", "a chance above 50%", value -> value > 0.5),
                count(Column.RISING, "Likely rising", "a chance above 50%", value -> value > 0.5),
                count(Column.RT, "Rt above 1", "by its estimate", value -> value > 1),
                count(Column.WIS, "Worse than the baseline", "a relative WIS above 1", value -> value > 1),
                count(Column.WARNINGS, "With data warnings", "about their latest values", value -> value > 0),
                columns.contains(Column.EXPECTED)
                                && rows.stream().anyMatch(row -> !row.cells().containsKey(Column.EXPECTED))
                        ? Html.card(
                                "Without a forecast",
                                share(rows.stream()
                                        .filter(row -> !row.cells().containsKey(Column.EXPECTED))
                                        .count()),
                                "listed last")
                        : "");
    }

    private String count(Column column, String label, String detail, DoublePredicate counted) {
        return columns.contains(column)
                ? Html.card(
                        label,
                        share(rows.stream()
                                .filter(row -> counted.test(row.value(column, 0)))
                                .count()),
                        detail)
                : "";
    }

    private String share(long count) {
        return ReadableNumbers.count((double) count) + " of " + ReadableNumbers.count(rows.size());
    }

    String table() {
        StringBuilder html = new StringBuilder(
                "<div class=\"controls\"><input id=\"search\" type=\"search\" aria-label=\"Search the locations\" placeholder=\"Search\">"
                        + "<button id=\"worry\" aria-pressed=\"true\">Most worrying first</button></div><table id=\"locations\"><thead><tr><th><button>Location</button><th class=\"picture\">Over time");
        columns.forEach(column -> html.append("<th>").append(Html.element("button", column.heading)));
        html.append("<tbody>");
        for (int i = 0; i < rows.size(); i++) {
            OverviewRow row = rows.get(i);
            html.append(i < FIRST_SHOWN ? "<tr>" : "<tr hidden>")
                    .append("<th scope=\"row\"><a href=\"#" + row.page() + "\">" + Html.escape(row.title())
                            + "</a><td class=\"picture\">" + row.thumbnail());
            columns.forEach(column -> html.append(cell(column, row.cells().get(column))));
        }
        return html + "</table><p class=\"note\"><span id=\"shown\" role=\"status\" data-first=\"" + FIRST_SHOWN
                + "\"></span> <button id=\"more\" hidden>Show all</button></p>" + Html.note(explanation());
    }

    private static String cell(Column column, @Nullable Cell cell) {
        if (cell == null) {
            return "<td>" + Html.UNKNOWN;
        }
        String kind = switch (column) {
            case RISING, PASSING -> " class=\"chance\" style=\"--share:" + Math.round(100 * cell.value()) + "%\"";
            case WARNINGS -> " class=\"doubts\"";
            default -> "";
        };
        return "<td data-value=\"" + NumberText.rounded(cell.value()) + "\"" + kind + ">"
                + (column == Column.RISING || column == Column.PASSING
                        ? Html.element("span", cell.text())
                        : Html.escape(cell.text()))
                + (cell.detail().isEmpty() ? "" : Html.element("small", cell.detail()));
    }

    private String explanation() {
        return "Each small chart has its own scale."
                + (columns.contains(Column.EXPECTED)
                        ? " It ends in the forecast's median and 50% interval. Expected is the median at the end of the forecast, with its 95% interval and its date."
                        : "")
                + (columns.contains(Column.RISING)
                        ? " Rising means that the next week, or month, is above the latest one as it was repaired and completed."
                        : "")
                + (columns.contains(Column.PASSING)
                        ? " Capacity counts as passed if any step of the forecast is above it."
                        : "");
    }
}
