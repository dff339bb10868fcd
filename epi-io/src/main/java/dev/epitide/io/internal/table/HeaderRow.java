package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table's row of headings, with a sample of the rows below it.
 *
 * @param row the row's number, or 0 if the table starts without headings
 */
record HeaderRow(String file, int row, List<String> headings, List<CellRow> sample) {
    private static final int SAMPLE_CELLS = 200_000;
    private static final int SAMPLE_ROWS = 2_000;
    private static final int MOST_TITLE_ROWS = 100;

    /** Finds the first row that passes a test, which is given the row and those after it. */
    static Optional<HeaderRow> find(CellGrid grid, String file, Predicate<HeaderRow> test) throws IOException {
        return find(top(grid, file), file, test);
    }

    static Optional<HeaderRow> find(List<CellRow> rows, String file, Predicate<HeaderRow> test) {
        return IntStream.range(0, Math.min(MOST_TITLE_ROWS, rows.size()))
                .mapToObj(i -> new HeaderRow(
                        file,
                        rows.get(i).number(),
                        rows.get(i).cells().stream().map(CellText::unguard).toList(),
                        rows.subList(i + 1, rows.size())))
                .filter(test)
                .findFirst();
    }

    static List<CellRow> top(CellGrid grid, String file) throws IOException {
        List<CellRow> rows = new ArrayList<>();
        long[] characters = new long[1];
        grid.visit(row -> {
            rows.add(row);
            characters[0] += row.cells().stream()
                    .mapToLong(cell -> 1 + cell.length() / 20)
                    .sum();
            return rows.size() < SAMPLE_ROWS && characters[0] < SAMPLE_CELLS;
        });
        if (rows.isEmpty()) {
            throw new InputException(file + " is empty. Give a table with headings and at least one row.");
        }
        return rows;
    }

    IntStream columns() {
        return IntStream.range(0, headings.size());
    }

    String heading(int column) {
        return headings.get(column);
    }

    /** Returns the column with a heading, whatever its case and punctuation, or -1. */
    int indexOf(String name) {
        int[] exact = columns().filter(column -> heading(column).equals(name)).toArray();
        int[] found = exact.length > 0
                ? exact
                : columns()
                        .filter(column -> !CellText.key(name).isEmpty()
                                && CellText.key(heading(column)).equals(CellText.key(name)))
                        .toArray();
        if (found.length > 1) {
            throw new InputException(where() + "two columns are named " + CellText.quote(name) + ". Rename one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    int require(String name) {
        int column = indexOf(name);
        if (column < 0) {
            throw new InputException(where() + "there is no column " + CellText.quote(name) + ". The columns are: "
                    + Phrases.list(headings) + ".");
        }
        return column;
    }

    /** Returns the share that passes a test, among a column's first sampled cells that are not ignored; else {@code NaN}. */
    double share(int column, Predicate<String> ignored, Predicate<String> test) {
        return sample.stream()
                .map(each -> each.cell(column))
                .filter(ignored.negate())
                .limit(200)
                .mapToDouble(cell -> test.test(cell) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    InputException ambiguous(String what, List<Integer> candidates, String remedy) {
        return new InputException(where() + "several columns could hold the " + what + ": "
                + Phrases.list(candidates.stream().map(this::heading).toList()) + ". Name one with " + remedy + ".");
    }

    String where() {
        return file + (row > 0 ? ", row " + row : "") + ": ";
    }
}
