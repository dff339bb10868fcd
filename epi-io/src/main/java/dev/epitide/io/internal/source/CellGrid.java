package dev.epitide.io.internal.source;

import java.io.IOException;
import java.util.function.Predicate;

/** The rows of one table. They are streamed, and can be gone through more than once. */
public interface CellGrid {
    /** Hands each row to the visitor until it returns false. */
    void visit(Predicate<CellRow> visitor) throws IOException;

    /** Names a row for messages, given its number. */
    default String rowName(int number) {
        return "row " + number;
    }

    /** Returns whether the file declares a column as floating point, as Parquet can. That is known once a row has been visited. */
    default boolean storesFractions(int column) {
        return false;
    }

    /** Returns the character between cells, or 0 if the table is not text. */
    default char separator() {
        return 0;
    }

    /** Returns whether a date that is given as a number of days counts from 1904, and not from 1900. */
    default boolean countsFrom1904() {
        return false;
    }
}
