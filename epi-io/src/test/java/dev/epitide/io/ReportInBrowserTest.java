package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.metrics.Backtest;
import dev.epitide.support.MadeReports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openqa.selenium.Keys;

/** The report as its readers meet it. The tests take turns in one browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Execution(ExecutionMode.SAME_THREAD)
class ReportInBrowserTest {
    private static final LocalDate LAST = LocalDate.of(2024, 2, 3);
    private static final int WEEKS = 60;
    private static final int DESK = 1100;
    private static final String FORMULA = "=1+1, \"Süd\"";
    private static final String MARKUP = "</script><img src=x onerror=\"document.title='run'\"> 2|3";
    private static final String NAMES = "#locations tbody th";
    private static final String CHART = "#location svg.plot";

    private Browser browser;

    @BeforeAll
    void start(@TempDir Path folder) {
        browser = new Browser(folder);
    }

    @AfterEach
    void nothingFailedOrWasFetched() {
        browser.assertNoErrors();
    }

    @AfterAll
    void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    /** Each history rises by 1 a week, and the 100 paths take each whole number from some way below its last value, 2 higher in the second week. */
    private static Report wards() {
        record Ward(String name, int latest, int lowest) {}
        Map<String, SeriesForecast> forecasts = new LinkedHashMap<>();
        Map<String, Location> data = new LinkedHashMap<>();
        for (Ward ward : new Ward[] {
            new Ward("Ward 10", 900, 811),
            new Ward("Ward 9", 200, 181),
            new Ward(FORMULA, 300, 251),
            new Ward(MARKUP, 1000, 931)
        }) {
            TimeSeries history = TimeSeries.weekly(
                    LAST.minusWeeks(WEEKS - 1), DoubleArrays.fill(WEEKS, week -> ward.latest() - (WEEKS - 1) + week));
            data.put(ward.name(), Location.of(ward.name(), history));
            forecasts.put(
                    ward.name(),
                    SeriesForecast.ofPaths(
                            history,
                            () -> IntStream.range(ward.lowest(), ward.lowest() + 100)
                                    .mapToObj(first -> new double[] {first, first + 2})
                                    .toArray(double[][]::new)));
        }
        return Report.titled("Beds")
                .withData(Panel.of(data.values().stream().toList()))
                .withForecast(Forecast.of("cases", forecasts))
                .withCapacities(Map.of(FORMULA, 327.0, "Ward 9", 500.0));
    }

    @Test
    void itOpensOnAllLocationsWithTheMostWorryingFirst() throws IOException {
        browser.open(wards(), DESK);
        assertThat(browser.texts(NAMES)).containsExactly(FORMULA, "Ward 9", MARKUP, "Ward 10");
        assertThat(browser.texts("#locations td:nth-child(3)"))
                .containsExactly("300 3 Feb 2024", "200 3 Feb 2024", "1,000 3 Feb 2024", "900 3 Feb 2024");
        assertThat(browser.texts("#locations td:nth-child(5)")).containsExactly("50%", "80%", "30%", "10%");
        assertThat(browser.texts("#locations td:nth-child(6)"))
                .containsExactly("25% above 327", "<1% above 500", "–", "–");
        assertThat(browser.texts("#locations svg")).hasSize(4);
    }

    @Test
    void columnsSortByTheirNumbersAndUnknownValuesStayLast() throws IOException {
        browser.open(wards(), DESK);
        browser.click("#locations th:nth-child(3) button");
        assertThat(browser.texts(NAMES)).containsExactly(MARKUP, "Ward 10", FORMULA, "Ward 9");
        browser.click("#locations th:nth-child(6) button");
        browser.click("#locations th:nth-child(6) button");
        assertThat(browser.texts(NAMES)).startsWith("Ward 9", FORMULA);
        browser.click("#locations th:nth-child(1) button");
        assertThat(browser.texts(NAMES)).endsWith("Ward 9", "Ward 10");
        browser.click("#worry");
        assertThat(browser.texts(NAMES)).startsWith(FORMULA, "Ward 9");
    }

    @Test
    void theKeyboardAloneFindsALocationReadsItsChartAndComesBack() throws IOException {
        browser.open(wards(), DESK);
        browser.press(Keys.TAB, "sud", Keys.ENTER);
        assertThat(browser.focused()).isEqualTo(FORMULA);
        browser.press(Keys.TAB, Keys.SPACE);
        assertThat(browser.find("#location .log").getDomAttribute("aria-pressed"))
                .isEqualTo("true");
        browser.press(Keys.TAB, Keys.TAB, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        assertThat(browser.texts("#tip")).containsExactly("3 Feb 2024 Reported 300 1 year earlier 248");
        browser.pressWithShift(Keys.TAB, Keys.TAB, Keys.TAB);
        assertThat(browser.focused()).isEqualTo("All locations");
        browser.press(Keys.ENTER);
        assertThat(browser.texts("h2")).containsExactly("All locations");
        assertThat(browser.focused()).isEqualTo(FORMULA);
    }

    @Test
    void aPageHasAFanFromTheLastValueAReadoutALogScaleAndThePeak() throws IOException {
        browser.open(wards(), DESK);
        browser.click("a[href='#2']");
        assertThat(browser.texts("h2, h3")).containsExactly("Ward 9", "Forecast", "Milestones", "Forecast values");
        assertThat(browser.texts("figcaption span"))
                .contains(
                        "Earlier years",
                        "Capacity",
                        "Reported",
                        "Forecast",
                        "Chance that the highest value comes on this date");
        String reported = browser.find(CHART + " path[stroke='#1c2733']").getDomAttribute("d");
        assertThat(browser.find(CHART + " path[stroke='#0072b2'][fill=none]").getDomAttribute("d"))
                .startsWith("M" + reported.substring(reported.lastIndexOf(' ') + 1) + " ");
        browser.hoverAtEnd(CHART);
        assertThat(browser.texts("#tip"))
                .singleElement()
                .asString()
                .matches("17 Feb 2024 Forecast 23[23] \\(18[56] to 2(79|80)\\) 1 year earlier 150");
        assertThat(browser.texts(CHART + " text")).startsWith("0", "100", "200", "300");
        browser.click("#location .log");
        assertThat(browser.texts(CHART + " text")).startsWith("100", "200", "500", "1K");
        browser.click("#next");
        assertThat(browser.texts("h2")).containsExactly(MARKUP);
        assertThat(browser.evaluate("document.images.length")).isEqualTo(0L);
    }

    @Test
    void aDownloadHasTheChartsValuesAndItsTextStaysText() throws IOException, InterruptedException {
        browser.open(wards(), DESK);
        browser.click("a[href='#3']");
        browser.click("#location .download");
        assertThat(browser.downloaded("1-1-Süd-Forecast-with-intervals.csv"))
                .startsWith(
                        "\ufefflocation,date,\"Forecast median\",\"Forecast lower 95\",\"Forecast upper 95\",\"Forecast lower 50\",\"Forecast upper 50\",\"Reported\",\"1 year earlier\"\r\n")
                .contains("\r\n\"'=1+1, \"\"Süd\"\"\",2024-02-03,,,,,,300,248\r\n")
                .hasLineCount(1 + 30 + 2);
    }

    @Test
    void itFitsAPhoneAndPrintsWithoutItsControls() throws IOException {
        String overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        browser.open(wards(), 340);
        assertThat(browser.evaluate(overflow)).isEqualTo(0L);
        browser.click("a[href='#4']");
        browser.hoverAtEnd(CHART);
        assertThat(browser.evaluate(overflow)).isEqualTo(0L);
        // A chart that is drawn wide and then shrunk has labels that nobody can read.
        assertThat(browser.find(CHART + " text").getSize().getHeight()).isGreaterThan(11);
        browser.emulate("print");
        assertThat(browser.texts("button, nav, #tip")).isEmpty();
        assertThat(browser.texts("svg.plot")).hasSize(2);
    }

    @Test
    void aBacktestShowsCoverageByHorizonAndPastForecasts() throws IOException {
        // A flat forecast of a steady rise misses every outcome with its 50% interval, one week ahead and further.
        Panel panel = Panel.of(IntStream.of(1, 2)
                .mapToObj(i -> Location.of(
                        "Ward " + i,
                        TimeSeries.weekly(LAST, DoubleArrays.fill(WEEKS, week -> 100 + 10 * i * week + week * week))))
                .toList());
        browser.open(
                Report.titled("Backtest")
                        .withData(panel)
                        .withLeaderboard(Backtest.of(panel, 2).withOrigins(3).run(Flat.defaults())),
                DESK);
        assertThat(browser.texts("h3"))
                .containsExactly(
                        "Leaderboard",
                        "Coverage by horizon",
                        "Calibration",
                        "Past forecasts by flat for Ward 2, the largest",
                        "By location");
        browser.hoverAtEnd(".pair figure:nth-child(2) svg.plot");
        assertThat(browser.texts("#tip")).containsExactly("Horizon 1 flat 0%");
        browser.click("a[href='#1']");
        assertThat(browser.texts("h3")).containsExactly("Past forecasts by flat");
        browser.hoverAtEnd(CHART);
        assertThat(browser.texts("#tip")).singleElement().asString().contains("Forecast ", "What happened 4,171");
    }

    @Test
    void threeThousandLocationsTakeUnderFifteenMegabytesAndAnyCanBeFound() throws IOException {
        SeededRandom random = new SeededRandom(1);
        Panel panel = Panel.of(IntStream.range(0, 3000)
                .mapToObj(i -> Location.of(
                        "County " + i,
                        TimeSeries.weekly(
                                LAST,
                                MadeReports.noisy(MadeReports.smooth(320, 50.0 + 10 * i, 0.1, random), 50, random))))
                .toList());
        Model model = Flat.defaults().fit(panel);
        Path file = browser.open(
                Report.titled("Counties")
                        .withData(panel)
                        .withModel(model)
                        .withForecast(model.forecast(4))
                        .withCapacity(20_000),
                DESK);
        assertThat(Files.size(file)).isLessThan(15_000_000);
        assertThat(browser.texts("#shown")).containsExactly("Showing 100 of 3,000 locations.");
        browser.click("#more");
        assertThat(browser.texts(NAMES)).hasSize(3000);
        browser.find("#search").sendKeys("county 299");
        browser.press(Keys.ENTER);
        assertThat(browser.texts("h2, h3")).startsWith("County 299", "Forecast", "Milestones");
    }
}
