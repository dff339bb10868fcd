package dev.epitide.spark;

import dev.epitide.core.Snapshot;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** A model's snapshot as bytes, on its way to the executors of the same run. It is no format to keep. */
final class SnapshotBytes {
    private static final int TEXT = 0;
    private static final int NUMBER = 1;
    private static final int NUMBERS = 2;
    private static final int CHILD = 3;
    private static final int CHILDREN = 4;

    private SnapshotBytes() {}

    static byte[] of(Snapshot snapshot) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(snapshot, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static void write(Snapshot snapshot, DataOutputStream out) throws IOException {
        out.writeInt(snapshot.keys().size());
        for (String key : snapshot.keys()) {
            write(key, out);
            Object value = snapshot.get(key);
            if (value instanceof String text) {
                out.write(TEXT);
                write(text, out);
            } else if (value instanceof Double number) {
                out.write(NUMBER);
                out.writeDouble(number);
            } else if (value instanceof double[] numbers) {
                out.write(NUMBERS);
                out.writeInt(numbers.length);
                for (double number : numbers) {
                    out.writeDouble(number);
                }
            } else if (value instanceof Snapshot child) {
                out.write(CHILD);
                write(child, out);
            } else {
                out.write(CHILDREN);
                out.writeInt(snapshot.children(key).size());
                for (Snapshot child : snapshot.children(key)) {
                    write(child, out);
                }
            }
        }
    }

    private static void write(String text, DataOutputStream out) throws IOException {
        out.writeInt(text.length());
        out.writeChars(text);
    }

    static Snapshot read(byte[] bytes) {
        return read(ByteBuffer.wrap(bytes));
    }

    private static Snapshot read(ByteBuffer in) {
        Snapshot snapshot = Snapshot.empty();
        for (int left = in.getInt(); left > 0; left--) {
            String key = text(in);
            snapshot = switch (in.get()) {
                case TEXT -> snapshot.with(key, text(in));
                case NUMBER -> snapshot.with(key, in.getDouble());
                case NUMBERS ->
                    snapshot.with(
                            key,
                            IntStream.range(0, in.getInt())
                                    .mapToDouble(i -> in.getDouble())
                                    .toArray());
                case CHILD -> snapshot.with(key, read(in));
                default ->
                    snapshot.with(
                            key,
                            IntStream.range(0, in.getInt())
                                    .mapToObj(i -> read(in))
                                    .toList());
            };
        }
        return snapshot;
    }

    private static String text(ByteBuffer in) {
        char[] letters = new char[in.getInt()];
        in.asCharBuffer().get(letters);
        in.position(in.position() + Character.BYTES * letters.length);
        return new String(letters);
    }
}
