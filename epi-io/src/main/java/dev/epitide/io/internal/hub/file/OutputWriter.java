package dev.epitide.io.internal.hub.file;

import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Choices;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.output.RowWriter;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.output.Spelt;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.io.internal.source.ParquetSupport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes outputs as the rows of a file. */
public record OutputWriter(List<String> taskColumns, List<Output> outputs) {
    private List<String> headings() {
        return Stream.concat(taskColumns.stream(), OutputFile.STANDARD.stream()).toList();
    }

    private Stream<List<String>> rows(String missing) {
        return outputs.stream()
                .flatMap(output -> IntStream.range(0, output.values.length)
                        .mapToObj(i -> Stream.concat(
                                        taskColumns.stream().map(output.task::get),
                                        Stream.of(output.type, output.ids.get(i), NumberText.exact(output.values[i])))
                                .map(cell -> cell.isEmpty() ? missing : cell)
                                .toList()));
    }

    /** A hub wants its own cells back to the letter, so they are written as they are. */
    public byte[] inFormat(String format, Columns columns, String idType) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            if (format.equals("parquet")) {
                ParquetSupport.find("The hub takes Parquet files alone", "write")
                        .write(types(columns, idType), rows(""), bytes);
            } else {
                RowWriter.writeVerbatim(headings(), rows("NA"), new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns rows that came from the user's files, with no hub to give the types of their columns. */
    public Rows table() {
        Schema schema = Schema.of("forecast");
        for (String column : taskColumns) {
            schema = schema.with(
                    typeOf(column, outputs.stream().map(output -> output.task.get(column))), List.of(column));
        }
        boolean numbers = outputs.stream()
                .flatMap(output -> output.ids.stream())
                .allMatch(id -> id.isEmpty() || !Double.isNaN(Cells.number(id)));
        return new Rows(
                schema.text(OutputFile.TYPE)
                        .with(numbers ? FieldType.DOUBLE : FieldType.TEXT, List.of(OutputFile.ID))
                        .number(OutputFile.VALUE),
                () -> rows("").map(row -> row.stream()
                        .map(cell ->
                                cell.isEmpty() ? Spelt.NA : Double.isNaN(Cells.number(cell)) ? cell : new Spelt(cell))
                        .toList()));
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

    private Map<String, FieldType> types(Columns columns, String idType) {
        Map<String, FieldType> types = new LinkedHashMap<>();
        for (String column : taskColumns) {
            Choices listed = columns.of(column);
            boolean whole = listed.all().stream().noneMatch(value -> value.contains("."));
            types.put(
                    column,
                    type(
                            listed.numeric()
                                    ? (whole ? "integer" : "double")
                                    : listed.dates().isEmpty() ? "character" : "Date"));
        }
        types.put(OutputFile.TYPE, FieldType.TEXT);
        types.put(OutputFile.ID, type(idType));
        types.put(OutputFile.VALUE, FieldType.DOUBLE);
        return types;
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
