package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * The regressors of a calendar effect. Each is a kind of day, and its value at a step is the share of the step's working days that are of
 * that kind. For one thread.
 */
final class HolidayDesign {
    /** Says whether a day is of some kind, given the holidays of its place. */
    interface Days extends BiPredicate<SortedMap<LocalDate, String>, LocalDate> {}

    /**
     * One kind of day.
     *
     * @param prior the prior standard deviation of its effect on the logarithm
     * @param named whether it only tells one holiday from the others, which single series are too short to do
     */
    record Regressor(Days days, double prior, boolean named) {}

    /** Before any is seen, a holiday may well halve a day's reports, and one holiday differ from another by a third. */
    private static final double COMMON_PRIOR = 0.7;

    private static final double NAMED_PRIOR = 0.3;

    private static final int MOST_NAMES = 40;
    private static final double WORKING_DAYS = 5;

    /** Christmas and New Year's Day, which most countries keep. */
    private static final Set<MonthDay> YEAR_END_HOLIDAYS =
            Set.of(MonthDay.of(12, 25), MonthDay.of(12, 26), MonthDay.of(1, 1));

    final List<Regressor> regressors;

    /** Whether nobody stated these days, so that they can only lower reports. */
    final boolean dipsOnly;

    private final IdentityHashMap<SortedMap<LocalDate, String>, Map<LocalDate, double[]>> rows =
            new IdentityHashMap<>();

    HolidayDesign(List<Regressor> regressors, boolean dipsOnly) {
        this.regressors = regressors;
        this.dipsOnly = dipsOnly;
    }

    /** Returns the design of stated holidays: on working days and weekends, the day that catches up, the days between the years, and each by name. */
    static HolidayDesign ofHolidays(List<LogSeries> series) {
        List<Regressor> all = new ArrayList<>();
        all.add(common((holidays, day) -> holidays.containsKey(day) && isWeekday(day)));
        all.add(common((holidays, day) ->
                !holidays.containsKey(day) && isWeekday(day) && isYearEnd(day) && keepsYearEnd(holidays, day)));

        if (series.get(0).steps.daily()) {
            all.add(common((holidays, day) -> holidays.containsKey(day) && !isWeekday(day)));
            all.add(common((holidays, day) -> !holidays.containsKey(day)
                    && isWeekday(day)
                    && holidays.containsKey(day.minusDays(day.getDayOfWeek() == DayOfWeek.MONDAY ? 3 : 1))));
        } else {
            // Where the weekend is not Saturday and Sunday, or nobody rests on it.
            all.add(new Regressor((holidays, day) -> holidays.containsKey(day) && !isWeekday(day), NAMED_PRIOR, false));
        }
        Set<SortedMap<LocalDate, String>> calendars = Collections.newSetFromMap(new IdentityHashMap<>());
        series.forEach(own -> calendars.add(own.holidays));
        calendars.stream()
                .flatMap(holidays -> holidays.values().stream())
                .filter(name -> !name.isEmpty())
                .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_NAMES)
                .map(Map.Entry::getKey)
                .forEach(name -> all.add(new Regressor(
                        (holidays, day) -> name.equals(holidays.get(day)) && isWeekday(day), NAMED_PRIOR, true)));
        return new HolidayDesign(all, false);
    }

    /** Returns the regressors of a dip at the end of the year, for data whose holidays are not stated. */
    static List<Regressor> yearEnd() {
        return List.of(
                common((holidays, day) -> isWeekday(day) && isYearEnd(day)),
                new Regressor(
                        (holidays, day) -> isWeekday(day) && YEAR_END_HOLIDAYS.contains(MonthDay.from(day)),
                        NAMED_PRIOR,
                        false));
    }

    static Regressor common(Days days) {
        return new Regressor(days, COMMON_PRIOR, false);
    }

    static boolean isWeekday(LocalDate day) {
        return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
    }

    /** From Christmas Eve to New Year's Day many practices close, holiday or not. */
    static boolean isYearEnd(LocalDate day) {
        return day.getDayOfYear() == 1 || (day.getMonth() == Month.DECEMBER && day.getDayOfMonth() >= 24);
    }

    private static boolean keepsYearEnd(SortedMap<LocalDate, String> holidays, LocalDate day) {
        return !holidays.subMap(day.minusDays(8), day.plusDays(9)).isEmpty();
    }

    /** Returns the regressors at a step, which may lie ahead, or none if all are zero. */
    double[] row(LogSeries series, int step) {
        int days = series.steps.days();
        return rows.computeIfAbsent(series.holidays, key -> new HashMap<>())
                .computeIfAbsent(series.steps.date(step), end -> {
                    double[] row = new double[regressors.size()];
                    for (int back = 0; back < days; back++) {
                        LocalDate day = end.minusDays(back);
                        Arrays.setAll(
                                row,
                                k -> row[k]
                                        + (regressors.get(k).days().test(series.holidays, day)
                                                ? 1 / Math.min(days, WORKING_DAYS)
                                                : 0));
                    }
                    return DoubleArrays.sum(row) == 0 ? new double[0] : row;
                });
    }
}
