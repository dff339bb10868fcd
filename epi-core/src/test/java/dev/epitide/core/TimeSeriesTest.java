package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class TimeSeriesTest {
    private static final LocalDate FRIDAY = LocalDate.of(2024, 1, 5);
    private static final double GAP = Double.NaN;

    @Test
    void weeksRunFromSundayToSaturdayAndPartialOnesAreLeftOut() {
        double[] days = IntStream.rangeClosed(1, 18).asDoubleStream().toArray();
        assertThat(TimeSeries.daily(FRIDAY, days).toWeekly())
                .isEqualTo(TimeSeries.weekly(LocalDate.of(2024, 1, 13), 42, 91));
        assertThat(TimeSeries.daily(FRIDAY, days)
                        .withMeasure(Measure.LEVEL)
                        .toWeekly()
                        .values())
                .containsExactly(2, 9, 16);
        days[4] = GAP;
        assertThat(TimeSeries.daily(FRIDAY, days).toWeekly().value(0)).isNaN();
    }

    @Test
    void aGapInTotalsIsNotMadeIntoCounts() {
        TimeSeries totals = TimeSeries.of(FRIDAY, Frequency.DAILY, Measure.RUNNING_TOTAL, 10, 12, GAP, 20, 19);
        assertThat(totals.toNewCounts()).isEqualTo(TimeSeries.daily(FRIDAY, GAP, 2, GAP, GAP, -1));
    }

    @Property(seed = "1", tries = 100)
    void totalsSurviveTheTripThroughCounts(
            @ForAll @Size(min = 3, max = 30) List<@IntRange(max = 1000) Integer> values) {
        TimeSeries totals = TimeSeries.of(
                FRIDAY,
                Frequency.DAILY,
                Measure.RUNNING_TOTAL,
                values.stream().mapToDouble(v -> v).toArray());
        LocalDate third = FRIDAY.plusDays(2);
        assertThat(totals.toNewCounts().from(third).toRunningTotal()).isEqualTo(totals.from(third));
    }

    @Test
    void cutsBetweenWeeksKeepWholeWeeks() {
        TimeSeries weeks = TimeSeries.weekly(FRIDAY, 1, 2, 3);
        assertThat(weeks.from(FRIDAY.plusDays(1)).values()).containsExactly(2, 3);
        assertThat(weeks.until(FRIDAY.plusDays(13)).values()).containsExactly(1, 2);
        assertThat(weeks.until(FRIDAY.minusDays(1)).size()).isZero();
        assertThat(weeks.value(FRIDAY.plusDays(1))).isNaN();
    }
}
