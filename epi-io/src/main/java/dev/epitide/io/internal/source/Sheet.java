package dev.epitide.io.internal.source;

import dev.epitide.io.internal.option.TableOptions;
import java.io.IOException;

/**
 * A part of a file that may hold a table: a worksheet, a file in an archive, or all of a plain file, whose name is empty.
 *
 * @param file the file of a folder or an archive that it is in, or the empty text
 * @param leads whether coming first would make it the one to read, as in a workbook; an archive's order means nothing
 */
public record Sheet(String file, String name, boolean hidden, boolean leads, Opener opener) {
    Sheet(String name, boolean hidden, boolean leads, Opener opener) {
        this("", name, hidden, leads, opener);
    }

    public interface Opener {
        CellGrid open(TableOptions options) throws IOException;
    }

    static Sheet whole(Opener opener) {
        return new Sheet("", false, true, opener);
    }

    Sheet within(String member, boolean alone) {
        return new Sheet(member, name.isEmpty() ? member : member + "/" + name, hidden, leads && alone, opener);
    }

    /** Says which of several files it is in. */
    Sheet of(String path) {
        return new Sheet(path, name, hidden, leads, opener);
    }

    public CellGrid open(TableOptions options) throws IOException {
        return opener.open(options);
    }
}
