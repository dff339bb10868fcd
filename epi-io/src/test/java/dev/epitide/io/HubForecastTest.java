package dev.epitide.io;

import static dev.epitide.io.MadeHub.FIRST;
import static dev.epitide.io.MadeHub.QUARTILES;
import static dev.epitide.io.MadeHub.dates;
import static dev.epitide.io.MadeHub.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Flat;
import dev.epitide.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fills hubs of other shapes than the real ones, with the flat model, whose median is the last value. */
class HubForecastTest {
    private static final String WEEK_BEFORE = "{'relative_to': 'day', 'start': -6, 'end': 0}";
    private static final String CASES = entry("cases", "continuous", "USUAL", QUARTILES);

    @TempDir
    Path folder;

    private List<Map<String, String>> rows(Hub hub, Object round) throws IOException {
        Path file = hub.forecast(round.toString(), Flat.defaults()).overwrite(folder.resolve("out"), "team-model");
        assertThat(hub.validate(file)).isEmpty();
        return MadeHub.rows(file);
    }

    /** Returns the values of the rows that have all of some cells, each written as column=value. */
    private static double[] values(List<Map<String, String>> rows, String... cells) {
        return rows.stream()
                .filter(row -> Arrays.stream(cells)
                        .map(cell -> cell.split("=", 2))
                        .allMatch(cell -> cell[1].equals(row.get(cell[0]))))
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .toArray();
    }

    /** The value is 100 in the week of the first round, and rises by 1 a week. */
    private static MadeHub withSeries(MadeHub hub) {
        return hub.table(
                "target-data/time-series.csv",
                "date,location,observation",
                40,
                i -> FIRST.plusWeeks(i / 2 - 15) + ",0" + (1 + i % 2) + "," + (85 + i / 2));
    }

    @Test
    void versionsAreTakenAsTheyStoodAtTheDeadline() throws IOException {
        MadeHub hub = MadeHub.usual(folder, 1, CASES);
        IntFunction<String> week = i -> "01," + FIRST.minusWeeks(10L - i);
        hub.table(
                "target-data/time-series.csv",
                "location,target_end_date,as_of,observation",
                10,
                i -> week.apply(i) + ",2030-01-02,50\n" + week.apply(i) + ",2030-01-03,5000");
        assertThat(values(rows(hub.open(), FIRST), "output_type_id=0.5")).containsExactly(50, 50, 50);
        assertThat(values(rows(hub.open().asOf(LocalDate.of(2030, 1, 3)), FIRST), "output_type_id=0.5"))
                .containsOnly(5000);
        assertThat(hub.warnings).anyMatch(warning -> warning.contains("closed on 2030-01-02"));
        assertThatThrownBy(() -> rows(hub.open().asOf(LocalDate.of(2030, 1, 1)), FIRST))
                .hasMessageContaining("first version is from 2030-01-02");
    }

    @Test
    void aFolderOfSnapshotsIsDatedByItsNames() throws IOException {
        MadeHub hub = MadeHub.usual(folder, 1, CASES)
                .table(
                        "archive/cases_2030-01-01.csv",
                        "location,date,value",
                        9,
                        i -> "01," + FIRST.minusWeeks(9L - i) + ",50")
                .table(
                        "archive/cases_2030-01-08.csv",
                        "location,date,value",
                        9,
                        i -> "01," + FIRST.minusWeeks(8L - i) + ",5000");
        assertThat(values(rows(hub.open().targetData(folder.resolve("archive")), FIRST), "output_type_id=0.5"))
                .containsExactly(50, 50, 50);
    }

    @Test
    void withoutVersionsNothingFromTheDeadlineOnIsSeen() throws IOException {
        MadeHub hub = withSeries(MadeHub.usual(folder, 1, CASES));
        List<Map<String, String>> all = rows(hub.open(), FIRST);
        assertThat(values(all, "output_type_id=0.5")).hasSize(6).containsOnly(99);
        assertThat(hub.warnings)
                .anyMatch(warning -> warning.contains("no versions"))
                .anyMatch(warning -> warning.contains("taken as certain"));
        hub.table(
                "target-data/time-series.csv",
                "date,location,observation",
                30,
                i -> FIRST.plusWeeks(i / 2 - 15) + ",0" + (1 + i % 2) + "," + (85 + i / 2));
        assertThat(rows(hub.open(), FIRST)).isEqualTo(all);
    }

