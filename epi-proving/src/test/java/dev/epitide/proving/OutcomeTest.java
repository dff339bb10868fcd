package dev.epitide.proving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTest {
    /** One more than the cases is log-normal, with a median and the deviation 0.1. */
    private static Distribution around(double median) {
        return Distribution.ofQuantiles(
                Distribution.hubLevels(),
                Arrays.stream(Distribution.hubLevels())
                        .map(level -> (median + 1) * Math.exp(0.1 * Quantiles.ofStandardNormal(level)) - 1)
                        .toArray());
    }

    /** The 99% interval of a median of 999 runs from 772 to 1,293. */
    @ParameterizedTest
    @CsvSource({"3800,false", "3950,true", "262,false", "250,true"})
    void aTruthThreefoldOutsideIsABlunder(double truth, boolean blunder) {
        assertThat(new Outcome("A", 0, truth, around(999), around(999)).farOutside())
                .isEqualTo(blunder);
    }

    @ParameterizedTest
    @CsvSource({"1990,1200,false", "2010,1200,true", "1300,1000,false", "1400,1000,true"})
    void soIsAMedianFiveTimesFurtherOffThanFlatsUnlessFlatWasLucky(double median, double flat, boolean blunder) {
        assertThat(new Outcome("A", 0, 1_000, around(median), around(flat)).farOff())
                .isEqualTo(blunder);
    }
}
