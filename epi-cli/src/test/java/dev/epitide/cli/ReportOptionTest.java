package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each command puts in its report. */
class ReportOptionTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            forecast --model sir --population 6700000 --capacity 80 --scenario "act: scale beta 0.5 from 2003-03-26" | Forecast,Milestones,Forecast values,What if we act?,Fitted against observed,Parameters
            fit --model hawkes                              | Fitted against observed,Parameters
            backtest --model hawkes --horizon 7             | Leaderboard,Coverage by horizon,Calibration,Past forecasts by
            rt --interval 8.4,3.8                           | Reproduction number
            """)
    void everyCommandWritesItsSections(String command, String sections) throws Exception {
        Path report = folder.resolve("report.html");
        CommandRun run =
                CommandRun.of(command, CommandRun.sample("sars-2003.csv"), "--until 2003-03-25 --report", report);
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(Pattern.compile("<h3>(.*?)</h3>")
                        .matcher(Files.readString(report))
                        .results()
                        .map(heading -> heading.group(1))
                        .collect(Collectors.joining(",")))
                .startsWith(sections);
        assertThat(Files.readString(report).split("<script>", -1)[0]).doesNotContain("NaN");
    }
}
