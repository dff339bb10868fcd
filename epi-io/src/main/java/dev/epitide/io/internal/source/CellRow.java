package dev.epitide.io.internal.source;

import java.util.List;

/** A row that is not blank, with its number in the file counted from 1, and trimmed cells. */
public record CellRow(int number, List<String> cells) {
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public int filled() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
