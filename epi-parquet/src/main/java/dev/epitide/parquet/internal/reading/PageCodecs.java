package dev.epitide.parquet.internal.reading;

import dev.epitide.core.InputException;
import dev.epitide.io.internal.source.SizeLimits;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks pages without Hadoop or native code, and counts their bytes against the limit of size. */
final class PageCodecs implements CompressionCodecFactory {
    private final String name;
    private long unpacked;

    PageCodecs(String name) {
        this.name = name;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput bytes, int size) throws IOException {
                return BytesInput.from(unpack(codec, bytes.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                input.get(packed);
                output.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        unpacked += size;
        if (unpacked > SizeLimits.BYTES) {
            throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes when unpacked");
        }
        byte[] page = switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
            case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                    yield in.readNBytes(size + 1);
                }
            }
            default ->
                throw new InputException(
                        name + " is compressed with " + codec + ". Save it with Snappy, Zstandard, gzip or LZ4_RAW.");
        };
        if (page.length != size) {
            throw new EOFException("A page has " + page.length + " bytes and should have " + size);
        }
        return page;
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] page = new byte[size];
        int length = size == 0 ? 0 : codec.decompress(packed, 0, packed.length, page, 0, size);
        return length == size ? page : Arrays.copyOf(page, length);
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("These codecs only read.");
    }

    @Override
    public void release() {}
}
