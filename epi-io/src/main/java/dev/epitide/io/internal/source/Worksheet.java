package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.option.TableOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. Dates come out as ISO dates, numbers with a decimal point, and percentages as they show. */
record Worksheet(Path path, String name, int index, boolean countsFrom1904, TableOptions options) implements CellGrid {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|(?i:general|standard)");

    /** How a format shows a number. */
    private record Format(boolean date, boolean hundredths, boolean percentSign, int digits) {
        static Format of(int id, String code) {
            String bare = LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
            // The numbered formats are the built-in dates, those of East Asian locales included.
            boolean date = bare.contains("y")
                    || bare.contains("d")
                    || (id >= 14 && id <= 17)
                    || id == 22
                    || (id >= 27 && id <= 31)
                    || id == 36
                    || (id >= 50 && id <= 58);
            return new Format(
                    date,
                    bare.contains("%"),
                    code.replaceAll("[_*].", "").contains("%"),
                    bare.matches("0{2,}") ? bare.length() : 0);
        }
    }

    static InputException damaged(String name, RuntimeException cause) {
        return new InputException(name + " is damaged. Open it in a spreadsheet and save it again.", cause);
    }

    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        Map<Integer, Format> formats = new HashMap<>();
        int hidden = 0;
        int number = 0;
        try (ReadableWorkbook workbook =
                        parsed(() -> new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true)));
                Stream<Row> rows =
                        parsed(() -> workbook.getSheet(index).orElseThrow().openStream())) {
            for (Iterator<Row> each = rows.iterator(); parsed(each::hasNext); ) {
                Row source = each.next();
                number = Math.max(number + 1, source.getRowNum());
                if (source.getCellCount() > SizeLimits.COLUMNS) {
                    throw SizeLimits.exceeded(name, SizeLimits.COLUMNS, "columns");
                }
                CellRow row = row(number, source, formats);
                if (row.filled() > 0) {
                    hidden += source.isHidden() ? 1 : 0;
                    if (!visitor.test(row)) {
                        return;
                    }
                }
            }
        }
        if (hidden > 0) {
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    name + ": the sheet has " + Phrases.count(hidden, "hidden row") + ", read like the others.",
                    options.advice(" To keep only some rows, use ", Action.WHERE, ".")));
        }
    }

    /** The reader meets bad XML with exceptions of many kinds. */
    private <T> T parsed(IOSupplier<T> step) throws IOException {
        try {
            return step.get();
        } catch (RuntimeException e) {
            throw damaged(name, e);
        }
    }

    private CellRow row(int number, Row source, Map<Integer, Format> formats) throws IOException {
        BitSet stored = new BitSet();
        List<String> cells = parsed(
                () -> source.stream().map(cell -> text(cell, formats, stored)).toList());
        return new CellRow(number, cells, stored::get);
    }

    private static String text(@Nullable Cell cell, Map<Integer, Format> formats, BitSet stored) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            Format format = formats.computeIfAbsent(
                    Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                    id -> Format.of(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
            if (format.date()) {
                return cell.asDate().toLocalDate().toString();
            }
            stored.set(cell.getColumnIndex());
            // A workbook keeps 17 digits, of which a spreadsheet shows 15: 7% may be stored as 0.07000000000000001.
            String plain = NumberText.exact(
                    (format.hundredths() ? number.round(new MathContext(15)).scaleByPowerOfTen(2) : number)
                            .doubleValue());
            return "0".repeat(Math.max(0, format.digits() - plain.length()))
                    + plain
                    + (format.percentSign() ? "%" : "");
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        return CellText.trim(Objects.toString(cell.getValue(), ""));
    }
}
