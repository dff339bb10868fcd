package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static dev.epitide.io.TextTables.suggestion;
import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates in several columns, periods, and the turn of the year. ISO weeks agree with Python's fromisocalendar; MMWR week 1 ends on the first Saturday from 4 January on. */
class WeeksAndMonthsTest {
    private final TextTables tables = new TextTables();

    private static String dates(Table table) {
        return read(table).replaceAll("n,([-\\d]+),\\d*", "$1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,Month,n / 2023,12,1 / 2024,1,2                                   | 2023-12 2024-01
            MES,AÑO,n / Diciembre,2023,1 / ENERO,2024,2                           | 2023-12 2024-01
            report_year,report_month,n / 2023,Dec,1 / 2024,Jan,2                  | 2023-12 2024-01
            month,n / (end),(people) / 2023-12,1 / 2024-01,2                       | 2023-12 2024-01
            yearmonth,n / 202312,1 / 202401,2                                     | 2023-12 2024-01
            Month,n / Dec-23,1 / Jan-24,2                                         | 2023-12 2024-01
            year,month,day,n / 2024,1,31,1 / 2024,2,1,2                           | 2024-01-31 2024-02-01
            Meldejahr,ISO-Woche,n / 2020,KW 53,1 / 2021,KW 1,2                    | 2021-01-03 2021-01-10
            ISO_YEAR,MMWR_YEAR,MMWR_WEEK,n / 2015,2014,53,1 / 2015,2015,1,2       | 2015-01-03 2015-01-10
            year,week,n / 2014,53,1 / 2015,1,2                                    | 2015-01-03 2015-01-10
            year,week,n / 2015,53,1 / 2016,1,2                                    | 2016-01-03 2016-01-10
            week,n / 2020-12-21-2020-12-27,1 / 2020-12-28/2021-01-03,2            | 2020-12-27 2021-01-03
            week,n / 21/12/2020 to 27/12/2020,1 / 28.12.-03.01.2021,2             | 2020-12-27 2021-01-03
            week,n / "Dec 21-27, 2020",1 / "Dec 28 – Jan 3, 2021",2               | 2020-12-27 2021-01-03
            week,n / 21-27 December 2020,1                                        | 2020-12-27
            week_start,week_end,n / 2020-12-21,2020-12-27,1 / 2020-12-28,2021-01-03,2 | 2020-12-27 2021-01-03
            Data As Of,Start Date,End Date,n / 3/5/2020,1/1/2020,1/31/2020,1 / 3/5/2020,2/1/2020,2/29/2020,2 | 2020-01 2020-02
            year_week,truth_date,n / 2025-W24,2025-06-14,1                        | 2025-06-14
            """)
    void readsDatesInPartsAndPeriods(String text, String expected) {
        assertThat(dates(tables.of(text))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,iso week,n / 1992,51,1 / 1992,52,2 / 1993,53,3 / 1993,1,4 | 1993-01-03,3
            year,iso week,n / 1993,50,1 / 1993,51,2 / 1994,52,3 / 1994,1,4 | 1994-01-02,3
            year,iso week,n / 1994,1,4 / 1994,52,3 / 1993,51,2 / 1993,50,1 | 1994-01-02,3
            week,n / 2019-W51,1 / 2019-W52,2 / 2019-W01,3 / 2020-W02,4     | 2020-01-05,3
            week,n / 2021-W01,1 / 2021-W51,2 / 2021-W52,4 / 2021-W53,3     | 2021-01-03,3
            """)
    void aWeekAtTheTurnOfTheYearGoesToItsOwnYear(String text, String expected) {
        assertThat(read(tables.of(text))).contains(expected);
        assertThat(tables.warnings).anyMatch(warning -> warning.contains("was read as week"));
    }

    @Test
    void rareRowsAndShuffledOnesKeepTheirYears() {
        assertThat(read(tables.of("week,n / 2020-W10,1 / 2020-W30,1 / 2020-W51,2 / 2021-W52,3")))
                .endsWith("2022-01-02,3");
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 104; i++) {
            rows.add((2021 + i / 52) + "," + (i % 52 + 1) + "," + i);
        }
        for (int seed = 0; seed < 100; seed++) {
            Collections.shuffle(rows, new Random(seed));
            assertThat(tables.of("iso year,week,n / " + String.join(" / ", rows))
                            .toPanel()
                            .at("n")
                            .target()
                            .values())
                    .isEqualTo(DoubleArrays.fill(104, i -> i));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"episode_week", "isolation week", "comparisonweek", "prison_week", "week of outbreak"})
    void theWeekOfSomethingElseStatesNoSystem(String heading) {
        Supplier<Table> table = () -> tables.of("year," + heading + ",n / 2021,1,1 / 2021,2,2");
        assertThat(refusal(table.get())).contains("Table.weeks(ISO) or Table.weeks(MMWR)");
        assertThat(dates(table.get().weeks(Table.Weeks.MMWR))).isEqualTo("2021-01-09 2021-01-16");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,mmwr week,n / 2021,51,1 / 2021,52,1 / 2021,1,2 / 2021,2,2                  | those of seasons
            year,month,n / 2021,11,1 / 2021,12,1 / 2021,1,2 / 2021,2,2                      | those of seasons
            start,end,n / 2024-01-01,2024-01-31,1 / 2024-02-01,2024-02-29,2 / 2042-03-01,2042-03-31,3 | Correct the year
            fiscal year,month,n / 2021,12,1 / 2021,1,1                                       | no column holds dates
            period,n / 2020-51,1 / 2020-52,1 / 2020-53,1 / 2021-01,1 / 2021-02,1 / 2021-03,1 | .weeks(Table.Weeks.ISO)
            week,n / 2024-01-01/2024-01-07,1 / 2024-01-01/2024-01-31,4 / 2024-02-05/2024-02-11,1 | different lengths
            start,end,tiheys,n / 2024-01-01,2024-01-31,kk,4 / 2024-02-05,2024-02-11,vk,1     | .where("tiheys", "vk")
            date,res,n / 2024-01-31,Monthly,4 / 2024-02-10,Weekly,1                          | .where("res", "Weekly")
            """)
    void refusesDatesThatWouldBeMisread(String text, String cause) {
        assertThat(refusal(tables.of(text))).contains(cause);
    }

    @Test
    void isoNotationUnderAHeadingThatSuggestsOtherWeeksGetsAWord() {
        assertThat(dates(tables.of("episode_week,n / 2021-W01,1"))).isEqualTo("2021-01-10");
        assertThat(tables.warnings).singleElement().asString().contains("Table.weeks(MMWR)");
    }

    @Test
    void ofWeeksThatEndOnEveryDayOneKindIsKept() {
        LocalDate monday = LocalDate.of(2020, 5, 18);
        String text = IntStream.range(0, 14)
                .mapToObj(i -> monday.plusDays(i) + "-" + monday.plusDays(i + 6) + "," + i)
                .collect(Collectors.joining(" / ", "week,n / ", ""));
        assertThat(suggestion(tables.of(text))).isEqualTo(".weeks(Table.Weeks.ISO)");
        assertThat(read(tables.of(text).weeks(Table.Weeks.ISO))).isEqualTo("n,2020-05-24,0 n,2020-05-31,7");
        assertThat(read(tables.of(text).weekly())).isEqualTo("n,2020-05-30,6 n,2020-06-06,13");
        assertThat(tables.of(text).level().toPanel().at("n").target().size()).isEqualTo(14);
    }
}
