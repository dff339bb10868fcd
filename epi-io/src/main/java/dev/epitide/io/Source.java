package dev.epitide.io;

import dev.epitide.core.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or a stream to read, with failures put in the user's terms. */
record Source(String name, @Nullable Path path, @Nullable InputStream stream) {
    interface Reading<T> {
        T from(Grid grid) throws IOException;
    }

    static Source of(Path path) {
        return new Source(path.toString(), path, null);
    }

    /** Reading takes several passes, so a stream or a pipe is first copied to a temporary file. */
    <T> T read(TableOptions options, Reading<T> reading) {
        try {
            if (path != null && (Files.isRegularFile(path) || Files.isDirectory(path))) {
                return reading.from(Grid.open(path, name, options.sheet, options.encoding, options.warnings));
            }
            Path copy = Files.createTempFile("epitide", ".table");
            try (InputStream opened = path == null ? null : Files.newInputStream(path)) {
                spool(Objects.requireNonNull(opened == null ? stream : opened), copy);
                return reading.from(Grid.open(copy, name, options.sheet, options.encoding, options.warnings));
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private void spool(InputStream in, Path copy) throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                size += count;
                if (size > Limits.BYTES) {
                    throw Limits.exceeded(name, Limits.BYTES, "bytes");
                }
                out.write(buffer, 0, count);
            }
        }
    }

    static InputException unreadable(String name, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = " does not exist. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            reason = " may not be read. Check its permissions.";
        } else if (cause instanceof CharacterCodingException) {
            reason =
                    " has bytes that do not fit its encoding. Name the right one with --encoding, or save it as UTF-8.";
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            reason = " is damaged or cut short. Fetch or save it again.";
        } else {
            reason = " cannot be read: " + cause.getMessage() + ". Check the file.";
        }
        return new InputException(name + reason, cause);
    }
}
