package dev.epitide.io.internal.hub.file;

import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Choices;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.output.RowWriter;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.ParquetSupport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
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

    /** Writes rows that came from the user's files, in which text that a spreadsheet would run is guarded. */
    public void writeCsv(Writer out) throws IOException {
        RowWriter.writeVerbatim(
                headings().stream().map(CellText::guard).toList(),
                rows("NA")
                        .map(row -> row.stream()
                                .map(cell -> Double.isNaN(Cells.number(cell)) ? CellText.guard(cell) : cell)
                                .toList()),
                out);
    }

    private Map<String, ParquetSupport.Type> types(Columns columns, String idType) {
        Map<String, ParquetSupport.Type> types = new LinkedHashMap<>();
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
        types.put(OutputFile.TYPE, ParquetSupport.Type.TEXT);
        types.put(OutputFile.ID, type(idType));
        types.put(OutputFile.VALUE, ParquetSupport.Type.DOUBLE);
        return types;
    }

    private static ParquetSupport.Type type(String word) {
        return switch (word) {
            case "integer" -> ParquetSupport.Type.INTEGER;
            case "double" -> ParquetSupport.Type.DOUBLE;
            case "Date" -> ParquetSupport.Type.DATE;
            default -> ParquetSupport.Type.TEXT;
        };
    }
}
