package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Climatology;
import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.io.internal.chart.ChartLayer;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.BacktestSections;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.support.MadeReports;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report claims, on data for which the claim was once false. */
class ReportClaimsTest {
    private static final LocalDate MONDAY = MadeReports.MONDAY;

    /** Returns the words of the first page, with a bar between cells. */
    private static String text(Report report) throws IOException {
        StringWriter page = new StringWriter();
        report.writeTo(page);
        return page.toString()
                .replaceAll("(?s)<(script|style|svg|noscript).*?</\\1>", "")
                .replaceAll("(<[^>]*>)+", "|")
                .replace('\u00A0', ' ')
                .replace("&lt;", "<")
                .replace("&gt;", ">");
    }

    /** Forecasts each location with 101 paths, which run from half to one and a half times some values. */
    private static Report ahead(Panel data, Function<Location, double[]> values) {
        Map<String, SeriesForecast> all = new LinkedHashMap<>();
        data.locations()
                .forEach(location -> all.put(location.name(), paths(location.target(), values.apply(location))));
        return Report.titled("").withData(data).withForecast(Forecast.of("cases", all));
    }

    private static SeriesForecast paths(TimeSeries history, double[] middle) {
        return SeriesForecast.ofPaths(
                history,
                () -> IntStream.rangeClosed(50, 150)
                        .mapToObj(percent -> Arrays.stream(middle)
                                .map(value -> value * percent / 100)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static Report repeating(Panel data, int steps) {
        return ahead(data, location -> DoubleArrays.last(location.target().values(), steps));
    }

    private static Location level(String name, double value) {
        return Location.of(name, TimeSeries.weekly(MONDAY, DoubleArrays.fill(20, week -> value)));
    }

    /** Ten weeks up to a Sunday, with 1,000 cases on each weekday. */
    private static Location weekdays(String name) {
        return Location.of(name, TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day % 7 < 5 ? 1000 : 0)));
    }

    @Test
    void onlyCountsThatStayAtZeroHaveAnEnd() throws IOException {
        String end = "Below one case from";
        assertThat(text(repeating(Panel.of(weekdays("A")), 14))).doesNotContain(end);
        Location fortnightly =
                Location.of("A", TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day % 14 == 0 ? 9000 : 0)));
        assertThat(text(repeating(Panel.of(fortnightly), 14))).doesNotContain(end);
        assertThat(text(ahead(Panel.of(level("A", 2)).asPercent(), own -> new double[] {1.5, 0.4, 0.2})))
                .doesNotContain(end);
        assertThat(text(ahead(Panel.of(level("A", 2.5)), own -> new double[] {1.5, 0.4, 0.2})))
                .doesNotContain(end);
        assertThat(text(ahead(Panel.of(level("A", 8)), own -> new double[] {4, 0, 0})))
                .contains(end + "|" + Html.date(MONDAY.plusWeeks(21)));
    }

    @Test
    void aPlaceWithNoCapacityIsNotCountedAsSafeAndOneThatIsOverIsSaidToBe() throws IOException {
        Panel panel = Panel.of(level("Over", 100), level("Near", 100), level("Safe", 100), level("None", 100));
        assertThat(text(repeating(panel, 2).withCapacities(Map.of("Over", 90.0, "Near", 120.0, "Safe", 500.0))))
                .contains(
                        "Already over capacity|1 of 3|that have a capacity; 1 has none",
                        "Likely to pass capacity|0 of 2",
                        "Already over|100 for 90",
                        "30%|above 120");
        assertThat(text(repeating(Panel.of(level("A", 100)), 2).withCapacity(90)))
                .contains("Already over its capacity of 90|100");
    }

    @Test
    void aCertainRiseFromNextToNothingRanksBelowAHighLevel() throws IOException {
        // Each has had two winters with a peak of 200, and ends in the third.
        BiFunction<String, Double, Location> state = (name, last) -> Location.of(
                        name,
                        TimeSeries.weekly(
                                MONDAY,
                                DoubleArrays.fill(
                                        131,
                                        week -> Math.rint((week < 104 ? 200 : last)
                                                * Math.pow(Math.sin(Math.PI * week / 52), 2)))))
                .withPopulation(1_000_000);
        Panel panel = Panel.of(state.apply("Low", 4.0), state.apply("Middle", 100.0), state.apply("High", 300.0));
        assertThat(text(ahead(panel, own -> new double[] {
                    own.name().equals("Low") ? 12 : 0.8 * own.target().value(130)
                })))
                .containsSubsequence(
                        "High|1.5 times its usual peak, highest rate, unlikely to rise",
                        "Middle|50% of its usual peak, unlikely to rise",
                        "Low|2% of its usual peak, likely to rise");
    }

    @Test
    void aBacklogIsNotTheHighestRate() throws IOException {
        Location backlog = Location.of(
                "Backlog", TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day == 66 ? 90_000 : 100)));
        assertThat(text(ahead(
                        Panel.of(backlog, weekdays("Busy")).withPopulation(1_000_000),
                        own -> DoubleArrays.fill(7, day -> 100))))
                .containsPattern("Busy\\|[^|]*highest rate")
                .contains("90,600|700 repaired");
    }

    @Test
    void dailyCountsAreGivenByTheWeek() throws IOException {
        Location weekly =
                Location.of("B", TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day % 7 == 2 ? 700 : 0)));
        String sunday = Html.day(MONDAY.plusDays(69)).replace('\u00A0', ' ');
        assertThat(text(repeating(Panel.of(weekdays("A"), weekly), 14)))
                .contains("Latest|week to " + sunday, "Next week|week to", "2 weeks ahead|week to")
                .containsPattern("\\|5,000\\|0%\\|5,000\\|2,625 to 7,375\\|5,000\\|")
                .containsPattern("\\|700\\|0%\\|700\\|");
        assertThat(text(repeating(Panel.of(weekdays("A")), 14)))
                .contains("Last reported|5,000", "to more than 5,000 in the 5 days to");
    }

    @Test
    void aChanceOfARiseSaysWhatItIsAgainstWhereThatIsNotTheLatestValue() throws IOException {
        Panel days = Panel.of(Stream.of("A", "B")
                .map(name -> Location.of(name, TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> 100))))
                .toList());
        assertThat(text(repeating(days, 3))).contains("50%|above 300 in 3 days");
        assertThat(text(repeating(days.mapSeries(series -> series.withMeasure(Measure.LEVEL)), 7)))
                .contains("50%|to a mean above 100");
    }

    @Test
    void theForecastIsNotJoinedAcrossReportedZeros() {
        TimeSeries days = weekdays("A").target();
        TimeSeries repaired =
                Reporting.of(Panel.of("A", days)).repaired().at("A").target();
        Function<Optional<TimeSeries>, ChartLayer> fan = known -> {
            List<ChartLayer> layers = Plots.forecast(
                            days,
                            paths(days, new double[] {9, 9}),
                            60,
                            new Plots.Context(known, Optional.empty(), 0, Double.NaN))
                    .layers();
            return layers.get(layers.size() - 1);
        };
        assertThat(fan.apply(Optional.of(repaired)).at()[0])
                .isEqualTo((double) days.end().toEpochDay() + 1);
        assertThat(fan.apply(Optional.empty()).at()[0])
                .isEqualTo((double) days.end().toEpochDay());
    }

    @Test
    void aCheckCountsEveryRepairAndGivesTheNewValues() throws IOException {
        Location old =
                Location.of("Old", TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day == 30 ? 5000 : 100)));
        assertThat(text(Report.titled("")
                        .withData(Panel.of(
                                old,
                                weekdays("Calendar"),
                                Location.of("Clean", TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> 100)))))))
                .contains("Repaired|2 of 3|at any time");
        assertThat(text(Report.titled("").withData(Panel.of(old))))
                .contains("5,000 became unknown.", "A report that is set aside stays in the data");
        Location late = Location.of(
                "Late", TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day == 30 ? 0 : day == 31 ? 200 : 100)));
        assertThat(text(Report.titled("").withData(Panel.of(late)))).containsPattern("0 became 100\\.");
    }

    @Test
    void aPageHasNamesAndNoPathOrRemedy(@TempDir Path folder) throws IOException {
        Path data = Files.writeString(
                folder.resolve("cases.csv"),
                "location,date,visits\n39,2024-01-06,9\n39,2024-01-13,-2\n48,2024-01-06,5\n48,2024-01-13,6\n");
        Path names = Files.writeString(folder.resolve("names.csv"), "location,location_name\n39,Ohio\n48,Texas\n");
        List<Notice> notices = new ArrayList<>();
        Panel panel = Table.read(data).onNotice(notices::add).locations(names).toPanel();
        assertThat(notices.get(0).message()).contains(data.toString(), "first 39 on", "Table.negatives");
        assertThat(text(Report.titled("").withData(panel).withNotices(notices)))
                .contains(
                        "Weekly visits from 6 Jan 2024 to 13 Jan 2024",
                        "|Texas|",
                        "The data has 1 negative count or falling total, first Ohio on 2024-01-13 (-2).")
                .doesNotContain("cases.csv", "Table.");
        assertThat(text(Report.titled("").withData(panel).withUnit("people"))).contains("Weekly people from");
        assertThat(Table.readCapacities(
                        Files.writeString(folder.resolve("beds.csv"), "location,capacity\nohio,7\n48,8\n"),
                        panel.keys()))
                .isEqualTo(Map.of("39", 7.0, "48", 8.0));
    }

    @Test
    void namesDoNotHideAFaultInThePopulationsAndNoCapacityIsNaN(@TempDir Path folder) throws IOException {
        Path places = Files.writeString(folder.resolve("places.csv"), "location,name,population\n39,Ohio,-5\n");
        assertThatThrownBy(() -> Table.read(places).locations(places)).hasMessageContaining("not a valid population");
        Forecast forecast = Forecast.of("cases", Map.of("A", paths(level("A", 9).target(), new double[] {9})));
        assertThatThrownBy(() -> ResultTable.milestones(forecast, Map.of("A", Double.NaN)))
                .hasMessageContaining("The capacity is NaN");
        assertThatThrownBy(() -> ResultTable.milestones(forecast, Double.NaN))
                .hasMessageContaining("The capacity is NaN");
    }

    @Test
    void aCountryAmongItsRegionsIsSetApartUnasked() throws IOException {
        assertThat(text(repeating(Panel.of(level("North", 100), level("Nation", 300), level("South", 200)), 1)))
                .containsSubsequence("Totals|Nation", "Their parts|South", "North")
                .contains("More likely to rise than not|0 of 2");
    }

    @Test
    void aScenarioHasItsAssumptionsItsShareItsPeakAndItsChanceOfPassingCapacity() throws IOException {
        TimeSeries history = level("A", 100).target();
        Comparison masks = new Comparison(
                "Masks",
                "A",
                paths(history, new double[] {200, 400}),
                paths(history, new double[] {250, 200}),
                Distribution.ofSamples(150),
                Distribution.ofSamples(-7));
        assertThat(text(Report.titled("")
                        .withData(Panel.of("A", history))
                        .withComparisons(List.of(masks))
                        .withAssumptions(Map.of("Masks", "Contacts fall."))
                        .withCapacity(300)))
                .contains("Masks|. Contacts fall.", "may only be delayed")
                .containsPattern("No action\\|–\\|–\\|400 \\(210 to 590\\)\\|[^|]*\\|–\\|74%")
                .containsPattern(
                        "Masks\\|150 \\(150 to 150\\)\\|25% \\(25% to 25%\\)\\|250 \\(131 to 369\\)\\|[^|]*\\|-7\\|30%");
    }

    @Test
    void aPeakThatHasPassedIsNotPutAhead() throws IOException {
        Panel panel = Panel.of("A", TimeSeries.weekly(MONDAY, 100, 200, 400, 700, 900, 1000, 900, 700, 500, 400));
        Forecast forecast = Forecast.of("cases", Map.of("A", paths(panel.at("A").target(), new double[] {300, 200})));
        StringWriter table = new StringWriter();
        ResultTable.peaks(forecast, panel).writeText(table);
        assertThat(table.toString())
                .doesNotContain("peak date")
                .containsPattern("highest ahead .* peak so far .*\n.* 300 .* 1,000 +" + MONDAY.plusWeeks(5) + " +0\n");
        assertThat(text(Report.titled("").withData(panel).withForecast(forecast)))
                .contains("Highest so far in this wave|1,000", "<1% chance of a higher value");
    }

    @Test
    void aBacktestGivesItsRoundsAndHowSureEachDifferenceIs() throws IOException {
        SeededRandom random = new SeededRandom(1);
        Panel panel = Panel.of(
                "A",
                TimeSeries.weekly(
                        MONDAY,
                        DoubleArrays.fill(
                                260,
                                week -> Math.rint(
                                        1000 + 900 * Math.sin(2 * Math.PI * week / 52.18) + 10 * random.normal()))));
        Leaderboard board = Backtest.of(panel, 1).withOrigins(30).run(Climatology.defaults());
        Difference difference = board.compare("climatology", "flat");
        assertThat(text(Report.titled("").withLeaderboard(board)))
                .contains("30 rounds, from " + Html.date(MONDAY.plusWeeks(230)) + " to "
                        + Html.date(MONDAY.plusWeeks(259)))
                .contains("(" + ReadableNumbers.count(difference.lower()) + " to "
                        + ReadableNumbers.count(difference.upper()) + ")");
        assertThat(List.of(
                        BacktestSections.verdict(0.5, 0.9),
                        BacktestSections.verdict(0.5, 1.2),
                        BacktestSections.verdict(1.1, 2),
                        BacktestSections.verdict(Double.NaN, Double.NaN)))
                .containsExactly(
                        "better (0.5 to 0.9)",
                        "could be chance (0.5 to 1.2)",
                        "worse (1.1 to 2)",
                        "too few rounds to say");
    }
}
