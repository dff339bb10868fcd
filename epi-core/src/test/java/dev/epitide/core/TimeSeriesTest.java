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
        TimeSeries weeks = TimeSeries.daily(FRIDAY, days).toWeekly();
        assertThat(weeks.start()).isEqualTo(LocalDate.of(2024, 1, 13));
        assertThat(weeks.values()).containsExactly(42, 91);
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
        assertThat(totals.toNewCounts().values()).containsExactly(GAP, 2, GAP, GAP, -1);
    }

    @Test
    void seriesThatGiveOtherTotalsOrWeeksAreNotEqual() {
        TimeSeries cut = TimeSeries.daily(FRIDAY.minusDays(1), 100, 1, 2).from(FRIDAY);
        assertThat(cut.toRunningTotal().values()).containsExactly(101, 103);
        assertThat(cut)
                .isNotEqualTo(TimeSeries.daily(FRIDAY, 1, 2))
                .hasToString("DAILY NEW_COUNTS from 2024-01-05 [1.0, 2.0] after a total of 100");
        TimeSeries same = TimeSeries.daily(FRIDAY.minusDays(2), 60, 40, 1, 2).from(FRIDAY);
        assertThat(cut).isEqualTo(same).hasSameHashCodeAs(same);
        TimeSeries increases = TimeSeries.of(
                        FRIDAY, Frequency.DAILY, Measure.RUNNING_TOTAL, 0, 0, 1, GAP, 3, 4, 5, 6, 7)
                .toIncreases();
        TimeSeries counts = TimeSeries.daily(FRIDAY, increases.values());
        assertThat(increases.toWeekly().values()).containsExactly(7);
        assertThat(counts.toWeekly().values()).containsExactly(GAP);
        assertThat(increases).isNotEqualTo(counts);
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
