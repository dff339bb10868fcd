package dev.epitide.core.internal.derived;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DerivedQuantitiesTest {
    private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

    /** Returns four paths, which are a pattern times 0.8, 0.9, 1 and 1.1. */
    private static SeriesForecast forecast(TimeSeries history, double... pattern) {
        return SeriesForecast.ofPaths(
                history,
                () -> DoubleStream.of(0.8, 0.9, 1, 1.1)
                        .mapToObj(factor -> Arrays.stream(pattern)
                                .map(value -> factor * value)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static double rising(TimeSeries reported, SeriesForecast forecast) {
        Reporting reporting = Reporting.of(Panel.of("A", reported));
        return RiseProbability.of(
                        forecast,
                        reported,
                        reporting.repaired().at("A").target(),
                        Optional.empty(),
                        reporting.findings())
                .map(RiseProbability.Rise::chance)
                .orElse(Double.NaN);
    }

    @Test
    void theChanceOfRisingIsTheShareOfPathsAboveTheLatestWeek() {
        TimeSeries weeks = TimeSeries.weekly(MONDAY, 80, 85, 95);
        assertThat(rising(weeks, forecast(weeks, 100, 0))).isEqualTo(0.5);
        assertThat(rising(weeks, forecast(weeks, 95))).isEqualTo(0.25);
        TimeSeries days = TimeSeries.daily(MONDAY, 9, 9, 9, 9, 9, 9, 9, 10, 10, 10, 10, 10, 10, 10);
        assertThat(rising(days, forecast(days, 12, 12, 12, 12, 12, 12, 12, 0))).isEqualTo(0.75);
        assertThat(rising(days, forecast(days, 11, 11))).isEqualTo(0.5);
        assertThat(rising(weeks, SeriesForecast.of(weeks, List.of(Distribution.ofSamples(1, 2)))))
                .isNaN();
    }

    @Test
    void monthsAreComparedPerDayAndTotalsByTheirIncrease() {
        TimeSeries months = TimeSeries.of(LocalDate.of(2022, 12, 31), Frequency.MONTHLY, Measure.NEW_COUNTS, 310, 310);
        assertThat(rising(months, forecast(months, 290))).isEqualTo(0.5);
        TimeSeries totals = TimeSeries.of(MONDAY, Frequency.WEEKLY, Measure.RUNNING_TOTAL, 70, 80, 90);
        assertThat(rising(totals, forecast(totals, 115))).isEqualTo(0.75);
    }

    @Test
    void aCalendarIsComparedReportByReport() {
        TimeSeries mondays = TimeSeries.daily(MONDAY, DoubleArrays.fill(60, day -> day % 7 == 0 ? 700 : 0));
        Reporting reporting = Reporting.of(Panel.of("A", mondays));
        assertThat(reporting.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.CALENDAR);
        assertThat(rising(mondays, forecast(mondays, 0, 0, 0, 750, 0, 0, 0))).isEqualTo(0.5);
        assertThat(rising(mondays, forecast(mondays, 0, 0))).isNaN();
    }

    @Test
    void withoutANowcastReportedValuesStandAndAGapIsBridged() {
        TimeSeries reported = TimeSeries.weekly(MONDAY, 10, Double.NaN, 30);
        JoinedPaths joined = new JoinedPaths(Location.of("A", reported), Optional.empty(), forecast(reported, 40), 4);
        assertThat(joined.firstAhead()).isEqualTo(MONDAY.plusWeeks(3));
        // The gap is at 20, plus each path's distance from the median of 38.
        assertThat(joined.paths(4, List.of(MONDAY, MONDAY.plusWeeks(1), MONDAY.plusWeeks(3)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(new double[] {10, 14, 32, 10, 18, 36, 10, 22, 40, 10, 26, 44}, within(1e-9));
        assertThat(joined.distribution(MONDAY.plusWeeks(2), 4).orElseThrow().quantiles(0.01, 0.99))
                .containsExactly(30, 30);
        assertThat(joined.distribution(MONDAY.minusWeeks(1), 4)).isEmpty();
    }

    @Test
    void aNowcastsPathsAreCorrelatedWithTheForecastsByTheRatioOfTheirSpreads() {
        SeededRandom random = new SeededRandom(1);
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int week = 0; week < 40; week++) {
            versions.add("A", MONDAY.plusWeeks(week), MONDAY.plusWeeks(week), Math.rint(8_000 + 300 * random.normal()));
            versions.add("A", MONDAY.plusWeeks(week), MONDAY.plusWeeks(week + 1), 10_000);
        }
        Panel panel = versions.build().asOf(MONDAY.plusWeeks(39));
        Distribution latest = Nowcast.of(panel).at("A", 1).distribution(0);
        double spread = 2 * (latest.quantile(0.9) - latest.quantile(0.1)) / 0.8;
        SeriesForecast ahead = SeriesForecast.ofPaths(
                panel.at("A").target(),
                () -> IntStream.range(0, 2_000)
                        .mapToObj(i -> new double[] {9_000 + spread * (i + 0.5) / 2_000})
                        .toArray(double[][]::new));
        JoinedPaths joined = new JoinedPaths(panel.at("A"), Nowcast.learn(panel), ahead, 1);
        assertThat(joined.distribution(panel.end(), 1)).contains(latest);
        double[][] paths = joined.paths(2_000, List.of(panel.end(), panel.end().plusWeeks(1)))
                .toArray(double[][]::new);
        double middle = Quantiles.of(DoubleArrays.column(paths, 0), 0.5);
        // Sheppard's formula: at a correlation of a half, two normals lie on the same side of their medians two times
        // in three.
        assertThat(Arrays.stream(paths)
                                .filter(path -> (path[0] > middle) == (path[1] > ahead.quantile(0, 0.5)))
                                .count()
                        / 2_000.0)
                .isCloseTo(2 / 3.0, within(0.03));
    }
}
