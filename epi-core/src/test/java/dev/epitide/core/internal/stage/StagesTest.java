package dev.epitide.core.internal.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.paths.SamplePaths;
import dev.epitide.core.internal.reporting.AlternativeScenario;
import dev.epitide.core.internal.reporting.ReportHistory;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.reporting.ReportedValues;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each stage by itself, on cases that can be worked out on paper. Poisson and normal quantiles are SciPy's. */
class StagesTest {
    private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);
    private static final Steps DAYS = new Steps(1, MONDAY::plusDays);
    private static final Steps MONTHS =
            new Steps(30, index -> YearMonth.of(2023, 1).plusMonths(index).atEndOfMonth());
    private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};
    private static final double GAP = Double.NaN;

    private static ModelOutput output(Steps steps, int lag, int horizon) {
        return new ModelOutput((step, level) -> 100, steps, lag, horizon, false, true, false);
    }

    /** Takes one path back through a stage. */
    private static double[] inverse(Stage stage, Steps steps, int lag, double... path) {
        return Pipeline.EMPTY.then(stage)
                .invert(ForecastRows.ofPaths(output(steps, lag, path.length), new double[][] {path.clone()}))[0];
    }

    /** Takes the quantiles of one step back through a stage. */
    private static double[] quantiles(Stage stage, double... values) {
        double[][] rows =
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
        return DoubleArrays.column(
                Pipeline.EMPTY.then(stage).invert(new ForecastRows(output(DAYS, 0, 1), rows, LEVELS)), 0);
    }

    private static ReportHistory history(double[] values) {
        return ReportingCalendar.forward(
                new ReportedValues("A", values, DAYS, ReportedValues.Nature.COUNTS, OptionalInt.empty()), true, true);
    }

    @Test
    void differencingAndAccumulationAreUndone() {
        assertThat(Differencing.forward(new double[] {10, 12, GAP, 20})).containsExactly(GAP, 2, GAP, 8);
        assertThat(inverse(new Differencing(10, true), DAYS, 0, 2, 0, 8)).containsExactly(12, 12, 20);
        assertThat(Accumulation.forward(10, new double[] {2, GAP, 5})).containsExactly(10, 12, 16, 21);
        assertThat(inverse(new Accumulation(10, 10), DAYS, 0, 12, 16, 15)).containsExactly(2, 4, 0);
        assertThat(new Accumulation(10, 10).affects(output(DAYS, 0, 1))).isFalse();
        assertThat(new Accumulation(10, 900).affects(output(DAYS, 0, 1))).isTrue();
    }

    @Test
    void monthsAreScaledToThirtyDaysAndBack() {
        assertThat(MonthLengths.forward(new double[] {310, 280, 32}, MONTHS)).containsExactly(300, 300, 31);
        assertThat(MonthLengths.forward(new double[] {3.1, 1.4}, MONTHS))
                .containsExactly(new double[] {3, 1.5}, within(1e-12));
        assertThat(inverse(new MonthLengths(), MONTHS, 0, 300, 300))
                .containsExactly(new double[] {310, 280}, within(1e-12));
    }

    @Test
    void weekendsAreSharedOutAndAddedUpAgain() {
        ReportHistory history = history(DoubleArrays.fill(56, day -> day % 7 > 4 ? 0 : day % 7 == 0 ? 300 : 100));
        double[] spread = DoubleArrays.observed(Disaggregation.forward(history, true));
        assertThat(spread).hasSize(56).containsOnly(100);
        assertThat(DoubleArrays.last(Disaggregation.spans(history), 9)).containsExactly(0, 0, 3, 1, 1, 1, 1, 1, 1);
        double[] week = DoubleArrays.fill(9, day -> 100);
        double[] owed = inverse(new Disaggregation(history.schedule(), false), DAYS, 2, week);
        assertThat(inverse(new ReportingCalendar(history.schedule()), DAYS, 0, owed))
                .containsExactly(300, 100, 100, 100, 100, 0, 0);
    }

    @Test
    void aReportThatMayBeMissedIsZeroInOneTailAndDoubleInTheOther() {
        ReportSchedule schedule = new ReportSchedule(List.of(true), true, 0, 0.1, 0);
        assertThat(quantiles(new ReportingCalendar(schedule), 80, 90, 100, 110, 120))
                .containsExactly(0, 90, 100, 110, 240);
    }

    @Test
    void aBacklogIsSetAsideAndStretchesTheUpperTail() {
        ReportHistory history = history(DoubleArrays.fill(40, day -> day == 39 ? 1_000 : 100));
        assertThat(OutlierRemoval.forward(history, true, true).alternative().factor())
                .isCloseTo(10, within(0.1));
        assertThat(DoubleArrays.last(Disaggregation.forward(history, true), 2)).containsExactly(100, GAP);
        // In a file of release 0.2.0, at the level 0.975, half of a tail of 0.05 lies beyond, which gives the root of
        // the factor.
        assertThat(quantiles(new OutlierRemoval(AlternativeScenario.restore(0.05, 9)), 80, 90, 100, 110, 120))
                .containsExactly(new double[] {80, 90, 100, 110, 360}, within(1e-9));
    }

    @Test
    void noCountIsSurerThanPoisson() {
        assertThat(quantiles(new CountingNoise(true), 3, 3, 3, 3, 3)).containsExactly(0, 2, 3, 4, 7);
        assertThat(quantiles(new CountingNoise(true), 100, 100, 100, 100, 100)).containsExactly(81, 93, 100, 107, 120);
        assertThat(quantiles(new CountingNoise(true), 50, 99, 100, 101, 200)).containsExactly(50, 93, 100, 107, 200);
        assertThat(quantiles(new CountingNoise(true), 0, 0, 0, 0, 0)).containsExactly(0, 0, 0, 0, 1);
        assertThat(CountingNoise.forward(true, true).counts()).isFalse();
        assertThat(new CountingNoise(true).appliesTo(true, false)).isFalse();
        assertThat(new CountingNoise(true).appliesTo(true, true)).isTrue();
    }

    @Test
    void aNowcastsVarianceIsAddedAndTheScatterIsAFloor() {
        double[] widened = quantiles(new MeasurementError(0.2, 0), 100, 100, 100, 100, 150);
        assertThat(new double[] {widened[0], widened[2], widened[4]})
                .containsExactly(new double[] {67.24660709, 100, 176.10041299}, within(1e-6));
        assertThat(quantiles(new MeasurementError(0, 0.2), 100, 100, 100, 100, 150)[4])
                .isCloseTo(150, within(1e-9));
        assertThat(quantiles(new MeasurementError(0.2, 0.5), 100, 100, 100, 100, 150)[4])
                .isCloseTo(268.10523442, within(1e-6));
    }

    @Test
    void lateReportsAreCompletedOrDropped() {
        List<Finding> findings = new ArrayList<>();
        assertThat(LateReportCorrection.forward(
                        new double[] {10, 8, 1}, new double[] {10, 12, 11}, 2, "A", DAYS, findings))
                .containsExactly(10, 12);
        assertThat(findings).singleElement().satisfies(finding -> {
            assertThat(finding.start()).isEqualTo(MONDAY.plusDays(1));
            assertThat(finding.after()).isNaN();
            assertThat(finding.message())
                    .contains("the 8 reported on 2024-01-02 will become 12", "on 2024-01-03 is too incomplete");
        });
        assertThat(inverse(new LateReportCorrection(0.3), DAYS, 0, 5, 6)).containsExactly(5, 6);
    }

    @Test
    void aBoundCompressesWhatIsAboveItsKnee() {
        // The highest possible is taken as 150 + 2 * 50, and 1 / (100 - 50) - 1 / (250 - 50) is 3 / 200.
        assertThat(quantiles(UpperBound.of(100, 20), 10, 40, 50, 100, 150))
                .containsExactly(new double[] {10, 40, 50, 50 + 200.0 / 7, 90}, within(1e-9));
        assertThat(quantiles(UpperBound.of(100, 20), 10, 20, 30, 60, 70)).containsExactly(10, 20, 30, 60, 70);
        List<Finding> findings = new ArrayList<>();
        assertThat(UpperBound.forward(50, "A", new double[] {10, 50}, DAYS, findings))
                .isEqualTo(50);
        assertThat(UpperBound.forward(50, "A", new double[] {10, 51}, DAYS, findings))
                .isInfinite();
        assertThat(findings).extracting(Finding::start).containsExactly(MONDAY.plusDays(1));
    }

    @Test
    void reconciliationMeetsTheParentHalfwayAndScalesTheParts() {
        DoubleFunction<Reconciliation.BaseForecast> constant = value ->
                new Reconciliation.BaseForecast(SamplePaths.of(1, () -> new double[][] {{value}}), Pipeline.EMPTY, 1);
        Reconciliation stage = new Reconciliation(
                Map.of("All", List.of("A", "B")),
                Map.of("A", constant.apply(10), "B", constant.apply(30), "All", constant.apply(80)),
                false,
                false);
        assertThat(Stream.of("A", "B", "All").map(name -> stage.invert(name, 1)[0][0]))
                .containsExactly(15.0, 45.0, 60.0);
    }

    @Test
    void everyStageIsRestoredFromItsParameters() {
        ReportSchedule schedule = new ReportSchedule(List.of(true, false, true), true, 2, 0.1, 0.2);
        assertThat(List.of(
                        new UpperBound(9, 5),
                        new Differencing(7, false),
                        new Differencing(7, true),
                        new LateReportCorrection(0.1),
                        new ReportingCalendar(schedule),
                        new CountingNoise(true),
                        new CountingNoise(false),
                        new OutlierRemoval(AlternativeScenario.restore(0.1, 3)),
                        new OutlierRemoval(new AlternativeScenario(0.1, 3, 0.4)),
                        new MeasurementError(0.1, 0.2),
                        new Disaggregation(schedule, true),
                        new Disaggregation(ReportSchedule.EVERY_STEP, false),
                        new Accumulation(3, 4),
                        new MonthLengths()))
                .allSatisfy(stage -> assertThat(Pipeline.restore(Pipeline.nameOf(stage), stage.parameters()))
                        .isEqualTo(stage));
    }

    /** The quantiles are SciPy's. */
    @ParameterizedTest
    @CsvSource({"3,0.9,5", "5000,0.01,4836", "5000,0.99,5165", "100000,0.975,100620"})
    void countingNoiseIsPoissonsForSmallAndLargeMeans(double mean, double level, double expected) {
        assertThat(CountingNoise.poissonQuantile(mean, level, Quantiles.ofStandardNormal(level)))
                .isEqualTo(expected);
    }
}
