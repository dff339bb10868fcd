package dev.epitide.io;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a text file or a worksheet. They are streamed, and can be gone through more than once. */
interface Grid {
    /** Hands each row to the visitor until it returns false. */
    void visit(Predicate<Row> visitor) throws IOException;

    /** Returns the character between cells, or 0 for a worksheet. */
    char separator();

    /** Opens a file by its content, whatever its name says. */
    static Grid open(
            Path path, String name, @Nullable String sheet, @Nullable Charset encoding, Consumer<String> warnings)
            throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(name + " is a folder. Name a file in it.");
        }
        if (Files.size(path) > Limits.BYTES) {
            throw Limits.exceeded(name, Limits.BYTES, "bytes");
        }
        String magic;
        try (InputStream in = Files.newInputStream(path)) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.equals("504b0304")) {
            return new Worksheet(path, name, sheet);
        }
        if (magic.equals("d0cf11e0")) {
            throw new InputException(name
                    + " is an old or password-protected Excel file. Save it as .xlsx without a password, or as CSV.");
        }
        if (sheet != null) {
            throw new InputException(name + " is text and has no sheets. Leave out --sheet.");
        }
        return new DelimitedText(path, name, magic.startsWith("1f8b"), encoding, warnings);
    }
}
