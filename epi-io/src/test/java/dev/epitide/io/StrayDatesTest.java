package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Frequency;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips in the columns of dates are found, and the sound tables that look most like them are left alone. */
class StrayDatesTest {
    private static final LocalDate FIRST = LocalDate.of(2024, 1, 6);

    private final TextTables tables = new TextTables();

    private static String rows(String headings, int count, IntFunction<String> row) {
        return headings + "\n" + IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n")) + "\n";
    }

    private static String weeks() {
        return rows("date,n", 20, i -> FIRST.plusWeeks(i) + "," + (50 + i % 3));
    }

    private static String versions() {
        return rows(
                "date,n,as_of",
                60,
                i -> FIRST.plusWeeks(i / 3 - i % 3) + "," + (60 + 20 * (i % 3)) + ","
                        + FIRST.plusWeeks(i / 3).plusDays(4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-03 | 2025-02-01 | 2024-02-03 |    | row 6: the date "2025-02-01" lies 259 days after
            2024-02-03 | 2024-05-25 | 2024-02-03 |    | row 6: the date "2024-05-25" lies 7 days after
            2024-02-03 | 2023-02-04 | 2024-02-03 |    | row 6: the date "2023-02-04" lies 336 days before
            2024-02-03 | 2024-01-30 | 2024-02-03 | 51 | row 6: the date "2024-01-30" falls on another weekday
            2024-02-03 | 2024-03-03 | 2024-02-03 |    | row 6: the date "2024-03-03" falls on another weekday
            2024-05-18 | 2024-05-19 | 2024-05-18 | 51 | row 21: the date "2024-05-19" falls on another weekday
            """)
    void oneMisdatedWeekLeavesTheCalendarAsItWas(
            String right, String wrong, LocalDate week, Double value, String warning) {
        TimeSeries series =
                tables.of(weeks().replace(right, wrong)).toPanel().at("n").target();
        assertThat(List.of(series.frequency(), series.start(), series.size()))
                .containsExactly(Frequency.WEEKLY, FIRST, 20);
        assertThat(Double.valueOf(series.value(week))).isEqualTo(Double.valueOf(value == null ? Double.NaN : value));
        assertThat(tables.warnings).singleElement().asString().contains(warning).doesNotContain("weekly()");
    }

    @Test
    void aDateThatTheUserNamesStays() {
        LocalDate late = LocalDate.of(2025, 5, 17);
        assertThat(tables.of(weeks() + late + ",7").until(late).toPanel().end()).isEqualTo(late);
        assertThat(tables.warnings).noneMatch(warning -> warning.contains("lies"));
    }

    @Test
    void oneMisdatedMonthLeavesTheTableMonthly() {
        String months = rows("date,n", 12, i -> LocalDate.of(2023, 1 + i, i == 5 ? 21 : 1) + "," + (9 + i % 2));
        assertThat(tables.of(months).toPanel().frequency()).isEqualTo(Frequency.MONTHLY);
        assertThat(tables.warnings).singleElement().asString().contains("row 7");
    }

    @Test
    void summingIsNotAdvisedWhereItWouldDoubleAWeek() {
        tables.of(weeks() + "2024-01-09,5\n2024-02-06,5").toPanel();
        assertThat(tables.warnings)
                .anyMatch(warning -> warning.contains("two dates"))
                .noneMatch(warning -> warning.contains("weekly()"));
    }

    @ParameterizedTest
    @CsvSource({"2025-02-07,1", "2024-05-28,1", "2023-02-07,1", "2025-02-07,3", "2023-02-07,3"})
    void aMistypedVersionIsLeftOut(String wrong, int count) {
        String text = versions();
        for (int i = 0; i < count; i++) {
            text = text.replaceFirst("2024-02-07", wrong);
        }
        Panel panel = tables.of(text).toPanel();
        assertThat(panel.versions().orElseThrow().publicationDates())
                .startsWith(FIRST.plusDays(4))
                .endsWith(LocalDate.of(2024, 5, 22));
        assertThat(Nowcast.of(panel).predictions(1).get(0).distribution().median())
                .isCloseTo(100, within(3.0));
        assertThat(tables.warnings).singleElement().asString().contains("row 14", wrong, "left out");
    }

    @Test
    void theNewestVersionInAWrongYearIsRefused() {
        assertThat(TextTables.refusal(tables.of(versions().replace("2024-05-22", "2025-05-22"))))
                .contains("row 59", "2025-05-22");
    }

    @Test
    void aLateRevisionOfOldDatesIsAVersionLikeAnyOther() {
        Panel panel = tables.of(
                        versions() + "2024-01-06,7,2024-09-04\n2024-01-13,8,2024-09-04\n2024-01-20,9,2024-09-04")
                .toPanel();
        assertThat(panel.at("n").target().value(FIRST)).isEqualTo(7);
        assertThat(tables.warnings).isEmpty();
    }

    @Test
    void swappedColumnsAreRefused() {
        assertThat(TextTables.refusal(tables.of(rows("a,b", 9, i -> FIRST.plusDays(i) + "," + FIRST.plusDays(i + 2)))
                        .count()
                        .date("b")
                        .reported("a")))
                .contains("row 2", "comes after", "Table.date");
    }

    @Test
    void aCaseFoundBeforeItsOnsetStillCounts() {
        String cases = rows("onset,reported", 9, i -> FIRST.plusDays(i) + "," + FIRST.plusDays(i == 4 ? 2 : i));
        assertThat(tables.of(cases)
                        .count()
                        .date("onset")
                        .reported("reported")
                        .toPanel()
                        .at("cases")
                        .target()
                        .values())
                .containsOnly(1);
        assertThat(tables.warnings).singleElement().asString().contains("row 6");
    }

    /** The last cases of an outbreak come alone, after gaps and with long delays. */
    @Test
    void theTailOfARealOutbreakLosesNoCase() {
        Random random = new Random(1);
        for (int outbreak = 0; outbreak < 200; outbreak++) {
            int size = 30 + random.nextInt(600);
            double scale = 1 + 9 * random.nextDouble();
            String cases = rows("onset,reported", size, i -> {
                LocalDate onset = FIRST.plusDays((long) (-scale * Math.log(random.nextDouble() * random.nextDouble())));
                LocalDate report = onset.plusDays((long) Math.exp(1 + 0.7 * random.nextGaussian()));
                return onset + ","
                        + (report.getDayOfWeek().getValue() > 5
                                ? report.with(TemporalAdjusters.next(DayOfWeek.MONDAY))
                                : report);
            });
            Table table = tables.of(cases).count().date("onset");
            double[] counts = (outbreak % 2 == 0 ? table : table.reported("reported"))
                    .toPanel()
                    .at("cases")
                    .target()
                    .values();
            assertThat(Arrays.stream(counts).sum()).as("%s", tables.warnings).isEqualTo(size);
        }
    }

    @Test
    void rowsOutsideTheRangeCauseNoError() {
        String text =
                "date,n / 2023-02-30,1 / 2023-06-01,many / 2023-06-02,\"1,5\" / 2023-06-03,1,2,3 / 2023-12-30,4 / 2023-12-30,5"
                        + " / 2024-01-06,2.5 / 2024-01-13,3 / 2024-03-01,oops";
        assertThat(TextTables.read(tables.of(text).from(FIRST.minusDays(5)).until(FIRST.plusWeeks(3))))
                .isEqualTo("n,2024-01-06,2.5 n,2024-01-13,3");
        assertThat(TextTables.refusal(tables.of(text).from(FIRST.minusDays(5)))).contains("row 10", "oops");
        assertThat(TextTables.read(
                        tables.of("date,n / 12/30/2023,1 / 13/01/2024,2").from(FIRST)))
                .isEqualTo("n,2024-01-13,2");
    }

    @Test
    void weeksCountedFromTheFirstOfJanuaryAreNamedAsThat() {
        assertThat(TextTables.refusal(tables.of(rows(
                                "year,week,n",
                                56,
                                i -> (2021 + i / 53) + "," + (1 + i % 53) + "," + (i == 52 ? 100 : 700)))
                        .weeks(Table.Weeks.ISO)))
                .contains("row 54", "counted from 1 January");
        tables.of(rows("date,n", 60, i -> LocalDate.of(2021 + i / 53, 1, 1).plusWeeks(i % 53) + ",700"))
                .toPanel();
        assertThat(tables.warnings).singleElement().asString().contains("counted from 1 January");
    }
}
