package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of {@code more-files}, against the answers in its README, which pandas gave. */
class PublishersFilesTest {
    @TempDir
    Path folder;

    /** Runs a command and, if it is refused, the one that it suggests, as a shell would split it. */
    private static CommandRun followed(Object... arguments) throws Exception {
        CommandRun first = CommandRun.of(arguments);
        if (first.exit() == 0) {
            return first;
        }
        assertThat(first.exit()).isEqualTo(2);
        assertThat(first.err()).containsOnlyOnce("error:").doesNotContain("Table.");
        String command = first.err().lines().reduce("", (earlier, later) -> later);
        assertThat(command).as(first.err()).startsWith("  epi ");
        Process shell = new ProcessBuilder("bash").start();
        try (OutputStream script = shell.getOutputStream()) {
            script.write(("epi() { printf '%s\\0' \"$@\"; }\n" + command).getBytes(StandardCharsets.UTF_8));
        }
        String words = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        // What is not a String is passed on whole.
        CommandRun second = CommandRun.of(
                Arrays.stream(words.split("\0", 0)).map(StringBuilder::new).toArray());
        assertThat(second.exit()).as(second.err()).isZero();
        return second;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            us-monthly-deaths.csv | --value "Influenza and Pneumonia"                     | false | United States,2020-03,7579 | 173512
            us-monthly-deaths.csv | --value "Influenza and Pneumonia" --date "Start Date" | false | United States,2020-03,7579 | 173512
            us-monthly-deaths.csv | --value "Influenza and Pneumonia" --date Month        | false | United States,2020-03,7579 | 173512
            dengai.csv                     | ``                      | false | sj,1994-10-16,461          | 31993
            dengai.csv                     | --weeks iso --only sj   | false | sj,1994-01-02,22           | 31993
            ilinet.csv                     | ``                      | true  | National,2015-01-03,36891  | 9468903
            germany-flu-by-age.tsv         | ``                      | true  | Bayern,2025-02-02,9409     | 242172
            germany-flu-by-age.tsv         | --value Fallzahl --sum  | true  | Bayern,2025-02-02,9409     | 242172
            germany-flu-by-age.tsv | --value Fallzahl --location Altersgruppe --where Region=Bayern | false | 00+,2025-02-02,9409 | 242172
            ebola-2014.csv                 | ``                      | true  | Cases_Guinea,2014-10-05,99 | 2727
            germany-flu-no-zeros.tsv       | ``                      | true  | Bremen,2021-02-07,0        | 3138
            france-week-ranges.csv         | ``                      | true  | FR,2020-11-01,335286       | 4128756
            us-covid-admissions.parquet    | ``                      | true  | 06,2025-01-04,1008         | 21851
            us-covid-admissions.parquet    | --sum                   | true  | 06,2025-01-04,1008         | 21851
            opendengue-western-pacific.zip | ``                      | true  | SINGAPORE,2020-07-25,1791  | 153743
            england-wales-deaths.xlsx      | ``                      | true  | Wales,2020-04-14,99        | 4953
            seoul-cp949.csv                | --value 서울시추가확진      | false | 서울시추가확진,2020-12-25,552  | 43340
            hong-kong-cases.csv            | ``                      | true  | cases,2020-07-17,58        | 3266
            hong-kong-cases.csv            | --date "Date of onset"  | true  | cases,2020-07-17,96        | 2511
            made-1904.xlsx                 | ``                      | false | cases,2024-01-13,20        | 210
            made-hidden-sheet.xlsx         | ``                      | false | cases,2024-01-13,20        | 210
            made-iso-date-cells.xlsx       | ``                      | false | cases,2024-01-13,20        | 210
            made-text-thousands.xlsx       | ``                      | true  | Fälle,2024-01-13,1200      | 18865
            made-percent.csv               | ``                      | false | positive,2024-01-13,7.5    | 40
            made-percent.xlsx              | ``                      | false | positive,2024-01-13,7.5    | 40
            """)
    void isReadAtOnceOrByTheSuggestedCommand(String file, String options, boolean asks, String line, double total)
            throws Exception {
        Path path = SharedData.path("more-files/" + file);
        assertThat(CommandRun.of("read", path, options).exit()).isEqualTo(asks ? 2 : 0);
        List<String> lines = followed("read", path, options).out().lines().toList();
        assertThat(lines).contains(line);
        assertThat(lines.stream()
                        .filter(each ->
                                each.startsWith(line.substring(0, line.indexOf(',') + 1)) && !each.endsWith(","))
                        .mapToDouble(each -> Double.parseDouble(each.substring(each.lastIndexOf(',') + 1)))
                        .sum())
                .isEqualTo(total);
    }

    @Test
    void parquetHasVersions() throws Exception {
        assertThat(followed("read", SharedData.path("more-files/us-covid-admissions.parquet"), "--as-of 2025-01-08")
                        .out())
                .contains("\n06,2025-01-04,929");
    }

    @Test
    void textInASuggestedCommandStaysText() throws Exception {
        Path file = Files.writeString(folder.resolve("it's $HOME.csv"), """
                location,date,"age `x` ""$(y)"" \\",cases!,deaths
                A,2024-01-01,total *; ').sum(',3,0
                A,2024-01-01,young,1,0
                A,2024-01-02,total *; ').sum(',-x,0
                A,2024-01-03,total *; ').sum(',?!,0
                """);
        assertThat(followed("read --missing ?! --", file).out().lines())
                .containsExactly("location,date,value", "A,2024-01-01,3", "A,2024-01-02,", "A,2024-01-03,");
    }

    @Test
    void theSuggestionKeepsTheCommandAndItsOptions() throws Exception {
        assertThat(followed(
                                "forecast",
                                SharedData.path("more-files/ilinet.csv"),
                                "--model flat --horizon 2 --until 2015-01-03")
                        .rows())
                .extracting(row -> row.get("target") + " " + row.get("target_end_date"))
                .containsOnly("ILITOTAL 2015-01-10", "ILITOTAL 2015-01-17");
    }

    @Test
    void aRelatedFileGetsACommandOfItsOwn() throws Exception {
        assertThat(followed(
                                "forecast",
                                CommandRun.sample("sars-2003.csv"),
                                "--related",
                                SharedData.path("more-files/ilinet.csv"))
                        .out())
                .contains("National,2015-01-03,36891");
    }

    @Test
    void aFilterNeedsAValue() {
        assertThat(CommandRun.of("read", CommandRun.sample("sars-2003.csv"), "--where age")
                        .err())
                .contains("--where age has no value");
    }
}
