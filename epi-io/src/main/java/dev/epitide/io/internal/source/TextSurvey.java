package dev.epitide.io.internal.source;

import dev.epitide.core.Execution;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;

/** One pass through the bytes of a text, which checks their size and notes what tells their encoding. */
final class TextSurvey {
    private static final int BLOCK = 1 << 16;
    private static final int MOST_WORDS = 2_000;
    private static final int MOST_WORDS_SEEN = 200_000;
    private static final int LONGEST_WORD = 200;

    final byte[] head;

    /** The first different words that have a byte past ASCII, each byte as a character. */
    final Set<String> words = new LinkedHashSet<>();

    /** The first line that is not UTF-8, or 0. */
    long brokenLine;

    /** The bytes past ASCII, and those of them that make whole characters of UTF-8. */
    long highBytes;

    long utf8Bytes;

    private final String name;
    private long size;
    private long lines;
    private int lineLength;
    private int wordsSeen;

    /** The bytes that the current UTF-8 character has, and those that it still needs. */
    private int sequence;

    private int pending;

    TextSurvey(Bytes bytes, String name) throws IOException {
        this.name = name;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(BLOCK);
            for (byte[] block = head; block.length > 0; block = in.readNBytes(BLOCK)) {
                Execution.stopIfInterrupted();
                long before = highBytes;
                accept(block);
                if (highBytes > before) {
                    collectWords(block);
                }
            }
        }
        accept(new byte[] {'\n'});
    }

    private void accept(byte[] block) {
        int length = lineLength;
        for (byte b : block) {
            if (b > '\r' && pending == 0) {
                length++;
                continue;
            }
            if (b < 0 || pending > 0) {
                followUtf8(b & 0xFF);
            }
            if (b == '\n' || b == '\r') {
                lines += length > 1 ? 1 : 0;
                requireShort(length);
                length = 0;
            } else {
                length++;
            }
        }
        requireShort(length);
        lineLength = length;
        size += block.length;
        if (size > SizeLimits.BYTES + 1) {
            throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes when unzipped");
        }
        if (lines > SizeLimits.ROWS) {
            throw SizeLimits.exceeded(name, SizeLimits.ROWS, "rows");
        }
    }

    private void requireShort(int line) {
        if (line > SizeLimits.LINE_BYTES) {
            throw SizeLimits.exceeded(name, SizeLimits.LINE_BYTES, "bytes in a line");
        }
    }

    private void followUtf8(int b) {
        highBytes += b >> 7;
        if (pending > 0 && (b & 0xC0) == 0x80) {
            utf8Bytes += --pending == 0 ? sequence : 0;
            return;
        }
        if (brokenLine == 0 && (pending > 0 || b < 0xC2 || b > 0xF4)) {
            brokenLine = lines + 1;
        }
        pending = b >= 0xF0 ? 3 : b >= 0xE0 ? 2 : b >= 0xC2 ? 1 : 0;
        sequence = pending + 1;
    }

    /** Words end at digits and punctuation. Those that the edge of a block may have cut are passed over. */
    private void collectWords(byte[] block) {
        int start = 0;
        int high = 0;
        for (int i = 0; i <= block.length && words.size() < MOST_WORDS && wordsSeen < MOST_WORDS_SEEN; i++) {
            int b = i < block.length ? block[i] & 0xFF : 0;
            // In GB18030 a digit can be the second byte of a character.
            if (b >= '@' || (high % 2 == 1 && b >= '0' && b <= '9' && block[i - 1] < 0)) {
                high += b >> 7;
                continue;
            }
            boolean whole = (start > 0 || size == block.length) && (i < block.length || block.length < BLOCK);
            if (high > 0 && whole && i - start <= LONGEST_WORD) {
                words.add(new String(block, start, i - start, StandardCharsets.ISO_8859_1));
                wordsSeen++;
            }
            start = i + 1;
            high = 0;
        }
    }
}
