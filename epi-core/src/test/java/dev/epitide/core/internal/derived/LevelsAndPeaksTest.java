package dev.epitide.core.internal.derived;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class LevelsAndPeaksTest {
    private static final LocalDate FIRST = LocalDate.of(2020, 1, 4);

    @Test
    void weeksEndWithTheDataAndOnlyRepairedOnesFillTheirGaps() {
        TimeSeries days = TimeSeries.daily(FIRST, DoubleArrays.fill(16, day -> day == 15 ? Double.NaN : day));
        assertThat(WeeklyTotals.ofReports(days)).isEqualTo(TimeSeries.weekly(FIRST.plusDays(8), 35, 69));
        assertThat(WeeklyTotals.ofRepaired(days).values()).containsExactly(35, 80.5);
        assertThat(WeeklyTotals.rolling(days).from(FIRST.plusDays(5)).values()).startsWith(Double.NaN, 21, 28);
    }

    @Test
    void aForecastsWeeksAreSumsWithinEachPath() {
        SeriesForecast days = SeriesForecast.ofPaths(TimeSeries.daily(FIRST, 1), () ->
                new double[][] {{7, 0, 0, 0, 0, 0, 0, 9}, {0, 0, 0, 0, 0, 0, 7, 9}});
        SeriesForecast weeks = WeeklyTotals.of(days);
        assertThat(weeks.median()).isEqualTo(TimeSeries.weekly(FIRST.plusDays(7), 7));
        assertThat(weeks.quantile(0, 0.975)).isEqualTo(7);
    }

    @Test
    void aPeakIsThatOfTheCurrentWave() {
        Function<double[], Double> peak = values -> {
            TimeSeries series = TimeSeries.weekly(FIRST, values);
            return PeakSoFar.of(series, series).orElseThrow().value();
        };
        assertThat(peak.apply(new double[] {10, 900, 300, 20, 100, 400, 250})).isEqualTo(400);
        assertThat(peak.apply(new double[] {10, 900, 300, 20, 100})).isEqualTo(100);
        // A dip that is not twice as low parts no waves, and nor do a few cases.
        assertThat(peak.apply(new double[] {10, 900, 500, 800, 300})).isEqualTo(900);
        assertThat(peak.apply(new double[] {50, 10, 0, 3})).isEqualTo(50);
        assertThat(PeakSoFar.of(TimeSeries.weekly(FIRST, 10, 9000, 12), TimeSeries.weekly(FIRST, 10, Double.NaN, 12)))
                .contains(new PeakSoFar(FIRST.plusWeeks(2), 12));
    }

    @Test
    void aLevelIsAgainstTheMedianOfEarlierPeaksIfTheyCanBeCompared() {
        Function<double[], RelativeLevel> level = peaks -> RelativeLevel.of(TimeSeries.weekly(
                        FIRST,
                        DoubleArrays.fill(52 * peaks.length - 25, week -> week % 52 == 26 ? peaks[week / 52] : 0)))
                .orElseThrow();
        assertThat(level.apply(new double[] {100, 900, 200, 300})).isEqualTo(new RelativeLevel(300, 200, true));
        assertThat(level.apply(new double[] {2, 3, 300})).isEqualTo(new RelativeLevel(300, 300, false));
        assertThat(level.apply(new double[] {300}).usual()).isFalse();
    }

    @Test
    void aWeekendAtTheHorizonIsNoEnd() {
        TimeSeries history = TimeSeries.daily(FIRST, 100);
        IntFunction<MilestoneDistribution> zeros = count -> MilestoneDistribution.of(SeriesForecast.ofPaths(
                history, () -> new double[][] {DoubleArrays.fill(14, day -> day < 14 - count ? 100 : 0)}));
        assertThat(zeros.apply(6).endDate(0.5)).isEmpty();
        assertThat(zeros.apply(7).endDate(0.5)).contains(FIRST.plusDays(8));
    }
}
