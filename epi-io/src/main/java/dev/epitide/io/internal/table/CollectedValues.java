package dev.epitide.io.internal.table;

import dev.epitide.io.internal.source.SizeLimits;

/** The values of a table, each with its location, series, date and row. They grow by blocks, so millions are never copied. */
final class CollectedValues {
    private static final int SHIFT = 12;
    private static final int BLOCK = 1 << SHIFT;
    private static final int MASK = BLOCK - 1;

    private static final class Block {
        final int[] location = new int[BLOCK];
        final int[] date = new int[BLOCK];
        final int[] asOf = new int[BLOCK];
        final int[] row = new int[BLOCK];
        final short[] series = new short[BLOCK];
        final double[] value = new double[BLOCK];
    }

    private final String file;
    private final Block[] blocks = new Block[(int) (SizeLimits.VALUES >> SHIFT) + 1];
    private int size;

    CollectedValues(String file) {
        this.file = file;
    }

    void add(int location, int series, int date, int asOf, int row, double value) {
        if (size >= SizeLimits.VALUES) {
            throw SizeLimits.exceeded(file, SizeLimits.VALUES, "values");
        }
        int i = size & MASK;
        if (i == 0) {
            blocks[size >> SHIFT] = new Block();
        }
        Block block = block(size++);
        block.location[i] = location;
        block.series[i] = (short) series;
        block.date[i] = date;
        block.asOf[i] = asOf;
        block.row[i] = row;
        block.value[i] = value;
    }

    private Block block(int entry) {
        return blocks[entry >> SHIFT];
    }

    int size() {
        return size;
    }

    int location(int entry) {
        return block(entry).location[entry & MASK];
    }

    int series(int entry) {
        return block(entry).series[entry & MASK];
    }

    int date(int entry) {
        return block(entry).date[entry & MASK];
    }

    int asOf(int entry) {
        return block(entry).asOf[entry & MASK];
    }

    int row(int entry) {
        return block(entry).row[entry & MASK];
    }

    double value(int entry) {
        return block(entry).value[entry & MASK];
    }

    void setDate(int entry, int date) {
        block(entry).date[entry & MASK] = date;
    }

    void setValue(int entry, double value) {
        block(entry).value[entry & MASK] = value;
    }

    /** Returns the number of rows that have each date, given the number of dates. */
    long[] rowsByDate(int dates) {
        long[] rows = new long[dates];
        for (int entry = 0; entry < size; entry++) {
            rows[date(entry)] += entry > 0 && row(entry) == row(entry - 1) && date(entry) == date(entry - 1) ? 0 : 1;
        }
        return rows;
    }
}
