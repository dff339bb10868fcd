package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. Cells formatted as dates come out as ISO dates, and numbers with a decimal point. */
final class Worksheet implements CellGrid {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.");

    private final Path path;
    private final String name;
    private final @Nullable String sheetName;

    Worksheet(Path path, String name, @Nullable String sheetName) throws IOException {
        this.path = path;
        this.name = name;
        this.sheetName = sheetName;
        checkUnzippedSize();
    }

    /** The sizes that a zip file declares may be false, so the entries are inflated and counted. */
    private void checkUnzippedSize() throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().endsWith("workbook.xml"))) {
                throw new InputException(
                        name + " is a zip file but not an xlsx workbook. Unzip it, or save it as xlsx or CSV.");
            }
            long total = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : Collections.list(zip.entries())) {
                long size = 0;
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        size += count;
                        if (total + size > SizeLimits.WORKBOOK_BYTES) {
                            throw SizeLimits.exceeded(name, SizeLimits.WORKBOOK_BYTES, "bytes when unzipped");
                        }
                    }
                }
                if (size > SizeLimits.SHARED_TEXT_BYTES && !entry.getName().contains("worksheets/")) {
                    throw SizeLimits.exceeded(name, SizeLimits.SHARED_TEXT_BYTES, "bytes of text or styles");
                }
                total += size;
            }
        }
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
                var rows = sheet(workbook).openStream()) {
            for (var each = rows.iterator(); each.hasNext(); ) {
                var source = each.next();
                CellRow row = new CellRow(
                        source.getRowNum(), source.stream().map(Worksheet::text).toList());
                if (row.filled() > 0 && !visitor.test(row)) {
                    return;
                }
            }
        } catch (ExcelReaderException | NumberFormatException | NoSuchElementException e) {
            throw new InputException(name + " is damaged. Open it in a spreadsheet and save it again.", e);
        }
    }

    private Sheet sheet(ReadableWorkbook workbook) {
        String wanted = sheetName;
        return wanted == null
                ? workbook.getFirstSheet()
                : workbook.getSheets()
                        .filter(sheet -> CellText.fold(sheet.getName()).equals(CellText.fold(wanted)))
                        .findFirst()
                        .orElseThrow(() -> new InputException(Phrases.unknown(
                                "sheet",
                                wanted,
                                workbook.getSheets().map(Sheet::getName).toList())));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                    .replaceAll("")
                    .toLowerCase(Locale.ROOT);
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            // The numbered formats are the built-in dates, those of East Asian locales included.
            if (format.contains("y")
                    || format.contains("d")
                    || (id >= 14 && id <= 17)
                    || id == 22
                    || (id >= 27 && id <= 31)
                    || id == 36
                    || (id >= 50 && id <= 58)) {
                return cell.asDate().toLocalDate().toString();
            }
            String plain = NumberText.exact(number.doubleValue());
            return format.matches("0{2,}") ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain;
        }
        return cell.getType() == CellType.ERROR
                ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                : CellText.trim(Objects.toString(cell.getValue(), ""));
    }
}
