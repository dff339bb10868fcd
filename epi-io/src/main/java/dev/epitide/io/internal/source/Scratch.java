package dev.epitide.io.internal.source;

import dev.epitide.core.Execution;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/** The temporary files and open archives of one reading, which go when it ends. */
final class Scratch implements Closeable {
    private final String name;
    private final Deque<Closeable> held = new ArrayDeque<>();

    /** The bytes copied so far, by what they count as. */
    private final Map<String, Long> copied = new HashMap<>();

    Scratch(String name) {
        this.name = name;
    }

    <T extends Closeable> T hold(T resource) {
        held.push(resource);
        return resource;
    }

    Path file() throws IOException {
        return hold(TemporaryFile.create(".table")).path();
    }

    /** Copies a stream to a file. All copies that count in one unit share the limit of size. */
    Path copy(InputStream in, String unit) throws IOException {
        Path file = file();
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                Execution.stopIfInterrupted();
                if (copied.merge(unit, (long) count, Long::sum) > SizeLimits.BYTES) {
                    throw SizeLimits.exceeded(name, SizeLimits.BYTES, unit);
                }
                out.write(buffer, 0, count);
            }
        }
        return file;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(held.toArray(Closeable[]::new));
    }
}
