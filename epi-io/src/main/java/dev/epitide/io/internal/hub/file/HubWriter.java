package dev.epitide.io.internal.hub.file;

import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Choices;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.output.RowWriter;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.output.Spelt;
import dev.epitide.io.internal.source.FieldType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** Lays out model output in the hubverse format: the task's columns, and then a row for each value with its output type and id. */
public final class HubWriter {
    /** The values of one task in one output type. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Block(List<?> task, Object type, List<?> ids, double[] values) {}

    private HubWriter() {}

    static Rows rows(Schema task, FieldType id, FieldType value, Supplier<Stream<Block>> blocks) {
        return new Rows(
                task.text(OutputFile.TYPE).with(id, List.of(OutputFile.ID)).with(value, List.of(OutputFile.VALUE)),
                () -> blocks.get()
                        .flatMap(block -> IntStream.range(0, block.values().length)
                                .mapToObj(i -> {
                                    List<Object> row = new ArrayList<>(block.task());
                                    Collections.addAll(
                                            row,
                                            block.type(),
                                            block.ids().get(i),
                                            Double.isNaN(block.values()[i]) ? Spelt.NA : block.values()[i]);
                                    return row;
                                })));
    }

    /** Returns the rows of a hub's file, with its types. A hub wants its own cells back to the letter, so they are not guarded for spreadsheets. */
    public static Rows forHub(List<Output> outputs, Columns columns, HubConfig hub) {
        FieldType value = hub.integerColumns().contains(OutputFile.VALUE) ? FieldType.INTEGER : FieldType.DOUBLE;
        return rows(
                outputs, columns.all(), column -> typeOf(columns.of(column)), type(hub.idType()), value, Spelt::new);
    }

    /** Returns rows that came from the user's files, with no hub to give the types of their columns. */
    public static Rows fromFiles(List<Output> outputs, List<String> taskColumns) {
        boolean numbers = outputs.stream()
                .flatMap(output -> output.ids.stream())
                .allMatch(id -> id.isEmpty() || !Double.isNaN(Cells.number(id)));
        return rows(
                outputs,
                taskColumns,
                column -> typeOf(column, outputs.stream().map(output -> output.task.get(column))),
                numbers ? FieldType.DOUBLE : FieldType.TEXT,
                FieldType.DOUBLE,
                cell -> Double.isNaN(Cells.number(cell)) ? cell : new Spelt(cell));
    }

    private static Rows rows(
            List<Output> outputs,
            List<String> columns,
            Function<String, FieldType> types,
            FieldType id,
            FieldType value,
            Function<String, Object> given) {
        Schema task = Schema.of("forecast");
        for (String column : columns) {
            task = task.with(types.apply(column), List.of(column));
        }
        Function<String, Object> cell = text -> text.isEmpty() ? Spelt.NA : given.apply(text);
        return rows(
                task,
                id,
                value,
                () -> outputs.stream()
                        .map(output -> new Block(
                                columns.stream().map(output.task::get).map(cell).toList(),
                                cell.apply(output.type),
                                output.ids.stream().map(cell).toList(),
                                output.values)));
    }

    /** Writes CSV: any rows that are kept of an earlier file to the letter, and then the new ones. */
    public static void write(List<List<String>> kept, Rows rows, Writer out) throws IOException {
        RowWriter.writeVerbatim(
                rows.schema().headings(),
                Stream.concat(kept.stream(), rows.cells().get().map(RowWriter::cells)),
                out);
    }

    public static byte[] inFormat(Rows rows, String format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (format.equals("parquet")) {
            Uncheck.run(() -> rows.writeParquet("The hub takes Parquet files alone", bytes));
        } else {
            Uncheck.run(() -> write(List.of(), rows, new OutputStreamWriter(bytes, StandardCharsets.UTF_8)));
        }
        return bytes.toByteArray();
    }

    /** Returns the type of a task column. Horizons alone are numbers, since the codes of places and ages only look like them. */
    public static FieldType typeOf(String column, Stream<String> cells) {
        List<String> given = cells.filter(cell -> !cell.isEmpty()).distinct().toList();
        if (column.equals("horizon") && given.stream().allMatch(cell -> cell.matches("0|-?[1-9]\\d{0,8}"))) {
            return FieldType.INTEGER;
        }
        return column.endsWith("date")
                        && given.stream().allMatch(cell -> Cells.date(cell).isPresent())
                ? FieldType.DATE
                : FieldType.TEXT;
    }

    private static FieldType typeOf(Choices listed) {
        if (listed.numeric()) {
            return listed.areIntegers() ? FieldType.INTEGER : FieldType.DOUBLE;
        }
        return listed.dates().isEmpty() ? FieldType.TEXT : FieldType.DATE;
    }

    private static FieldType type(String word) {
        return switch (word) {
            case "integer" -> FieldType.INTEGER;
            case "double" -> FieldType.DOUBLE;
            case "Date" -> FieldType.DATE;
            default -> FieldType.TEXT;
        };
    }
}
