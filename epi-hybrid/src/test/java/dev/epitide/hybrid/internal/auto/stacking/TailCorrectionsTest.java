package dev.epitide.hybrid.internal.auto.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TailCorrectionsTest {
    private static final int LOWER = 1;
    private static final int UPPER = 21;
    private static final double NO_LIMIT = 1e9;

    /** A normal forecast of the logarithm, with the median 6 and the deviation 2. */
    private final double[] forecast = Arrays.stream(Distribution.hubLevels())
            .map(level -> 6 + 2 * Quantiles.ofStandardNormal(level))
            .toArray();

    @Test
    void theFirstFourWeeksAreLeftAlone() {
        assertThat(TailCorrections.forMonthsAhead(forecast, 28, 1, 10)).containsExactly(forecast, within(1e-12));
    }

    @Test
    void onlyAShortHistoryIsWidened() {
        double[] young = TailCorrections.forMonthsAhead(forecast, 90, 1, NO_LIMIT);
        assertThat(young[LOWER]).isCloseTo(6 - 1.35 * 2 * 1.96, within(1e-3));
        assertThat(young[UPPER]).isCloseTo(6 + 1.35 * 2 * 1.96, within(1e-3));
        assertThat(TailCorrections.forMonthsAhead(forecast, 90, 3, NO_LIMIT)).containsExactly(forecast, within(1e-12));
    }

    @Test
    void anUpperTailFarOverAnythingSeenIsDrawnIn() {
        double[] corrected = TailCorrections.forMonthsAhead(forecast, 90, 5, 999);
        double fivefold = Math.log(5001);
        assertThat(corrected[UPPER]).isCloseTo(fivefold + 0.4 * (6 + 2 * 1.96 - fivefold), within(1e-3));
        assertThat(corrected[LOWER]).isCloseTo(forecast[LOWER], within(1e-12));
    }

    @Test
    void aSurgeKeepsItsFiftyPercentInterval() {
        double[] corrected = TailCorrections.forMonthsAhead(forecast, 90, 1, 1);
        assertThat(corrected).isSorted();
        assertThat(Arrays.copyOfRange(corrected, 6, 17))
                .containsExactly(Arrays.copyOfRange(forecast, 6, 17), within(1e-12));
    }
}
