package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Remedy;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's row of headings, with a sample of the rows below it.
 *
 * @param row the row's number, or 0 if the table starts without headings
 */
public record HeaderRow(String file, int row, List<String> headings, List<CellRow> sample) {
    private static final int SAMPLE_CELLS = 200_000;
    private static final int SAMPLE_ROWS = 2_000;
    private static final int MOST_TITLE_ROWS = 100;

    /** Finds the first row that passes a test, which is given the row and those after it. */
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

    static List<CellRow> top(CellGrid grid) throws IOException {
        return top(grid, SAMPLE_ROWS);
    }

    static List<CellRow> top(CellGrid grid, int most) throws IOException {
        List<CellRow> rows = new ArrayList<>();
        long[] characters = new long[1];
        grid.visit(row -> {
            rows.add(row);
            characters[0] += weight(row);
            return rows.size() < most && characters[0] < SAMPLE_CELLS;
        });

        return rows;
    }

    HeaderRow withoutSample() {
        return new HeaderRow(file, row, headings, List.of());
    }

    public IntStream columns() {
        return IntStream.range(0, headings.size());
    }

    public String heading(int column) {
        return headings.get(column);
    }

    /** Returns the column with a heading, whatever its case and punctuation, or -1. */
    public int indexOf(String name) {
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
                    + CellText.choices(headings) + ".");
        }
        return column;
    }

    /** Returns the share that passes a test, among a column's first sampled cells that are not ignored; else {@code NaN}. */
    public double share(int column, Predicate<String> ignored, Predicate<String> test) {
        return sample.stream()
                .map(each -> each.cell(column))
                .filter(ignored.negate())
                .limit(200)
                .mapToDouble(cell -> test.test(cell) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** Asks which of some columns is meant, given the likeliest first. They are listed as the table has them. */
    Question ambiguous(String what, List<Integer> ranked, Remedy remedy, Function<String, Call> answer) {
        return Question.of(
                List.of(
                        where() + "several columns could hold the " + what + ": "
                                + CellText.choices(ranked.stream()
                                        .sorted()
                                        .map(this::heading)
                                        .toList()) + ". Name one with ",
                        remedy,
                        "."),
                ranked.stream().map(this::heading).map(answer));
    }

    /** Returns whether the sample is well short of its limits, and so holds every row. */
    boolean isWhole() {
        return sample.size() < SAMPLE_ROWS - MOST_TITLE_ROWS
                && sample.stream().mapToLong(HeaderRow::weight).sum() < SAMPLE_CELLS / 2;
    }

    private static long weight(CellRow row) {
        return row.cells().stream().mapToLong(cell -> 1 + cell.length() / 20).sum();
    }

    /** Returns the different cells that a column has in the sample. */
    public Set<String> labels(int column) {
        return sample.stream()
                .filter(CellRow::hasSeveral)
                .map(each -> each.cell(column))
                .collect(Collectors.toSet());
    }

    /** Refuses a row with more cells than there are headings, since its cells may have slid sideways. */
    public void requireFits(CellRow other, CellGrid grid) {
        if (!fits(other)) {
            throw new InputException(file + ", " + grid.rowName(other.number()) + ": it has more cells than the "
                    + headings.size() + " headings. Put quotes around names and numbers that hold the separator.");
        }
    }

    public boolean fits(CellRow other) {
        for (int column = headings.size(); column < other.cells().size(); column++) {
            if (!other.cell(column).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    public String where() {
        return file + (row > 0 ? ", row " + row : "") + ": ";
    }
}
