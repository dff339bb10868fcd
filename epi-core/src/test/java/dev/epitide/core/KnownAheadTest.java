package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holidays, annual dips and known covariates, on made series whose level is 1,000 but for their effects. */
class KnownAheadTest {
    private static final LocalDate START = LocalDate.of(2021, 1, 3);

    /** The first Monday of every second month. */
    private static final Set<LocalDate> MONDAYS = IntStream.range(0, 30)
            .mapToObj(i -> START.plusMonths(2L * i + 1).with(TemporalAdjusters.firstInMonth(DayOfWeek.MONDAY)))
            .collect(Collectors.toSet());

    private static final LocalDate HOLIDAY = LocalDate.of(2023, 4, 3);

    private static Panel panel(int places, Frequency frequency, LocalDate end, ToDoubleFunction<LocalDate> factor) {
        return Panel.of(IntStream.range(0, places)
                .mapToObj(place -> {
                    SeededRandom random = new SeededRandom(place + 100L * places);
                    return Location.of(
                            "L" + place,
                            TimeSeries.of(
                                    START,
                                    frequency,
                                    Measure.NEW_COUNTS,
                                    DoubleArrays.fill(
                                            frequency.between(START, end) + 1,
                                            i -> random.negativeBinomial(
                                                    1_000 * factor.applyAsDouble(frequency.plus(START, i)), 500))));
                })
                .toList());
    }

    private static Panel daily(LocalDate end, double onHoliday, double after) {
        return panel(
                        3,
                        Frequency.DAILY,
                        end,
                        day -> MONDAYS.contains(day) ? onHoliday : MONDAYS.contains(day.minusDays(1)) ? after : 1)
                .withHolidays(Holidays.of(MONDAYS));
    }

    @Test
    void aHolidayAheadIsPutInTheForecastAndSaved() {
        Model model = Flat.defaults().fit(daily(HOLIDAY.minusDays(2), 0.4, 1.3));
        double[] medians = model.forecast(4).at("L0").median().values();
        assertThat(DoubleArrays.fill(4, step -> medians[step] / medians[0]))
                .containsExactly(new double[] {1, 0.4, 1.3, 1}, within(0.06));
        Model loaded = Forecasters.restore(model.snapshot());
        assertThat(loaded.forecast(4)).isEqualTo(model.forecast(4));
        assertThat(loaded.givenData()).isEqualTo(model.givenData());
    }

    @Test
    void aHolidayAtTheEndIsNoFallAndAnUpdateRemembersTheCalendar() {
        Panel all = daily(HOLIDAY, 0.6, 1);
        Panel latest = Panel.of(all.locations().stream()
                .map(own -> Location.of(own.name(), own.target().from(HOLIDAY.minusDays(1))))
                .toList());
        Model updated = Flat.defaults().fit(all.until(HOLIDAY.minusDays(2))).update(latest);
        assertThat(updated.forecast(3).at("L1").quantile(2, 0.5)).isCloseTo(1_000, within(90.0));
        assertThat(updated.notices()).anyMatch(notice -> notice.kind() == Notice.Kind.CALENDAR_EFFECT);
        assertThat(Flat.defaults().fit(all.asReported()).forecast(3).at("L1").quantile(2, 0.5))
                .isCloseTo(600, within(90.0));
    }

    @Test
    void aHolidayThatHasNoReportMovesItsCasesToTheNext() {
        double[] medians = Flat.defaults()
                .fit(daily(HOLIDAY.minusDays(2), 0, 2))
                .forecast(4)
                .at("L0")
                .median()
                .values();
        assertThat(DoubleArrays.fill(4, step -> medians[step] / medians[0]))
                .containsExactly(new double[] {1, 0, 2, 1}, within(0.06));
    }

    @Test
    void aPlaceWithNoPastHolidayLearnsFromTheOthers() {
        Panel panel = daily(HOLIDAY.minusDays(1), 0.4, 1)
                .mapLocations(own ->
                        own.name().equals("L0") ? own.mapSeries(series -> series.from(HOLIDAY.minusDays(30))) : own);
        double[] medians =
                Flat.defaults().fit(panel).forecast(3).at("L0").median().values();
        assertThat(medians[0] / medians[2]).isCloseTo(0.4, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"12,24", "5,1"})
    void aDipThatComesEachYearIsLearntUnasked(int month, int day) {

        LocalDate end = LocalDate.of(2024, month, day).plusDays(3).with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
        Panel panel = panel(
                3,
                Frequency.WEEKLY,
                end,
                week -> 1
                        - 0.08
                                * IntStream.range(0, 7)
                                        .mapToObj(week::minusDays)
                                        .filter(own -> IntStream.range(0, 7)
                                                .anyMatch(back -> MonthDay.from(own.minusDays(back))
                                                        .equals(MonthDay.of(month, day))))
                                        .count());
        assertThat(panel.at("L0").target().value(end)).isLessThan(700);
        assertThat(Reporting.of(panel).repaired().at("L0").target().value(end)).isCloseTo(1_000, within(150.0));
        assertThat(Reporting.of(panel.without(Repair.ANNUAL_DIPS)).findings())
                .noneMatch(finding -> finding.kind() == Finding.Kind.CALENDAR_EFFECT);
    }

    @Test
    void noiseAndSeasonsHaveNoDip() {
        for (int places = 1; places <= 20; places++) {
            Panel panel = panel(
                    places,
                    places % 4 == 0 ? Frequency.DAILY : Frequency.WEEKLY,
                    START.plusYears(3),
                    day -> Math.exp(2 * Math.cos(day.getDayOfYear() / 58.1 + 2)));
            assertThat(Reporting.of(panel).findings())
                    .noneMatch(finding -> finding.kind() == Finding.Kind.CALENDAR_EFFECT);
        }
    }

    @Test
    void aKnownCovariateScalesTheReportsWithinItsPastRange() {
        LocalDate end = START.plusWeeks(80);
        ToDoubleFunction<LocalDate> open = week -> week.isAfter(end.plusWeeks(1))
                ? 50
                : week.isAfter(end) || (week.toEpochDay() / 7 % 5 < 2 && !week.equals(end)) ? 1 : 0;
        Panel panel = panel(2, Frequency.WEEKLY, end, week -> 1 + open.applyAsDouble(week))
                .mapLocations(own -> own.withKnown(
                        "clinics",
                        TimeSeries.weekly(START, DoubleArrays.fill(85, i -> open.applyAsDouble(START.plusWeeks(i))))));
        assertThat(panel.until(end.minusWeeks(5)).at("L0").known())
                .isEqualTo(panel.at("L0").known());
        Model model = Flat.defaults().fit(panel);
        double last = panel.at("L0").target().value(end);
        assertThat(model.forecast(2).at("L0").median().values())
                .containsExactly(new double[] {2 * last, 2 * last}, within(0.08 * last));
        assertThat(Forecasters.restore(model.snapshot()).givenData()).isEqualTo(model.givenData());
    }

    @Test
    void whatCannotWorkIsNamed() {
        Panel weeks = panel(1, Frequency.WEEKLY, START.plusWeeks(3), day -> 1);
        assertThat(Flat.defaults()
                        .fit(weeks.withHolidays(Holidays.of(List.of(HOLIDAY))))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("No holiday falls within the data"));
        assertThat(Flat.defaults()
                        .fit(weeks.mapLocations(own -> own.withKnown("heat", own.target())))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("heat has no value after"));
        assertThatThrownBy(() -> Holidays.of(List.of())).hasMessageContaining("no holidays");
    }
}
