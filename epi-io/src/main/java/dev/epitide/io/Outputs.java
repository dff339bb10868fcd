package dev.epitide.io;

import dev.epitide.core.InputException;
import dev.epitide.io.internal.source.TemporaryFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.apache.commons.io.function.IOConsumer;

/**
 * Writes files whole or not at all.
 *
 * @since 0.1.0
 */
public final class Outputs {
    /** Writes the text of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes the text, and leaves the writer open. */
        void writeTo(Writer out) throws IOException;
    }

    private Outputs() {}

    /**
     * Writes UTF-8 text to a temporary file beside the target, forces it to the disk, and then renames it. A full disk or
     * a kill leaves the old file as it was, and an interrupt no temporary one. A device or a pipe is written directly.
     *
     * @throws InputException if the folder does not exist or may not be written to
     * @throws UncheckedIOException if writing fails
     */
    public static void write(Path file, Content content) {
        writeStream(file, bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            content.writeTo(out);
            out.flush();
        });
    }

    static void writeBytes(Path file, byte[] content) {
        writeStream(file, out -> out.write(content));
    }

    static Path createFolder(Path folder) {
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(
                    "The folder " + folder
                            + " could not be made. Check that no file is in its way and that it may be written, or choose another path.",
                    e);
        }
    }

    static void writeStream(Path file, IOConsumer<OutputStream> content) {
        requireWritable(file);
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.accept(out);
                }
                return;
            }
            replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " could not be written, and is unchanged: " + e.getMessage(), e);
        }
    }

    /**
     * Checks that a file could be written, so that long work need not be done in vain.
     *
     * @throws InputException if not
     */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Name a file in it.");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException("The folder of " + file + " does not exist. Create it, or choose another path.");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InputException(file + " may not be written. Check the permissions, or choose another path.");
        }
    }

    private static void replace(Path target, IOConsumer<OutputStream> content) throws IOException {
        try (TemporaryFile held = new TemporaryFile(target.resolveSibling(".epitide-" + UUID.randomUUID() + ".tmp"))) {
            Path temporary = held.path();
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                content.accept(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
