package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Frequency;
import dev.epitide.core.Holidays;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertDetectorTest {
    private static final AlertDetector STANDARD = AlertDetector.standard();

    private static Alert last(Panel panel) {
        return Samples.last(STANDARD.detect(panel, 1));
    }

    @ParameterizedTest
    @CsvSource({"WEEKLY,8", "WEEKLY,30", "WEEKLY,300", "DAILY,21", "DAILY,600", "MONTHLY,8", "MONTHLY,60"})
    void flagsAJumpFrom15To70(Frequency frequency, int steps) {
        double[] counts = Samples.noisy(steps, steps, step -> 15);
        counts[steps - 1] = 70;
        Alert alert = last(Samples.many(1, frequency, i -> counts));
        assertThat(alert.alert()).isTrue();
        assertThat(alert.expected()).isBetween(10.0, 21.0);
        // The limit is the highest value that raises no alert.
        counts[steps - 1] = alert.upper();
        assertThat(last(Samples.many(1, frequency, i -> counts)).alert()).isFalse();
        counts[steps - 1]++;
        assertThat(last(Samples.many(1, frequency, i -> counts)).alert()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"WEEKLY,20,15,0", "WEEKLY,160,50,0.7", "WEEKLY,160,0.4,0", "DAILY,70,2000,0"})
    void keepsToTheRateOfFalseAlarms(Frequency frequency, int steps, double level, double season) {
        Panel quiet = Samples.many(
                600,
                frequency,
                i -> Samples.noisy(
                        steps,
                        i,
                        step -> level
                                * Math.exp(season * Math.cos(i + step / 8.3))
                                * (frequency == Frequency.DAILY && step % 7 < 2 ? 0.5 : 1)));
        assertThat(STANDARD.withFalseAlarmRate(0.05).detect(quiet, 1).results().stream()
                        .filter(Alert::alert)
                        .count())
                .isBetween(10L, 45L);
    }

    @Test
    void aRareDiseaseNeedsMoreThanItsUsualSingleCase() {
        IntFunction<Alert> after = cases ->
                last(Samples.weekly(DoubleArrays.fill(157, week -> week == 156 ? cases : week % 13 == 5 ? 1 : 0)));
        assertThat(after.apply(1).alert()).isFalse();
        assertThat(after.apply(3).alert()).isTrue();
        assertThat(last(Samples.weekly(new double[30])).alert()).isFalse();
    }

    @Test
    void anOutbreakKeepsItsAlertsWhileItLasts() {
        Panel panel = Samples.weekly(Samples.noisy(216, 2, week -> week >= 200 && week < 215 ? 70 : 15));
        List<Alert> alerts = STANDARD.detect(panel, 16).results();
        assertThat(alerts.subList(0, 15)).allMatch(alert -> alert.alert() && alert.expected() < 30);
        assertThat(alerts.get(15).alert()).isFalse();
        // It could also be a change in reporting, which is said once it has lasted.
        assertThat(Samples.kinds(STANDARD.detect(panel.until(alerts.get(2).date()), 1)))
                .doesNotContain(Kind.SUDDEN_CHANGE);
        assertThat(Samples.kinds(STANDARD.detect(panel.until(alerts.get(9).date()), 1)))
                .contains(Kind.SUDDEN_CHANGE);
    }

    @Test
    void noReportIsJudgedByALaterOne() {
        Panel flu = Samples.flu().only("Stuttgart", "Schwaben").until(LocalDate.of(2008, 3, 1));
        List<Alert> all = STANDARD.detect(flu, 12).results();
        for (int back : new int[] {3, 8, 11}) {
            assertThat(all)
                    .containsAll(STANDARD.detect(flu.until(flu.end().minusWeeks(back)), 1)
                            .results());
        }
    }

    @Test
    void aPossibleBacklogIsAnAlertWithBothReadings() {
        Panel panel = Samples.weekly(Samples.noisy(160, 4, week -> week == 159 ? 900 : 100));
        for (AlertDetector detector : List.of(STANDARD, AlertDetector.farrington())) {
            Analysis<Alert> found = detector.detect(panel, 1);
            assertThat(Samples.last(found)).matches(alert -> alert.alert() && alert.mayBeBacklog());
            assertThat(found.notices())
                    .singleElement()
                    .matches(notice -> notice.message().contains("either an outbreak or a backlog"));
        }
    }

    @Test
    void aMondayThatHoldsTheWeekendIsNoAlert() {
        double[] counts = Samples.noisy(59, 5, day -> 100);
        for (int saturday = 0; saturday + 2 < counts.length; saturday += 7) {
            counts[saturday + 2] += counts[saturday] + counts[saturday + 1];
            Arrays.fill(counts, saturday, saturday + 2, 0);
        }
        List<Alert> days = STANDARD.detect(Samples.daily(counts), 3).results();
        assertThat(days).noneMatch(Alert::alert);
        assertThat(days.get(1).chance()).isNaN();
        assertThat(days.get(2).expected()).isCloseTo(300, withinPercentage(15));
        counts[58] = 900;
        assertThat(last(Samples.daily(counts))).matches(alert -> alert.alert() && alert.expected() > 250);
    }

    @Test
    void aHolidayLowersWhatIsExpected() {
        IntPredicate holiday = day -> day % 30 == 19;
        Panel panel = Samples.daily(Samples.noisy(200, 6, day -> holiday.test(day) ? 80 : 200))
                .withHolidays(Holidays.of(IntStream.range(0, 200)
                        .filter(holiday)
                        .mapToObj(Samples.SATURDAY::plusDays)
                        .toList()));
        assertThat(last(panel).expected()).isBetween(60.0, 110.0);
    }

    @Test
    void anIncompleteWeekIsJudgedThroughItsNowcast() {
        Panel panel =
                Samples.reportedLate(Frequency.WEEKLY, 0.4, Samples.noisy(100, 7, week -> week == 99 ? 250 : 100));
        assertThat(last(panel)).matches(alert -> alert.alert() && alert.observed() > 170);
        assertThat(last(panel.asReported()).alert()).isFalse();
        assertThat(last(Samples.reportedLate(Frequency.WEEKLY, 0.4, Samples.noisy(100, 7, week -> 100)))
                        .alert())
                .isFalse();
    }

    @Test
    void excludedYearsTeachItNothing() {
        Panel panel = Samples.weekly(Samples.noisy(
                210, 8, week -> week == 209 ? 45 : week > 103 && week < 157 ? 15 + 40 * (week % 9) : 15));
        assertThat(last(panel).alert()).isFalse();
        assertThat(Samples.last(STANDARD.excluding(Exclusion.parse("A=2016-12-25..2018-01-06"))
                                .detect(panel, 1))
                        .alert())
                .isTrue();
        assertThat(Samples.kinds(STANDARD.excluding(Exclusion.parse("1990")).detect(panel, 1)))
                .contains(Kind.UNUSED_INPUT);
        assertThatThrownBy(() -> STANDARD.excluding(Exclusion.parse("B=2017")).detect(panel, 1))
                .hasMessageContaining("no location \"B\"");
        assertThat(Exclusion.parse("2020..2021"))
                .isEqualTo(Exclusion.of(LocalDate.of(2020, 1, 1), LocalDate.of(2021, 12, 31)));
        assertThatThrownBy(() -> Exclusion.parse("2021..2020")).hasMessageContaining("earlier one first");
        assertThatThrownBy(() -> Exclusion.parse("last year")).hasMessageContaining("2020..2021");
    }

    @Test
    void ranksManySeriesAndControlsFalseDiscoveries() {
        Panel panel = Samples.many(
                500, Frequency.WEEKLY, i -> Samples.noisy(40, i, week -> week == 39 && i >= 495 ? 120 : 30));
        Analysis<Alert> each = STANDARD.withFalseAlarmRate(0.05).detect(panel, 1);
        assertThat(each.results().stream().filter(Alert::alert).count()).isGreaterThan(15);
        assertThat(Samples.kinds(each)).contains(Kind.MULTIPLE_TESTS);
        List<Alert> together =
                STANDARD.withFalseDiscoveryRate(0.05).detect(panel, 1).results();
        assertThat(together.subList(0, 5))
                .allMatch(Alert::alert)
                .extracting(Alert::location)
                .containsOnly("s495", "s496", "s497", "s498", "s499");
        assertThat(together.subList(6, 500)).noneMatch(Alert::alert);
        assertThat(together).allMatch(alert -> alert.alert() == alert.observed() > alert.upper());
    }

    @Test
    void aPercentageIsJudgedByItsOwnScatter() {
        double[] shares = DoubleArrays.fill(60, week -> week == 59 ? 2.6 : 2 + 0.05 * Math.sin(week * week));
        assertThat(last(Samples.weekly(shares).asPercent()))
                .matches(alert -> alert.alert() && alert.upper() > 2.05 && alert.upper() < 2.3);
    }

    @Test
    void februaryLowersACountAndNotAPercentage() {
        Panel months = Samples.many(1, Frequency.MONTHLY, i -> DoubleArrays.fill(14, month -> 50 + 0.1 * (month % 3)));
        assertThat(last(months.asPercent()).expected()).isCloseTo(50.1, within(0.3));
        assertThat(last(months).expected()).isLessThan(49);
    }

    @Test
    void refusesWhatItCannotJudge() {
        assertThatThrownBy(() -> last(Samples.weekly(3, 4, 5, 70))).hasMessageContaining("needs 6 weeks");
        assertThat(Samples.kinds(STANDARD.detect(Samples.weekly(Samples.noisy(9, 1, week -> 9)), 9)))
                .contains(Kind.TOO_FEW_VALUES);
        assertThatThrownBy(() -> STANDARD.detect(Samples.weekly(3, 4), 3)).hasMessageContaining("from 1 to 2");
        assertThatThrownBy(() -> STANDARD.withFalseAlarmRate(5)).hasMessageContaining("0.01 for 1%");
        assertThatThrownBy(() -> STANDARD.with("years", "3")).hasMessageContaining("no settings");
    }
}
