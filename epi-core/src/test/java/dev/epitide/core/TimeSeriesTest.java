package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

    @Test
    void milestonesAreReadOffTheCurve() {
        Milestones milestones = Milestones.of(TimeSeries.daily(FRIDAY, 0, 5, 9, 2, 4, 2, 0, 0));
        assertThat(milestones.peakDate()).isEqualTo(FRIDAY.plusDays(2));
        assertThat(milestones.peakSize()).isEqualTo(9);
        assertThat(milestones.fallsBelow(3)).contains(FRIDAY.plusDays(5));
        assertThat(milestones.endDate()).contains(FRIDAY.plusDays(6));
        assertThat(milestones.finalSize()).hasValue(22);
        assertThat(Milestones.of(TimeSeries.daily(FRIDAY, 1, 2)).endDate()).isEmpty();
    }

    @Test
    void transformsInvert() {
        Transform transform = Transform.power(0.25).andThen(Transform.minMax(1, GAP, 5));
        assertThat(transform.apply(81)).isEqualTo(0.5);
        assertThat(transform.invert(0.5)).isEqualTo(81);
        assertThat(Transform.log1p().apply(Math.E - 1)).isCloseTo(1, within(1e-15));
    }
}
