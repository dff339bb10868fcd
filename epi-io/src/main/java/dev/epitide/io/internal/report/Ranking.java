package dev.epitide.io.internal.report;

import dev.epitide.core.SeriesKey;
import dev.epitide.io.internal.report.OverviewRow.Column;
import dev.epitide.surveillance.Trend;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The series of a report in the order of its overview: the topmost totals, the totals beneath them, and their parts, each with the most worrying first. */
public record Ranking(List<Entry> entries) {
    /** The sections of the overview, in order. */
    public enum Group {
        TOTALS,
        SUBTOTALS,
        PARTS
    }

    public record Entry(SeriesSummary series, Group group, Priority priority) {}

    /** What orders the series of a backtest or of a check of the data, and breaks other ties. */
    private static final Comparator<OverviewRow> OTHERWISE = Comparator.comparingDouble(
                    (OverviewRow row) -> -row.value(Column.WIS, -1))
            .thenComparingDouble(row -> -row.value(Column.WARNINGS, 0))
            .thenComparingDouble(row -> -row.value(Column.LATEST, 0));

    /** Only reports with one of these say anything of what to worry about. */
    private static final List<Column> RANKED = List.of(Column.NEXT, Column.ALERT, Column.SEASON, Column.RT);

    /** Takes the rows in the order of their pages, each total's most detailed parts by label, and whether the values are counts. */
    static Ranking of(List<OverviewRow> rows, Map<String, List<String>> totals, boolean counts) {
        Map<String, Integer> largestTotal = new HashMap<>();
        totals.values().forEach(parts -> parts.forEach(part -> largestTotal.merge(part, parts.size(), Math::max)));
        Map<String, Double> highestRates = new HashMap<>();
        rows.stream()
                .map(OverviewRow::series)
                .filter(series -> !totals.containsKey(series.key().label()) && series.repairedRate() > 0)
                .forEach(series -> highestRates.merge(target(series), series.repairedRate(), Math::max));
        boolean forecasts = rows.stream().anyMatch(row -> row.cells().containsKey(Column.NEXT));
        boolean ranked = rows.stream().anyMatch(row -> RANKED.stream().anyMatch(row.cells()::containsKey));
        return new Ranking(rows.stream()
                .sorted(OTHERWISE)
                .map(row -> {
                    SeriesSummary series = row.series();
                    List<String> parts = totals.getOrDefault(series.key().label(), List.of());
                    Group group = parts.isEmpty()
                            ? Group.PARTS
                            : largestTotal.getOrDefault(parts.get(0), 0) > parts.size()
                                    ? Group.SUBTOTALS
                                    : Group.TOTALS;
                    Priority priority = !ranked
                            ? Priority.NONE
                            : forecasts && series.ahead().isEmpty()
                                    ? new Priority(-1, List.of("no forecast"))
                                    : Priority.of(
                                            series,
                                            highestRates.getOrDefault(target(series), Double.NaN),
                                            rising(row),
                                            counts);
                    return new Entry(series, group, priority);
                })
                .sorted(Comparator.comparing(Entry::group)
                        // Without a forecast, the alerts are what was asked for.
                        .thenComparingDouble(entry -> forecasts
                                ? 0
                                : -rows.get(entry.series().page() - 1).value(Column.ALERT, 0))
                        .thenComparingDouble(entry -> -entry.priority().score()))
                .toList());
    }

    /** The rates of visits and of deaths cannot be compared. */
    private static String target(SeriesSummary series) {
        return series.key().dimensions().getOrDefault(SeriesKey.TARGET, "");
    }

    private static double rising(OverviewRow row) {
        return row.value(
                Column.RISING, row.series().trend().map(Trend::chanceGrowing).orElse(Double.NaN));
    }

    public List<Entry> of(Group group) {
        return entries.stream().filter(entry -> entry.group() == group).toList();
    }

    /** Returns the series that meet a condition. Totals count only if no part does, since they would repeat their parts. */
    public List<SeriesSummary> partsOrTotals(Predicate<SeriesSummary> condition) {
        List<SeriesSummary> parts =
                of(Group.PARTS).stream().map(Entry::series).filter(condition).toList();
        return parts.isEmpty() ? all(condition) : parts;
    }

    public List<SeriesSummary> all(Predicate<SeriesSummary> condition) {
        return entries.stream().map(Entry::series).filter(condition).toList();
    }

    /** Returns what its series are called: locations, unless they have further keys. */
    public String noun() {
        return entries.stream()
                        .allMatch(entry -> entry.series().key().dimensions().isEmpty())
                ? "locations"
                : "series";
    }
}
