package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.surveillance.DelayDistribution.Family;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DelayFitTest {
    /** Takes the cases by their first day and their delay. */
    private static Panel list(int days, int[][] cases) {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.DAILY, Measure.NEW_COUNTS);
        for (int start = 0; start < days; start++) {
            for (int delay = 0, total = 0; start + delay < days; delay++) {
                total += cases[start][delay];
                versions.add("A", Samples.SATURDAY.plusDays(start), Samples.SATURDAY.plusDays(start + delay), total);
            }
        }
        return versions.build().latest();
    }

    private static DelayFit growing(RealDistribution truth, int days, double firstCases, int seed) {
        SeededRandom random = new SeededRandom(seed);
        int[][] cases = new int[days][days];
        for (int start = 0; start < days; start++) {
            for (int left = (int) random.poisson(firstCases * Math.exp(0.1 * start)); left > 0; left--) {
                int delay = (int) (random.uniform() + truth.inverseCumulativeProbability(random.uniform()));
                if (delay < days) {
                    cases[start][delay]++;
                }
            }
        }
        return Samples.last(DelayFit.of(list(days, cases)));
    }

    /** SciPy's distributions, integrated over the first day by the midpoint rule and maximised by Nelder-Mead. */
    @ParameterizedTest
    @CsvSource({
        "0,WEIBULL,4.671824,2.440939,9.121671,1179.9814",
        "1,GAMMA,4.784836,2.717347,9.947257,1181.3723",
        "2,LOG_NORMAL,5.438217,4.112894,13.112232,1196.8860"
    })
    void matchesSciPy(int rank, Family family, double mean, double deviation, double q95, double aic) {
        int[][] cases = new int[20][20];
        for (int start = 0; start < 20; start++) {
            for (int delay = 0; delay < 12; delay++) {
                cases[start][delay] = (start + delay) % 2 + (delay >= 2 && delay <= 6 ? 1 + start / 4 : 0);
            }
        }
        DelayFit.Candidate fit =
                Samples.last(DelayFit.of(list(20, cases))).candidates().get(rank);
        assertThat(fit.distribution().family()).contains(family);
        assertThat(new double[] {
                    fit.distribution().mean(),
                    fit.distribution().deviation(),
                    fit.distribution().quantile(0.95),
                    fit.aic()
                })
                .containsExactly(new double[] {mean, deviation, q95, aic}, within(2e-3));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void hasNoBiasWhereThePlainMeanHas(Family family) {
        RealDistribution truth = switch (family) {
            case GAMMA -> new GammaDistribution(4, 2);
            case LOG_NORMAL -> new LogNormalDistribution(Math.log(8) - 0.125, 0.5);
            case WEIBULL -> new WeibullDistribution(2, 8 / 0.886227);
        };
        List<DelayFit> fits = IntStream.range(0, 40)
                .mapToObj(seed -> growing(truth, 45, 2, seed))
                .toList();
        double fitted =
                fits.stream().mapToDouble(fit -> fit.best().mean()).average().orElseThrow();
        double plain = fits.stream().mapToDouble(DelayFit::plainMean).average().orElseThrow();
        long covered = fits.stream()
                .filter(fit ->
                        Math.abs(fit.best().mean() - 8) < 1.96 * fit.best().meanError())
                .count();
        long chosen = fits.stream()
                .filter(fit -> fit.best().family().orElseThrow() == family)
                .count();
        assertThat(fitted).isCloseTo(8, within(0.15));
        assertThat(plain).isLessThan(6.8);
        assertThat(covered).isGreaterThan(32);
        assertThat(chosen).isGreaterThan(32);
    }

    @Test
    void refusesWhatTheListCannotTell() {
        assertThatThrownBy(() -> growing(new GammaDistribution(4, 10), 12, 300, 1))
                .hasMessageContaining("time for a long delay");
        assertThatThrownBy(() -> growing(new GammaDistribution(4, 1), 8, 0.5, 1))
                .hasMessageContaining("at least 10 cases");
        assertThatThrownBy(() -> DelayFit.of(Samples.daily(1, 2))).hasMessageContaining("a delay needs two");
    }
}
