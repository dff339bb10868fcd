package dev.epitide.io.internal.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** A path whose file is deleted when it is closed, or when the JVM is stopped before that, as by Ctrl-C. */
public final class TemporaryFile implements Closeable {
    private final Path path;
    private final Thread onShutdown;

    public TemporaryFile(Path path) {
        this.path = path;
        // File.deleteOnExit acts after all other hooks, which may be waiting for this file to be finished. It never
        // forgets a path, so it is called only then.
        onShutdown = new Thread(this::deleteOnExit, "epitide-cleanup");
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            deleteOnExit();
        }
    }

    /** Creates an empty file that only its owner can read, in the system's temporary folder. */
    public static TemporaryFile create(String ending) throws IOException {
        return new TemporaryFile(Files.createTempFile("epitide-", ending));
    }

    private void deleteOnExit() {
        if (path.getFileSystem().equals(FileSystems.getDefault())) {
            path.toFile().deleteOnExit();
        }
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        try {
            Files.deleteIfExists(path);
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(onShutdown);
            } catch (IllegalStateException shuttingDown) {
                // The hook has started, and will find no file.
            }
        }
    }
}
