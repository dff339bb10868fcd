package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the dips that come at the same time each year, in data whose holidays are not stated. The end of the year is always tested.
 * Other dates must first stand out, year after year, in the median of the series' second differences.
 */
final class AnnualDips {
    /** The series in which other dates are searched. */
    private static final int MOST_SERIES = 60;

    /** A shallower dip, in logarithms, is left to the models. */
    private static final double LEAST_DEPTH = 0.1;

    /** The standard errors by which a dip must stand out: at the end of the year, where one is expected, and at any of the other 365 dates. */
    private static final double EXPECTED_SCORE = 2;

    private static final double SEARCHED_SCORE = 4.5;

    /** A searched dip must show, by a standard error or more, in this share of the years, and in two at least. */
    private static final double RECURRENCE = 0.75;

    private static final int MOST_SEARCHED = 6;

    /** The median absolute value of a standard normal variable. */
    private static final double NORMAL_MAD = 0.6745;

    /** So many days from a day of the year on, and how far they stand out. */
    private record Window(MonthDay first, int days, double score) {
        boolean holds(LocalDate day) {
            return IntStream.range(0, days)
                    .anyMatch(back -> MonthDay.from(day.minusDays(back)).equals(first));
        }

        Stream<LocalDate> in(int year) {
            return first.atYear(year).datesUntil(first.atYear(year).plusDays(days));
        }
    }

    private AnnualDips() {}

    /** Returns the design of the dips, if there are any. */
    static Optional<HolidayDesign> find(List<LogSeries> all) {
        List<LogSeries> sample = DoubleArrays.spacedByName(all, series -> series.name, MOST_SERIES);
        List<HolidayDesign.Regressor> found = new ArrayList<>();
        // Only a turn of the year that is well past shows whether the reports came back.
        if (sample.stream()
                        .anyMatch(series -> series.steps.date(0).getYear()
                                < series.steps
                                        .date(series.size() - 1)
                                        .minusMonths(2)
                                        .getYear())
                && isDip(HolidayDesign.yearEnd(), sample)) {
            found.addAll(HolidayDesign.yearEnd());
        }
        search(sample).stream()
                .map(window -> HolidayDesign.common((holidays, day) -> window.holds(day)))
                .filter(regressor -> isDip(List.of(regressor), sample))
                .forEach(found::add);
        return Optional.of(found).filter(list -> !list.isEmpty()).map(list -> new HolidayDesign(list, true));
    }

    private static boolean isDip(List<HolidayDesign.Regressor> regressors, List<LogSeries> sample) {
        HolidayRegression.Effect effect = new HolidayRegression(new HolidayDesign(regressors, true), sample).typical();

        return -effect.mean() > Math.max(LEAST_DEPTH, EXPECTED_SCORE * Math.sqrt(effect.variance()));
    }

    private static List<Window> search(List<LogSeries> sample) {
        NavigableMap<LocalDate, Double> scores = scores(sample);
        List<Window> windows = new ArrayList<>();
        if (scores.isEmpty() || scores.firstKey().plusYears(1).isAfter(scores.lastKey())) {
            return windows;
        }
        int days = sample.get(0).steps.days();
        IntStream.rangeClosed(1, 365)
                .mapToObj(day -> scored(MonthDay.from(LocalDate.ofYearDay(2001, day)), days, scores))
                .filter(window ->
                        window.score() < -SEARCHED_SCORE && window.in(2001).noneMatch(HolidayDesign::isYearEnd))
                .sorted(Comparator.comparingDouble(Window::score))
                .forEach(window -> {
                    if (windows.size() < MOST_SEARCHED * 7 / days
                            && windows.stream()
                                    .noneMatch(other -> window.in(2001).anyMatch(other::holds))) {
                        windows.add(window);
                    }
                });
        return windows;
    }

    /** Each year counts with the mean score of the steps that hold the window's days, and the years add up as in Stouffer's method. */
    private static Window scored(MonthDay first, int days, NavigableMap<LocalDate, Double> scores) {
        Window window = new Window(first, days, 0);
        double[] years = DoubleArrays.observed(DoubleArrays.fill(
                scores.lastKey().getYear() - scores.firstKey().getYear() + 1,
                year -> meanScore(first.atYear(scores.firstKey().getYear() + year), days, scores)));
        long lower = Arrays.stream(years).filter(score -> score < -1).count();
        // The median keeps one deep outage from making up for the other years.
        return lower < Math.max(2, RECURRENCE * years.length)
                ? window
                : new Window(
                        first,
                        days,
                        Math.max(Quantiles.of(years, years.length == 2 ? 1 : 0.5), DoubleArrays.mean(years))
                                * Math.sqrt(years.length));
    }

    /** It is missing unless a step holds each of the days. */
    private static double meanScore(LocalDate first, int days, NavigableMap<LocalDate, Double> scores) {
        double sum = 0;
        for (int later = 0; later < days; later++) {
            LocalDate day = first.plusDays(later);
            Map.Entry<LocalDate, Double> step = scores.ceilingEntry(day);
            sum += step != null && step.getKey().isBefore(day.plusDays(days)) ? step.getValue() : Double.NaN;
        }
        return sum / days;
    }

    /** Returns for each date how far the series lie from the mean of the weeks before and after, in robust standard deviations. */
    private static NavigableMap<LocalDate, Double> scores(List<LogSeries> sample) {
        Map<LocalDate, DoubleStream.Builder> differences = new HashMap<>();
        for (LogSeries series : sample) {
            int week = series.steps.week();
            for (int i = week; i + week < series.size(); i++) {
                double difference = series.logs[i] - (series.logs[i - week] + series.logs[i + week]) / 2;
                if (!Double.isNaN(difference)) {
                    differences
                            .computeIfAbsent(series.steps.date(i), date -> DoubleStream.builder())
                            .add(difference);
                }
            }
        }
        NavigableMap<LocalDate, Double> scores = new TreeMap<>();
        differences.forEach(
                (date, own) -> scores.put(date, Quantiles.of(own.build().toArray(), 0.5)));
        double deviation =
                Quantiles.of(scores.values().stream().mapToDouble(Math::abs).toArray(), 0.5) / NORMAL_MAD;
        // Small counts often have a median difference of exactly zero.
        scores.replaceAll((date, difference) -> difference / Math.max(deviation, LEAST_DEPTH / SEARCHED_SCORE));
        return scores;
    }
}
