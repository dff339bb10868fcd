package dev.epitide.io.internal.layout;

import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.List;

/** The sampled rows that seem to hold data, and are no notes. */
record DatedSample(List<CellRow> rows, DateLayout date, DateLayout asOf) {
    static DatedSample of(HeaderRow header, DateLayout date, DateLayout asOf) {
        return new DatedSample(
                header.sample().stream()
                        .filter(row -> date.column() < 0 || CellText.hasDigit(date.text(row)))
                        .filter(row -> row.hasSeveral() || header.headings().size() == 1)
                        .toList(),
                date,
                asOf);
    }

    /** Whether two rows have the same date, and the same cells in some columns. Where the dates are headings, all rows have them. */
    boolean repeats(List<Integer> columns) {
        return rows.stream()
                        .map(row -> List.of(
                                date.text(row),
                                asOf.text(row),
                                columns.stream().map(row::cell).toList()))
                        .distinct()
                        .count()
                < rows.size();
    }
}
