package dev.epitide.core.internal.reporting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import org.junit.jupiter.api.Test;

class AlternativeScenarioTest {
    private static final double[] LEVELS = DoubleArrays.fill(999, i -> (i + 1) / 1_000.0);

    private static double[] uniformFrom90To110() {
        return DoubleArrays.fill(LEVELS.length, i -> 90 + 20 * LEVELS[i]);
    }

    /** A fifth of the mixture is uniform from 270 to 330, or from 30 to 36.7. */
    @Test
    void itsTailHasTheQuantilesOfTheMixture() {
        double[] up = uniformFrom90To110();
        new AlternativeScenario(0.2, 3, 0).mixInto(up, LEVELS, 1);
        assertThat(new double[] {up[499], up[849], up[899], up[949]})
                .containsExactly(new double[] {100, 285, 300, 315}, within(1e-6));
        double[] down = uniformFrom90To110();
        new AlternativeScenario(0.2, 1 / 3.0, 0).mixInto(down, LEVELS, 1);
        assertThat(new double[] {down[99], down[499]}).containsExactly(new double[] {100 / 3.0, 100}, within(1e-6));
    }

    /** The level 0.95 is the scenario's upper quartile, whose normal score is 0.67449. */
    @Test
    void itsSpreadGrowsAsTheRootOfTheWeeks() {
        double[] quantiles = uniformFrom90To110();
        new AlternativeScenario(0.2, 3, 0.3).mixInto(quantiles, LEVELS, 4);
        assertThat(quantiles).isSorted();
        assertThat(quantiles[949]).isCloseTo(315 * Math.exp(0.6 * 0.67449), within(0.01));
    }
}
