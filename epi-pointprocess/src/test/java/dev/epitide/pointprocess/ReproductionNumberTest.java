package dev.epitide.pointprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.support.MadeReports;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReproductionNumberTest {

    @Test
    void pointsToTheTrendWhereItsAssumptionsFail() {
        LocalDate start = LocalDate.of(2024, 1, 1);
        SeededRandom random = new SeededRandom(1);
        Function<IntToDoubleFunction, List<Notice>> warnings = counts -> {
            List<Notice> all = new ArrayList<>();
            ReproductionNumber.of(GenerationInterval.gamma(1 / 0.15, 1 / 0.15))
                    .estimateWithNotices(
                            Panel.of("A", TimeSeries.daily(start, DoubleArrays.fill(30, counts)))
                                    .asReported(),
                            all::add);
            return all.stream()
                    .filter(notice -> notice.remedies().contains(Action.TREND.remedy()))
                    .toList();
        };
        assertThat(warnings.apply(day -> random.poisson(300))).isEmpty();
        assertThat(warnings.apply(day -> random.negativeBinomial(300, 10)))
                .singleElement()
                .matches(notice -> notice.message().contains("too narrow"));
        // An exponential interval gives 1 + 0.8 / 0.15.
        assertThat(warnings.apply(day -> Math.rint(Math.exp(0.8 * day))))
                .anyMatch(notice -> notice.message().contains("itself gives 6.3"));
    }

    @Test
    void matchesEpiEstim() {
        double[] interval = SharedData.rows("reference/rt-serial-interval.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("probability")))
                .toArray();
        Location cases = SharedData.location("reference/rt-incidence.csv", "A", "cases")
                .mapSeries(series -> series.withMeasure(Measure.NEW_COUNTS));
        assertThat(ReproductionNumber.of(GenerationInterval.of(interval)).estimate(cases))
                .zipSatisfy(
                        SharedData.rows("reference/rt-expected.csv"),
                        (ours, row) -> assertThat(
                                        new double[] {ours.mean(), ours.deviation(), ours.lower(), ours.upper()})
                                .containsExactly(
                                        Stream.of("mean", "sd", "q025", "q975")
                                                .mapToDouble(column -> Double.parseDouble(row.get(column)))
                                                .toArray(),
                                        within(1e-6)));
    }

    private static final ReproductionNumber RT = ReproductionNumber.of(GenerationInterval.gamma(5, 3));

    private static RtEstimate last(List<RtEstimate> estimates) {
        return estimates.get(estimates.size() - 1);
    }

    /** By the Euler-Lotka equation, growth at the rate r means {@code R = 1 / sum(w(s) exp(-r s))}. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.06, 0, 0.03, 0.1})
    void everyCalendarGivesTheRtOfTheGrowthRate(double rate) {
        double[] interval = GenerationInterval.gamma(5, 3).probabilities();
        double expected =
                1 / DoubleArrays.sum(DoubleArrays.fill(interval.length, day -> interval[day] * Math.exp(-rate * day)));
        double[] counts = DoubleArrays.fill(83, day -> Math.rint(100_000 * Math.exp(rate * (day - 60))));
        TimeSeries days = TimeSeries.daily(MadeReports.MONDAY, counts);
        for (TimeSeries series : List.of(
                days,
                days.toWeekly(),
                days.withValues(MadeReports.held(counts, day -> day % 7 == 2, 0)),
                days.withValues(MadeReports.held(counts, day -> day % 7 < 5, Double.NaN))
                        .toRunningTotal())) {
            assertThat(RT.estimate(Location.of("A", series)))
                    .hasSizeGreaterThan(6)
                    .allSatisfy(rt -> assertThat(rt.mean()).as("%s", rt).isCloseTo(expected, withinPercentage(6)));
            assertThat(last(RT.estimate(Location.of("A", series))).mean()).isCloseTo(expected, withinPercentage(2));
        }
    }

    @Test
    void thereIsNoEstimateBeforeAGenerationHasPassedOrOnceCasesHaveEnded() {
        double[] counts =
                DoubleArrays.fill(100, day -> day < 20 ? 0 : Math.rint(200 * Math.exp(-Math.pow((day - 40) / 9.0, 2))));
        List<String> warnings = new ArrayList<>();
        List<RtEstimate> estimates = RT.estimate(MadeReports.daily(counts), warnings::add);
        assertThat(estimates.get(0).end()).isAfterOrEqualTo(MadeReports.MONDAY.plusDays(25));
        assertThat(estimates.get(0).mean()).isGreaterThan(1);
        assertThat(last(estimates).end()).isEqualTo(MadeReports.MONDAY.plusDays(99));
        assertThat(last(estimates).mean()).isNaN();
        assertThat(warnings).singleElement().asString().contains("no estimate for A");
    }

    @Test
    void aNowcastRemovesTheFalseFallAndWidensTheInterval() {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int week = 0; week < 30; week++) {
            LocalDate date = MadeReports.MONDAY.plusWeeks(week);
            versions.add("A", date, date, 5_000).add("A", date, date.plusWeeks(1), 9_000 + 1_000 * (week % 3));
        }
        Panel panel = versions.build().asOf(MadeReports.MONDAY.plusWeeks(29));
        List<RtEstimate> estimates = RT.estimate(panel, warning -> {});
        assertThat(last(estimates).mean()).isCloseTo(1, within(0.1));
        assertThat(last(estimates).deviation())
                .isGreaterThan(4 * estimates.get(estimates.size() - 3).deviation());
        assertThat(last(RT.estimate(panel.asReported(), warning -> {})).upper()).isLessThan(0.7);
    }
}
