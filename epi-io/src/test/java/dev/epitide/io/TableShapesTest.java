package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON, pivot tables, reporting triangles and lists of cases. In the JSON an apostrophe is a quotation mark. */
class TableShapesTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    private final TextTables tables = new TextTables();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'date': '2024-01-06', 'n': 1.25}, {'n': null, 'date': '2024-01-07'}, {'date': '2024-01-08', 'n': '3', 'tags': [1]}]",
                "{'date': '2024-01-06', 'n': 1.250} / {'date': '2024-01-07'} / {'date': '2024-01-08', 'n': 3e0} / ",
                "\uFEFF {'count': 3, 'ids': [1, [2]], 'result': {'records': [{'date': '2024-01-06', 'n': 1.25}, {'date': '2024-01-08', 'n': 3}]}}",
                "{'fields': [{'name': 'n'}], 'features': [{'a': {'date': 1704499200000, 'n': 1.25}}, {'a': {'date': 1704672000000, 'n': 3}}]}"
            })
    void jsonRecordsAreRows(String json) {
        assertThat(read(tables.of(json.replace('\'', '"'))))
                .isEqualTo("n,2024-01-06,1.25 n,2024-01-07, n,2024-01-08,3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'date': '2024-01-06', 'n': 1}, {'date':                          | not valid JSON
            [{'date': '2024-01-06', 'n': 1, 'n': 2}]                           | Duplicate
            {'date': ['2024-01-06'], 'n': [1]}                                 | array of records
            [['2024-01-06', 1]]                                                | array of records
            [{'date': '2024-01-06', 'n': 1}, {'date': '2024-01-32', 'n': 1}]   | row 2
            {'a': [{'date': '2024-01-06', 'n': 1}], 'b': [{'date': '2024-01-06', 'n': 2}]} | several tables
            """)
    void otherJsonIsRefused(String json, String cause) {
        assertThat(refusal(tables.of(json.replace('\'', '"')))).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Year,Jan,Feb,Mar,Total / 2023,1,2,3,6                                         | value,2023-01,1 value,2023-02,2 value,2023-03,3
            Measles, 2023 (taken on 2024-05-01) / state,January,February,March / A,1,2,3  | A,2023-01,1 A,2023-02,2 A,2023-03,3
            state,season,Nov,Dec,Jan / A,2022/23,1,2,3                                    | A,2022-11,1 A,2022-12,2 A,2023-01,3
            Month,2022-2023,2023-2024 / Dec,1, / Jan,2, / Feb,3, / Total,6,               | value,2022-12,1 value,2023-01,2 value,2023-02,3
            Año: 2023 / Município;Semana 01;Semana 02;Semana 04;Total / A;1;2;0;3         | A,2023-01-07,1 A,2023-01-14,2 A,2023-01-21, A,2023-01-28,0
            state,year,W51,W52,W53 / A,2023,1,2,-                                         | A,2023-12-23,1 A,2023-12-30,2
            Dengue 2023 / Week,A,B / 1,1,4 / 2,2,5 / 3,3,6                                | A,2023-01-07,1 A,2023-01-14,2 A,2023-01-21,3 B,2023-01-07,4 B,2023-01-14,5 B,2023-01-21,6
            date,IDSR: Flu cases (all) North,IDSR: Flu cases (all) New Town / 2024-01-06,1,2 | New Town,2024-01-06,2 North,2024-01-06,1
            date,Ohio cases,Iowa cases / 2024-01-06,1,2                                   | Iowa,2024-01-06,2 Ohio,2024-01-06,1
            date,Region A,Region B / 2024-01-06,1,2                                       | Region A,2024-01-06,1 Region B,2024-01-06,2
            """)
    void pivotTablesAreMadeLong(String text, String rows) {
        assertThat(read(tables.of(text).weeks(Table.Weeks.MMWR))).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state,Jan,Feb,Mar / A,1,2,3                              | have no year
            Counts of 2021 and 2022 / state,Jan,Feb,Mar / A,1,2,3    | several: 2021, 2022
            Counts, 2020-2023 / state,Jan,Feb,Mar / A,1,2,3          | not clear in which year
            year,Nov,Dec,Jan / 2023,1,2,3                            | not clear in which year
            date,cases_new,cases_7day / 2024-01-06,1,2               | could hold the values
            date,casos,tempmin,pop / 2024-01-06,1,2,3                | could hold the values
            date,tests,doses / 2024-01-06,1,2                        | could hold the values
            date,classi_fin / 2024-01-06,10 / 2024-01-06,10 / 2024-01-07,5 / 2024-01-07,10 | codes of classes
            """)
    void whatIsNoSingleMeasureOrHasNoYearIsRefused(String text, String cause) {
        assertThat(refusal(tables.of(text))).contains(cause);
    }

    private static String days(String headings, int count, IntFunction<String> cells) {
        return headings
                + IntStream.range(0, count)
                        .mapToObj(i -> " / " + DAY.plusDays(i) + "," + cells.apply(i))
                        .collect(Collectors.joining());
    }

    @Test
    void countsBesideFractionsAreNoLocationsAndClassCodesNoValues() {
        assertThat(refusal(tables.of(days("date,a,b", 9, i -> i + "," + (i + 0.25)))))
                .contains("could hold the values");
        assertThat(tables.of(days("date,n,alert level", 9, i -> "7," + i % 2))
                        .toPanel()
                        .targetName())
                .isEqualTo("n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"England, North", "Korea, South", "Nacional, Distrito"})
    void aPlaceWithACommaIsNoTotal(String place) {
        String text = "date,district,n"
                + IntStream.range(0, 4)
                        .mapToObj(i -> " / D,\"%s\",%d / D,Japan,%d / D,Leeds,20"
                                .replace("D", DAY.plusDays(i).toString())
                                .formatted(place, place.startsWith("K") ? 50 : 500, place.startsWith("K") ? 500 : 50))
                        .collect(Collectors.joining());
        assertThat(tables.of(text.replace("date,", "all,date,").replace(" / ", " / A,"))
                        .location("all")
                        .sum()
                        .toPanel()
                        .at("A")
                        .target()
                        .values())
                .containsOnly(570);
    }

    @Test
    void zerosAndThenARiseAreNoRunningTotal() {
        tables.of(days("date,n", 32, i -> String.valueOf(i < 20 ? 0 : 1 << (i - 20))))
                .toPanel();
        assertThat(tables.warnings).isEmpty();
        tables.of(days("date,n", 60, i -> String.valueOf(Math.max(0, 3 * (i - 20)))))
                .toPanel();
        assertThat(tables.warnings).singleElement().asString().contains("running total");
    }

    /** Each day has 100 cases, of which 60 are reported at once, 30 a day later and 10 after two days. */
    private static Stream<Arguments> triangles() {
        IntFunction<String> added = i -> i < 18 ? "60,30,10" : i < 19 ? "60,30," : "60,NA,NA";
        IntFunction<String> soFar = i -> i < 18 ? "60,90,100" : i < 19 ? "60,90," : "60,,";
        BiFunction<String, List<Integer>, String> pairs = (heading, counts) -> "date," + heading + ",n"
                + IntStream.range(0, 60)
                        .filter(k -> k / 3 + k % 3 < 20)
                        .mapToObj(k -> " / " + DAY.plusDays(k / 3) + ","
                                + (heading.equals("delay")
                                        ? String.valueOf(k % 3)
                                        : DAY.plusDays(k / 3 + k % 3).toString())
                                + "," + counts.get(k % 3))
                        .collect(Collectors.joining());
        UnaryOperator<Table> plain = table -> table;
        return Stream.of(
                Arguments.of(days("date,value_0d,value_1d,value_>1d", 20, added), plain),
                Arguments.of(days("date,d0,d1,d1+", 20, added), plain),
                Arguments.of(days("date,0,1,2", 20, added), plain),
                Arguments.of(days("date,delay 0,delay 1,delay 2", 20, soFar), plain),
                Arguments.of(pairs.apply("issue", List.of(60, 90, 100)), plain),
                Arguments.of(pairs.apply("vintage_date", List.of(60, 90, 100)), plain),
                Arguments.of(pairs.apply("known", List.of(60, 90, 100)), (UnaryOperator<Table>)
                        table -> table.versions("known")),
                Arguments.of(pairs.apply("known", List.of(60, 30, 10)), (UnaryOperator<Table>)
                        table -> table.reported("known")),
                Arguments.of(pairs.apply("known", List.of(60, 30, 10)), (UnaryOperator<Table>)
                        table -> table.count().value("n").reported("known")),
                Arguments.of(pairs.apply("delay", List.of(60, 30, 10)), (UnaryOperator<Table>)
                        table -> table.reported("delay")));
    }

    @ParameterizedTest
    @MethodSource("triangles")
    void everyFormOfATriangleGivesTheSameVersions(String text, UnaryOperator<Table> options) {
        Table table = options.apply(tables.of(text));
        assertThat(table.toPanel().locations().get(0).target().values())
                .hasSize(20)
                .startsWith(100)
                .endsWith(100, 90, 60);
        assertThat(options.apply(tables.of(text))
                        .asOf(DAY.plusDays(3))
                        .toPanel()
                        .locations()
                        .get(0)
                        .target()
                        .values())
                .containsExactly(100, 100, 90, 60);
    }

    @ParameterizedTest
    @CsvSource({"60,30,10,reported", "60,90,100,versions"})
    void twoDatesAreAQuestionThatTheValuesAnswer(int first, int second, int third, String call) {
        String text = "date,report_date,count"
                + IntStream.range(0, 30)
                        .mapToObj(k -> " / " + DAY.plusDays(k / 3) + "," + DAY.plusDays(k / 3 + k % 3) + ","
                                + List.of(first, second, third).get(k % 3))
                        .collect(Collectors.joining());
        assertThat(TextTables.suggestion(tables.of(text))).isEqualTo("." + call + "(\"report_date\")");
    }

    @Test
    void aVersionThatIsNoDateIsNoVersion() {
        assertThat(tables.of("date,n,version / 2024-01-06,5,v2")
                        .value("n")
                        .toPanel()
                        .versions())
                .isEmpty();
    }

    @Test
    void aRowOfAListMayStandForSeveralCasesOrHaveADateForEachSeries() {
        String text = "onset,n,died / 2024-01-06,2,2024-01-08 / 2024-01-06,3, / 2024-01-08,1,2024-01-08";
        assertThat(read(tables.of(text).count().date("onset").value("n")))
                .isEqualTo("n,2024-01-06,5 n,2024-01-07,0 n,2024-01-08,1");
        assertThat(read(tables.of(text).count().date("onset").column("confirmed", "n")))
                .endsWith("06,5 confirmed,2024-01-07,0 confirmed,2024-01-08,1");
        Location both = tables.of(text)
                .count()
                .date("onset")
                .series("cases", Measure.NEW_COUNTS)
                .series("deaths", Measure.NEW_COUNTS)
                .column("deaths", "died")
                .toPanel()
                .locations()
                .get(0);
        assertThat(both.series("cases").values()).containsExactly(2, 0, 1);
        assertThat(both.series("deaths").values()).containsExactly(0, 0, 2);
        assertThat(tables.warnings).isEmpty();
        assertThat(refusal(tables.of("onset,sex,n / 2024-01-06,F,2 / 2024-01-06,M,3 / 2024-01-06,Total,5")
                        .count()
                        .value("n")))
                .contains("count cases twice");
    }

    @Test
    void aListThatHasGoneQuietHasZerosUpToTheDayOfTheExtract() {
        String text = "onset,reported / 2024-01-06,2024-01-07 / 2024-01-06,2024-01-06";
        String zeros = "cases,2024-01-06,2 cases,2024-01-07,0 cases,2024-01-08,0 cases,2024-01-09,0";
        assertThat(read(tables.of(text)
                        .count()
                        .date("onset")
                        .reported("reported")
                        .asOf(DAY.plusDays(3))))
                .isEqualTo(zeros);
        assertThat(tables.warnings).isEmpty();
        assertThat(read(tables.of(text).count().date("onset").asOf(DAY.plusDays(3))))
                .isEqualTo(zeros);
        assertThat(tables.warnings).singleElement().asString().contains("Table.reported(\"reported\")");
    }

    @Test
    void isoWeeksEndOnSunday() {
        assertThat(read(tables.of(days("date,n", 10, i -> String.valueOf(i % 7)))
                        .weekly()
                        .weeks(Table.Weeks.ISO)))
                .isEqualTo("n,2024-01-14,21");
        assertThat(tables.warnings).singleElement().asString().contains("1 day up to 2024-01-15");
    }

    @Test
    void aCutOfVersionsWarnsOfHindsight() {
        String text = "date,n,as_of / 2024-01-06,5,2024-01-10 / 2024-01-06,9,2024-01-17 / 2024-01-13,4,2024-01-17";
        tables.of(text).until(DAY).asOf(DAY.plusDays(4)).toPanel();
        assertThat(tables.warnings).isEmpty();
        tables.of(text).until(DAY).toPanel();
        assertThat(tables.warnings).singleElement().asString().contains("hindsight", "asOf(2024-01-10)");
    }

    @Test
    void anotherColumnThatRunsOnDoesNotLengthenTheTarget() {
        String text = days("date,n,sewage", 5, i -> (i < 3 ? "7" : "") + ",1.5");
        assertThat(tables.of(text).value("n").toPanel().end()).isEqualTo(DAY.plusDays(2));
        Panel panel = tables.of(text).value("n").covariate("sewage").toPanel();
        assertThat(panel.end()).isEqualTo(DAY.plusDays(2));
        assertThat(panel.at("n").covariates().get("sewage").end()).isEqualTo(DAY.plusDays(4));
    }
}
