package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralFilesTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    /** Takes names and texts in turn, with / for line ends. */
    private Table files(String... namesAndTexts) throws IOException {
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            Path file = folder.resolve(namesAndTexts[i]);
            Files.createDirectories(file.getParent());
            Files.writeString(file, namesAndTexts[i + 1].replace(" / ", "\n"));
        }
        return Table.read(folder).onWarning(warnings::add);
    }

    @ParameterizedTest
    @CsvSource({
        "n_2024-01-17.csv,n_2024-01-24.csv", "n20240117.csv,n20240124T0900.csv", "2024_01_17/n.csv,2024_01_24/n.csv",
        "17-01-2024.csv,24-01-2024.tsv", "01-17-2024.csv,01-24-2024.csv",
                "as_of=2024-01-17/part-0.csv,as_of=2024-01-24/part-0.csv"
    })
    void datedFilesAreVersions(String first, String second) throws IOException {
        Table table = files(
                first,
                "date,n / 2024-01-06,9 / 2024-01-13,4",
                second,
                "Weekly report / N;Date / 8;2024-01-13 / 3;2024-01-20 / Source: the ministry");
        assertThat(read(table)).isEqualTo("n,2024-01-06,9 n,2024-01-13,8 n,2024-01-20,3");
        assertThat(read(table.asOf(LocalDate.of(2024, 1, 23)))).isEqualTo("n,2024-01-06,9 n,2024-01-13,4");
        assertThat(warnings).isEmpty();
    }

    @Test
    void soAreThoseOfAZip() throws IOException {
        Path file = folder.resolve("all.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int day = 7; day < 9; day++) {
                zip.putNextEntry(new ZipEntry("2024-01-0" + day + ".csv"));
                zip.write(("date,n\n2024-01-06," + day).getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(read(Table.read(file))).isEqualTo("n,2024-01-06,8");
        assertThat(read(Table.read(file).sheet("2024-01-07.csv"))).isEqualTo("n,2024-01-06,7");
    }

    @Test
    void otherFilesArePartsAndThoseWithoutDatesAreNamed() throws IOException {
        Table table = files(
                "state=A/2023.csv",
                "date,n / 2023-12-30,1",
                "state=A/2024.csv",
                "date,n / 2024-01-06,2",
                "state=B%20C/2024.csv",
                "date,n / 2024-01-06,3",
                "people.csv",
                "location,population / A,9",
                "README.md",
                "Counts",
                ".hidden.csv",
                "?");
        assertThat(read(table)).isEqualTo("A,2023-12-30,1 A,2024-01-06,2 B C,2024-01-06,3");
        assertThat(warnings).singleElement().asString().contains("people.csv");
        assertThat(read(Table.read(List.of(folder.resolve("state=A/2024.csv"), folder.resolve("state=A/2023.csv")))))
                .isEqualTo("A,2023-12-30,1 A,2024-01-06,2");
    }

    @Test
    void aFileForEachLocationIsAQuestion() throws IOException {
        Table table = files("north.csv", "date,n / 2024-01-06,1", "south.csv", "date,n / 2024-01-06,2");
        assertThat(TextTables.suggestion(table)).isEqualTo(".location(\"file\")");
        assertThat(read(table.location("file"))).isEqualTo("north,2024-01-06,1 south,2024-01-06,2");
    }

    @Test
    void aFaultNamesItsFileAndItsRowThere() throws IOException {
        assertThat(refusal(files(
                        "a.csv",
                        "date,n / 2024-01-01,1 / 2024-01-02,1",
                        "b.csv",
                        "date,n / 2024-01-03,1 / 2024-01-04,many")))
                .contains("row 3 of b.csv", "many");
    }

    @Test
    void aRenamedColumnIsNotReadAsMissing() throws IOException {
        assertThat(refusal(files("a.csv", "date,cases / 2024-01-01,1", "b.csv", "date,count / 2024-01-02,1")
                        .value("cases")))
                .contains("b.csv", "no column \"cases\"");
    }

    @Test
    void releasesWithDatesAcrossGainColumns() throws IOException {
        assertThat(read(files(
                        "2024-01-03.csv",
                        "country,2024-01-01,2024-01-02 / A,1,2",
                        "2024-01-04.csv",
                        "country,2024-01-02,2024-01-03 / A,5,6")))
                .isEqualTo("A,2024-01-01,1 A,2024-01-02,5 A,2024-01-03,6");
    }

    @Test
    void namesThatDateAPeriodAreNoVersions() throws IOException {
        Table table = files(
                "2024-01-01.csv",
                "date,n / 2024-01-01,1 / 2024-01-03,3",
                "2024-01-04.csv",
                "date,n / 2024-01-04,4 / 2024-01-06,0");
        assertThat(table.toPanel().versions()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("parts of one table");
    }

    @Test
    void aReleaseOfCasesWithdrawsThoseThatItLacks() throws IOException {
        Table table = files(
                        "2024-01-03.csv", "onset,reported / 2024-01-01,2024-01-02 / 2024-01-02,2024-01-02",
                        "2024-01-04.csv", "onset,reported / 2024-01-01,2024-01-02 / 2024-01-01,2024-01-04")
                .count()
                .date("onset");
        assertThat(read(table))
                .isEqualTo("cases,2024-01-01,2 cases,2024-01-02,0 cases,2024-01-03,0 cases,2024-01-04,0");
        assertThat(refusal(table.reported("reported"))).contains("once for each");
    }

    @Test
    void datedAndUndatedNamesTogetherAreRefused() throws IOException {
        assertThat(refusal(files("2024-01-03.csv", "date,n / 2024-01-01,1", "latest.csv", "date,n / 2024-01-01,2")))
                .contains("latest.csv");
    }

    @Test
    void releasesUnderDifferentNamesMayBeLocations() throws IOException {
        Table table =
                files("north_2024-01-03.csv", "date,n / 2024-01-01,1", "south_2024-01-04.csv", "date,n / 2024-01-01,2");
        assertThat(read(table.location("file"))).isEqualTo("north,2024-01-01,1 south,2024-01-01,2");
        assertThat(warnings).isEmpty();
        assertThat(read(table)).isEqualTo("n,2024-01-01,2");
        assertThat(warnings).singleElement().asString().contains("location(\"file\")");
    }

    @Test
    void aFolderWithNoTableIsRefused() throws IOException {
        assertThat(refusal(files("README.md", "Counts"))).contains("no table");
    }
}
