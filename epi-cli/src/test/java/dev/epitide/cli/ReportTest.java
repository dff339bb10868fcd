package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens reports in headless Chromium, found on the PATH. Without it the test skips, except in CI. */
class ReportTest {
    private static final String HOSTILE = "<script>document.title='run'</script>";

    @TempDir
    Path folder;

    /** Runs a script at the end of the page, and returns the text that it gives. */
    private String inBrowser(Path report, String script) throws Exception {
        Optional<Path> browser = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> Path.of(directory, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        Assumptions.assumeTrue(
                browser.isPresent() || Boolean.getBoolean("epitide.requireShared"), "Chromium is not on the PATH");
        Path page = Files.writeString(
                folder.resolve("page.html"),
                Files.readString(report) + "<script>document.body.textContent = 'RESULT' + (() => {" + script
                        + "})();</script>");
        List<String> command = new ArrayList<>(List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=500,800",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox"); // Chromium does not start as root without it.
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(folder.resolve("dom")).replaceFirst("(?s).*<body>RESULT(.*)</body>.*", "$1");
    }

    @Test
    void thePickerAndHoverWorkAmongThousandsAndNamesStayText() throws Exception {
        String table = "location,date,cases\n"
                + IntStream.range(0, 3000)
                        .mapToObj(i -> i == 0 ? HOSTILE : "Place " + i)
                        .map(name -> name + ",2024-01-01,7\n" + name + ",2024-01-02,9\n")
                        .collect(Collectors.joining());
        Path report = folder.resolve("report.html");
        assertThat(CommandRun.with(table, false, "forecast - --model flat --horizon 1 --report", report)
                        .exit())
                .isZero();
        assertThat(Files.readString(report).replace("http://www.w3.org/2000/svg", ""))
                .doesNotContain("http:", "https:", HOSTILE);
        assertThat(inBrowser(report, """
                const heading = () => document.querySelector('h2').textContent, seen = [document.title, heading().length];
                const search = document.getElementById('search');
                search.value = 'place 2999';
                search.dispatchEvent(new Event('input'));
                const chart = document.querySelector('svg'), box = chart.getBoundingClientRect();
                chart.dispatchEvent(new PointerEvent('pointermove', {bubbles: true, clientX: box.right - 5, clientY: box.top}));
                return [...seen, heading(), tip.textContent, document.documentElement.scrollWidth <= innerWidth].join(';');
                """))
                .isEqualTo("Forecast: cases;" + HOSTILE.length() + ";Place 2999;3 Jan 2024\nForecast 9 (7 to 11);true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            forecast --model sir --population 6700000 --capacity 80 --scenario "act: scale beta 0.5 from 2003-03-26" | Forecast,Milestones,Forecast values,What if we act?,Fitted against observed,Parameters
            fit --model hawkes                              | Fitted against observed,Parameters
            backtest --model hawkes --horizon 7             | Leaderboard,Calibration,Past forecasts by
            rt --interval 8.4,3.8                           | Reproduction number
            """)
    void everyCommandWritesItsSections(String command, String sections) throws Exception {
        Path report = folder.resolve("report.html");
        CommandRun run =
                CommandRun.of(command, CommandRun.sample("sars-2003.csv"), "--until 2003-03-25 --report", report);
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(inBrowser(report, "return [...document.querySelectorAll('h3')].map(h => h.textContent).join();"))
                .startsWith(sections);
        assertThat(Files.readString(report)).doesNotContain("NaN");
    }
}
