package dev.epitide.surveillance.internal.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MovingEpidemicTest {
    /** A level for 20 weeks, a peak for 12, and nothing. The peak's weeks hold 8% of the total each, and the others under 0.3%. */
    private static PastSeason season(double level, double peak) {
        return PastSeason.of(DoubleArrays.fill(52, week -> week < 20 ? level : week < 32 ? peak : 0), 1);
    }

    @Test
    void theEpidemicIsTheRunOfHeavyWeeks() {
        assertThat(season(1, 100)).extracting(PastSeason::from, PastSeason::to).containsExactly(20, 32);
        assertThat(PastSeason.of(DoubleArrays.fill(52, week -> 5), 1).isUsable())
                .isFalse();
    }

    @Test
    void theThresholdsFollowFromTheTenHighestWeeksOfEachOfThreeSeasons() {
        List<PastSeason> seasons = List.of(season(1, 100), season(2, 200), season(3, 400));
        MovingEpidemic limits = MovingEpidemic.of(seasons, 1);
        double spread = Math.sqrt(20.0 / 29);
        assertThat(limits.epidemic()).isCloseTo(2 + 1.644854 * spread, within(1e-5));
        assertThat(limits.medium()).isCloseTo(200 * Math.pow(2, -0.253347 * spread), within(1e-3));
        assertThat(limits.high()).isCloseTo(200 * Math.pow(2, 1.281552 * spread), within(1e-3));
        assertThat(limits.veryHigh()).isCloseTo(200 * Math.pow(2, 1.959964 * spread), within(1e-3));
        // Without the third season the threshold is 2.3, which its first 20 weeks pass.
        assertThat(MovingEpidemic.leavingOneOut(seasons, 1)).isEqualTo(new MovingEpidemic.Errors(1, 1 - 20.0 / 120, 0));
    }
}
