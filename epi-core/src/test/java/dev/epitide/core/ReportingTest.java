package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import dev.epitide.support.MadeReports;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of finding, on series whose truth is known. */
class ReportingTest {
    private static final LocalDate MONDAY = MadeReports.MONDAY;
    private static final double GAP = Double.NaN;

    private static double[] changed(double[] counts, int back, DoubleUnaryOperator change) {
        return DoubleArrays.fill(
                counts.length, t -> t == counts.length - 1 - back ? change.applyAsDouble(counts[t]) : counts[t]);
    }

    private static double[] scaledFrom(double[] counts, int last, double factor) {
        return DoubleArrays.fill(
                counts.length, t -> t >= counts.length - last ? Math.rint(factor * counts[t]) : counts[t]);
    }

    private static SeriesForecast flat(Panel panel, int horizon) {
        return Flat.defaults().fit(panel).forecast(horizon).at("A");
    }

    private static double[] repaired(Panel panel) {
        return Reporting.of(panel).repaired().at("A").target().values();
    }

    @Test
    void aWeekendIsSpreadOverItsDaysAndForecastAsItWillBeReported() {
        Panel panel = MadeReports.daily(MadeReports.held(DoubleArrays.fill(56, t -> 300), t -> t % 7 < 5, 0));
        assertThat(Reporting.of(panel).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(Finding.Kind.CALENDAR);
            assertThat(finding.message()).contains("Mon Tue Wed Thu Fri");
        });
        assertThat(flat(panel, 8).median().values()).containsExactly(900, 300, 300, 300, 300, 0, 0, 900);
        assertThat(flat(panel.asReported(), 8).median().values()).containsOnly(0);
        assertThat(Reporting.of(panel.asReported()).findings()).isEmpty();
    }

    @Test
    void aClinicThatIsShutAtWeekendsIsNotTakenToCatchUp() {
        Panel panel = MadeReports.daily(DoubleArrays.fill(56, t -> t % 7 < 5 ? 300 : 0));
        assertThat(flat(panel, 8).median().values()).containsExactly(300, 300, 300, 300, 300, 0, 0, 300);
    }

    @Test
    void eachLocationHasItsOwnCalendarAndSevenDaysOfOneReportAreOneObservation() {
        double[] counts = DoubleArrays.fill(70, t -> 100);
        Panel panel = Panel.of(
                Location.of("A", TimeSeries.daily(MONDAY, MadeReports.held(counts, t -> t % 7 == 6, 0))),
                Location.of("B", TimeSeries.daily(MONDAY, counts)));
        Panel repaired = Reporting.of(panel).repaired();
        assertThat(repaired.at("A").target().values()).containsOnly(100);
        assertThat(DoubleArrays.sum(repaired.at("A").weights())).isCloseTo(10, within(1e-9));
        assertThat(repaired.at("A").endsReport(MONDAY.plusDays(12))).isFalse();
        assertThat(repaired.at("A").endsReport(MONDAY.plusDays(13))).isTrue();
        assertThat(repaired.at("B").weights()).containsOnly(1);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,MISSED_REPORT",
        "0,0.1,MISSED_REPORT",
        "0,-2,WITHDRAWAL",
        "0,9,BACKLOG",
        "1,0,MISSED_REPORT",
        "3,9,BACKLOG",
        "20,-2,WITHDRAWAL"
    })
    void aOneOffEventIsSetAsideAndNamed(int back, double factor, Finding.Kind kind) {
        double[] counts = changed(MadeReports.steady(60, 1_000), back, value -> Math.rint(factor * value));
        for (TimeSeries series : List.of(TimeSeries.daily(MONDAY, counts), TimeSeries.weekly(MONDAY, counts))) {
            Panel panel = Panel.of("A", series);
            LocalDate date = series.date(59 - back);
            Model model = Flat.defaults().fit(panel);
            assertThat(model.findings())
                    .singleElement()
                    .extracting(
                            Finding::location,
                            Finding::kind,
                            Finding::start,
                            Finding::end,
                            Finding::before,
                            Finding::after)
                    .containsExactly("A", kind, date, date, counts[59 - back], GAP);
            assertThat(model.warnings()).singleElement().asString().contains(date.toString());
            assertThat(model.forecast(1).at("A").quantile(0, 0.5)).isBetween(850.0, 1_150.0);
            assertThat(Reporting.of(panel.without(Repair.ONE_OFF_EVENTS)).findings())
                    .extracting(Finding::kind)
                    .doesNotContain(Finding.Kind.BACKLOG, Finding.Kind.WITHDRAWAL);
        }
    }

    @Test
    void aLastValueThatMayBeRealStaysInTheIntervals() {
        double[] counts = MadeReports.steady(60, 1_000);
        SeriesForecast jump = flat(MadeReports.daily(changed(counts, 0, value -> 3 * value)), 1);
        assertThat(jump.quantile(0, 0.75)).isLessThan(1_300);
        assertThat(jump.quantile(0, 0.99)).isGreaterThan(2_500);
        assertThat(flat(MadeReports.daily(changed(counts, 0, value -> 250)), 1).quantile(0, 0.01))
                .isLessThan(350);
    }

    @ParameterizedTest
    @CsvSource({"3,0.2", "4,0.2", "6,0.1", "7,0.2", "9,0.2", "16,0.3", "3,4", "5,4", "9,10"})
    void aChangeThatLastsComesThrough(int days, double factor) {
        double[] counts = scaledFrom(MadeReports.steady(70, 1_000), days, factor);
        assertThat(repaired(MadeReports.daily(counts))).containsExactly(counts);
    }

    @Test
    void theStartOfAnOutbreakIsNeverHidden() {
        double[] counts = changed(DoubleArrays.fill(60, t -> t % 9 == 0 ? 1 : 0), 0, value -> 40);
        assertThat(repaired(MadeReports.daily(counts))).containsExactly(counts);
        assertThat(Reporting.of(MadeReports.daily(counts)).findings())
                .extracting(Finding::kind)
                .containsExactly(Finding.Kind.SUDDEN_CHANGE);
    }

    @Test
    void weeklyReportsCoverTheirWeekEvenIfTheFirstLooksLikeOneDay() {
        double[] counts = MadeReports.held(
                DoubleArrays.fill(70, t -> t < 35 ? 2_000 : t < 63 ? 300 : 600), t -> t < 35 || t % 7 == 6, 0);
        assertThat(DoubleArrays.sum(flat(MadeReports.daily(counts), 7).median().values()))
                .isBetween(4_000.0, 6_000.0);
    }

    @Test
    void theLastZerosCanCompleteANewCalendar() {
        double[] counts = MadeReports.held(DoubleArrays.fill(63, t -> 200), t -> t < 50 || t % 7 == 0, 0);
        assertThat(flat(MadeReports.daily(counts), 7).median().values()).containsExactly(1_400, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void aSteepeningFallInCountsByDateOfReportIsNoIncompleteTail() {
        double[] counts = MadeReports.held(
                DoubleArrays.fill(61, t -> Math.rint(20_000 * Math.exp(-0.04 * Math.pow(Math.max(0, t - 55), 2)))),
                t -> t % 7 < 5,
                0);
        assertThat(Reporting.of(MadeReports.daily(counts)).findings())
                .extracting(Finding::kind)
                .doesNotContain(Finding.Kind.INCOMPLETE);
    }

    @Test
    void aCycleThatIsNoWeekIsForeseenToo() {
        Panel panel = MadeReports.daily(MadeReports.held(DoubleArrays.fill(61, t -> 200), t -> t % 3 == 2, 0));
        assertThat(flat(panel, 6).median().values()).containsExactly(0, 600, 0, 0, 600, 0);
    }

    @Test
    void lastValuesThatTailOffMayBeIncomplete() {
        double[] shares = {0.9, 0.75, 0.45, 0.15};
        double[] counts = MadeReports.steady(60, 500);
        Panel panel = MadeReports.daily(DoubleArrays.fill(
                60, t -> t < 56 ? counts[t] : Math.rint(counts[t] * shares[t - 56])));
        assertThat(Reporting.of(panel).warnings()).singleElement().asString().contains("may be incomplete", "as_of");
    }

    @Test
    void aLastWeekThatIsHalfInIsSetAsideAndAFallOverWeeksIsNot() {
        double[] counts = MadeReports.steady(40, 5_000);
        assertThat(flat(Panel.of("A", TimeSeries.weekly(MONDAY, scaledFrom(counts, 1, 0.5))), 1)
                        .quantile(0, 0.5))
                .isEqualTo(counts[38]);
        double[] falling = scaledFrom(scaledFrom(scaledFrom(counts, 3, 0.5), 2, 0.5), 1, 0.5);
        assertThat(repaired(Panel.of("A", TimeSeries.weekly(MONDAY, falling)))).containsExactly(falling);
    }

    @Test
    void fastGrowthDoesNotHideAnOutage() {
        Panel panel =
                Panel.of("A", TimeSeries.weekly(MONDAY, 6, 3, 3, 3, 4, 10, 13, 39, 76, 42, 279, 435, 371, 19, 13));
        assertThat(flat(panel, 1).quantile(0, 0.5)).isEqualTo(371);
    }

    @Test
    void theZerosOfARateOfFewCasesAreBelieved() {
        double[] rates = Arrays.stream(MadeReports.noisy(
                        DoubleArrays.fill(150, t -> 8 * Math.exp(2 * Math.sin(t / 8.0))), 10, new SeededRandom(1)))
                .map(cases -> cases / 73)
                .toArray();
        assertThat(rates).contains(0);
        assertThat(Reporting.of(Panel.of("A", TimeSeries.weekly(MONDAY, rates))).findings())
                .isEmpty();
    }

    @Test
    void aCalendarThatCannotBeWorkedOutNamesItsDatesAndTheRemedy() {
        Set<Integer> days = Set.of(1, 4, 5, 10, 12, 13, 19, 22, 24, 29, 30, 34, 37, 42, 44, 45, 51, 54, 59);
        Panel panel = MadeReports.daily(MadeReports.held(DoubleArrays.fill(60, t -> 200), days::contains, 0));
        assertThat(Reporting.of(panel).warnings())
                .anySatisfy(warning -> assertThat(warning)
                        .contains("follow no calendar", "2024-02-24, 2024-02-29", "Panel.toWeekly()"));
        assertThat(flat(panel, 7).median().values()).containsOnly(200);
    }

    @Test
    void thousandsOfFindingsMakeAFewLinesThatNameTheLocationWhichStopped() {
        List<Location> locations = new ArrayList<>(IntStream.range(0, 1_000)
                .mapToObj(i -> Location.of(
                        "L" + i,
                        TimeSeries.daily(
                                MONDAY, changed(changed(MadeReports.steady(60, 400), 0, value -> 0), 30, value -> -5))))
                .toList());
        locations.add(Location.of("West", TimeSeries.daily(MONDAY, MadeReports.steady(40, 400))));
        Reporting reporting = Reporting.of(Panel.of(locations));
        assertThat(reporting.findings()).hasSize(2_001);
        assertThat(reporting.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning)
                                .startsWith("1000 locations have missed reports")
                                .contains("and 980 more"),
                        warning -> assertThat(warning).startsWith("West: Its data stops on 2024-02-09, 20 days"),
                        warning -> assertThat(warning).contains("1000 withdrawals", "Reporting.findings()"));
    }

    @Test
    void aRunningTotalKeepsItsCasesAcrossGapsAndGoesOnFromItsLastReport() {
        TimeSeries totals = TimeSeries.of(
                MONDAY,
                Frequency.DAILY,
                Measure.RUNNING_TOTAL,
                DoubleArrays.fill(54, t -> t % 7 < 5 ? 5_000 + 100 * t : GAP));
        assertThat(DoubleArrays.sum(totals.toIncreases().values())).isEqualTo(5_300);
        assertThat(repaired(Panel.of("A", totals))).hasSize(53).containsOnly(100);
        assertThat(flat(Panel.of("A", totals), 4).median().values()).containsExactly(10_300, 10_300, 10_600, 10_700);
        assertThat(totals.toIncreases().toWeekly().values()).hasSize(7).containsOnly(700);
    }

    @Test
    void aTotalThatJumpedGoesOnFromTheJumpAtItsUsualPace() {
        TimeSeries totals = TimeSeries.of(
                MONDAY,
                Frequency.DAILY,
                Measure.RUNNING_TOTAL,
                DoubleArrays.fill(50, t -> 100 * t + (t == 49 ? 4_000 : 0)));
        assertThat(flat(Panel.of("A", totals), 2).median().values()).containsExactly(9_000, 9_100);
    }

    @Test
    void monthsHaveTheirOwnLengths() {
        YearMonth first = YearMonth.of(2022, 1);
        TimeSeries months = TimeSeries.of(
                first.atDay(1),
                Frequency.MONTHLY,
                Measure.NEW_COUNTS,
                DoubleArrays.fill(24, m -> 1_000 * first.plusMonths(m).lengthOfMonth()));
        Model model = Flat.defaults().fit(Panel.of("A", months));
        TimeSeries medians = model.forecast(4).at("A").median();
        assertThat(medians.values()).containsExactly(new double[] {31_000, 29_000, 31_000, 30_000}, within(1e-6));
        assertThat(medians.date(1)).isEqualTo("2024-02-29");
        assertThat(model.fitted().getOrDefault("A", months.from(LocalDate.MAX)).value(LocalDate.of(2023, 2, 28)))
                .isCloseTo(28_000, within(1e-6));
        assertThat(months.from(LocalDate.of(2023, 2, 10))
                        .until(LocalDate.of(2023, 4, 29))
                        .values())
                .containsExactly(28_000, 31_000);
    }

    @Test
    void aSavedModelKeepsItsCalendarAndItsFindings() {
        double[] counts =
                changed(MadeReports.held(MadeReports.steady(57, 500), t -> t % 7 < 5, 0), 0, value -> 8 * value);
        Model model = Flat.defaults().fit(MadeReports.daily(counts).withMaximum(20_000));
        Model restored = Forecasters.restore(model.snapshot());
        assertThat(restored.forecast(9)).isEqualTo(model.forecast(9));
        assertThat(restored.findings()).hasSize(2).isEqualTo(model.findings());
    }

    /** Eight weeks of 700 cases on Sundays, with a few on some other days. */
    private static double[] weeklyWithEntries(int... days) {
        double[] counts = DoubleArrays.fill(56, t -> t % 7 == 6 ? 700 : 0);
        Arrays.stream(days).forEach(day -> counts[day] += 7);
        return counts;
    }

    @Test
    void aFewCasesBetweenWeeklyReportsAreNoReports() {
        double[] counts = weeklyWithEntries(23, 31, 36, 45, 51, 53);
        Panel panel = MadeReports.daily(counts);
        assertThat(flat(panel, 7).median().values())
                .containsExactly(new double[] {0, 0, 0, 0, 0, 0, 714}, within(10.0));
        assertThat(DoubleArrays.sum(repaired(panel))).isEqualTo(DoubleArrays.sum(counts));
        assertThat(Reporting.of(panel).findings()).extracting(Finding::kind).containsOnly(Finding.Kind.CALENDAR);
        assertThat(Reporting.of(panel).findings()).extracting(Finding::before).containsExactly(7.0, 700.0);
    }

    @Test
    void weeklyReportsThatHaveFallenForGoodAreStillReports() {
        double[] counts = DoubleArrays.fill(84, t -> t % 7 < 6 ? 0 : t < 56 ? 700 : 21);
        assertThat(flat(MadeReports.daily(counts), 7).median().value(6)).isCloseTo(21, within(2.0));
    }

    @ParameterizedTest
    @CsvSource({"7 7 7 7 7 8 6 8 6", "7 7 7 7 7 7 14 14"})
    void lateOrMissedWeeksDoNotEmptyTheWeekAhead(String gaps) {
        double[] counts = Arrays.stream(gaps.split(" "))
                .mapToInt(Integer::parseInt)
                .mapToObj(gap -> DoubleArrays.fill(gap, day -> day == gap - 1 ? 100 * gap : 0))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(DoubleArrays.sum(flat(MadeReports.daily(counts), 7).median().values()))
                .isCloseTo(700, within(20.0));
    }
}
