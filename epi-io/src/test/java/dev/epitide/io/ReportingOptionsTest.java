package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading what the reporting layer needs: months, report dates, absent zeros and percentages. */
class ReportingOptionsTest {
    private final TextTables tables = new TextTables();
    private final List<String> warnings = tables.warnings;

    private Table shared(String file) {
        return Table.read(SharedData.path("more-files/" + file)).onWarning(warnings::add);
    }

    private static TimeSeries only(Panel panel) {
        return panel.locations().get(0).target();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-12|2024-01|2024-02",
                "2023/12|2024/1|2024/2",
                "Dec 2023|Jan 2024|February 2024",
                "2023M12|2024M01|2024M02",
                "12/2023|01/2024|02/2024",
                "2023年12月|2024年1月|2024年2月",
                "2023-12-01|2024-01-01|2024-02-01",
                "2023-12-31|2024-01-31|2024-02-29",
                "2023-12-15|2024-01-15|2024-02-15",
                "2023-12-29|2024-01-31|2024-02-29"
            })
    void monthsAreReadHoweverTheyAreWritten(String dates) throws IOException {
        Panel panel =
                tables.of("month,cases / " + dates.replace("|", ",5 / ") + ",7").toPanel();
        assertThat(only(panel))
                .isEqualTo(TimeSeries.of(LocalDate.of(2023, 12, 31), Frequency.MONTHLY, Measure.NEW_COUNTS, 5, 5, 7));
        StringWriter printed = new StringWriter();
        ResultTable.values(panel).writeCsv(printed);
        assertThat(printed.toString()).contains("cases,2024-02,7");
    }

    @Test
    void aMonthThatHasNotEndedByTheCutIsLeftOut() {
        assertThat(tables.of("date,n / 2024-01-01,1 / 2024-02-01,2 / 2024-03-01,3 / 2024-04-01,4")
                        .until(LocalDate.of(2024, 4, 10))
                        .toPanel()
                        .end())
                .isEqualTo("2024-03-31");
    }

    @Test
    void aColumnOfMonthsBesideTheDatesIsNoRival() {
        assertThat(tables.of("month,onset,n / 2024-01,2024-01-30,1 / 2024-01,2024-01-31,2")
                        .toPanel()
                        .frequency())
                .isEqualTo(Frequency.DAILY);
    }

    @Test
    void aReportDayThatMovesIsReadByDayOrByWeek() {
        String text =
                "date,n / 2024-01-02,7 / 2024-01-09,7 / 2024-01-16,7 / 2024-01-23,7 / 2024-01-30,7 / 2024-02-08,9 / 2024-02-15,7";
        assertThat(tables.of(text).toPanel().frequency()).isEqualTo(Frequency.DAILY);
        assertThat(warnings).anySatisfy(warning -> assertThat(warning).contains("2024-02-08", "Table.weekly()"));
        assertThat(only(tables.of(text).weekly().toPanel()).values()).endsWith(7, 7, 9, 7);
    }

    @Test
    void aRunningTotalLosesNoCaseBetweenItsReports() {
        Table guinea = shared("ebola-2014.csv").value("Cases_Guinea").cumulative();
        assertThat(DoubleArrays.sum(only(guinea.toPanel()).values())).isEqualTo(2_727);
        LocalDate date = LocalDate.of(2014, 10, 5);
        assertThat(only(guinea.from(date).toPanel()).value(date)).isEqualTo(99);
    }

    @Test
    void aListOfCasesWithReportDatesHasAVersionForEachDay() {
        Table cases = shared("hong-kong-cases.csv").count().reported("Report date");
        LocalDate onset = LocalDate.of(2020, 7, 17);
        TimeSeries latest = only(cases.toPanel());
        assertThat(DoubleArrays.sum(latest.values())).isEqualTo(2_511);
        assertThat(latest.value(onset)).isEqualTo(96);
        TimeSeries then = only(cases.asOf(LocalDate.of(2020, 7, 21)).toPanel());
        assertThat(then.value(onset)).isEqualTo(38);
        assertThat(then.end()).isEqualTo("2020-07-21");
        assertThat(warnings).anyMatch(warning -> warning.contains("755 rows of cases with no date"));
    }

    @Test
    void absentDatesCanBeZerosAndThatIsSuggested() {
        String text = "location,date,n / A,2024-01-01,1 / A,2024-01-03,NA / A,2024-01-04,2 / B,2024-01-02,3";
        assertThat(tables.of(text).toPanel().at("A").target().observedCount()).isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("no row for 1 day", "Table.absent(ZERO)");
        Panel zeros = tables.of(text).absent(Table.Absent.ZERO).toPanel();
        assertThat(zeros.at("A").target().values()).containsExactly(1, 0, Double.NaN, 2);
        assertThat(zeros.at("B").target().values()).containsExactly(0, 3, 0, 0);
        assertThatThrownBy(() ->
                        tables.of(text).absent(Table.Absent.ZERO).cumulative().toPanel())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not zero");
    }

    @Test
    void anAbsentZeroIsKnownOnlyOnceAVersionHasReachedIt() {
        Table table = tables.of(
                        "date,as_of,n / 2024-01-01,2024-01-04,1 / 2024-01-03,2024-01-04,2 / 2024-01-02,2024-01-07,4 / 2024-01-06,2024-01-07,3")
                .absent(Table.Absent.ZERO);
        Panel panel = table.toPanel();
        assertThat(only(panel).values()).containsExactly(1, 4, 2, 0, 0, 3);
        assertThat(only(panel.versions().orElseThrow().asOf(LocalDate.of(2024, 1, 5)))
                        .values())
                .containsExactly(1, 0, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,positive / 2024-01-01,5% / 2024-01-02,7.5 %   | true
            date,positive (%) / 2024-01-01,5 / 2024-01-02,7.5  | true
            date,positive / 2024-01-01,5 / 2024-01-02,7.5      | false
            date,occupied / 2024-01-01,95% / 2024-01-02,112%   | false
            """)
    void aPercentSignImpliesTheBoundUnlessTheDataPassesIt(String text, boolean bounded) {
        assertThat(tables.of(text).toPanel().locations().get(0).maximum())
                .isEqualTo(bounded ? OptionalDouble.of(100) : OptionalDouble.empty());
        assertThat(warnings).hasSize(text.contains("112") ? 1 : 0);
    }
}
