package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionTest {
    private static final double[] QUARTILES = {0.25, 0.5, 0.75};

    @Test
    void distributionsExtendWithNormalTails() {
        Distribution normal = Distribution.ofQuantiles(new double[] {0.5, 0.975}, new double[] {10, 11.959964});
        assertThat(normal.quantile(0.999)).isCloseTo(13.090232, within(1e-5));
        assertThatThrownBy(() -> Distribution.ofQuantiles(new double[] {0.1, 0.9}, new double[] {2, 1}))
                .hasMessageContaining("must not fall");
    }

    @Test
    void quantilesBetweenKnownLevelsLieOnStraightLines() {
        assertThat(Distribution.ofQuantiles(QUARTILES, new double[] {2, 4, 10}).quantiles(0.25, 0.375, 0.5, 0.7))
                .containsExactly(new double[] {2, 3, 4, 8.8}, within(1e-12));
    }

    @Test
    void theLowerTailStopsAtZeroUnlessAQuantileIsNegative() {
        assertThat(Distribution.ofQuantiles(QUARTILES, new double[] {1, 5, 9}).quantile(0.01))
                .isZero();
        // The standard normal's quartile is 0.674490, and its first percentile -2.326348.
        assertThat(Distribution.ofQuantiles(QUARTILES, new double[] {-0.674490, 0, 0.674490})
                        .quantile(0.01))
                .isCloseTo(-2.326348, within(1e-5));
    }

    @Test
    void samplesGiveNumPysQuantiles() {
        assertThat(Distribution.ofSamples(16, 1, 8, 2, 4).quantiles(0.1, 0.25, 0.5, 0.9))
                .containsExactly(new double[] {1.4, 2, 4, 12.8}, within(1e-12));
    }

    @Test
    void theHubLevelsAreSymmetricAndCannotBeChanged() {
        Distribution.hubLevels()[0] = 0.4;
        double[] levels = Distribution.hubLevels();
        assertThat(levels).hasSize(23).startsWith(0.01, 0.025, 0.05, 0.1);
        IntStream.range(0, 23)
                .forEach(i -> assertThat(levels[i] + levels[22 - i]).isCloseTo(1, within(1e-12)));
    }

    @Property(seed = "1", tries = 50)
    void quantilesNeverFall(@ForAll @Size(min = 1, max = 20) List<@IntRange(min = -50, max = 50) Integer> samples) {
        Distribution distribution = Distribution.ofSamples(
                samples.stream().mapToDouble(sample -> sample).toArray());
        assertThat(distribution.quantiles(0.0001, 0.001, 0.013, 0.5, 0.505, 0.999, 0.9999))
                .isSorted();
    }

    @Test
    void whatIsNoDistributionIsRefused() {
        assertThatThrownBy(() -> Distribution.ofQuantiles(QUARTILES, new double[] {1, 2}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("3 levels and 2 quantiles");
        assertThatThrownBy(() -> Distribution.ofQuantiles(new double[] {0.5, 0.5}, new double[] {1, 2}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("repeated or out of order");
        assertThatThrownBy(() -> Distribution.ofQuantiles(new double[] {Double.NaN}, new double[] {1}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> Distribution.ofSamples(1, Double.NaN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("must be finite");
        assertThatThrownBy(() -> Distribution.ofSamples())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no samples");
        assertThatThrownBy(() -> Distribution.ofSamples(1).quantile(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a probability");
    }

    private static Distribution normal(DoubleUnaryOperator ofScore) {
        return Distribution.ofQuantiles(
                Distribution.hubLevels(),
                Arrays.stream(Distribution.hubLevels())
                        .map(Quantiles::ofStandardNormal)
                        .map(ofScore)
                        .toArray());
    }

    /** The expected values are SciPy's norm(100, 10).cdf, of which the first and last lie in the tails. */
    @ParameterizedTest
    @CsvSource({
        "70,0.001350,1e-6",
        "85,0.066807,4e-3",
        "100,0.5,1e-9",
        "112,0.884930,2e-3",
        "130,0.998650,1e-6",
        "-1,0,0",
        "1e9,1,0"
    })
    void theCdfIsThatOfItsQuantiles(double value, double chance, double error) {
        assertThat(normal(score -> 100 + 10 * score).cdf(value)).isCloseTo(chance, within(error));
    }

    @Test
    void theCdfHoldsAllOfARepeatedQuantile() {
        Distribution sparse = Distribution.ofQuantiles(new double[] {0.1, 0.7, 0.9}, new double[] {0, 0, 2});
        assertThat(sparse.cdf(0)).isCloseTo(0.7, within(1e-9));
        assertThat(sparse.cdf(-0.001)).isZero();
        assertThatThrownBy(() -> sparse.cdf(Double.NaN)).isInstanceOf(InputException.class);
    }

    @Test
    void theMeanCountsTheTails() {
        assertThat(normal(score -> 100 + 10 * score).mean()).isCloseTo(100, within(1e-6));
        // A lognormal's mean is its median times exp(sigma^2 / 2).
        assertThat(normal(score -> 100 * Math.exp(0.5 * score)).mean())
                .isCloseTo(100 * Math.exp(0.125), withinPercentage(0.5));
        assertThat(Distribution.ofSamples(7).mean()).isCloseTo(7, within(1e-9));
    }
}
