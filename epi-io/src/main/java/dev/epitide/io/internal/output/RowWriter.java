package dev.epitide.io.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes rows whose cells are text, dates or numbers. */
public final class RowWriter {
    private RowWriter() {}

    /** Streams the rows, since there may be millions. Text that a spreadsheet would run is guarded. */
    public static void writeCsv(List<String> headings, Stream<List<?>> rows, Writer out) throws IOException {
        writeVerbatim(cells(headings), rows.map(RowWriter::cells), out);
    }

    public static List<String> cells(List<?> row) {
        return row.stream()
                .map(cell -> cell instanceof Number number
                        ? NumberText.exact(number.doubleValue())
                        : cell instanceof Spelt spelt ? spelt.text() : CellText.guard(cell.toString()))
                .toList();
    }

    public static void writeVerbatim(List<String> headings, Stream<List<String>> rows, Writer out) throws IOException {
        try {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            csv.writeRecord(headings);
            rows.forEachOrdered(csv::writeRecord);
            csv.flush();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    public static void writeAligned(List<String> headings, List<List<?>> rows, Writer out) throws IOException {
        List<List<String>> lines = new ArrayList<>(List.of(headings));
        rows.forEach(row -> lines.add(row.stream()
                .map(cell -> ReadableNumbers.cell(cell).replaceAll("\\p{Cc}", " "))
                .toList()));
        List<?> first = rows.isEmpty() ? headings : rows.get(0);
        int[] widths = IntStream.range(0, headings.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> width(line.get(column)))
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> line : lines) {
            StringJoiner text = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - width(line.get(column)));
                text.add(first.get(column) instanceof Number ? padding + line.get(column) : line.get(column) + padding);
            }
            out.write(text.toString().stripTrailing() + "\n");
        }
    }

    private static int width(String text) {
        return text.codePoints().map(c -> Character.isIdeographic(c) ? 2 : 1).sum();
    }
}
