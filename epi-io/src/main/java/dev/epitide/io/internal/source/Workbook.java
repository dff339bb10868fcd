package dev.epitide.io.internal.source;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx workbook, checked for size and damage, and put in the form that the reader of worksheets knows. */
final class Workbook {
    /** The reader knows neither dates stored as ISO text nor the names of Strict Open XML, which has such dates. */
    private static final Pattern STRICT =
            Pattern.compile(" t=[\"']d[\"']|purl\\.oclc\\.org/ooxml/officeDocument/relationships");

    private static final int BLOCK = 1 << 16;

    private final String name;
    private final Path file;

    Workbook(Path given, ZipArchive zip, String name, Scratch scratch) throws IOException {
        this.name = name;
        zip.requireWithin(zip.members(), SizeLimits.WORKBOOK_BYTES);
        boolean strict = false;
        for (String member : zip.members()) {
            if (zip.size(member) > SizeLimits.SHARED_TEXT_BYTES && !member.contains("worksheets/")) {
                throw SizeLimits.exceeded(name, SizeLimits.SHARED_TEXT_BYTES, "bytes of text or styles");
            }
            strict |= translate(zip, member, OutputStream.nullOutputStream());
        }
        file = strict ? scratch.file() : given;
        if (strict) {
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                out.setLevel(Deflater.BEST_SPEED);
                for (String member : zip.members()) {
                    out.putNextEntry(new ZipEntry(member));
                    translate(zip, member, out);
                }
            }
        }
    }

    /** Copies a part, with dates stored as text marked as text, and returns whether anything changed. */
    private static boolean translate(ZipArchive zip, String member, OutputStream out) throws IOException {
        boolean changed = false;
        try (InputStream in = zip.open(member)) {
            if (!member.contains("worksheets/") && !member.endsWith("workbook.xml")) {
                in.transferTo(out);
                return false;
            }
            // A block ends with a whole tag. Latin-1 keeps each byte as it is.
            String rest = "";
            for (byte[] block = in.readNBytes(BLOCK);
                    block.length > 0 || !rest.isEmpty();
                    block = in.readNBytes(BLOCK)) {
                String text = rest + new String(block, StandardCharsets.ISO_8859_1);
                int end = text.lastIndexOf('>') < 0 ? text.length() : text.lastIndexOf('>') + 1;
                rest = text.substring(end);
                String after = STRICT.matcher(text.substring(0, end))
                        .replaceAll(found -> found.group().startsWith(" ")
                                ? " t=\"str\""
                                : "schemas.openxmlformats.org/officeDocument/2006/relationships");
                changed |= after.length() != end;
                out.write(after.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return changed;
    }

    List<Sheet> sheets() throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            boolean from1904 = workbook.isDate1904();
            return workbook.getSheets()
                    .map(sheet -> new Sheet(
                            CellText.trim(sheet.getName()),
                            sheet.getVisibility() != SheetVisibility.VISIBLE,
                            true,
                            options -> new Worksheet(file, name, sheet.getIndex(), from1904, options)))
                    .toList();
        } catch (RuntimeException e) {
            throw Worksheet.damaged(name, e);
        }
    }
}
