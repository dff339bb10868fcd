package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its content, whatever its name says, and finds the tables in it. */
final class FileFormats {
    /** How formats start that are not read, in hexadecimal: bzip2, xz, Zstandard, 7z and RAR. */
    private static final Pattern OTHER_ARCHIVE =
            Pattern.compile("(425a683.314159|fd377a585a|28b52ffd|377abcaf|526172211a).*");

    /** ARROW1, in hexadecimal. */
    private static final String ARROW = "4152524f573100";

    private static final int TAR_MARK = 257;

    private final String name;
    private final Scratch scratch;
    private int files;

    FileFormats(String name, Scratch scratch) {
        this.name = name;
        this.scratch = scratch;
    }

    List<Sheet> sheets(Path file) throws IOException {
        if (Files.size(file) > SizeLimits.BYTES) {
            throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes");
        }
        return sheets(() -> Files.newInputStream(file), file, 0);
    }

    /** Text is unpacked as it is read. The other formats need a file, which is made if the bytes are not one. */
    private List<Sheet> sheets(Bytes bytes, @Nullable Path file, int depth) throws IOException {
        if (depth > SizeLimits.ARCHIVE_DEPTH) {
            throw new InputException(name + " holds archives within archives. Unpack it, and name the table.");
        }
        byte[] head = bytes.head(TAR_MARK + 5);
        String magic = HexFormat.of().formatHex(head);
        if (magic.startsWith("1f8b")) {
            return sheets(() -> gunzip(bytes.open()), null, depth + 1);
        }
        if (magic.matches("504b(0304|0506|0708).*")) {
            return zipped(onDisk(bytes, file), depth);
        }
        // PAR1 or, if encrypted, PARE; then a byte that no text has there.
        if (magic.matches("504152(31|45)(?!09|0a|0d)([01].*)?")) {
            ParquetSupport parquet = ParquetSupport.find(name + " is a Parquet file", "read");
            Path path = onDisk(bytes, file);
            return List.of(Sheet.whole(options -> parquet.open(path, name, options.warnings)));
        }
        if (magic.startsWith("d0cf11e0")) {
            throw new InputException(name
                    + " is an old or password-protected Excel file. Save it as .xlsx without a password, or as CSV.");
        }
        if (OTHER_ARCHIVE.matcher(magic).matches() || magic.startsWith("7573746172", 2 * TAR_MARK)) {
            throw new InputException(name + " is an archive other than zip or gzip. Unpack it, and name the table.");
        }
        if (magic.startsWith(ARROW)) {
            throw new InputException(name + " is an Arrow file, which Epitide cannot read. Save it as Parquet or CSV.");
        }
        if (JsonRecords.startsWith(head)) {
            return JsonRecords.sheets(bytes, name);
        }
        return List.of(Sheet.whole(new TextFile(bytes, name)));
    }

    private static InputStream gunzip(InputStream in) throws IOException {
        try {
            return new GZIPInputStream(in, 1 << 16);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private Path onDisk(Bytes bytes, @Nullable Path file) throws IOException {
        if (file != null) {
            return file;
        }
        try (InputStream in = bytes.open()) {
            return scratch.copy(in, "bytes when unzipped");
        }
    }

    private List<Sheet> zipped(Path file, int depth) throws IOException {
        ZipArchive zip = scratch.hold(new ZipArchive(file, name));
        Set<String> names = zip.members();
        if (names.stream().anyMatch(member -> member.endsWith("workbook.xml"))) {
            return new Workbook(file, zip, name, scratch).sheets();
        }
        if (names.contains("mimetype") || names.contains("[Content_Types].xml")) {
            throw new InputException(name + " is a document but not an xlsx workbook. Save it as xlsx or CSV.");
        }
        List<String> tables = TableFiles.among(names);
        if (tables.isEmpty()) {
            throw new InputException(
                    name + " holds no table" + (names.isEmpty() ? "" : " among " + CellText.choices(names))
                            + ". Give an archive of CSV, TSV, JSON, xlsx or Parquet.");
        }
        zip.requireWithin(tables, SizeLimits.BYTES);
        List<Sheet> sheets = new ArrayList<>();
        for (String member : tables) {
            if (++files > SizeLimits.ARCHIVE_FILES) {
                throw SizeLimits.exceeded(name, SizeLimits.ARCHIVE_FILES, "files");
            }
            sheets(() -> zip.open(member), null, depth + 1)
                    .forEach(sheet -> sheets.add(sheet.within(member, tables.size() == 1)));
        }
        return sheets;
    }
}
