package dev.epitide.io.internal.table;

import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Whole rows from all over a table, in bounded memory. Rows that share a location and a date are kept or dropped together,
 * by a hash of the two, so the sample shows what tells them apart.
 */
final class RowSample {
    private static final int MOST_CELLS = 400_000;

    /** A row counts as this many cells at least, for the work of keeping it. */
    private static final int LEAST_WIDTH = 40;

    /** A row, and the first of its entries among the collected values. */
    record Row(CellRow cells, int entry) {
        String label(int column) {
            return CellText.unguard(cells.cell(column));
        }
    }

    private final NavigableMap<Long, List<Row>> groups = new TreeMap<>();
    private long highest = Long.MAX_VALUE;
    private int cells;

    void offer(CellRow row, int location, int date, int entry) {
        long hash = new SplittableRandom(((long) location << 32) | date).nextLong();
        if (hash > highest || (cells > MOST_CELLS && hash == highest)) {
            return;
        }
        groups.computeIfAbsent(hash, key -> new ArrayList<>(1)).add(new Row(row, entry));
        cells += width(row);
        while (cells > MOST_CELLS && groups.size() > 1) {
            groups.pollLastEntry().getValue().forEach(dropped -> cells -= width(dropped.cells()));
            highest = groups.lastKey();
        }
        if (cells > MOST_CELLS) {
            highest = groups.lastKey();
        }
    }

    private static int width(CellRow row) {
        return Math.max(LEAST_WIDTH, row.cells().size());
    }

    /** Returns the rows in the table's order. */
    Stream<Row> rows() {
        return groups.values().stream().flatMap(List::stream).sorted(Comparator.comparingInt(Row::entry));
    }
}
