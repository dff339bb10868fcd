package dev.epitide.io.internal.notation;

import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.source.CellText;

/** A date as a table writes it, and the name of the first row that has it. */
public record Spelling(String text, Written written, String row) {
    public String where(String file) {
        return file + ", " + row + ": the date " + CellText.quote(text);
    }
}
