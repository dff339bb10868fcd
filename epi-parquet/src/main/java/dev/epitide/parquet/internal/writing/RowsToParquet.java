package dev.epitide.parquet.internal.writing;

import dev.epitide.io.internal.source.FieldType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes a flat table, uncompressed, so that it needs neither Hadoop nor native code. */
public final class RowsToParquet {
    private RowsToParquet() {}

    public static void write(Map<String, FieldType> columns, Stream<List<String>> rows, OutputStream out)
            throws IOException {
        List<FieldType> types = List.copyOf(columns.values());
        MessageType schema = new MessageType(
                "schema",
                columns.entrySet().stream()
                        .map(column -> field(column.getKey(), column.getValue()))
                        .toList());
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new Destination(out))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .build()) {
            // An iterator would hold all the rows of a model at once.
            rows.forEachOrdered(row -> Uncheck.run(() -> writer.write(group(schema, types, row))));
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static Type field(String name, FieldType type) {
        return switch (type) {
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
            case INTEGER -> Types.optional(PrimitiveTypeName.INT32).named(name);
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case DATE ->
                Types.optional(PrimitiveTypeName.INT32)
                        .as(LogicalTypeAnnotation.dateType())
                        .named(name);
        };
    }

    private static Group group(MessageType schema, List<FieldType> types, List<String> cells) {
        Group group = new SimpleGroup(schema);
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (!cell.isEmpty()) {
                switch (types.get(i)) {
                    case TEXT -> group.add(i, cell);
                    case INTEGER -> group.add(i, Integer.parseInt(cell));
                    case BOOLEAN -> group.add(i, Boolean.parseBoolean(cell));
                    case DOUBLE -> group.add(i, Double.parseDouble(cell));
                    case DATE ->
                        group.add(i, Math.toIntExact(LocalDate.parse(cell).toEpochDay()));
                }
            }
        }
        return group;
    }

    private record Destination(OutputStream out) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSize) {
            return new PositionOutputStream() {
                private long position;

                @Override
                public long getPos() {
                    return position;
                }

                @Override
                public void write(int b) throws IOException {
                    out.write(b);
                    position++;
                }

                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                    out.write(bytes, from, length);
                    position += length;
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return create(blockSize);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
