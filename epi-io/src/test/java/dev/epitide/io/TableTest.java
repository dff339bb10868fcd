package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.text.CommaList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    @TempDir
    Path folder;

    private final TextTables tables = new TextTables();
    private final List<String> warnings = tables.warnings;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            location,date,value / NA,2024-01-01,NA / NA,2024-01-03,3 / 01,2024-01-01,1 | 01,2024-01-01,1 NA,2024-01-01, NA,2024-01-02, NA,2024-01-03,3
            Weekly report / Updated,2024-02-01 / , / DATE , Cases / 2024-01-01 , 5 / 2024-01-02,6 / Total,11 / Source: us | Cases,2024-01-01,5 Cases,2024-01-02,6
            date;n / 12.01.2024;1.234,5 / 13.01.2024;2.000            | n,2024-01-12,1234.5 n,2024-01-13,2000
            date,n / 1/12/24,"1,234" / 1/13/24,999                    | n,2024-01-12,1234 n,2024-01-13,999
            date,n / "Jan 5, 2024",1 / 6 January 2024,2 / 07-Jan-24,3 | n,2024-01-05,1 n,2024-01-06,2 n,2024-01-07,3
            date,n / 45292,1 / 2024-01-02T23:59:00+09:00,2 / 20240103,3 | n,2024-01-01,1 n,2024-01-02,2 n,2024-01-03,3
            week,n / 2020-W53,1 / 2021-W01,2                          | n,2021-01-03,1 n,2021-01-10,2
            MMWR year,MMWR week,n / 2020,53,1 / 2021,1,2              | n,2021-01-02,1 n,2021-01-09,2
            epiweek,n / 201453,1 / 201501,2                           | n,2015-01-03,1 n,2015-01-10,2
            id,onset,age,county / 1,2024-01-01,40,A / 2,2024-01-01,7,A / 3,2024-01-03,9,A | A,2024-01-01,2 A,2024-01-02,0 A,2024-01-03,1
            kind,REGION,date,n / National,X,2024-01-01,X / National,X,2024-01-02,5 | National,2024-01-01, National,2024-01-02,5
            region,date,n / -,2024-01-01,1 / n/a,2024-01-02,5         | n,2024-01-01,1 n,2024-01-02,5
            flag,date,n / X,2024-01-01,1 / X,2024-01-02,5             | n,2024-01-01,1 n,2024-01-02,5
            country,date,n / NA,2024-01-01,1                          | NA,2024-01-01,1
            region,region id,date,n / Ulm,08,2024-01-01,1 / Kiel,01,2024-01-01,2 | Kiel,2024-01-01,2 Ulm,2024-01-01,1
            date,band,n / 2024-01-01,00-04,1 / 2024-01-01,05-14,2     | 00-04,2024-01-01,1 05-14,2024-01-01,2
            date,00-04,05-14 / 2024-01-01,1,2                         | 00-04,2024-01-01,1 05-14,2024-01-01,2
            date,weekly total / 2024-01-01,100                        | weekly total,2024-01-01,100
            2024-01-01,4 / 2024-01-02,5                                | column 2,2024-01-01,4 column 2,2024-01-02,5
            state,date,n / Ohio,2024-01-01,1 / OHIO ,2024-01-02,2 / Ohio,2024-01-03,3 | Ohio,2024-01-01,1 Ohio,2024-01-02,2 Ohio,2024-01-03,3
            """)
    void readsWhatPeopleWrite(String text, String expected) throws IOException {
        assertThat(read(tables.of(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            date,n / 01/02/2024,1 / 02/02/2024,2                      | row 2 | Table.dateOrder(DAY_FIRST)
            date,n / 13/01/2024,1 / 01/14/2024,2                      | row 2 | one way
            date,n / 2024-02-28,1 / 2024-02-30,2                      | row 3 | not on the calendar
            date,n / 2024-01-01,1 / 2024-01-02,1 / 0224-01-03,2       | row 4 | Correct the year
            date,n / 2024-01-01,1 / 2024-01-02,1 / 2042-01-03,2       | row 4 | Correct the year
            date,n / 2024-01-01,1 / 2024-04-01,1 / 2024-07-01,2       | row 3 | weekly or monthly
            date,n / 2024-01-30,1 / 2024-02,1 / 2024-03-01,2          | row 3 | is a month
            week,n / 2021-W52,1 / 2021-W53,2                          | row 3 | does not have
            year,week,n / 2021,1,1 / 2021,2,2                         | row 2 | Table.weeks(ISO)
            date,n / 2024-01-01,950 / 2024-01-02,1.234                | row 3 | Table.decimal('.')
            date,n / 2024-01-01,9 / 2024-01-02,<5                     | row 3 | Table.missing("<5")
            date,n / 2024-01-01,9 / 2024-01-02,1,234                  | row 3 | more cells
            date,n / 2024-01-01,9 / 2024-01-01,8                      | row 3 | Table.sum()
            date,n / 2024-01-01,9 / soon,8 / 2024-01-03,8             | row 3 | not a date
            date,cases,deaths / 2024-01-01,9,1                        | row 1 | Table.value(...)
            onset,report date,n / 2024-01-01,2024-01-02,1             | row 1 | Table.date(...)
            ill from,ill to / 2024-01-01,2024-01-03 / 2024-01-01,2024-01-03 | row 1 | Table.date(...)
            location,date,n / A,2024-01-01,9 / ,2024-01-02,8          | row 3 | location is empty
            """)
    void asksWhenItCannotKnow(String text, String row, String remedy) {
        assertThatThrownBy(() -> tables.of(text).toPanel())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("t.csv, " + row)
                .hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"KEEP|10,14,15,12,20", "ZERO|10,14,15,15,23", "MISSING|10,14,15,NaN,20", "BACKFILL|10,12,12,12,20"
            })
    void fallingTotalsFollowThePolicyAndAreCounted(Table.Negatives policy, String expected) {
        Table table = tables.of(
                        "date,n / 2024-01-01,10 / 2024-01-02,14 / 2024-01-03,15 / 2024-01-04,12 / 2024-01-05,20")
                .totals();
        assertThat(table.negatives(policy).toPanel().at("n").target().values())
                .isEqualTo(CommaList.split(expected).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(warnings).singleElement().asString().contains("1 negative count", "2024-01-04");
    }

    @Test
    void aNameWithAStraySignIsPointedOut() {
        assertThat(tables.of("location,date,n / Ulm.,2024-01-01,1 / Ulm,2024-01-02,2")
                        .toPanel()
                        .locations())
                .hasSize(2);
        assertThat(warnings).singleElement().asString().contains("\"Ulm.\"");
    }

    @Test
    void aNumberCanBeTheMarkOfAMissingValue() {
        assertThat(read(tables.of("date,n / 2024-01-01,999 / 2024-01-02,5").missing("999")))
                .isEqualTo("n,2024-01-01, n,2024-01-02,5");
    }

    @Test
    void aColumnNamedAsTheLocationIsNotOfferedAsTheDate() {
        assertThat(read(tables.of("onset,cohort,n / 2024-01-01,2020-01-01,1 / 2024-01-01,2021-01-01,2")
                        .location("cohort")))
                .isEqualTo("2020-01-01,2024-01-01,1 2021-01-01,2024-01-01,2");
    }

    @Test
    void wordsInAListOfCasesAreLeftOutAndCounted() {
        assertThat(read(tables.of("onset / 2024-01-01 / Unknown / 2024-01-01 / Mid-March / ?")
                        .count()))
                .isEqualTo("cases,2024-01-01,2");
        assertThat(warnings).singleElement().asString().contains("3 rows of cases with no date");
    }

    @Test
    void oddDataIsNamed() {
        tables.of("date,confirmed,recovered,deaths / 2024-01-06,5,5,1 / 2024-01-07,7,5,1 / 2024-01-07,7,5,1")
                .severalSeries()
                .weekly()
                .toPanel();
        assertThat(String.join("\n", warnings))
                .contains("3 duplicate values", "exceed confirmed 1 time", "last week is partial");
        assertThatThrownBy(() -> tables.of("date,n / 2024-01-01,-1")
                        .negatives(Table.Negatives.REFUSE)
                        .toPanel())
                .hasMessageContaining("1 negative count");
    }

    @Test
    void textCannotBecomeAFormulaAndReadsBackUnchanged() throws IOException {
        Panel panel = Panel.of(Stream.of("'=quoted", "'plain", "+1", "-x", "=SUM(A1)", "@a", "a,\"b\"")
                .map(name -> Location.of(name, TimeSeries.daily(LocalDate.of(2024, 1, 1), -1, 0.125)))
                .toList());
        Path file = folder.resolve("out.csv");
        Outputs.write(file, ResultTable.values(panel)::writeCsv);
        assertThat(Files.readAllLines(file)).noneMatch(line -> line.matches("\"?[=+@-].*"));
        assertThat(Table.read(file).onWarning(warnings::add).toPanel()).isEqualTo(panel);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        assertThatThrownBy(() -> Outputs.write(file, out -> {
                    out.write("new".repeat(100_000));
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("is unchanged");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }
}
