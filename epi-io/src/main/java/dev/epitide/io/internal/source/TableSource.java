package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or a stream to read, with failures put in the user's terms. */
public record TableSource(
        String name, @Nullable Path path, @Nullable InputStream stream) {
    public interface Reading<T> {
        T from(CellGrid grid) throws IOException;
    }

    /**
     * What the user has said about the bytes.
     *
     * @param sheet the worksheet, or null for the first
     * @param encoding the text's encoding, or null to have it detected
     */
    public record Options(@Nullable String sheet, @Nullable Charset encoding, Consumer<String> warnings) {}

    public static TableSource of(Path path) {
        return new TableSource(path.toString(), path, null);
    }

    /** Reading takes several passes, so a stream or a pipe is first copied to a temporary file. */
    public <T> T read(Options options, Reading<T> reading) {
        try {
            if (path != null && (Files.isRegularFile(path) || Files.isDirectory(path))) {
                return reading.from(CellGrid.open(path, name, options));
            }
            Path copy = Files.createTempFile("epitide", ".table");
            try (InputStream opened = path == null ? null : Files.newInputStream(path)) {
                spool(Objects.requireNonNull(opened == null ? stream : opened), copy);
                return reading.from(CellGrid.open(copy, name, options));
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
                if (size > SizeLimits.BYTES) {
                    throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes");
                }
                out.write(buffer, 0, count);
            }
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
