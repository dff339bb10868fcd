package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealFilesTest {
    @Test
    void everyExpectedLineIsPrinted() {
        assertThat(SharedData.rows("real-files/expected.tsv")).isNotEmpty().allSatisfy(row -> {
            CommandRun run =
                    CommandRun.of("read", SharedData.path("real-files/" + row.get("file")), row.get("options"));
            assertThat(run.out().lines().anyMatch(row.get("line")::equals))
                    .as(row.get("file") + " " + run.err())
                    .isTrue();
        });
    }

    @Test
    void datesWithoutYearsAreRefused() {
        CommandRun run = CommandRun.of("read", SharedData.path("real-files/made-up-no-year.csv"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("row 2", "has no year");
    }

    @Test
    void aFolderOfRealReleasesIsReadAsItStoodOnEachDay() {
        Path releases = SharedData.path("bulletin/releases");
        String options = "--location state --only NY --where disease=influenza --where age=18+";
        for (String day : List.of("2025-01-10", "2025-02-07")) {
            assertThat(CommandRun.of("read", releases, options, "--as-of", day).out())
                    .isEqualTo(CommandRun.of("read", releases.resolve("admissions_" + day + ".csv"), options)
                            .out())
                    .contains("NY,2025-01-04,");
        }
    }
}
