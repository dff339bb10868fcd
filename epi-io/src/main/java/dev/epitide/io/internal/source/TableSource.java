package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or a stream to read, with failures put in the user's terms. */
public record TableSource(
        String name, @Nullable Path path, @Nullable InputStream stream) {
    public interface Reading<T> {
        T from(List<Sheet> sheets) throws IOException;
    }

    public static TableSource of(Path path) {
        return new TableSource(path.toString(), path, null);
    }

    /** Reading takes several passes, so a stream or a pipe is first copied to a temporary file. */
    public <T> T read(Reading<T> reading) {
        if (path != null && Files.isDirectory(path)) {
            throw new InputException(name + " is a folder. Name a file in it.");
        }
        try (Scratch scratch = new Scratch(name)) {
            Path file;
            if (path == null) {
                file = scratch.copy(Objects.requireNonNull(stream), "bytes");
            } else if (Files.isRegularFile(path)) {
                file = path;
            } else {
                try (InputStream pipe = Files.newInputStream(path)) {
                    file = scratch.copy(pipe, "bytes");
                }
            }
            return reading.from(new FileFormats(name, scratch).sheets(file));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static InputException unreadable(String name, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = " does not exist. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            reason = " may not be read. Check its permissions.";
        } else if (cause instanceof CharacterCodingException) {
            reason =
                    " has bytes that do not fit its encoding. Name the right one with Table.encoding(...), or save it as UTF-8.";
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            reason = " is damaged or cut short. Fetch or save it again.";
        } else {
            reason = " cannot be read: " + cause.getMessage() + ". Check the file.";
        }
        return new InputException(name + reason, cause);
    }
}
