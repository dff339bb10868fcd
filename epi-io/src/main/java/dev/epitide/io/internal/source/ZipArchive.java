package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** The files in a zip. Each is held to the size and the checksum that the archive declares for it. */
final class ZipArchive implements Closeable {
    private final String name;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    ZipArchive(Path file, String name) throws IOException {
        this.name = name;
        try {
            zip = ZipFile.builder().setPath(file).get();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
        Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .forEach(entry -> entries.putIfAbsent(entry.getName(), entry));
    }

    private static IOException damaged(Exception cause) {
        IOException damage = new ZipException(cause.getMessage());
        damage.initCause(cause);
        return damage;
    }

    Set<String> members() {
        return entries.keySet();
    }

    private ZipArchiveEntry entry(String member) {
        return Objects.requireNonNull(entries.get(member));
    }

    long size(String member) {
        return entry(member).getSize();
    }

    void requireWithin(Collection<String> members, long limit) {
        if (members.stream().mapToDouble(this::size).sum() > limit) {
            throw SizeLimits.exceeded(name, limit, "bytes when unzipped");
        }
    }

    InputStream open(String member) throws IOException {
        ZipArchiveEntry entry = entry(member);
        if (entry.getGeneralPurposeBit().usesEncryption()
                || !Set.of(
                                ZipMethod.STORED.getCode(),
                                ZipMethod.DEFLATED.getCode(),
                                ZipMethod.ENHANCED_DEFLATED.getCode(),
                                ZipMethod.BZIP2.getCode())
                        .contains(entry.getMethod())) {
            throw new InputException(
                    name + " has a password, or an unusual kind of compression. Unzip it, and name the table.");
        }
        try {
            return new Verified(zip.getInputStream(entry), entry);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static final class Verified extends CheckedInputStream {
        private final ZipArchiveEntry entry;
        private long size;

        Verified(InputStream in, ZipArchiveEntry entry) {
            super(in, new CRC32());
            this.entry = entry;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count;
            try {
                count = super.read(buffer, offset, length);
            } catch (IOException | IllegalArgumentException | IllegalStateException e) {
                throw damaged(e);
            }
            size += Math.max(0, count);
            if (size > entry.getSize() || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
                throw new ZipException(entry.getName() + " does not match its size or its checksum");
            }
            return count;
        }
    }
}
