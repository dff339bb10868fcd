package dev.epitide.io;

import static dev.epitide.io.TextTables.read;
import static dev.epitide.io.TextTables.refusal;
import static dev.epitide.io.TextTables.suggestion;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles the calls that end a message, and runs them. */
class SuggestedCallsTest {
    @TempDir
    Path folder;

    private final TextTables tables = new TextTables();

    private Table withSuggestedCalls(Supplier<Table> table) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Suggested.java"),
                "import dev.epitide.io.Table; import java.nio.charset.Charset;\npublic class Suggested { public static Table add(Table table) { return table"
                        + suggestion(table.get()) + "; } }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Table.class.getClassLoader())) {
            return (Table)
                    loader.loadClass("Suggested").getMethod("add", Table.class).invoke(null, table.get());
        }
    }

    @Test
    void oneMessageHasEveryQuestion() throws Exception {
        byte[] bytes = """
                region|date|"the ""age"" \\"|cases|deaths
                Łódź|01/02/2024|total|1.200|1
                Łódź|01/02/2024|0-4|7|0
                Łódź|02/02/2024|total|<5|0
                Łódź|03/02/2024|total|850|0
                """.getBytes(Charset.forName("windows-1250"));
        assertThat(refusal(tables.of(bytes)))
                .startsWith("t.csv has 6 things to settle.")
                .contains(
                        "encoding is unclear",
                        "\"cases\", \"deaths\"",
                        "\"<5\"",
                        "fraction or thousands",
                        "day or the month first",
                        "\"total\", \"0-4\"");
        assertThat(tables.warnings).isEmpty();
        assertThat(read(withSuggestedCalls(() -> tables.of(bytes))))
                .isEqualTo("Łódź,2024-02-01,1200 Łódź,2024-02-02, Łódź,2024-02-03,850");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,onset,weight / 1,2024-01-01,70 / 2,2024-01-01,80 / 3,mid 2023,60 / 4,March 2023,60 | cases,2024-01-01,2
            Meldejahr,MW,n / 2021,40,1 / 2021,41,2                                 | n,2021-10-10,1 n,2021-10-17,2
            date,n / 1/1/2020,1 / 2/1/2020,2 / 3/1/2020,3                          | n,2020-01,1 n,2020-02,2 n,2020-03,3
            location,date,sex,n / A,2024-01-01,F,1 / A,2024-01-01,M,2              | A,2024-01-01,3
            country,state,date,n / US,,2024-01-01,1 / US,Guam,2024-01-01,2         | US,2024-01-01,1 US / Guam,2024-01-01,2
            state,date,n / Ohio,2024-01-01,1 / ,2024-01-01,9                       | Ohio,2024-01-01,1
            date,n / 2024-01-01,1 / 2024-01-02,2 / Unknown,7                       | n,2024-01-01,1 n,2024-01-02,2
            """)
    void theCallsGiveTheRightValues(String text, String expected) throws Exception {
        assertThat(read(withSuggestedCalls(() -> tables.of(text)))).isEqualTo(expected);
    }

    @Test
    void anAnswerThatLeadsToAnErrorIsNotSuggested() {
        assertThat(suggestion(tables.of("onset,report date,n / 2024-02-30,2024-03-01,1 / 2024-02-01,2024-03-02,1")))
                .isEqualTo(".date(\"report date\")");
    }

    @Test
    void aFaultThatNoCallMendsJoinsTheQuestionsAndNothingIsSuggested() {
        assertThat(refusal(tables.of("date,cases,deaths / 2024-02-30,1,0")))
                .contains("could hold the values", "not on the calendar")
                .doesNotContain("These calls");
    }
}
