package dev.epitide.hybrid.internal.auto.stacking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StackingModelTest {
    private static final List<MemberRole> ROLES = List.of(MemberRole.PRETRAINED, MemberRole.ETS, MemberRole.FLAT);
    private static final double[] SCORES = Arrays.stream(Distribution.hubLevels())
            .map(Quantiles::ofStandardNormal)
            .toArray();
    private static final int SIZE = StackingModel.COEFFICIENTS.size();

    private final SeededRandom random = new SeededRandom(1);

    /** Three normal forecasts, with the medians 4, 5 and 6 and the deviations 0.1, 0.2 and 0.3. */
    private final StackingInputs inputs = new StackingInputs(
            DoubleArrays.fill(ContextFeatures.NAMES.size(), k -> k == 0 ? 1 : random.normal()),
            ROLES,
            new double[] {1, 1, 0.5},
            IntStream.range(0, 3)
                    .mapToObj(m -> DoubleArrays.fill(StackingInputs.MEMBER_FEATURES.size(), k -> random.normal()))
                    .toArray(double[][]::new),
            IntStream.range(0, 3)
                    .mapToObj(m -> DoubleArrays.fill(SCORES.length, q -> 4 + m + 0.1 * (m + 1) * SCORES[q]))
                    .toArray(double[][]::new));

    @Test
    void weightsAreASoftmaxAndEachSideHasItsStretch() {
        Map<String, Double> constants =
                Map.of("weight of ets", Math.log(2.5), "spread", Math.log(2) / 2, "skew", Math.log(2) / 2);
        StackingModel.Combination combination = new StackingModel(StackingModel.COEFFICIENTS.stream()
                        .mapToDouble(
                                own -> own.feature().equals("constant") ? constants.getOrDefault(own.output(), 0.0) : 0)
                        .toArray())
                .combine(inputs);
        assertThat(combination.weights()).containsExactly(new double[] {0.25, 0.625, 0.125}, within(1e-12));
        assertThat(combination.quantiles())
                .containsExactly(
                        DoubleArrays.fill(SCORES.length, q -> 4.875 + 0.1875 * SCORES[q] * (SCORES[q] > 0 ? 2 : 1)),
                        within(1e-9));
    }

    @Test
    void aMemberIsTrimmedOnlyIfItIsBothFarOffAndNegligible() {
        StackingModel equal = new StackingModel(new double[SIZE]);
        assertThat(equal.combineTrimmed(withShares(1, 0.1, 0.005)).weights())
                .containsExactly(new double[] {1 / 1.1, 0.1 / 1.1, 0}, within(1e-12));
        assertThat(equal.combineTrimmed(withShares(1, 0.005, 1)).weights())
                .containsExactly(new double[] {1 / 2.005, 0.005 / 2.005, 1 / 2.005}, within(1e-12));
    }

    private StackingInputs withShares(double... shares) {
        return new StackingInputs(inputs.context(), ROLES, shares, inputs.features(), inputs.quantiles());
    }

    @Test
    void theGradientIsThatOfFiniteDifferences() {
        double[] coefficients = DoubleArrays.fill(SIZE, k -> 0.05 * random.normal());
        double[] slopes = DoubleArrays.fill(SCORES.length, q -> random.normal());
        double[] gradient = new double[SIZE];
        new StackingModel(coefficients).combine(inputs).addGradient(slopes, gradient);
        for (int k = 0; k < SIZE; k++) {
            double[] moved = coefficients.clone();
            moved[k] += 1e-6;
            double[] above = new StackingModel(moved).combine(inputs).quantiles();
            moved[k] -= 2e-6;
            double[] below = new StackingModel(moved).combine(inputs).quantiles();
            assertThat(gradient[k])
                    .as("%s", StackingModel.COEFFICIENTS.get(k))
                    .isCloseTo(
                            DoubleArrays.sum(
                                    DoubleArrays.fill(slopes.length, q -> slopes[q] * (above[q] - below[q]) / 2e-6)),
                            within(1e-6));
        }
    }
}
