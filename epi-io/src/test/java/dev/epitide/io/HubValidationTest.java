package dev.epitide.io;

import static dev.epitide.io.MadeHub.FIRST;
import static dev.epitide.io.MadeHub.QUARTILES;
import static dev.epitide.io.MadeHub.dates;
import static dev.epitide.io.MadeHub.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starts from a valid file, and breaks each rule in turn. */
class HubValidationTest {
    private static final String VALID = """
      reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value
      2030-01-05,cases,0,2030-01-05,01,quantile,0.25,10
      2030-01-05,cases,0,2030-01-05,01,quantile,0.5,20
      2030-01-05,cases,0,2030-01-05,01,quantile,0.75,30
      2030-01-05,cases,1,2030-01-12,01,quantile,0.25,11
      2030-01-05,cases,1,2030-01-12,01,quantile,0.5,21
      2030-01-05,cases,1,2030-01-12,01,quantile,0.75,31
      2030-01-05,cases,0,2030-01-05,01,sample,a,12
      2030-01-05,cases,0,2030-01-05,01,sample,b,13
      2030-01-05,cases,1,2030-01-12,01,sample,a,14
      2030-01-05,cases,1,2030-01-12,01,sample,b,15
      2030-01-05,peak week,NA,NA,01,pmf,2030-01-05,0.4
      2030-01-05,peak week,,,01,pmf,2030-01-12,0.6
      """;
    private static final String SECOND_PLACE = VALID.lines()
            .filter(line -> line.contains("cases"))
            .map(line -> line.replace(",01,", ",02,").replace(",a,", ",c,").replace(",b,", ",d,") + "\n")
            .collect(Collectors.joining());

    private MadeHub hub;

    @BeforeEach
    void makeHub(@TempDir Path folder) {
        hub = MadeHub.usual(
                folder,
                2,
                entry("cases", "continuous", "USUAL", QUARTILES + """
            , 'sample': {'is_required': false, 'value': {'type': 'integer', 'minimum': 0}, 'output_type_id_params':
            {'type': 'character', 'max_length': 3, 'min_samples_per_task': 2, 'max_samples_per_task': 2, 'compound_taskid_set': ['location']}}""")
                        .replace("{'optional': ['cases']}", "{'required': ['cases']}"),
                entry(
                        "peak week",
                        "date",
                        "'reference_date': " + dates(FIRST, 7, 2)
                                + ", 'location': {'required': ['01'], 'optional': ['02']}",
                        "'pmf': {'output_type_id': {'required': ['2030-01-05', '2030-01-12']}, 'value': {'type': 'double', 'minimum': 0, 'maximum': 1}}"));
        hub.json("hub-config/admin.json", "{'file_format': ['csv'], 'timezone': 'Europe/Paris'}");
        hub.write("auxiliary-data/locations.csv", "location,population\n01,1000\n02,1000\n");
        hub.write("model-metadata/team-model.yaml", "team_abbr: team\n");
    }

    private static List<String> brief(List<Hub.Fault> faults) {
        return faults.stream().map(fault -> fault.row() + " " + fault.rule()).toList();
    }

    private List<Hub.Fault> faults(String text) {
        return hub.open().validate(hub.output(FIRST, "team-model", text), FIRST.minusDays(3));
    }

