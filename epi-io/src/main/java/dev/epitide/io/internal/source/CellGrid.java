package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Predicate;

/** The rows of a text file or a worksheet. They are streamed, and can be gone through more than once. */
public interface CellGrid {
    /** Hands each row to the visitor until it returns false. */
    void visit(Predicate<CellRow> visitor) throws IOException;

    /** Returns the character between cells, or 0 for a worksheet. */
    char separator();

    /** Opens a file by its content, whatever its name says. */
    static CellGrid open(Path path, String name, TableSource.Options options) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(name + " is a folder. Name a file in it.");
        }
        if (Files.size(path) > SizeLimits.BYTES) {
            throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes");
        }
        String magic;
        try (InputStream in = Files.newInputStream(path)) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.equals("504b0304")) {
            return new Worksheet(path, name, options.sheet());
        }
        if (magic.equals("d0cf11e0")) {
            throw new InputException(name
                    + " is an old or password-protected Excel file. Save it as .xlsx without a password, or as CSV.");
        }
        if (options.sheet() != null) {
            throw new InputException(name + " is text and has no sheets. Leave out Table.sheet(...).");
        }
        return new DelimitedText(path, name, magic.startsWith("1f8b"), options.encoding(), options.warnings());
    }
}
