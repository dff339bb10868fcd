package dev.epitide.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.HubFile;
import dev.epitide.io.Table;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.parquet.internal.writing.RowsToParquet;
import dev.epitide.support.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that PyArrow wrote; {@code make.py} beside them has their values. */
class ParquetTest {
    private static final TimeSeries CASES = TimeSeries.of(
            LocalDate.of(2024, 1, 6), Frequency.WEEKLY, Measure.NEW_COUNTS, 10, 20, Double.NaN, 40, 50, 60);

    private final List<String> warnings = new ArrayList<>();

    private static Path path(String name) {
        return SharedData.root().resolve("epi-parquet/src/test/resources/" + name + ".parquet");
    }

    private Table table(String name) {
        return Table.read(path(name)).onWarning(warnings::add);
    }

    private static TimeSeries cases(byte[] bytes) {
        return Table.read(new ByteArrayInputStream(bytes), "t")
                .toPanel()
                .locations()
                .get(0)
                .target();
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "int96"})
    void everyCodecAndPageVersionGivesTheSameSeries(String name) {
        assertThat(table(name).toPanel().at("cases").target()).isEqualTo(CASES);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"date,float,1.234", "local,decimal,1.2", "berlin,unsigned,4000000000", "text,struct.n,7"})
    void typesKeepTheirMeaning(String date, String value, double expected) {
        TimeSeries series =
                table("types").date(date).value(value).toPanel().at("Köln").target();
        assertThat(series.end()).isEqualTo(CASES.end());
        assertThat(series.values()).hasSize(6).containsOnly(expected);
        assertThat(warnings).isEmpty();
    }

    /** Values, dates and missing cells are kept, and a location that looks like a number stays text. */
    @Test
    void whatIsWrittenIsReadBack(@TempDir Path folder) throws IOException {
        Map<String, FieldType> columns = new LinkedHashMap<>();
        columns.put("location", FieldType.TEXT);
        columns.put("date", FieldType.DATE);
        columns.put("cases", FieldType.INTEGER);
        columns.put("share", FieldType.DOUBLE);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        RowsToParquet.write(
                columns,
                Stream.of(
                        List.of("06", "2024-01-06", "10", "0.125"),
                        List.of("06", "2024-01-13", "", "1e-9"),
                        List.of("06", "2024-01-20", "30", "2.5")),
                file);
        Table table = Table.read(Files.write(folder.resolve("t.parquet"), file.toByteArray()));
        assertThat(table.value("cases").toPanel().at("06").target())
                .isEqualTo(TimeSeries.of(CASES.start(), Frequency.WEEKLY, Measure.NEW_COUNTS, 10, Double.NaN, 30));
        assertThat(table.value("share").toPanel().at("06").target().values()).containsExactly(0.125, 1e-9, 2.5);
    }

    @Test
    void instantsWithNoZoneAreDatedInUtcWithAWarning() {
        assertThat(table("no-zone").toPanel().end()).isEqualTo("2024-02-09");
        assertThat(warnings).singleElement().asString().contains("time zone");
    }

    @Test
    void aFolderOfHubFilesMayHaveParquet(@TempDir Path folder) throws IOException {
        Files.copy(path("hub"), folder.resolve("2024-01-06-team-model.parquet"));
        assertThat(HubFile.read(folder, warnings::add).byModel().get("team-model"))
                .singleElement()
                .satisfies(prediction -> {
                    assertThat(prediction.location()).isEqualTo("06");
                    assertThat(prediction.distribution().median()).isEqualTo(10.5);
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"brotli|compressed with BROTLI", "too-long|20,000,000 rows", "too-large|bytes when unpacked"})
    void refusesWithTheCause(String name, String cause) {
        assertThatThrownBy(table(name)::toPanel)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void withChecksumsNoCutOrChangedPageGivesOtherValues() throws IOException {
        byte[] whole = Files.readAllBytes(path("snappy"));
        int pages = whole.length
                - 8
                - ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getInt(whole.length - 8);
        for (int at = 5; at < whole.length; at += at < pages ? 1 : 20) {
            byte[] cut = Arrays.copyOf(whole, at);
            assertThatThrownBy(() -> cases(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("damaged or cut short");
            byte[] changed = whole.clone();
            changed[at] ^= 0x11;
            try {
                assertThat(cases(changed)).isEqualTo(CASES);
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("damaged");
            }
        }
    }

    @Test
    void withoutChecksumsAValueOutsideItsColumnsRangeIsDamage() throws IOException {
        byte[] bytes = Files.readAllBytes(path("unchecked"));
        assertThat(cases(bytes)).isEqualTo(CASES);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("(\0\0\0\0\0\0\0") + 1] = 1;
        assertThatThrownBy(() -> cases(bytes)).hasMessageContaining("damaged");
    }
}
