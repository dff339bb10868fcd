package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;

/** A file, a stream or rows in memory to read, with failures put in the user's terms. */
public final class TableSource {
    public interface Reading<T> {
        T from(List<Sheet> sheets) throws IOException;
    }

    private interface Opener {
        List<Sheet> open(Scratch scratch) throws IOException;
    }

    private final String name;
    private final Opener opener;

    private TableSource(String name, Opener opener) {
        this.name = name;
        this.opener = opener;
    }

    public static TableSource of(Path path) {
        String name = path.toString();
        return new TableSource(name, scratch -> {
            if (Files.isDirectory(path)) {
                throw new InputException(name + " is a folder. Name a file in it.");
            }
            if (Files.isRegularFile(path)) {
                return new FileFormats(name, scratch).sheets(path);
            }
            try (InputStream pipe = Files.newInputStream(path)) {
                return of(name, pipe).opener.open(scratch);
            }
        });
    }

    /** Reading takes several passes, so a stream is first copied to a temporary file. */
    public static TableSource of(String name, InputStream stream) {
        return new TableSource(name, scratch -> new FileFormats(name, scratch).sheets(scratch.copy(stream, "bytes")));
    }

    static TableSource of(String name, Sheet rows) {
        return new TableSource(name, scratch -> List.of(rows));
    }

    public String name() {
        return name;
    }

    public <T> T read(Reading<T> reading) {
        try (Scratch scratch = new Scratch(name)) {
            return reading.from(opener.open(scratch));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static InputException unreadable(String name, IOException cause) {
        Object reason;
        if (cause instanceof NoSuchFileException) {
            reason = " does not exist. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            reason = " may not be read. Check its permissions.";
        } else if (cause instanceof CharacterCodingException) {
            reason = List.of(
                    " has bytes that do not fit its encoding. Name the right one with ",
                    Action.ENCODING,
                    ", or save it as UTF-8.");
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            reason = " is damaged or cut short. Fetch or save it again.";
        } else {
            reason = " cannot be read: " + cause.getMessage() + ". Check the file.";
        }
        return new InputException(Notice.of(Kind.INVALID_INPUT, name, reason), cause);
    }
}
