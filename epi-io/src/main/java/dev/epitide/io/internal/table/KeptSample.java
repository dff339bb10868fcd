package dev.epitide.io.internal.table;

import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.table.RowSample.Row;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sampled rows whose dates the user wants, and their labels. */
final class KeptSample {
    private static final int MOST_ANSWERS = 3;

    final TableLayout layout;
    final CollectedValues entries;
    final TableDates dates;
    final List<Row> rows;

    KeptSample(TableLayout layout, RowCollector collected, TableDates dates) {
        this.layout = layout;
        this.dates = dates;
        entries = collected.entries;
        rows = collected
                .sample
                .rows()
                .filter(row -> layout.shape == TableLayout.Shape.DATES_ACROSS || dates.isKept(row.entry()))
                .toList();
    }

    /** Groups the rows by their location and a key of their entry. */
    Collection<List<Row>> grouped(IntFunction<?> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(entries.location(row.entry()), key.apply(row.entry())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    Strata strata() {
        return new Strata(layout, entries, grouped(entry -> List.of(dates.day(entry), entries.asOf(entry))));
    }

    static Stream<String> labels(List<Row> rows, int column) {
        return rows.stream().map(row -> row.label(column)).distinct();
    }

    /** Returns the columns that are neither read nor filtered. */
    Stream<Integer> unfiltered() {
        return layout.spare.stream().filter(column -> !layout.filtered.contains(column));
    }

    /** Asks which rows to keep. A column that is filtered already cannot be narrowed by another call. */
    Question filter(int column, String finding, List<String> labels, Stream<List<String>> likeliest) {
        String heading = layout.header.heading(column);
        return Question.of(
                List.of(
                        layout.header.file() + ": the column " + CellText.quote(heading) + " " + finding
                                + ". Choose rows with ",
                        Action.WHERE.as("Table.where(...)", "COLUMN", "VALUE"),
                        " from: " + CellText.choices(labels) + "."),
                likeliest
                        .filter(values -> !layout.filtered.contains(column))
                        .limit(MOST_ANSWERS)
                        .map(values -> Call.where(heading, values)));
    }
}
