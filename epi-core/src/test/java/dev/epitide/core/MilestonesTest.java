package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MilestonesTest {
    private static final LocalDate FRIDAY = LocalDate.of(2024, 1, 5);
    private static final TimeSeries HISTORY = TimeSeries.daily(FRIDAY, 7);
    private static final SeriesForecast FOUR_PATHS =
            SeriesForecast.ofPaths(HISTORY, () -> new double[][] {{4, 0, 0}, {1, 6, 0}, {2, 8, 3}, {3, 5, 10}});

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
    void aTotalPeaksWhereItRisesFastestAndALevelHasNoFinalSize() {
        TimeSeries totals = TimeSeries.of(FRIDAY, Frequency.DAILY, Measure.RUNNING_TOTAL, 10, 12, 20, 21);
        assertThat(Milestones.of(totals).peakDate()).isEqualTo(FRIDAY.plusDays(2));
        assertThat(Milestones.of(totals).finalSize()).hasValue(21);
        assertThat(Milestones.of(totals.withMeasure(Measure.LEVEL)).finalSize()).isEmpty();
    }

    @Test
    void pathsAreCountedOneByOne() {
        MilestoneDistribution ahead = MilestoneDistribution.of(FOUR_PATHS);
        assertThat(ahead.peakSize().median()).isEqualTo(7);
        assertThat(Stream.of(0.25, 0.75, 0.9).map(ahead::peakDate))
                .containsExactly(FRIDAY.plusDays(1), FRIDAY.plusDays(2), FRIDAY.plusDays(3));
        assertThat(ahead.chanceOfExceeding(6, FRIDAY.plusDays(2))).isEqualTo(0.25);
        assertThat(ahead.chanceOfExceeding(6, FRIDAY.plusDays(3))).isEqualTo(0.5);
        assertThat(ahead.endDate(0.5)).contains(FRIDAY.plusDays(3));
        assertThat(ahead.endDate(0.6)).isEmpty();
    }

    @Test
    void withItsHistoryThePeakMayLieInThePast() {
        assertThat(MilestoneDistribution.of(HISTORY, FOUR_PATHS).peakDate(0.5)).isEqualTo(FRIDAY);
    }

    @Test
    void quantilesAloneGiveNoMilestones() {
        assertThatThrownBy(
                        () -> MilestoneDistribution.of(SeriesForecast.of(HISTORY, List.of(Distribution.ofSamples(1)))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no sample paths");
    }
}
