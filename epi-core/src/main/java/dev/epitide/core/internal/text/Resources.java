package dev.epitide.core.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the text files that the jars always hold, without the checked exceptions. */
public final class Resources {
    private Resources() {}

    /** Reads and closes a resource that its own module opened. */
    public static String read(@Nullable InputStream opened) {
        try (InputStream in = Objects.requireNonNull(opened, "A resource is missing from the jar")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
