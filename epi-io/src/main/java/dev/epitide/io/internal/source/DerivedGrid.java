package dev.epitide.io.internal.source;

/** Rows that are made from those of another grid, and keep its numbers and conventions. */
public abstract class DerivedGrid implements CellGrid {
    protected final CellGrid source;

    protected DerivedGrid(CellGrid source) {
        this.source = source;
    }

    @Override
    public String rowName(int number) {
        return source.rowName(number);
    }

    @Override
    public char separator() {
        return source.separator();
    }

    @Override
    public boolean countsFrom1904() {
        return source.countsFrom1904();
    }
}