    @Test
    void lateDataKeepsTheRoundAndASeriesThatLagsIsNotCertain() throws IOException {
        MadeHub hub = MadeHub.usual(folder, 1, CASES)
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        19,
                        i -> FIRST.plusWeeks(i / 2 - 10) + ",0" + (1 + i % 2) + "," + (100 + 7 * (i % 3)));
        List<Map<String, String>> rows = rows(hub.open(), FIRST);
        assertThat(values(rows, "location=01", "horizon=-1")).containsOnly(100);
        assertThat(values(rows, "location=02", "horizon=-1")).hasSize(3).doesNotHaveDuplicates();
        assertThat(values(
                        rows(hub.open().asOf(FIRST.minusWeeks(2)), FIRST),
                        "location=01",
                        "horizon=-1",
                        "target_end_date=2029-12-29"))
                .hasSize(3)
                .doesNotHaveDuplicates();
    }

    @Test
    void aDailyHubWithItsOwnNamesTwoKeysAndNoDates() throws IOException {
        MadeHub hub = new MadeHub(folder)
                .tasks("day", WEEK_BEFORE, """
        {'task_ids': {'day': {'optional': ['2030-01-07']}, 'measure': {'required': ['inc']}, 'outcome': {'required': ['hosp']},
                      'k': {'required': [1, 2]}, 'country': {'required': ['NA'], 'optional': ['ZA']}, 'age': {'optional': ['0-64', '+65']}},
         'output_type': {'mean': {'output_type_id': {'required': ['NA']}, 'value': {'type': 'integer', 'minimum': 0}},
                         'quantile': {'output_type_id': {'required': [0.5], 'optional': [0, 1]}, 'value': {'type': 'integer', 'minimum': 0, 'maximum': 45}},
                         'cdf': {'output_type_id': {'optional': [100, 40, 5]}, 'value': {'type': 'double'}}},
         'target_metadata': [{'target_id': 'inc hosp', 'target_keys': {'measure': 'inc', 'outcome': 'hosp'}, 'target_type': 'discrete',
                              'target_units': 'count', 'is_step_ahead': true, 'time_unit': 'day'}]}""")
                .table(
                        "target-data/admissions.csv",
                        "when,iso2,age,n",
                        60,
                        i -> LocalDate.of(2029, 12, 20).plusDays(i / 2) + ",NA," + (i % 2 == 0 ? "0-64,40" : "+65,10"));
        List<Map<String, String>> rows = rows(hub.open(), "2030-01-07");
        assertThat(values(rows, "country=NA", "age=+65", "output_type_id=0.5")).containsExactly(10, 10);
        assertThat(values(rows, "age=+65", "output_type=mean", "output_type_id=NA"))
                .containsExactly(10, 10);
        assertThat(values(rows, "age=0-64", "output_type=quantile", "output_type_id=1"))
                .containsExactly(45, 45);
        // A steady count of 40 has Poisson noise: poisson.cdf([5, 40, 100], 40) in SciPy.
        assertThat(values(rows, "age=0-64", "output_type=cdf", "k=1"))
                .containsExactly(new double[] {0, 0.542, 1}, within(0.08));
        assertThat(hub.warnings).anyMatch(warning -> warning.contains("4 tasks left out (country ZA)"));
    }

    @Test
    void aMonthlyHubWithOneTargetAndANamedRound() throws IOException {
        MadeHub hub = new MadeHub(folder)
                .json("hub-config/tasks.json", """
        {'rounds': [{'round_id_from_variable': false, 'round_id': 'round-1', 'submissions_due': {'start': '2030-02-01', 'end': '2030-02-05'}, 'model_tasks': [
         {'task_ids': {'origin_date': {'required': ['2030-02-01']}, 'months_ahead': {'optional': [0, 1]}, 'target_month': {'optional': ['2030-02-01', '2030-03-01']}},
          'output_type': {'median': {'is_required': true, 'output_type_id': {'required': null}, 'value': {'type': 'double'}}},
          'target_metadata': [{'target_id': 'share', 'target_keys': null, 'target_type': 'continuous', 'target_units': 'percent', 'is_step_ahead': true, 'time_unit': 'month'}]}]}]}""")
                .table(
                        "target-data/time-series/part-0.csv",
                        "target_month,observation",
                        20,
                        i -> LocalDate.of(2028, 9, 1).plusMonths(i) + "," + (i + 0.5));
        List<Map<String, String>> rows = rows(hub.open(), "round-1");
        assertThat(rows)
                .extracting(row -> row.get("months_ahead") + " " + row.get("target_month"))
                .containsExactly("0 2030-02-01", "1 2030-03-01");
        assertThat(values(rows)).containsExactly(new double[] {16.5, 16.5}, within(0.2));
        assertThat(hub.open()
                        .score(folder.resolve("out/model-output"))
                        .rows()
                        .get(0)
                        .scores()
                        .get("mae"))
                .isCloseTo(1.5, within(0.2));
    }

    @Test
    void aHubOfDatesAloneWithPartitionedData() throws IOException {
        MadeHub hub = new MadeHub(folder)
                .tasks(
                        "day",
                        WEEK_BEFORE,
                        entry(
                                        "ed share",
                                        "continuous",
                                        "'day': " + dates(FIRST, 7, 1) + ", 'target_date': "
                                                + dates(FIRST.minusWeeks(1), 7, 3),
                                        QUARTILES)
                                .replace("'count'", "'proportion'"))
                .table(
                        "target-data/time-series/target=ed%20share/part-0.csv",
                        "target_date,observation", 12, i -> FIRST.minusWeeks(10L - i) + "," + (0.9 + i % 2 * 0.09))
                .table(
                        "target-data/time-series/target=other/part-0.csv",
                        "target_date,observation",
                        12,
                        i -> FIRST.minusWeeks(10L - i) + ",7");
        assertThat(Arrays.stream(values(rows(hub.open(), FIRST))))
                .hasSize(9)
                .allMatch(share -> share > 0.5 && share <= 1)
                .contains(0.99);
    }

    /** Rounds fall on Mondays, and weeks end on Saturdays. */
    @ParameterizedTest
    @CsvSource({
        "0, 4, '', 2030-01-12, false",
        "-1, 4, '', 2030-01-05, false",
        "-2, 9, '', 2030-01-12, true",
        "-2, 9, 2030-01-19, 2030-01-19, false"
    })
    void horizonsAreCountedAsTheListsOrTheAcceptedFilesShow(
            int firstWeek, int weeks, String accepted, String expected, boolean warned) throws IOException {
        MadeHub hub = withSeries(new MadeHub(folder)
                .tasks(
                        "day",
                        WEEK_BEFORE,
                        entry(
                                "cases",
                                "continuous",
                                "'day': " + dates(FIRST.plusDays(2), 7, 3)
                                        + ", 'location': {'optional': ['01']}, 'horizon': {'optional': [1, 2]}, 'target_end_date': "
                                        + dates(FIRST.plusWeeks(1L + firstWeek), 7, weeks),
                                QUARTILES)));
        if (!accepted.isEmpty()) {
            hub.output(
                    "2030-01-07",
                    "a-b",
                    "day,target,location,horizon,target_end_date,output_type,output_type_id,value\n2030-01-07,cases,01,1,"
                            + accepted + ",quantile,0.5,1\n");
        }
        List<Map<String, String>> rows = rows(hub.open(), "2030-01-07");
        // Horizon 1 is a forecast even where its week ended before the round.
        assertThat(values(rows, "horizon=1", "target_end_date=" + expected, "output_type_id=0.5"))
                .containsExactly(expected.equals("2030-01-05") ? 99 : 100);
        assertThat(hub.warnings.stream().anyMatch(warning -> warning.contains("does not settle")))
                .isEqualTo(warned);
    }

    @Test
    void peaksAndClassesAreReadFromPathsThatIncludeThePast() throws IOException {
        String once = "'reference_date': " + dates(FIRST, 7, 1) + ", 'location': {'optional': ['01']}";
        String twoSeasons =
                "{'required': ['2028-12-23', '2028-12-30', '2029-12-15', '2029-12-22', '2029-12-29', '2030-01-05']}";
        MadeHub hub = MadeHub.usual(
                        folder,
                        1,
                        CASES,
                        entry("peak cases", "continuous", once, QUARTILES),
                        entry(
                                "peak week cases",
                                "date",
                                once,
                                "'pmf': {'output_type_id': " + twoSeasons + ", 'value': {}}"),
                        entry(
                                "trend",
                                "ordinal",
                                "USUAL",
                                "'pmf': {'output_type_id': {'required': ['down', 'same', 'up']}, 'value': {}}"))
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        60,
                        i -> FIRST.minusWeeks(60L - i) + ",01," + (i == 6 ? 9000 : i == 58 ? 1300 : 1000));
        Submission without = hub.open().forecast(FIRST.toString(), Flat.defaults());
        assertThat(without.leftOut())
                .anyMatch(line -> line.startsWith("trend: 6 tasks") && line.contains("Hub.thresholds"));
        hub.json(
                "trend.json",
                "{'trend': {'classes': ['down', 'same', 'up'], 'change_from_horizon': -2, 'relative': true, 'thresholds': [-0.2, 0.2]}}");
        List<Map<String, String>> rows = rows(hub.open().thresholds(folder.resolve("trend.json")), FIRST);
        assertThat(values(rows, "target=peak cases")).containsOnly(1300);
        assertThat(values(rows, "target=peak week cases"))
                .containsExactly(new double[] {0, 0, 0, 1, 0, 0}, within(0.1))
                .startsWith(0, 0, 0);
        assertThat(values(rows, "target=trend", "horizon=-1")).containsExactly(0.9998, 0.0001, 0.0001);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      {'other': {}}                                                | one of the hub's targets: cases
      {'cases': {'class': []}}                                     | cases.class is not valid
      {'cases': {'classes': ['a', 'b'], 'thresholds': [1, 2]}}     | 1 rising number
      {'cases': {'season': ['2030-01-05']}}                        | its first and its last date
      """)
    void aSlipInTheThresholdsIsNamed(String json, String message) {
        MadeHub hub = withSeries(MadeHub.usual(folder, 1, CASES)).json("t.json", json);
        assertThatThrownBy(() -> rows(hub.open().thresholds(folder.resolve("t.json")), FIRST))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      date,location,value     | 1 | 01   | one value a week
      date,location,value     | 7 | 1    | leading zeros
      date,value              | 7 |      | no column location
      date,location,age,value | 0 | 01,x | two values
      """)
    void dataThatIsNotTheHubsIsRefused(String headings, int daysApart, String cells, String message) {
        MadeHub hub = MadeHub.usual(folder, 1, CASES)
                .table(
                        "target-data/time-series.csv",
                        headings,
                        9,
                        i -> FIRST.minusDays(7L + (long) i * daysApart)
                                + (cells == null ? "," : "," + cells + ",")
                                + i);
        assertThatThrownBy(() -> rows(hub.open(), FIRST))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aTargetThatGoesBelowZeroIsNotForecast() {
        MadeHub hub = MadeHub.usual(folder, 1, CASES.replace("'count'", "'log copies'"))
                .table(
                        "target-data/time-series.csv",
                        "date,location,value",
                        9,
                        i -> FIRST.minusWeeks(1L + i) + ",01," + (i - 4.5));
        assertThatThrownBy(() -> rows(hub.open(), FIRST)).hasMessageContaining("often negative");
    }

    @Test
    void aTableThatCouldBeEitherTargetsMustBeNamed() throws IOException {
        MadeHub hub = MadeHub.usual(folder, 1, CASES, entry("deaths", "continuous", "USUAL", QUARTILES))
                .table("target-data/counts.csv", "date,location,value", 9, i -> FIRST.minusWeeks(1L + i) + ",01,5");
        Path counts = folder.resolve("target-data/counts.csv");
        assertThatThrownBy(() -> rows(hub.open(), FIRST)).hasMessageContaining("No data of cases");
        assertThatThrownBy(() -> rows(hub.open().targetData(counts), FIRST))
                .hasMessageContaining("one of: cases, deaths");
        assertThat(rows(hub.open().targetData("deaths", counts), FIRST))
                .hasSize(9)
                .allMatch(row -> row.get("target").equals("deaths"));
        assertThat(rows(hub.open().targetData(counts).where("target", "cases").where("horizon", "0"), FIRST))
                .hasSize(3);
    }

    @Test
    void aRequiredTaskThatCannotBeFilledStopsTheFile() {
        MadeHub hub = withSeries(MadeHub.usual(
                folder,
                1,
                CASES,
                entry("trend", "ordinal", "USUAL", "'pmf': {'output_type_id': {'required': ['a', 'b']}, 'value': {}}")
                        .replace("{'optional': ['trend']}", "{'required': ['trend']}")));
        assertThatThrownBy(() -> rows(hub.open(), FIRST))
                .hasMessageContaining("The target trend is required")
                .hasMessageContaining("Hub.thresholds");
    }

    @Test
    void aDifferentFileIsReplacedOnlyOnRequestAndMetadataNever() throws IOException {
        MadeHub made = withSeries(MadeHub.usual(folder, 1, CASES))
                .json(
                        "hub-config/model-metadata-schema.json",
                        "{'required': ['model_abbr', 'licence', 'tags'], 'properties': {'licence': {'enum': ['MIT', 'CC0']}, 'tags': {'type': 'array'}}}");
        Submission first = made.open().forecast(FIRST.toString(), Flat.defaults());
        Submission second = made.open().where("location", "02").forecast(FIRST.toString(), Flat.defaults());
        Path file = first.write(folder, "team-model");
        String content = Files.readString(file);
        assertThat(Files.readString(folder.resolve("model-metadata/team-model.yml")))
                .endsWith("model_abbr: \"model\"\n# One of: MIT, CC0\nlicence: \"FILL IN\"\ntags: [\"FILL IN\"]\n");
        Path metadata = made.write("model-metadata/team-model.yml", "mine");
        assertThat(first.write(folder, "team-model")).isEqualTo(file);
        assertThatThrownBy(() -> second.write(folder, "team-model")).hasMessageContaining("different submission");
        assertThat(file).hasContent(content);
        assertThat(MadeHub.rows(second.overwrite(folder, "team-model"))).hasSize(9);
        assertThat(metadata).hasContent("mine");
        assertThatThrownBy(() -> first.write(folder, "../team-model")).hasMessageContaining("one hyphen");
    }

    private MadeHub fromOrigin(String horizons, String outputs, String... targets) {
        return new MadeHub(folder)
                .tasks(
                        "origin_date",
                        "{'relative_to': 'origin_date', 'start': -6, 'end': 3000}",
                        Arrays.stream(targets)
                                .map(target -> entry(
                                        target,
                                        "continuous",
                                        "'origin_date': " + MadeHub.dates(FIRST, 7, 1)
                                                + ", 'location': {'optional': ['01', '02']}, 'horizon': {'optional': ["
                                                + horizons + "]}",
                                        outputs))
                                .toArray(String[]::new));
    }

    @Test
    void theValueOfTheOriginIsUsedWhereHorizonsStartAtOne() throws IOException {
        assertThat(values(
                        rows(withSeries(fromOrigin("1, 2", QUARTILES, "cases")).open(), FIRST), "output_type_id=0.5"))
                .containsOnly(100);
        assertThat(values(
                        rows(withSeries(fromOrigin("0, 1", QUARTILES, "cases")).open(), FIRST), "output_type_id=0.5"))
                .containsOnly(99);
        MadeHub versions = fromOrigin("1, 2", QUARTILES, "cases")
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation,as_of",
                        20,
                        i -> FIRST.plusWeeks(i - 15) + ",01," + (85 + i) + ","
                                + FIRST.plusWeeks(i - 15).plusDays(6));
        assertThat(values(rows(versions.open(), FIRST), "output_type_id=0.5")).containsOnly(100);
    }

    @Test
    void aProportionMayHoldPercentages() throws IOException {
        MadeHub hub = fromOrigin("1", QUARTILES, "visits")
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        9,
                        i -> FIRST.minusWeeks(i) + ",01," + (0.9 + 0.7 * i));
        Path tasks = folder.resolve("hub-config/tasks.json");
        Files.writeString(tasks, Files.readString(tasks).replace("\"count\"", "\"proportion\""));
        assertThat(values(rows(hub.open(), FIRST), "output_type_id=0.75")[0]).isGreaterThan(1.2);
    }

    @Test
    void targetDataMayHaveAColumnForEachTargetAndAPartitionWithNoValue() throws IOException {
        MadeHub hub = fromOrigin("1", QUARTILES, "cases", "deaths")
                .table(
                        "target-data/time-series/as_of=__HIVE_DEFAULT_PARTITION__/part-0.csv",
                        "date,location,cases,deaths",
                        9,
                        i -> FIRST.minusWeeks(i) + ",01," + (50 + i) + "," + (7 + i));
        List<Map<String, String>> rows = rows(hub.open(), FIRST);
        assertThat(values(rows, "output_type_id=0.5", "target=cases")).containsExactly(50);
        assertThat(values(rows, "output_type_id=0.5", "target=deaths")).containsExactly(7);
    }

    @Test
    void aHorizonOrANumberOfSamplesPastAllReasonIsRefused() throws IOException {
        Hub far = withSeries(fromOrigin("1, 2, 1000", QUARTILES, "cases")).open();
        assertThatThrownBy(() -> rows(far, FIRST))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("horizon 1000");
        assertThat(values(rows(far.where("horizon", "1"), FIRST), "output_type_id=0.5"))
                .containsOnly(100);
        Hub many = fromOrigin(
                        "1",
                        "'sample': {'value': {'type': 'integer'}, 'output_type_id_params': {'type': 'integer', 'min_samples_per_task': 50000000}}",
                        "cases")
                .open();
        assertThatThrownBy(() -> rows(many, FIRST))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("50000000 samples");
    }
}
