package dev.epitide.io.internal.source;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * A row that is not blank, with its number in the file counted from 1, and trimmed cells.
 *
 * @param stored the columns in which the file stores a number and not text, so that a point is beyond doubt a decimal one
 * @param lacks the columns that the row's own file does not have, in a table made of several files
 */
public record CellRow(int number, List<String> cells, IntPredicate stored, IntPredicate lacks) {

    public CellRow(int number, List<String> cells, IntPredicate stored) {
        this(number, cells, stored, column -> false);
    }

    public CellRow(int number, List<String> cells) {
        this(number, cells, column -> false);
    }

    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Returns whether more than one cell is filled, as in no title or footnote. */
    public boolean hasSeveral() {
        int filled = 0;
        for (int i = 0; i < cells.size() && filled < 2; i++) {
            filled += cells.get(i).isEmpty() ? 0 : 1;
        }
        return filled == 2;
    }

    public int filled() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
