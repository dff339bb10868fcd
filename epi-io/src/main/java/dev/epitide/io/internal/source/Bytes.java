package dev.epitide.io.internal.source;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read more than once: a file, or what it unpacks to. */
interface Bytes {
    InputStream open() throws IOException;

    default byte[] head(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }
}
