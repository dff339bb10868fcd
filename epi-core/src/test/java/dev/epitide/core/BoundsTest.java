package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.MadeReports;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsTest {
    private static final double[] RISING = {10, 30, 20, 50, 45, 70, 60, 90, 80, 96};

    private static Distribution far(Panel panel) {
        return Flat.defaults().fit(panel).forecast(8).at("A").distribution(7);
    }

    @Test
    void everyKindOfBoundHoldsWithoutPilingTheQuantilesUp() {
        Panel panel = MadeReports.daily(RISING);
        assertThat(far(panel).quantile(0.9)).isGreaterThan(150);
        for (Panel bounded : List.of(
                panel.asPercent(),
                panel.withMaximum(100),
                panel.withPopulation(100),
                panel.withMaximum(100).asReported())) {
            Distribution values = far(bounded);
            assertThat(values.quantiles(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99))
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(values.median()).isCloseTo(96, within(0.5));
            assertThat(values.quantile(1 - 1e-12)).isLessThanOrEqualTo(100);
            assertThat(Flat.defaults().fit(bounded).forecast(8).at("A").paths())
                    .allMatch(path -> DoubleArrays.max(path.values()) <= 100);
        }
    }

    @Test
    void aRunningTotalStaysWithinThePopulationAndNeverFalls() {
        Panel panel =
                MadeReports.daily(RISING).mapSeries(TimeSeries::toRunningTotal).withPopulation(700);
        assertThat(Flat.defaults().fit(panel).forecast(10).at("A").paths()).allSatisfy(path -> {
            assertThat(path.values()).isSorted();
            assertThat(path.value(0)).isGreaterThanOrEqualTo(551);
            assertThat(path.value(9)).isLessThanOrEqualTo(700);
        });
    }

    @Test
    void dataThatHasPassedItsBoundIsNamed() {
        Panel panel = MadeReports.daily(RISING);
        assertThatThrownBy(() -> far(panel.withMaximum(90)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("96", "maximum of 90");
        assertThat(Flat.defaults().fit(panel.withPopulation(80)).warnings())
                .singleElement()
                .asString()
                .contains("above the population of 80");
    }

    /** The quantiles are SciPy's {@code poisson.ppf}. */
    @ParameterizedTest
    @CsvSource({"200,173,228", "7,2,13", "30,20,41", "100000,99381,100620"})
    void aConstantCountHasTheNoiseOfCounting(double count, double lower, double upper) {
        Distribution next = far(MadeReports.daily(DoubleArrays.fill(30, t -> count)));
        assertThat(next.quantiles(0.025, 0.5, 0.975))
                .containsExactly(new double[] {lower, count, upper}, within(0.01 * Math.sqrt(count) + 0.01));
    }

    @Test
    void zerosLeaveRoomForACaseAndFractionsAreNotCounts() {
        assertThat(far(MadeReports.daily(new double[30])).quantiles(0.5, 0.99)).containsExactly(0, 1);
        assertThat(far(MadeReports.daily(2.5, 2.5, 2.5)).quantiles(0.01, 0.99)).containsOnly(2.5);
    }

    @Test
    void percentagesAreAveragedIntoWeeks() {
        assertThat(MadeReports.daily(DoubleArrays.fill(20, t -> 40))
                        .asPercent()
                        .toWeekly()
                        .at("A")
                        .target()
                        .values())
                .containsExactly(40, 40);
    }
}
