package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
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
}
