package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.kernel.Precision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lends matrices until all are taken back at once. Each pass of a training run needs the same shapes, and so allocates none. */
final class MatrixPool {
    /** Beyond so many, the shapes that the last pass did not need are dropped, so that ever new ones do not fill the memory. */
    private static final int MOST_IDLE_SHAPES = 64;

    private static final class Shelf {
        final List<Matrix> matrices = new ArrayList<>();

        @Nullable
        Matrix scratch;

        int lent;
        boolean used;
    }

    private final Precision precision;
    private final Map<Long, Shelf> shelves = new HashMap<>();
    private long numbersLent;

    MatrixPool(Precision precision) {
        this.precision = precision;
    }

    private Shelf shelf(int rows, int columns) {
        Shelf shelf = shelves.computeIfAbsent(((long) rows << 32) + columns, shape -> new Shelf());
        shelf.used = true;
        return shelf;
    }

    /** Returns a matrix with any content. */
    Matrix borrow(int rows, int columns) {
        Shelf shelf = shelf(rows, columns);
        if (shelf.lent == shelf.matrices.size()) {
            shelf.matrices.add(precision.zeros(rows, columns));
        }
        numbersLent += (long) rows * columns;
        return shelf.matrices.get(shelf.lent++);
    }

    /** Returns the one matrix of a shape that everybody may overwrite, and that therefore stays in the processor's cache. */
    Matrix scratch(int rows, int columns) {
        Shelf shelf = shelf(rows, columns);
        if (shelf.scratch == null) {
            shelf.scratch = precision.zeros(rows, columns);
        }
        return shelf.scratch;
    }

    long numbersLent() {
        return numbersLent;
    }

    void takeBack() {
        int idle = 0;
        for (Shelf shelf : shelves.values()) {
            idle += shelf.used ? 0 : 1;
        }
        if (idle > MOST_IDLE_SHAPES) {
            shelves.values().removeIf(shelf -> !shelf.used);
        }
        for (Shelf shelf : shelves.values()) {
            shelf.lent = 0;
            shelf.used = false;
        }
        numbersLent = 0;
    }
}
