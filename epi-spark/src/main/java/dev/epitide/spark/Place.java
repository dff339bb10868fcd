package dev.epitide.spark;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One location's rows, with dates as epoch days. Between tasks it travels as bytes, which every serializer of Spark takes without being told
 * of any class.
 *
 * @param problem why its rows cannot be used, or the empty text
 * @param values row after row, with one for each series
 * @param keys each combination of the further keys that it has, which is one empty list if the table has none
 * @param keyOfRow the index among those of each row's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Place(
        String name, String problem, int[] days, int[] published, double[] values, List<Series> keys, int[] keyOfRow) {
    /** The values of the further keys, and the population that their rows give, or {@code NaN}. */
    record Series(List<String> values, double population) {}

    byte[] toBytes() {
        List<byte[]> texts = Stream.concat(
                        Stream.of(name, problem), keys.stream().flatMap(key -> key.values().stream()))
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
        ByteBuffer out = ByteBuffer.allocate(
                texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum()
                        + Integer.BYTES * (3 + 3 * days.length)
                        + Double.BYTES * (keys.size() + values.length));
        out.putInt(keys.size())
                .putInt(keys.isEmpty() ? 0 : keys.get(0).values().size())
                .putInt(days.length);
        keys.forEach(key -> out.putDouble(key.population()));
        texts.forEach(text -> out.putInt(text.length).put(text));
        Stream.of(days, published, keyOfRow).flatMapToInt(Arrays::stream).forEach(out::putInt);
        out.asDoubleBuffer().put(values);
        return out.array();
    }

    static Place of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        double[] populations = new double[in.getInt()];
        int width = in.getInt();
        int rows = in.getInt();
        Arrays.setAll(populations, i -> in.getDouble());
        String name = text(in);
        String problem = text(in);
        List<Series> keys = Arrays.stream(populations)
                .mapToObj(people -> new Series(
                        IntStream.range(0, width).mapToObj(i -> text(in)).toList(), people))
                .toList();
        int[] days = integers(in, rows);
        int[] published = integers(in, rows);
        int[] keyOfRow = integers(in, rows);
        double[] values = new double[in.remaining() / Double.BYTES];
        in.asDoubleBuffer().get(values);
        return new Place(name, problem, days, published, values, keys, keyOfRow);
    }

    private static int[] integers(ByteBuffer in, int count) {
        int[] numbers = new int[count];
        Arrays.setAll(numbers, i -> in.getInt());
        return numbers;
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
