package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.TimeSeries;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Interval;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveillanceOutputTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final String NAME = "=<b>";
    private static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);
    private static final List<Alert> ALERTS = List.of(new Alert(NAME, DAY, 70, 15, 29, 1e-7, 2e-7, true, true));
    private static final Season SEASON = new Season(
            NAME,
            DAY.plusWeeks(20),
            new Season.Thresholds(10, 20, 30, 40),
            5,
            new Season.Validation(0.7, 0.9, 1),
            List.of(new Season.Step(DAY, 45, true, Optional.of(Season.Intensity.VERY_HIGH))));
    private static final List<Season.Outlook> OUTLOOK =
            List.of(new Season.Outlook(NAME, DAY.plusWeeks(1), 1, 0.5, 0.25, 0));
    private static final List<Trend> TRENDS = List.of(
            new Trend(
                    NAME,
                    DAY,
                    new Interval(9, 5, 20),
                    new Interval(1.5, 1.1, 2),
                    new Interval(0.1, 0.05, 0.2),
                    0.99,
                    false),
            new Trend(
                    NAME,
                    DAY.plusDays(1),
                    new Interval(9, 4, 30),
                    new Interval(1.5, 0.9, 3),
                    new Interval(0.1, -0.05, 0.2),
                    0.9,
                    true));
    private static final DelayDistribution WEIBULL =
            DelayDistribution.of(DelayDistribution.Family.WEIBULL, 7, 3).withStandardErrors(0.5, 0.25);
    private static final DelayFit DELAY = new DelayFit(
            NAME,
            new TreeMap<>(Map.of(4, 10.0, 8, 10.0)),
            List.of(new DelayFit.Candidate(WEIBULL, 100), new DelayFit.Candidate(DelayDistribution.gamma(8, 4), 103)));
    private static final List<Severity> SEVERITIES =
            List.of(new Severity(NAME, DAY, 100, 5, new Interval(0.1, 0.04, 0.2), UNKNOWN));

    private static String csv(ResultTable table) throws IOException {
        StringWriter text = new StringWriter();
        table.writeCsv(text);
        return text.toString();
    }

    @Test
    void writesEachResultsRows() throws IOException {
        assertThat(csv(ResultTable.alerts(ALERTS))).endsWith("\n'=<b>,2024-01-06,70,15,29,0.0000001,true\n");
        assertThat(csv(ResultTable.seasons(List.of(SEASON)))).endsWith(",2024-01-06,45,10,true,very_high\n");
        assertThat(csv(ResultTable.seasonThresholds(List.of(SEASON))))
                .endsWith(",2024-01-06,2024-05-25,10,20,30,40,5,0.7,0.9,1\n");
        assertThat(csv(ResultTable.seasonOutlook(OUTLOOK))).endsWith(",2024-01-13,1,0.5,0.25,0\n");
        assertThat(csv(ResultTable.trends(TRENDS)))
                .contains(
                        "doubling,6.93147,3.46574,13.8629\n",
                        "doubling,6.93147,3.46574,Infinity\n",
                        "chance_growing,0.9,,\n");
        assertThat(csv(ResultTable.severities(SEVERITIES))).endsWith(",2024-01-06,100,5,0.05,0.1,0.04,0.2,,,\n");
        assertThat(ResultJson.of(ResultTable.alerts(ALERTS), ResultTable.trends(TRENDS))
                        .toString())
                .contains("\"alert\":true", "\"estimate\":\"smoothed\"", "\"estimate\":\"forecast\"");
    }

    @Test
    void readsADelayBack(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("delay.csv");
        assertThat(Table.readDelay(Files.writeString(file, csv(ResultTable.delays(List.of(DELAY))))))
                .isEqualTo(WEIBULL);
        assertThat(Table.readDelay(Files.writeString(file, "day,probability\n1,0.5\n3,0.5\n"))
                        .mean())
                .isEqualTo(2);
        assertThat(Table.readDelay(Files.writeString(file, "location,mean,sd\nA,3,1\nall,5,2\n")))
                .isEqualTo(DelayDistribution.gamma(5, 2));
        assertThatThrownBy(() -> Table.readDelay(Files.writeString(file, "location,mean,sd\nA,3,1\nB,5,2\n")))
                .hasMessageContaining("Keep the rows of one");
    }

    @Test
    void drawsEachResult() {
        assertThat(Stream.of(
                        Chart.alerts(TimeSeries.weekly(DAY.minusWeeks(1), 15, 70), ALERTS),
                        Chart.season(SEASON),
                        Chart.seasonOutlook(OUTLOOK),
                        Chart.trend(TRENDS),
                        Chart.infections(TRENDS),
                        Chart.delay(DELAY),
                        Chart.severity(SEVERITIES)))
                .extracting(Chart::toSvg)
                .allSatisfy(svg -> assertThat(svg).contains("stroke-linejoin").doesNotContain("NaN", "Infinity"));
    }

    @Test
    void aReportAnswersEachQuestionAndPutsAlertsFirst() throws IOException {
        Report report = Report.titled("T")
                .withAlerts(ALERTS)
                .withSeasons(List.of(SEASON))
                .withSeasonOutlook(OUTLOOK)
                .withTrends(TRENDS)
                .withDelays(List.of(DELAY))
                .withSeverities(SEVERITIES);
        StringWriter one = new StringWriter();
        report.writeTo(one);
        assertThat(one.toString())
                .contains("Alert, or a backlog", "Very high", "6.93 days", "Weibull", "95%: 4% to 20%")
                .doesNotContain(NAME);
        StringWriter several = new StringWriter();
        report.withAlerts(List.of(new Alert("Calm", DAY, 900, 900, 990, 0.5, 0.5, false, false), ALERTS.get(0)))
                .writeTo(several);
        assertThat(several.toString())
                .containsSubsequence("With a recent alert", "1 of 2", "70 on 6", "15 expected", "No alert");
    }
}