    @Test
    void theValidFilePassesInSilence() {
        assertThat(faults(VALID + SECOND_PLACE)).isEmpty();
        assertThat(hub.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      (?m)^2030-01-05(?=.*,0.4$)             | 2030-01-12            | 12 round; 12 required; 12 probabilities; 13 required; 13 probabilities | must be that of the file's name
      ,value                                 | ,Value                | 1 columns; 1 columns                | "Value" is not one
      (?m)(.)$                               | $1,x                  | 1 columns                           | "x" is not one
      ,0.25,10                               | ,0.25,10,1            | 2 columns; 3 required               | 9 cells under 8
      ,                                      | ;                     | 0 format                            | commas
      1,2030-01-12,01,quantile               | 2,2030-01-12,01,quantile | 5 task; 6 task; 7 task; 10 required | horizon "2" is not one for cases. It takes -1, 0, 1
      ,01,pmf                                | ,1,pmf                | 12 task; 13 task                    | location "1"
      peak week,NA,NA                        | peak week,0,NA        | 12 task; 13 required; 13 probabilities | It takes NA alone
      peak week                              | deaths                | 12 task; 13 task                    | no target deaths
      ,pmf,                                  | ,quantile,            | 12 task; 13 task                    | It takes pmf
      0.75,30                                | 0.8,30                | 2 required; 4 task                  | "0.8" is not one for quantile
      (?m)^(.*,0.75,31\\n)                    | $1$1                  | 8 repeated                          | repeats row 7
      (?m)^.*,0.25,11\\n                      | ''                    | 5 required                          | output_type_id 0.25
      (?m)^.*cases.*\\n                       | ''                    | 0 required                          | target cases is required
      (?m)^.*,1,.*quantile.*\\n               | ''                    | 7 required                          | quantile rows of
      ,01,pmf                                | ,02,pmf               | 12 required                         | location 01
      (?s)\\n.*                               | ''                    | 0 required                          | no rows
      0.25,10                                | 0.25,-1               | 2 value                             | below the minimum, 0
      0.25,10                                | 0.25,NA               | 2 value                             | not a number
      0.75,30                                | 0.75,Inf              | 4 value                             | not a number
      0.75,30                                | 0.75,30d              | 4 value                             | not a number
      (?m)^2030-01-05,cases,1,(?=.*0.25) | 2030-01-05,cases,1.0, | 5 task                      | must be written as an integer, 1
      ,0.5,20                                | ,0.50,20              | 3 task                              | must be written 0.5
      a,12                                   | a,12.5                | 8 value                             | not an integer
      (?s),0.4(\\n.*),0.6                     | ,1.5$1,-0.5           | 12 value; 13 value                  | above the maximum, 1
      0.75,30                                | 0.75,19.9             | 4 order                             | falls from 20
      0.75,30                                | 0.75,1000             | 4 population                        | population, 1000
      ,0.6                                   | ,0.60001              | 12 probabilities                    | sum to 1.00001
      1,2030-01-12,01                        | 1,2030-01-19,01       | 5 end date; 6 end date; 7 end date; 10 end date; 11 end date | ends on 2030-01-12
      (?m)^.*,b,.*\\n                         | ''                    | 8 samples; 9 samples                | 1 sample, and must have 2
      ,b,                                    | ,long,                | 9 samples; 11 samples               | longer than 3
      b,15                                   | c,15                  | 9 samples; 11 samples               | same horizons
      """)
    void aBrokenRuleIsNamedWithItsRow(String pattern, String replacement, String expected, String message) {
        List<Hub.Fault> faults = faults(VALID.replaceAll(pattern, replacement));
        assertThat(brief(faults)).containsExactlyInAnyOrder(expected.split("; ", -1));
        assertThat(faults).anyMatch(fault -> fault.message().contains(message));
    }

    @Test
    void aSampleIdKeepsOneLocationAndAllCoverTheSameHorizons() {
        assertThat(brief(faults(VALID + SECOND_PLACE.replace(",c,", ",a,"))))
                .containsExactly("20 samples", "22 samples");
        assertThat(faults(VALID + SECOND_PLACE.replaceAll("(?m)^.*,1,.*sample.*\n", "")))
                .hasSize(2)
                .allMatch(fault -> fault.message().contains("same horizons"));
    }

    @Test
    void samplesMayBeJointOverMoreThanTheHubAsks() {
        assertThat(faults(VALID + SECOND_PLACE.replace(",c,", ",a,").replace(",d,", ",b,")))
                .isEmpty();
    }

    @Test
    void aRowOfCommasIsAFault() {
        assertThat(brief(faults(VALID + ",,,,,,,\n"))).containsExactly("14 columns");
    }

    @Test
    void aSampleIdBelongsToOneModelTaskAndIntegersHaveNoPoint() {
        String samples =
                "'sample': {'value': {'type': 'integer'}, 'output_type_id_params': {'type': 'integer', 'compound_taskid_set': ['location']}}";
        MadeHub.usual(
                hub.folder,
                2,
                entry("cases", "continuous", "USUAL", samples),
                entry("deaths", "continuous", "USUAL", samples));
        String rows = VALID.lines().findFirst().orElseThrow()
                + "\n2030-01-05,cases,0,2030-01-05,01,sample,1,5\n2030-01-05,deaths,0,2030-01-05,01,sample,";
        assertThat(faults(rows + "2,5")).isEmpty();
        assertThat(brief(faults(rows + "1,5"))).containsExactly("3 samples");
        assertThat(brief(faults(rows + "2,5.0"))).containsExactly("3 value");
    }

    @Test
    void aPlusSignInANameIsAFault() {
        hub.write("model-metadata/team-a+b.yml", "team_abbr: team\n");
        assertThat(brief(hub.open().validate(hub.output(FIRST, "team-a+b", VALID))))
                .containsExactly("0 path");
    }

    @Test
    void anArrowFileIsNeitherValidNorAtFault() {
        hub.json("hub-config/admin.json", "{'file_format': ['csv', 'arrow']}");
        Path file = hub.write("model-output/team-model/2030-01-05-team-model.arrow", "ARROW1\0\0");
        assertThatThrownBy(() -> hub.open().validate(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Epitide cannot read");
    }

    @Test
    void textThatOnlyWeCanReadIsNoCsv() throws IOException {
        Path file = Files.writeString(hub.output(FIRST, "team-model", ""), VALID, StandardCharsets.UTF_16);
        assertThat(brief(hub.open().validate(file))).containsExactly("0 format");
    }

    @Test
    void allFaultsComeAtOnce() {
        assertThat(brief(faults(VALID.replace("0.25,10", "0.25,-1")
                        .replace("0.75,31", "0.75,1")
                        .replace("a,12", "a,x")
                        .replace("0.6", "0.5"))))
                .containsExactly("2 value", "7 order", "8 value", "12 probabilities");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      model-output/team-model/forecast.csv                       | path
      model-output/team-model/2030-01-05-team-my-model.csv       | path
      model-output/other-model/2030-01-05-team-model.csv         | path
      elsewhere/team-model/2030-01-05-team-model.csv             | path
      model-output/team-model/2030-01-06-team-model.csv          | round
      model-output/team-other/2030-01-05-team-other.csv          | metadata
      model-output/team-model/2030-01-05-team-model.tsv          | format
      """)
    void aWrongPlaceIsAFaultAndTheRowsAreStillChecked(String path, String rule) {
        assertThat(brief(hub.open().validate(hub.write(path, VALID.replace("0.25,10", "0.25,-1")))))
                .containsExactly("0 " + rule, "2 value");
    }

    @ParameterizedTest
    @CsvSource({"-7,1", "-6,0", "-3,0", "-2,1"})
    void aFileMustArriveWithinItsWindow(int days, int faults) {
        assertThat(brief(hub.open().validate(hub.output(FIRST, "team-model", VALID), FIRST.plusDays(days))))
                .hasSize(faults)
                .allMatch("0 deadline"::equals);
    }

    @Test
    void aBrokenConfigurationIsRefusedWithThePlace() {
        assertThatThrownBy(() -> hub.json(
                                "hub-config/tasks.json", "{'rounds': [{'model_tasks': [{'task_ids': {'a': {}}}]}]}")
                        .open())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lacks rounds[0].model_tasks[0].output_type");
        assertThatThrownBy(
                        () -> hub.json("hub-config/tasks.json", "{'rounds':\n[").open())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 2 is not valid JSON");
        assertThatThrownBy(() -> Hub.open(hub.folder.resolve("model-metadata")))
                .hasMessageContaining("not a hub's folder");
    }
}
