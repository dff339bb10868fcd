package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;

/** Files, a stream or rows in memory to read, with failures put in the user's terms. */
public final class TableSource {
    public interface Reading<T> {
        T from(List<Sheet> sheets) throws IOException;
    }

    private interface Opener {
        List<Sheet> open(Scratch scratch) throws IOException;
    }

    private final String name;
    private final Opener opener;

    private final boolean severalFiles;

    private TableSource(String name, Opener opener) {
        this(name, false, opener);
    }

    private TableSource(String name, boolean severalFiles, Opener opener) {
        this.name = name;
        this.severalFiles = severalFiles;
        this.opener = opener;
    }

    /** Takes files and folders that make one table together. */
    public static TableSource of(List<Path> paths) {
        if (paths.isEmpty()) {
            throw new InputException("There is no file to read. Name at least one.");
        }
        Path first = paths.get(0);
        if (paths.size() == 1 && !Files.isDirectory(first)) {
            return of(first);
        }
        String name =
                paths.size() == 1 ? first.toString() : first + " and " + Phrases.count(paths.size() - 1L, "other file");
        return new TableSource(name, true, scratch -> {
            List<Sheet> sheets = new ArrayList<>();
            for (Map.Entry<String, Path> file : TableFiles.named(paths).entrySet()) {
                try {
                    of(file.getValue()).opener.open(scratch).forEach(sheet -> sheets.add(sheet.of(file.getKey())));
                } catch (IOException e) {
                    throw unreadable(file.getValue().toString(), e);
                }
            }
            return sheets;
        });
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

    /** Returns whether it is a folder, or more than one file. */
    public boolean hasSeveralFiles() {
        return severalFiles;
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
