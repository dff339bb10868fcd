package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The expected values are from statsmodels' OLS. */
class RegressionTest {
    private static final double[] A = {1, 2, 3, 4, 5, 6, 7, 8};
    private static final double[] Y = {3.1, 3.9, 7.2, 7.8, 12.5, 11.6, 16.4, 14.9};

    private static double[] of(Regression regression, ToDoubleFunction<Regression.Coefficient> part) {
        return regression.coefficients().stream().mapToDouble(part).toArray();
    }

    @Test
    void matchesStatsmodels() {
        Regression fit = Regression.of(Y, new TreeMap<>(Map.of("a", A, "b", new double[] {2, 1, 4, 3, 7, 5, 9, 6})));
        assertThat(of(fit, Regression.Coefficient::value))
                .containsExactly(new double[] {0.422222222222, 1.174836601307, 0.857516339869}, within(1e-10));
        assertThat(of(fit, Regression.Coefficient::standardError))
                .containsExactly(new double[] {0.170908971512, 0.057971129763, 0.053197957112}, within(1e-10));
        assertThat(of(fit, Regression.Coefficient::pValue))
                .containsExactly(
                        new double[] {5.649895024159e-02, 5.410182881510e-06, 1.674260917228e-05}, within(1e-10));
        assertThat(of(fit, Regression.Coefficient::lower))
                .containsExactly(new double[] {-0.01711327566, 1.02581706809, 0.720766637573}, within(1e-8));
        assertThat(of(fit, Regression.Coefficient::upper))
                .containsExactly(new double[] {0.861557720105, 1.323856134525, 0.994266042166}, within(1e-8));
        assertThat(fit.r2()).isCloseTo(0.9986390073382009, within(1e-12));
        assertThat(fit.collinear()).isFalse();
    }

    @Test
    void collinearPredictorsShareTheirWeight() {
        Regression fit = Regression.of(
                Y,
                new TreeMap<>(
                        Map.of("a", A, "b", Arrays.stream(A).map(a -> 2 * a).toArray())));
        assertThat(of(fit, Regression.Coefficient::value))
                .containsExactly(new double[] {0.942857142857, 0.388095238095, 0.77619047619}, within(1e-10));
        assertThat(of(fit, Regression.Coefficient::pValue))
                .containsExactly(
                        new double[] {4.301984547062e-01, 1.203732428307e-04, 1.203732428307e-04}, within(1e-10));
        assertThat(fit.collinear()).isTrue();
    }

    @Test
    void aStackLearnsToCorrectItsMembersOutOfSample() {
        // One step ahead, flat is short by exactly 10% on this series.
        Panel growth = Panel.of(
                "A",
                TimeSeries.daily(LocalDate.of(2024, 1, 1), DoubleArrays.fill(30, day -> 100 * Math.pow(1.1, day))));
        Model model = RegressionStack.of("stack", Flat.defaults()).forHorizon(1).fit(growth);
        assertThat(EstimateLists.named(model.estimates(), "weight of flat").value())
                .isCloseTo(1.1, within(1e-9));
        assertThat(model.forecast(1).at("A").quantile(0, 0.5)).isCloseTo(100 * Math.pow(1.1, 30), within(1e-6));
    }

    /** A series that falls by a fifth each day is a constant relative change, whatever its level. */
    @Test
    void aStackOnChangesLearnsARateOfDecline() {
        Panel falling = Panel.of(
                "A",
                TimeSeries.daily(
                        LocalDate.of(2024, 1, 1), DoubleArrays.fill(30, day -> Math.rint(1e7 * Math.pow(0.8, day)))));
        Model model = RegressionStack.of("stack", Flat.defaults())
                .withForm(RegressionStack.Form.CHANGES)
                .forHorizon(1)
                .fit(falling.asReported());
        assertThat(model.forecast(1).at("A").quantile(0, 0.5))
                .isCloseTo(1e7 * Math.pow(0.8, 30), withinPercentage(0.1));
    }

    @Test
    void aStacksMembersKeepTheClockOfTheData() {
        Forecaster rising = Forecasters.defined(
                        "rising", "compartments A B\nA -> B: 0 * A\n-> B: rate * t\nrate in 0..50\ncases = B")
                .with("sampling", "0");
        Panel late = Panel.of(
                "A",
                TimeSeries.daily(
                        LocalDate.of(2024, 1, 1),
                        DoubleArrays.fill(20, day -> day < 10 ? Double.NaN : 20 * (day - 0.5))));
        assertThat(RegressionStack.of("stack", rising)
                        .withOrigins(2)
                        .forHorizon(1)
                        .fit(late.withPopulation(1e6))
                        .forecast(1)
                        .at("A")
                        .quantile(0, 0.5))
                .isCloseTo(390, withinPercentage(1));
    }
}
