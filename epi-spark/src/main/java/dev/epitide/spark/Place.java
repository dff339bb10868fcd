package dev.epitide.spark;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * One location's rows, with dates as epoch days. Between tasks it travels as bytes, which every serializer of Spark takes without being told
 * of any class.
 *
 * @param problem why its rows cannot be used, or the empty text
 * @param population {@code NaN} if it is unknown
 * @param values row after row, with one for each series
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Place(String name, String problem, double population, int[] days, int[] published, double[] values) {
    byte[] toBytes() {
        byte[] nameBytes = name.getBytes(StandardCharsets.UTF_8);
        byte[] problemBytes = problem.getBytes(StandardCharsets.UTF_8);
        ByteBuffer out = ByteBuffer.allocate(nameBytes.length
                + problemBytes.length
                + Integer.BYTES * (3 + 2 * days.length)
                + Double.BYTES * (1 + values.length));
        out.putInt(nameBytes.length)
                .put(nameBytes)
                .putInt(problemBytes.length)
                .put(problemBytes)
                .putDouble(population)
                .putInt(days.length);
        Arrays.stream(days).forEach(out::putInt);
        Arrays.stream(published).forEach(out::putInt);
        out.asDoubleBuffer().put(values);
        return out.array();
    }

    static Place of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        String name = text(in);
        String problem = text(in);
        double population = in.getDouble();
        int[] days = new int[in.getInt()];
        int[] published = new int[days.length];
        Arrays.setAll(days, i -> in.getInt());
        Arrays.setAll(published, i -> in.getInt());
        double[] values = new double[in.remaining() / Double.BYTES];
        in.asDoubleBuffer().get(values);
        return new Place(name, problem, population, days, published, values);
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
