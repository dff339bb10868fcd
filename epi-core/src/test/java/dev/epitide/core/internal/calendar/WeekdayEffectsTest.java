package dev.epitide.core.internal.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WeekdayEffectsTest {
    private static final LocalDate WEDNESDAY = LocalDate.of(2024, 1, 3);
    private static final double[] FROM_MONDAY = {1.4, 1.2, 1.1, 1.1, 1, 0.7, 0.5};
    private static final double[] COUNTS = DoubleArrays.fill(60, day -> 100 * FROM_MONDAY[(day + 2) % 7]);

    @Test
    void aSteadyPatternIsFoundOnTheRightDays() {
        double[] effects = WeekdayEffects.estimate(COUNTS, WEDNESDAY, 1);
        assertThat(effects).containsExactly(FROM_MONDAY, within(1e-12));
        assertThat(WeekdayEffects.at(effects, WEDNESDAY, 1, 74))
                .as("a Sunday ahead")
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void weeksAndShortSeriesHaveNone() {
        assertThat(WeekdayEffects.estimate(COUNTS, WEDNESDAY, 7)).containsOnly(1);
        assertThat(WeekdayEffects.estimate(Arrays.copyOf(COUNTS, 14), WEDNESDAY, 1))
                .containsOnly(1);
    }

    /** An effect of 10% needs an F statistic of about 2, which chance passes in 20 of 200 trials, give or take 4. */
    @Test
    void countingNoiseSeldomPassesForAPattern() {
        SeededRandom random = new SeededRandom(1);
        double[] largest = DoubleArrays.fill(
                200,
                trial -> DoubleArrays.max(
                        WeekdayEffects.estimate(DoubleArrays.fill(60, day -> random.poisson(3)), WEDNESDAY, 1)));
        assertThat(Arrays.stream(largest).filter(effect -> effect > 1.1).count())
                .isLessThan(30);
    }
}
