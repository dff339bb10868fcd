package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class ArchiveTest {
    private static final byte[] FLU =
            "date,flu\n2024-01-01,1\n2024-01-02,2\n2024-01-03,3\n".getBytes(StandardCharsets.UTF_8);
    private static final String READ = "flu,2024-01-01,1 flu,2024-01-02,2 flu,2024-01-03,3";

    private final TextTables tables = new TextTables();

    /** Takes names and bytes by turns. */
    static byte[] zip(Object... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (int i = 0; i < members.length; i += 2) {
                out.putNextEntry(new ZipEntry((String) members[i]));
                out.write(
                        members[i + 1] instanceof String text
                                ? text.getBytes(StandardCharsets.UTF_8)
                                : (byte[]) members[i + 1]);
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    @Test
    void theOnlyTableIsFoundAmongNotesAndWithinOtherArchives() throws IOException {
        assertThat(read(tables.of(zip(
                        "README.txt",
                        "Hello",
                        "data/flu.CSV",
                        FLU,
                        "__MACOSX/data/._flu.CSV",
                        new byte[9],
                        "guide.pdf",
                        new byte[9]))))
                .isEqualTo(READ);
        assertThat(read(tables.of(gzip(zip("flu.csv.gz", gzip(FLU)))))).isEqualTo(READ);
        assertThat(tables.warnings).isEmpty();
        assertThat(read(tables.of(zip("fields.csv", "field,meaning\nflu,cases", "flu.csv", FLU))))
                .isEqualTo(READ);
        assertThat(tables.warnings).singleElement().asString().contains("\"flu.csv\" was read");
    }

    @Test
    void severalTablesAreAChoice() throws IOException {
        byte[] both =
                zip("2024/rsv.csv", new String(FLU, StandardCharsets.UTF_8).replace("flu", "rsv"), "2024/flu.csv", FLU);
        assertThat(refusal(tables.of(both)))
                .contains("\"2024/rsv.csv\", \"2024/flu.csv\"")
                .endsWith(".sheet(\"2024/rsv.csv\")");
        assertThat(read(tables.of(both).sheet("flu.csv"))).isEqualTo(READ);
        assertThat(refusal(tables.of(both).sheet("2024"))).contains("more than one");
    }

    @Test
    void noCutOrChangedByteGivesOtherValues() throws IOException {
        for (byte[] whole : List.of(zip("flu.csv", FLU), gzip(FLU))) {
            for (int at = 4; at < whole.length; at++) {
                assertThat(refusal(tables.of(Arrays.copyOf(whole, at)))).contains("damaged or cut short");
                byte[] changed = whole.clone();
                changed[at] ^= 0x11;
                try {
                    assertThat(read(tables.of(changed))).isEqualTo(READ);
                } catch (InputException refusal) {
                    assertThat(refusal).hasMessageMatching(".*(damaged|password|past the limit|holds no table).*");
                }
            }
        }
    }

    @Test
    void theSizeCountsAfterUnpackingWhateverTheArchiveDeclares() throws IOException {
        byte[] zip = zip("flu.csv", FLU);
        int size = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24;
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(size, (1 << 30) + 1);
        assertThat(refusal(tables.of(zip))).contains("1,073,741,824 bytes when unzipped");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 20);
        assertThat(refusal(tables.of(zip))).contains("damaged");
        assertThat(refusal(tables.of(zip("rows.csv", "2024-01-01," + "1".repeat(5 << 20)))))
                .contains("bytes in a line");
    }

    @Test
    void whatCannotBeReadIsNamed() throws IOException {
        assertThat(refusal(tables.of("PAR1\25\4".getBytes(StandardCharsets.ISO_8859_1))))
                .contains("dev.epitide:epi-parquet");
        assertThat(read(tables.of("PAR1,date / 5,2024-01-01"))).isEqualTo("PAR1,2024-01-01,5");
        assertThat(refusal(tables.of(zip("guide.pdf", "")))).contains("holds no table among \"guide.pdf\"");
        assertThat(refusal(tables.of(zip("mimetype", "", "content.xml", "")))).contains("not an xlsx workbook");
        assertThat(refusal(tables.of("BZh91AY&SY"))).contains("other than zip or gzip");
        assertThat(refusal(tables.of(gzip(gzip(gzip(gzip(FLU))))))).contains("archives within archives");
    }
}
