package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Comparison;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.chart.Style;
import dev.epitide.support.MadeReports;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

class ReportTest {

    private static final LocalDate MONDAY = MadeReports.MONDAY;

    private static String html(Report report) throws IOException {
        StringWriter page = new StringWriter();
        report.writeTo(page);
        return page.toString();
    }

    /** Returns a report whose 100 paths are each level, one at each whole number from the lowest. */
    private static Report ahead(TimeSeries history, int horizon, double lowest) {
        return Report.titled("")
                .withData(Panel.of(Location.of("A", history)))
                .withForecast(Forecast.of(
                        "cases",
                        Map.of(
                                "A",
                                SeriesForecast.ofPaths(
                                        history,
                                        () -> IntStream.range(0, 100)
                                                .mapToObj(path -> DoubleArrays.fill(horizon, step -> lowest + path))
                                                .toArray(double[][]::new)))));
    }

    private static String rising(Report report) throws IOException {
        return html(report).replaceFirst("(?s).*Chance of a rise</span><strong>(.*?)</strong>.*", "$1");
    }

    @Test
    void aWeekOfDaysRisesOverTheLatestWeekAndNotOverItsQuietSunday() throws IOException {
        TimeSeries days = TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day % 7 == 6 ? 40 : 110));
        assertThat(rising(ahead(days, 7, 31))).isEqualTo("30%");
        // Two days are set against the last Monday and Tuesday.
        assertThat(rising(ahead(days, 2, 31))).isEqualTo("20%");
    }

    /** Every day has 100 cases, and the paths have from 61 to 160 a day. The last day is a Sunday, and reports hold the days since the one before. */
    @ParameterizedTest
    @CsvSource(textBlock = """
7,  0, 4, false, false
7,  0, 4, true,  false
7,  0, 4, false, true
7,  2, 2, false, false
3,  1, 1, false, false
3,  1, 1, false, true
14, 9, 9, false, false
""")
    void aCalendarIsNeitherARiseNorAFall(int cycle, int firstDue, int lastDue, boolean shut, boolean totals)
            throws IOException {
        IntPredicate due = day -> day % cycle >= firstDue && day % cycle <= lastDue;
        DoubleFunction<double[]> reports = ahead -> {
            double[] days = DoubleArrays.fill(126 + 14, day -> shut && !due.test(day) ? 0 : 100);
            int last = IntStream.range(0, 126).filter(due).max().orElseThrow();
            double[] held = MadeReports.held(
                    DoubleArrays.fill(days.length, day -> days[day] * (day > last ? ahead / 100 : 1)), due, 0);
            return totals ? TimeSeries.daily(MONDAY, held).toRunningTotal().values() : held;
        };
        TimeSeries history = TimeSeries.of(
                MONDAY,
                Frequency.DAILY,
                totals ? Measure.RUNNING_TOTAL : Measure.NEW_COUNTS,
                Arrays.copyOf(reports.apply(0), 126));
        SeriesForecast forecast = SeriesForecast.ofPaths(
                history,
                () -> IntStream.rangeClosed(61, 160)
                        .mapToObj(level -> DoubleArrays.last(reports.apply(level), 14))
                        .toArray(double[][]::new));
        assertThat(rising(Report.titled("")
                        .withData(Panel.of("A", history))
                        .withForecast(Forecast.of("cases", Map.of("A", forecast)))))
                .isEqualTo("60%");
    }

    @Test
    void weekendsThatAreNeverKnownAreNoFall() throws IOException {
        assertThat(rising(ahead(
                        TimeSeries.daily(MONDAY, DoubleArrays.fill(70, day -> day % 7 < 5 ? 100 : Double.NaN)),
                        14,
                        61)))
                .isEqualTo("60%");
    }

    @Test
    void aWeekInWhichNoReportIsDueGivesNoChance() throws IOException {
        Model model = Flat.defaults().fit(MadeReports.daily(DoubleArrays.fill(126, day -> day % 14 == 12 ? 1400 : 0)));
        assertThat(html(Report.titled("").withModel(model).withForecast(model.forecast(7))))
                .doesNotContain("Chance of a rise");
        assertThat(rising(Report.titled("").withModel(model).withForecast(model.forecast(14))))
                .matches("[45]\\d%");
    }

    @Test
    void dataThatEndsBeforeTheForecastsOwnGivesNoChance() throws IOException {
        TimeSeries history = TimeSeries.weekly(MONDAY, 5, 6, 7, 50);
        assertThat(html(ahead(history, 1, 1).withData(Panel.of("A", history.until(MONDAY.plusWeeks(2))))))
                .doesNotContain("Chance of a rise");
    }

    @Test
    void aSmallProportionIsNotShownAsZero() throws IOException {
        assertThat(html(ahead(TimeSeries.weekly(MONDAY, 0.0021, 0.00342), 1, 0)))
                .contains("Last reported</span><strong>0.0034<");
    }

    @Test
    void aLongerMonthIsNoRise() throws IOException {
        LocalDate start = LocalDate.of(2021, 3, 1);
        TimeSeries untilFebruary = TimeSeries.of(
                start,
                Frequency.MONTHLY,
                Measure.NEW_COUNTS,
                DoubleArrays.fill(24, month -> 10 * start.plusMonths(month).lengthOfMonth()));
        assertThat(rising(ahead(untilFebruary, 1, 251))).isEqualTo("40%");
    }

    @Test
    void aTotalRisesOnlyIfItsNewCountsDo() throws IOException {
        TimeSeries totals = TimeSeries.of(
                MONDAY, Frequency.WEEKLY, Measure.RUNNING_TOTAL, DoubleArrays.fill(20, week -> 50 * (week + 1)));
        assertThat(rising(ahead(totals, 1, 1011))).isEqualTo("60%");
    }

    @Test
    void aWeekThatIsNotAllInIsCompletedBeforeItIsCompared() throws IOException {
        // Every week has 400 cases, of which half come a week late.
        TableBuilder rows = Table.builder("cases");
        for (int week = 0; week < 40; week++) {
            LocalDate date = MONDAY.plusWeeks(week);
            rows.add("A", date, date.plusDays(7), 200);
            if (week < 39) {
                rows.add("A", date, date.plusDays(14), 400);
            }
        }
        Panel panel = rows.build().toPanel();
        Report report = ahead(panel.at("A").target(), 2, 250).withData(panel);
        assertThat(rising(report)).isEqualTo("&lt;1%");
        assertThat(html(report)).contains("Nowcast</span>").containsPattern("likely to become (39\\d|40\\d)");
    }

    @Test
    void aBacklogIsShownAsReportedAndAsSetAside() throws IOException {
        double[] counts = DoubleArrays.fill(70, day -> day == 60 ? 5000 : 100);
        Model model = Flat.defaults().fit(MadeReports.daily(counts));
        assertThat(html(Report.titled("").withModel(model).withForecast(model.forecast(7))))
                .contains("100,5000,100", "5000 were reported")
                .contains("Set aside</span>");
    }

    @Test
    void anUpdateOnTheLastWeekStillShowsTheHistory() throws IOException {
        Panel latest = Panel.of(Location.of("A", TimeSeries.weekly(MONDAY.plusWeeks(5), 16)));
        Model model = Flat.defaults()
                .fit(Panel.of(Location.of("A", TimeSeries.weekly(MONDAY, 11, 12, 13, 14, 15))))
                .update(latest);
        assertThat(html(Report.titled("").withData(latest).withModel(model).withForecast(model.forecast(2))))
                .contains("11,12,13,14,15,16");
    }

    @Test
    void itNeedsNoNetworkAndOneLocationNeedsNoScript() throws IOException {
        assertThat(html(ahead(TimeSeries.weekly(MONDAY, 7, 9, 8), 2, 1)).replace("http://www.w3.org/2000/svg", ""))
                .doesNotContain("http:", "https:")
                .contains("<noscript><svg");
    }

    @Test
    void noTwoStylesDifferByColourAlone() {
        assertThat(Arrays.stream(Style.values()).map(style -> style.dashes.isEmpty() ? style.width : style.dashes))
                .doesNotHaveDuplicates();
    }

    @Test
    void aChartIsWellFormedSvgWhateverItsNames() throws Exception {
        TimeSeries history = TimeSeries.weekly(MONDAY, 7, Double.NaN, 8);
        SeriesForecast forecast = SeriesForecast.ofPaths(history, () -> new double[][] {{1, 2}, {3, 4}});
        String svg = Chart.scenarios(
                        history,
                        List.of(new Comparison(
                                "<shut> & \"test\"\u0007",
                                "A",
                                forecast,
                                forecast,
                                forecast.distribution(0),
                                forecast.distribution(0))))
                .toSvg();
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(svg)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("<shut> & \"test\"");
        assertThat(svg).doesNotContain("NaN");
    }

    @Test
    void everyWarningIsRewordedAndShownOnce() throws IOException {
        LocalDate day = LocalDate.of(2024, 1, 1);
        Model model = Flat.defaults()
                .fit(Panel.of(Location.of("A", TimeSeries.daily(day, 7, 9)), Location.of("B", TimeSeries.daily(day))));
        StringWriter page = new StringWriter();
        Report.titled("left out")
                .withWarnings(model.warnings())
                .withModel(model)
                .withWording(warning -> warning.replace("left out", "<dropped>"))
                .writeTo(page);
        assertThat(page.toString())
                .containsOnlyOnce("It was \\u0026lt;dropped")
                .doesNotContain("was left out")
                .contains("<h1>left out</h1>");
    }
}
