package dev.epitide.surveillance.internal.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import dev.epitide.surveillance.internal.delay.ParametricDelay;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportModelTest {
    @Test
    void itsJacobianMatchesFiniteDifferences() {
        DelayNodes interval = new ParametricDelay(ParametricDelay.Family.GAMMA, 2, 2).nodes();
        ReportModel model = new ReportModel(
                new TrendData(
                        20,
                        IntStream.range(0, 10)
                                .mapToObj(i -> new TrendData.Count(2 * i, 2 * i + 1, 30, 0.02 * i))
                                .toList(),
                        DoubleArrays.fill(20, day -> day % 3),
                        interval,
                        new double[] {0.2, 0.5, 0.3}),
                2);
        double[] at = DoubleArrays.fill(model.size, j -> 0.2 * Math.sin(j));
        double[][] jacobian = model.new State(at).jacobian();
        for (int j = 0; j < at.length; j++) {
            double[] moved = at.clone();
            moved[j] += 1e-6;
            for (int report : new int[] {0, 9}) {
                double difference =
                        Math.log(model.new State(moved).means[report] / model.new State(at).means[report]) / 1e-6;
                assertThat(jacobian[report][j]).isCloseTo(difference, within(1e-3));
            }
        }
    }

    @Test
    void aMixturesQuantilesAreFoundAcrossAGap() {
        NormalMixture mixture = new NormalMixture(new double[] {-10, 10, 10, 10}, new double[] {1, 1, 1, 1});
        // The levels 0.5 and 0.025 are those of 1/3 in the upper part and 0.1 in the lower.
        assertThat(mixture.quantile(0)).isCloseTo(10 - 0.430727, within(1e-3));
        assertThat(mixture.quantile(-1.959964)).isCloseTo(-10 - 1.281552, within(1e-3));
    }
}
