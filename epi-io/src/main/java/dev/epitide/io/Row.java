package dev.epitide.io;

import java.util.List;

/** A row that is not blank, with its number in the file counted from 1, and trimmed cells. */
record Row(int number, List<String> cells) {
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
