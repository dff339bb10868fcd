package dev.epitide.io.internal.source;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out how a text file is encoded, and checks its size on the way. */
final class EncodingDetector {
    private static final int SAMPLE = 1 << 16;

    private final String name;
    private long bytes;
    private long lines;
    private int lineLength;
    private int previous;

    /** Bytes that the current UTF-8 character still needs. */
    private int pending;

    private boolean brokenUtf8;
    private long utf8Characters;
    private int run;
    private boolean runTouchesLetter;
    private long chineseBytes;
    private long westernBytes;

    private EncodingDetector(String name) {
        this.name = name;
    }

    static Charset detect(InputStream in, String name, @Nullable Charset stated, Consumer<String> warnings)
            throws IOException {
        EncodingDetector detector = new EncodingDetector(name);
        byte[] head = in.readNBytes(SAMPLE);
        Charset wide = utf16(head);
        if (wide == null && stated == null && IntStream.range(0, head.length).anyMatch(i -> head[i] == 0)) {
            throw new InputException(name + " is not a text table. Give CSV, TSV, gzip of those, or xlsx.");
        }
        detector.accept(head, head.length);
        byte[] buffer = new byte[SAMPLE];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            Execution.stopIfInterrupted();
            detector.accept(buffer, count);
        }
        detector.accept(new byte[] {'\n'}, 1);
        return stated != null ? stated : wide != null ? wide : detector.decide(warnings);
    }

    private static @Nullable Charset utf16(byte[] head) {
        String mark = HexFormat.of().formatHex(head, 0, Math.min(2, head.length));
        long even = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i] == 0 && head[2 * i + 1] != 0)
                .count();
        long odd = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i + 1] == 0 && head[2 * i] != 0)
                .count();
        if (mark.equals("fffe") || odd > head.length / 5) {
            return StandardCharsets.UTF_16LE;
        }
        return mark.equals("feff") || even > head.length / 5 ? StandardCharsets.UTF_16BE : null;
    }

    private void accept(byte[] buffer, int count) {
        for (int i = 0; i < count; i++) {
            int b = buffer[i] & 0xFF;
            if (b >= 0x80 || run > 0) {
                classify(b);
            }
            if (b == '\n' || b == '\r') {
                lines += lineLength > 1 ? 1 : 0;
                lineLength = 0;
            } else if (++lineLength > SizeLimits.LINE_BYTES) {
                throw SizeLimits.exceeded(name, SizeLimits.LINE_BYTES, "bytes in a line");
            }
            previous = b;
        }
        bytes += count;
        if (bytes > SizeLimits.BYTES + 1) {
            throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes when unzipped");
        }
        if (lines > SizeLimits.ROWS) {
            throw SizeLimits.exceeded(name, SizeLimits.ROWS, "rows");
        }
    }

    /** Chinese comes as runs of byte pairs. Western accents come singly, or inside words of plain letters. */
    private void classify(int b) {
        if (pending > 0 && (b & 0xC0) == 0x80) {
            utf8Characters += --pending == 0 ? 1 : 0;
        } else {
            brokenUtf8 |= pending > 0 || (b >= 0x80 && (b < 0xC2 || b > 0xF4));
            pending = b >= 0xF0 ? 3 : b >= 0xE0 ? 2 : b >= 0xC2 ? 1 : 0;
        }
        if (b >= 0x80) {
            runTouchesLetter = run++ == 0 ? Character.isLetter(previous) : runTouchesLetter;
            return;
        }
        if (run >= 4 || (run >= 2 && !runTouchesLetter && !Character.isLetter(b))) {
            chineseBytes += run;
        } else {
            westernBytes += run;
        }
        run = 0;
    }

    private Charset decide(Consumer<String> warnings) {
        if (!brokenUtf8) {
            return StandardCharsets.UTF_8;
        }
        boolean chinese = chineseBytes > 3 * westernBytes;
        if ((!chinese && westernBytes <= 3 * chineseBytes)
                || 2 * utf8Characters > 0.9 * westernBytes + 0.6 * chineseBytes) {
            throw new InputException(
                    name
                            + " is not valid UTF-8, and its encoding is unclear or mixed. Name it with Table.encoding(...), such as GBK or windows-1252.");
        }
        warnings.accept(name + " is not UTF-8, and was read as " + (chinese ? "GBK" : "windows-1252")
                + ". If names look wrong, use Table.encoding(...).");
        return Charset.forName(chinese ? "GB18030" : "windows-1252");
    }
}
