package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static dev.epitide.io.TextTables.suggestion;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written as XML, with the kinds of cell that a writing library would not make. */
class WorkbookTest {
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final List<String> FORMATS =
            List.of("General", "yyyy-mm-dd", "0.0%", "0.0&quot;%&quot;", "Standard");

    private final TextTables tables = new TextTables();

    /**
     * A sheet is its attributes, a colon, and rows with / between them. A cell is 'text, an ISO date, or a number with its
     * format's index after a #. A row that starts with ~ is hidden.
     */
    private Table workbook(String properties, String namespace, String... sheets) throws IOException {
        List<Object> parts = new ArrayList<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            String[] sheet = sheets[i].split(": ", 2);
            list.append("<sheet %s sheetId='%d' r:id='s%d'/>".formatted(sheet[0], i + 1, i));
            links.append("<Relationship Id='s%d' Target='worksheets/%d.xml'/>".formatted(i, i));
            parts.addAll(List.of(
                    "xl/worksheets/" + i + ".xml",
                    Arrays.stream(sheet[1].split(" / ", -1))
                            .map(WorkbookTest::row)
                            .collect(Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>"))));
        }
        parts.addAll(List.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='%s'><workbookPr %s/><sheets>%s</sheets></workbook>"
                        .formatted(namespace, properties, list),
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + links + "</Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts>"
                        + styles(i -> "<numFmt numFmtId='%d' formatCode='%s'/>".formatted(164 + i, FORMATS.get(i)))
                        + "</numFmts><cellXfs>" + styles(i -> "<xf numFmtId='%d'/>".formatted(164 + i))
                        + "</cellXfs></styleSheet>"));
        return tables.of(ArchiveTest.zip(parts.toArray()));
    }

    private static String styles(IntFunction<String> element) {
        return IntStream.range(0, FORMATS.size()).mapToObj(element).collect(Collectors.joining());
    }

    private static String row(String cells) {
        return Arrays.stream(cells.replaceFirst("^~", "").split(" ", -1))
                .map(cell -> cell.startsWith("'")
                        ? "<c t='inlineStr'><is><t>" + cell.substring(1) + "</t></is></c>"
                        : cell.matches("\\d{4}-.*")
                                ? "<c t=\"d\"><v>" + cell + "</v></c>"
                                : "<c s='" + (cell.contains("#") ? cell.substring(cell.indexOf('#') + 1) : "0")
                                        + "'><v>" + cell.replaceFirst("#.*", "") + "</v></c>")
                .collect(Collectors.joining("", cells.startsWith("~") ? "<row hidden='1'>" : "<row>", "</row>"));
    }

    private Table sheet(String rows) throws IOException {
        return workbook("", TRANSITIONAL, "name='Data': 'date 'n / " + rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"date1904='1'", "date1904='true'"})
    void datesCountFrom1904WithOrWithoutAFormat(String properties) throws IOException {
        assertThat(read(workbook(properties, TRANSITIONAL, "name='Data': 'date 'n / 43835#1 1 / 43836 2")))
                .isEqualTo("n,2024-01-06,1 n,2024-01-07,2");
    }

    @Test
    void strictWorkbooksHaveTheirDatesAsText() throws IOException {
        assertThat(read(workbook(
                        "",
                        "http://purl.oclc.org/ooxml/officeDocument/relationships",
                        "name='Data': 'date 'n / 2024-01-06 1 / 2024-01-07T00:00:00.000Z 2")))
                .isEqualTo("n,2024-01-06,1 n,2024-01-07,2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1.234        | 850     | 1.234 850
            12#4         | 2.5     | 12 2.5
            '1,200       | '850    | 1200 850
            '1.200       | '0.85   | 1.2 0.85
            '1,5         | 1.234   | 1.5 1.234
            0.07000000000000001#2 | 0.125#2 | 7 12.5
            7#3          | '12.5%  | 7 12.5
            """)
    void numbersAreReadAsTheSheetShowsThem(String first, String second, String expected) throws IOException {
        Table table = sheet("45297#1 " + first + " / 45298#1 " + second);
        assertThat(read(table).replaceAll("n,[-\\d]+,", "")).isEqualTo(expected);
    }

    @Test
    void cellsFormattedAsPercentAreBoundedLikeText() throws IOException {
        assertThat(sheet("45297#1 0.05#2").toPanel().at("n").maximum()).hasValue(100);
    }

    @Test
    void aPointInTextIsAQuestionEvenBesideStoredFractions() throws IOException {
        assertThat(suggestion(sheet("45297#1 850 / 45298#1 '1.200"))).isEqualTo(".decimal(',')");
        assertThat(refusal(sheet("45297#1 2.5 / 45298#1 '1.200"))).contains("fraction or thousands");
        assertThat(read(sheet("45297#1 2.5 / 45298#1 '1.200").decimal(',')))
                .isEqualTo("n,2024-01-06,2.5 n,2024-01-07,1200");
    }

    @Test
    void hiddenSheetsAreReadOnlyByNameAndNotesArePassedOver() throws IOException {
        String rows = ": 'date 'n / 45297#1 %d / 45298#1 1 / ~45299#1 1";
        String[] sheets = {
            "name='Old' state='veryHidden'" + rows.formatted(999),
            "name='Notes': 'Provisional",
            "name='Data'" + rows.formatted(5)
        };
        assertThat(read(workbook("", TRANSITIONAL, sheets))).startsWith("n,2024-01-06,5 ");
        assertThat(String.join("\n", tables.warnings))
                .contains("\"Data\" was read", "1 hidden row")
                .doesNotContain("Old");
        assertThat(read(workbook("", TRANSITIONAL, sheets).sheet("old"))).startsWith("n,2024-01-06,999 ");
        assertThat(suggestion(workbook("", TRANSITIONAL, sheets[0]))).isEqualTo(".sheet(\"Old\")");
    }

    @Test
    void aCoverWithADateIsNoTableAndAColumnMayBeOnAnotherSheet() throws IOException {
        String rows = " / 45297#1 1 / 45298#1 2 / 45299#1 3";
        assertThat(suggestion(
                        workbook("", TRANSITIONAL, "name='Cover': 'Published 45300#1", "name='Data': 'date 'n" + rows)))
                .isEqualTo(".sheet(\"Data\")");
        assertThat(suggestion(workbook(
                                "",
                                TRANSITIONAL,
                                "name='Cases': 'date 'cases" + rows,
                                "name='Deaths': 'date 'deaths" + rows)
                        .value("deaths")))
                .isEqualTo(".sheet(\"Deaths\")");
    }
}
