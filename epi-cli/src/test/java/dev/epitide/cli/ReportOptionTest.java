package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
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

    @Test
    void aMeasureThatOutlastsTheHorizonIsWarnedOfAndItsAssumptionsAreShown() throws IOException {
        Path report = folder.resolve("report.html");
        CommandRun run = CommandRun.of(
                "forecast --model sir --population 6700000 --until 2003-03-25 --title Plans --unit onsets --scenario \"long: scale beta 0.5 from 2003-03-26 until 2003-04-09\"",
                "--scenario \"short: scale beta 0.5 from 2003-03-26 until 2003-04-08; move 20% S to R on 2003-04-01\"",
                CommandRun.sample("sars-2003.csv"),
                "--report",
                report);
        assertThat(run.err())
                .contains("\"long\" outlasts the horizon", "--horizon")
                .doesNotContain("\"short\" outlasts");
        assertThat(report)
                .content()
                .contains(
                        "<h1>Plans</h1>",
                        "Daily onsets from",
                        "outlasts the horizon",
                        "beta is multiplied by 0.5 from 2003-03-26 until 2003-04-08. On 2003-04-01, 20% of those in S move to R.")
                .doesNotContain("--horizon");
    }

    @Test
    void scoresHaveAReportWithTheChosenBaselineAndNoPath() {
        Path report = folder.resolve("report.html");
        Path forecasts = folder.resolve("forecasts.csv");
        Path sars = CommandRun.sample("sars-2003.csv");
        CommandRun.of("backtest --model hawkes --origins 3", sars, "--out", forecasts);
        CommandRun.of("score", forecasts, "--baseline forecasts --truth", sars, "--report", report);
        assertThat(report).content().contains("Against forecasts", "3 rounds, from");
        Path hub = SharedData.path("hubs/flusight");
        CommandRun.of("score", hub, "--report", report);
        assertThat(report)
                .content()
                .contains("<h3>wk inc flu hosp, quantile</h3>", "Against FluSight-baseline")
                .doesNotContain(hub.toString(), "--baseline");
    }
}
