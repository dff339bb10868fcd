package dev.epitide.io.internal.source;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.epitide.core.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** CSV or TSV in a known encoding. */
final class DelimitedText implements CellGrid {
    /** The comma comes last, since in a tie it is more likely a decimal mark than the others are text. */
    private static final String SEPARATORS = "\t;|，,";

    private static final int SAMPLE_CHARACTERS = 1 << 20;

    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}");

    private final Bytes bytes;
    private final String name;
    private final Charset encoding;
    private final char separator;
    private final boolean keepsEmptyRows;

    DelimitedText(Bytes bytes, String name, Charset encoding, boolean keepsEmptyRows) throws IOException {
        this.keepsEmptyRows = keepsEmptyRows;
        this.bytes = bytes;
        this.name = name;
        this.encoding = encoding;
        separator = likeliestSeparator(new String(bytes.head(SAMPLE_CHARACTERS), encoding));
    }

    private static CsvReader<CsvRecord> parser(Reader text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .trimWhitespacesAroundQuotes(false)
                .ofCsvRecord(text);
    }

    /** Picks the separator under which most lines have the same number of cells. */
    private static char likeliestSeparator(String sample) {
        List<String> lines = sample.lines()
                .filter(line -> !line.isBlank())
                .limit(200)
                .map(line -> line.contains("\"") ? line.replaceAll("\"[^\"]*+\"", "") : line)
                .toList();
        char best = ',';
        long bestAgreement = lines.size() / 4;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char candidate = SEPARATORS.charAt(i);
            long agreement = lines.stream()
                    .filter(line -> line.indexOf(candidate) >= 0)
                    .map(line -> line.chars().filter(c -> c == candidate).count())
                    .collect(Collectors.groupingBy(count -> count, Collectors.counting()))
                    .values()
                    .stream()
                    .max(Comparator.naturalOrder())
                    .orElse(0L);
            if (agreement > bestAgreement) {
                best = candidate;
                bestAgreement = agreement;
            }
        }
        return best;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        int number = 0;
        try (BufferedReader text = new BufferedReader(new InputStreamReader(bytes.open(), encoding.newDecoder()));
                CsvReader<CsvRecord> records = parser(withoutMark(text), separator)) {
            for (CsvRecord record : records) {
                number = (int) record.getStartingLineNumber();
                String[] cells = new String[record.getFieldCount()];
                boolean blank = true;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = tidy(record.getField(i), number);
                    blank &= cells[i].isEmpty();
                }
                if ((!blank || (keepsEmptyRows && cells.length > 1))
                        && !visitor.test(new CellRow(number, Arrays.asList(cells)))) {
                    return;
                }
            }
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } catch (CsvParseException e) {
            throw new InputException(
                    name + ", after row " + number + ": a row has over " + SizeLimits.COLUMNS
                            + " columns, or a quotation mark is never closed. Mend the row, or keep only the columns you need.",
                    e);
        }
    }

    private static Reader withoutMark(BufferedReader text) throws IOException {
        text.mark(1);
        if (text.read() != 0xFEFF) {
            text.reset();
        }
        return text;
    }

    private String tidy(String field, int number) {
        String cell = CellText.trim(field);
        if (cell.indexOf('\n') >= 0
                && cell.lines()
                                .filter(line -> line.indexOf(separator) >= 0
                                        && DATE.matcher(line).find())
                                .count()
                        > 1) {
            throw new InputException(name + ", row " + number
                    + ": a quotation mark is not closed, so the rows after it run into one cell. Close or remove it.");
        }
        // A space before the opening quote hides it from the parser.
        boolean quoted =
                cell.length() < field.length() && cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted ? CellText.trim(cell.substring(1, cell.length() - 1)) : cell;
    }
}
