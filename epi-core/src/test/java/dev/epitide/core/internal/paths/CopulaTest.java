package dev.epitide.core.internal.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** With standard normal margins a Gaussian copula's paths are multivariate normal, with correlations that are known in closed form. */
class CopulaTest {
    private static final int PATHS = 20_000;
    private static final Copula.Margins NORMAL = (step, level) -> Quantiles.ofStandardNormal(level);
    private static final StepCorrelation RANDOM_WALK = new StepCorrelation(0, 0.5, 0);

    private static double correlation(double[][] one, int step, double[][] other, int otherStep) {
        return DoubleArrays.mean(DoubleArrays.fill(one.length, path -> one[path][step] * other[path][otherStep]));
    }

    @Test
    void eachStepHasOneValueFromEachSliceOfItsMargin() {
        double[][] paths =
                new Copula(RANDOM_WALK, List.of(0.5), 1, "A").draw((step, level) -> 10 * step + level, 0, 2, 50);
        assertThat(Arrays.stream(paths).map(path -> (int) ((path[1] - 10) * 50)))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 50).boxed().toList());
    }

    @Test
    void stepsAreCorrelatedAsStatedAndSkippedOnesCount() {
        double[][] walk = new Copula(RANDOM_WALK, List.of(0.3), 1, "A").draw(NORMAL, 0, 4, PATHS);
        assertThat(correlation(walk, 0, walk, 3)).isCloseTo(Math.sqrt(1 / 4.0), within(0.02));
        double[][] late = new Copula(RANDOM_WALK, List.of(0.3), 1, "A").draw(NORMAL, 5, 4, PATHS);
        assertThat(correlation(late, 0, late, 3)).isCloseTo(Math.sqrt(6 / 9.0), within(0.02));
        double[][] noisy = new Copula(new StepCorrelation(0.2, 0, 0.1), List.of(0.3), 1, "A").draw(NORMAL, 0, 4, PATHS);
        assertThat(correlation(noisy, 0, noisy, 3)).isCloseTo(0.8 * Math.exp(-0.3), within(0.02));
    }

    @Test
    void locationsAreCorrelatedByStepWithoutMeeting() {
        Function<String, double[][]> draw =
                name -> new Copula(RANDOM_WALK, List.of(0.2, 0.7), 1, name).draw(NORMAL, 0, 3, PATHS);
        double[][] one = draw.apply("A");
        double[][] other = draw.apply("B");
        assertThat(DoubleArrays.fill(3, step -> correlation(one, step, other, step)))
                .containsExactly(new double[] {0.2, 0.7, 0.7}, within(0.02));
    }

    @Test
    void simulatedPathsAreOnlyReordered() {
        double[][] simulated = IntStream.range(0, PATHS)
                .mapToObj(i -> new double[] {NORMAL.quantile(0, (i + 0.5) / PATHS), 0})
                .toArray(double[][]::new);
        double[][] one = new Copula(RANDOM_WALK, List.of(0.6), 1, "A").arrange(simulated, PATHS);
        double[][] other = new Copula(RANDOM_WALK, List.of(0.6), 1, "B").arrange(simulated, PATHS);
        assertThat(Arrays.stream(DoubleArrays.column(one, 0)).sorted().toArray())
                .isEqualTo(DoubleArrays.column(simulated, 0));
        assertThat(correlation(one, 0, other, 0)).isCloseTo(0.6, within(0.02));
        double[][] few = {{1}, {2}, {3}, {4}};
        assertThat(DoubleArrays.column(new Copula(RANDOM_WALK, List.of(0.6), 1, "A").arrange(few, 2), 0))
                .containsExactlyInAnyOrder(2, 4);
    }

    @Test
    void theSharedCorrelationIsTheSamplesShrunkTowardTheTypical() {
        // The sums are 3 and -1, so the correlation is (10 - 2 - 4) / (2 * sqrt(2) * 2), from two origins against the
        // prior's three.
        List<Map<Integer, double[]>> errors = List.of(
                Map.of(1, new double[] {1}, 2, new double[] {-1}), Map.of(1, new double[] {2}, 2, new double[] {0}));
        assertThat(Copula.fitShared(errors).get(0)).isCloseTo((2 * Math.sqrt(0.5) + 3 * 0.4) / 5, within(1e-12));
        assertThat(Copula.fitShared(errors.subList(0, 1))).containsExactly(0.4);
    }

    @Test
    void theErrorsOfARandomWalkAreRecognised() {
        SeededRandom random = new SeededRandom(1);
        List<double[]> errors = Stream.generate(() -> {
                    double[] walk = DoubleArrays.fill(13, step -> random.normal());
                    Arrays.parallelPrefix(walk, Double::sum);
                    return walk;
                })
                .limit(40_000)
                .toList();
        StepCorrelation fitted = StepCorrelation.fit(errors);
        assertThat(new double[] {fitted.between(1, 2), fitted.between(1, 9), fitted.between(4, 13)})
                .containsExactly(new double[] {Math.sqrt(0.5), 1 / 3.0, Math.sqrt(4 / 13.0)}, within(0.02));
        assertThat(StepCorrelation.fit(List.of())).isEqualTo(StepCorrelation.TYPICAL);
    }
}
