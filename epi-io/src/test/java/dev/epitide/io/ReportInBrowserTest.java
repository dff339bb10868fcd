package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.io.bulletin.Bulletin;
import dev.epitide.metrics.Backtest;
import dev.epitide.support.MadeReports;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private static final String NAMES = "#locations tbody th a";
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
        assertThat(browser.texts("#locations tbody th small"))
                .startsWith(
                        "25% chance of passing capacity, 1.1 times its usual peak",
                        "1.2 times its usual peak, likely to rise");
        assertThat(browser.texts("#locations td:nth-child(3)"))
                .containsExactly("300 0%", "200 +1%", "1,000 0%", "900 0%");
        assertThat(browser.texts("#locations td:nth-child(6)")).containsExactly("50%", "80%", "30%", "10%");
        assertThat(browser.texts("#locations td:nth-child(7)"))
                .containsExactly("25% above 327", "<1% above 500", "–", "–");
        assertThat(browser.texts("#locations svg")).hasSize(4);
    }

    @Test
    void columnsSortByTheirNumbersAndUnknownValuesStayLast() throws IOException {
        browser.open(wards(), DESK);
        browser.click("#locations th:nth-child(3) button");
        assertThat(browser.texts(NAMES)).containsExactly(MARKUP, "Ward 10", FORMULA, "Ward 9");
        browser.click("#locations th:nth-child(7) button");
        browser.click("#locations th:nth-child(7) button");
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
                        "\ufefflocation,date,Forecast median,Forecast lower 95,Forecast upper 95,Forecast lower 50,Forecast upper 50,Reported,1 year earlier\r\n")
                .contains("\r\n\"'=1+1, \"\"Süd\"\"\",2024-02-03,,,,,,300,248\r\n")
                .hasLineCount(1 + 30 + 2);
    }

    @Test
    void itFitsAPhoneAndPrintsWithoutItsControls() throws IOException {

        browser.open(wards(), 340);
        assertThat(browser.overflow()).isZero();
        browser.click("a[href='#4']");
        browser.hoverAtEnd(CHART);
        assertThat(browser.overflow()).isZero();
        // A chart that is drawn wide and then shrunk has labels that nobody can read.
        assertThat(browser.find(CHART + " text").getSize().getHeight()).isGreaterThan(11);
        browser.emulate("print");
        assertThat(browser.texts("button, nav, #tip")).isEmpty();
        assertThat(browser.texts("svg.plot")).hasSize(2);
    }

    /** Two diseases in two named states, and their totals. Each series is level, at its own height. */
    private static Report states() {
        Panel panel = Panel.of(Stream.of("39 flu 100", "39 RSV 20", "48 flu 300", "48 RSV 40")
                        .map(text -> text.split(" ", -1))
                        .map(cells -> Location.of(
                                        "",
                                        TimeSeries.weekly(
                                                LAST, DoubleArrays.fill(20, week -> Double.parseDouble(cells[2]))))
                                .withKey(SeriesKey.of(cells[0])
                                        .with("disease", cells[1])
                                        .withLocationName(cells[0].equals("39") ? "Ohio" : "Texas"))
                                .withPopulation(1_000_000))
                        .toList())
                .withTotal("location");
        return Report.titled("States")
                .withData(panel)
                .withForecast(Flat.defaults().fit(panel).forecast(2));
    }

    @Test
    void namesAndCodesAreFoundAndTheViewSurvivesAReload() throws IOException, InterruptedException {
        browser.open(states(), DESK);
        assertThat(browser.texts("#locations .group, " + NAMES))
                .containsExactly(
                        "Totals",
                        "All locations (flu)",
                        "All locations (RSV)",
                        "Their parts",
                        "Texas (flu)",
                        "Ohio (flu)",
                        "Texas (RSV)",
                        "Ohio (RSV)");
        browser.find("#search").sendKeys("48");
        assertThat(browser.texts(NAMES)).containsExactly("Texas (flu)", "Texas (RSV)");
        browser.find("#search").sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, "s rsv");
        browser.click("#locations th:nth-child(1) button");
        browser.choose(".filter[aria-label=location]", "Texas");
        browser.click("#locations tbody a");
        browser.reload();
        assertThat(browser.texts("h2")).containsExactly("Texas (RSV)");
        browser.click("#location nav a");
        browser.reload();
        assertThat(browser.texts(NAMES)).containsExactly("Texas (RSV)");
        assertThat(browser.find("#search").getDomProperty("value")).isEqualTo("s rsv");
        assertThat(browser.texts("[aria-sort=ascending]")).containsExactly("Series");
        browser.click("#save");
        assertThat(browser.downloaded("States.csv"))
                .startsWith(
                        "\ufefflocation,disease,name,why,\"Latest, week to 15 Jun\",\"Latest, detail\",\"Per 100,000\",")
                .containsPattern("\r\n48,RSV,Texas \\(RSV\\),.*,40,0%,4,")
                .hasLineCount(2);
    }

    @Test
    void aFileThatWasWrittenAnewStartsAfresh() throws IOException {
        Path file = browser.open(wards(), DESK);
        browser.click("#locations th:nth-child(7) button");
        Report.titled("Data")
                .withData(Panel.of(Stream.of("A", "B")
                        .map(name -> Location.of(name, TimeSeries.weekly(LAST, 1, 2)))
                        .toList()))
                .write(file);
        browser.reload();
        assertThat(browser.texts(NAMES)).containsExactly("A", "B");
        assertThat(browser.texts("[aria-sort]")).isEmpty();
    }

    @Test
    void aRepairCanBeSeenAmongYearsOfDays() throws IOException {
        browser.open(
                Report.titled("Check")
                        .withData(MadeReports.daily(
                                DoubleArrays.fill(1000, day -> day == 300 ? 5000 : day > 600 ? 90_000 : 100))),
                DESK);
        String reported = "svg.plot path[stroke='#1c2733']";
        assertThat(browser.find(reported).getDomAttribute("d").split(" ", -1)).hasSize(1000);
        browser.choose(".range", "3 months");
        assertThat(browser.find(reported).getDomAttribute("d").split(" ", -1)).hasSize(93);
        browser.click("[data-day='" + MadeReports.MONDAY.plusDays(300).toEpochDay() + "']");
        assertThat(browser.find(reported).getDomAttribute("d").split(" ", -1)).hasSize(32);
        assertThat(browser.texts("#tip")).singleElement().asString().contains("Set aside 5,000");
        assertThat(browser.texts("svg.plot text")).contains("5K").doesNotContain("20K");
        browser.click(".later");
        browser.click(".later");
        assertThat(browser.texts("svg.plot text")).contains("100").doesNotContain("5K");
    }

    @Test
    void onAPhoneTheResultsOfASearchAndTheReadoutStayInView() throws IOException {
        browser.open(states(), 340);
        browser.find("#search").sendKeys("ohio");
        // The keyboard takes the lower half of the screen.
        assertThat(browser.isWithin(NAMES, 300)).isTrue();
        browser.press(Keys.ENTER);
        browser.evaluate("document.querySelector('header').style.height = '900px'");
        browser.evaluate(
                "(chart => { chart.scrollIntoView(false); chart.focus(); })(document.querySelector(arguments[0]))",
                CHART);
        assertThat(browser.isWithin("#tip", 900)).isTrue();
    }

    @Test
    void aBulletinLeadsFromItsSentencesToThePagesAndFitsAPhoneAndPaper(@TempDir Path folder) {
        Panel all = Table.read(SharedData.root().resolve("examples/data/flu-southern-germany.csv"))
                .total("location")
                .toPanel();
        Bulletin bulletin =
                Bulletin.titled("Influenza").withForecaster(Flat.defaults()).withCapacities(Map.of("Stuttgart", 140.0));
        bulletin.publish(all.until(LocalDate.of(2008, 2, 2)), folder);
        Path page = bulletin.publish(all.until(LocalDate.of(2008, 2, 9)), folder)
                .page()
                .orElseThrow();
        for (int width : new int[] {DESK, 800, 340}) {
            browser.open(page, width);
            assertThat(browser.overflow()).isZero();
            assertThat(browser.texts("h2"))
                    .containsExactly("In brief", "What has changed since 2 Feb 2008", "Track record", "All locations");
            assertThat(browser.texts(".brief li")).contains("Already over capacity: Stuttgart.");
            assertThat(browser.texts("svg.plot")).hasSize(1);
        }
        browser.emulate("print");
        assertThat(browser.texts("select, input, #save")).isEmpty();
        assertThat(browser.texts(NAMES)).hasSize(12);
        browser.emulate("screen");
        browser.click(".brief li:nth-child(2) a");
        assertThat(browser.texts("h2, h3"))
                .startsWith("Stuttgart")
                .contains(
                        "Since the bulletin of 2 Feb 2008",
                        "Its track record",
                        "Is this unusual?",
                        "Has the season begun?",
                        "How fast is it growing?");
        assertThat(browser.overflow()).isZero();
    }

    @Test
    void aBacktestShowsCoverageByHorizonAndPastForecasts() throws IOException, InterruptedException {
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
        assertThat(browser.texts("#tip"))
                .singleElement()
                .asString()
                .contains("Forecast by flat ", "What happened 4,171");
        browser.click("#location .download");
        assertThat(browser.downloaded("Ward-1-Past-forecasts-by-flat-against-what-happened.csv"))
                .contains("Forecast by flat median");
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
