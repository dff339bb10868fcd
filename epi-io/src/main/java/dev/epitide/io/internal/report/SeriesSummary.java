package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.derived.RelativeLevel;
import dev.epitide.core.internal.derived.RiseProbability;
import dev.epitide.core.internal.derived.WeeklyTotals;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Trend;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The few figures that stand for a series, wherever a report sums it up. Daily counts are given as weekly totals. An unknown number is {@code NaN}.
 *
 * @param page its place among the report's pages
 * @param ahead the next week or month, and the forecast's last if that is another
 * @param rising the chance of a rise
 * @param riseTo words such as "above 120" if a rise is measured against a value that is far from the latest, and otherwise the empty text
 */
public record SeriesSummary(
        int page,
        SeriesKey key,
        Optional<Latest> latest,
        List<Expected> ahead,
        double rising,
        String riseTo,
        Optional<Capacity> capacity,
        Optional<RelativeLevel> level,
        Optional<Signal> signal,
        Optional<Season> season,
        Optional<Trend> trend) {
    /** The number of people that a rate is of. */
    static final double RATE_BASE = 100_000;

    private static final int WEEK = 7;
    private static final double LARGE_REPAIR = 0.25;
    private static final double PLAIN_DIFFERENCE = 0.05;

    /**
     * The last value.
     *
     * @param completed what it is likely to become, where late reports are expected
     * @param change its share over the week or month before, less 1, after any repairs
     * @param adjusted whether the reports alone would give a plainly different change
     * @param repaired the value after any repairs, or the last before it that was not set aside
     * @param people the population
     */
    public record Latest(
            Period period,
            double value,
            double completed,
            double change,
            boolean adjusted,
            double repaired,
            double people) {
        public double rate() {
            return RATE_BASE * value / people;
        }

        /** Returns whether the value as it was reported would mislead, as one with a backlog does. */
        boolean isDistorted() {
            return Math.abs(value - repaired) > LARGE_REPAIR * Math.max(value, repaired);
        }

        double repairedRate() {
            return RATE_BASE * (isDistorted() ? repaired : value) / people;
        }
    }

    /** A value ahead, so many days, weeks or months after the data. */
    public record Expected(Period period, int steps, double median, double lower, double upper) {
        static Expected of(SeriesForecast forecast, int step) {
            return new Expected(
                    new Period(forecast.date(step), forecast.frequency()),
                    step + 1,
                    forecast.quantile(step, 0.5),
                    forecast.quantile(step, 0.025),
                    forecast.quantile(step, 0.975));
        }

        public String interval() {
            return ReadableNumbers.count(lower) + " to " + ReadableNumbers.count(upper);
        }
    }

    /**
     * A limit on each step's value.
     *
     * @param current the last value or, of daily counts, the highest in the last week
     * @param chance that some value of the forecast is above it
     */
    public record Capacity(double limit, double current, double chance, boolean ofDailyCounts) {
        /** Returns the limit in words, since the other figures of daily counts are weekly. */
        String text() {
            return ReadableNumbers.count(limit) + (ofDailyCounts ? " a day" : "");
        }

        public boolean isExceeded() {
            return current > limit;
        }

        public boolean isLikelyToBePassed() {
            return !isExceeded() && chance > 0.5;
        }
    }

    /**
     * The latest alert that was raised or, if none was, the latest report that was judged.
     *
     * @param above for how many of the latest weeks or months the values have been above the alert's limit
     */
    public record Signal(Alert alert, int above, Frequency unit) {
        /** After so many, what is expected comes from long before, and the alert is no news. */
        private static final int LONG_RUN = 3;

        public boolean isContinuing() {
            return alert.alert() && above >= LONG_RUN;
        }

        public boolean isRecent() {
            return alert.alert() && !isContinuing();
        }
    }

    static SeriesSummary of(int page, LocationContent location, PathSummary paths) {
        Optional<TimeSeries> repaired = location.repaired()
                .map(TimeSeries::trimmed)
                .map(own -> location.hasDailyCounts() ? WeeklyTotals.ofRepaired(own) : own);
        return new SeriesSummary(
                page,
                location.key(),
                location.reportedPeriods().map(known -> latest(location, known, repaired)),
                paths.ahead().map(SeriesSummary::ahead).orElse(List.of()),
                paths.rise().map(RiseProbability.Rise::chance).orElse(Double.NaN),
                paths.rise().map(rise -> riseTo(rise, location)).orElse(""),
                Optional.of(location)
                        .filter(own -> !Double.isNaN(own.capacity()))
                        .map(own -> capacity(own, paths)),
                repaired.flatMap(RelativeLevel::of),
                location.surveillance().leadingAlert().map(alert -> signal(alert, location)),
                location.surveillance().seasons.stream().findFirst(),
                location.surveillance().latestTrend().filter(own -> !Double.isNaN(own.chanceGrowing())));
    }

    private static Latest latest(LocationContent location, TimeSeries known, Optional<TimeSeries> repaired) {
        double value = known.value(known.end());
        TimeSeries reports = location.reported().orElseThrow();
        int steps = reports.frequency() == known.frequency() ? 1 : WEEK;
        double toCome = location.nowcast()
                .map(SeriesForecast::median)
                .map(own -> DoubleArrays.sum(DoubleArrays.fill(steps, back -> {
                    LocalDate date = reports.frequency().plus(reports.end(), -back);
                    return own.value(date) - reports.value(date);
                })))
                .orElse(0.0);
        double change = repaired.filter(own -> known.measure() != Measure.RUNNING_TOTAL
                        && own.size() > 0
                        && own.frequency() == known.frequency()
                        && own.end().isAfter(known.date(known.size() - 2)))
                .map(SeriesSummary::change)
                .filter(Double::isFinite)
                .orElse(Double.NaN);
        double people = location.data()
                .filter(own -> location.counts())
                .map(own -> own.population().orElse(Double.NaN))
                .orElse(Double.NaN);
        return new Latest(
                new Period(known.end(), known.frequency()),
                value,
                value + toCome,
                change,
                !(Math.abs(change - change(known)) < PLAIN_DIFFERENCE),
                repaired.filter(own -> own.size() > 0
                                && known.measure() != Measure.RUNNING_TOTAL
                                && own.frequency() == known.frequency())
                        .map(own -> own.value(own.end()))
                        .orElse(value),
                people);
    }

    private static double change(TimeSeries series) {
        return series.value(series.end())
                        / series.value(series.frequency()
                                .plus(series.end(), series.frequency() == Frequency.DAILY ? -WEEK : -1))
                - 1;
    }

    /** A daily level is given a week ahead, as counts are. */
    private static List<Expected> ahead(SeriesForecast forecast) {
        int last = forecast.horizon() - 1;
        return IntStream.of(forecast.frequency() == Frequency.DAILY ? Math.min(WEEK - 1, last) : 0, last)
                .distinct()
                .mapToObj(step -> Expected.of(forecast, step))
                .toList();
    }

    private static Capacity capacity(LocationContent location, PathSummary paths) {
        return new Capacity(
                location.capacity(),
                location.reported()
                        .map(own ->
                                DoubleArrays.max(DoubleArrays.last(own.values(), location.hasDailyCounts() ? WEEK : 1)))
                        .orElse(Double.NaN),
                paths.passing(),
                location.hasDailyCounts());
    }

    private static Signal signal(Alert alert, LocationContent location) {
        return location.reported()
                .map(own -> own.toIncreases().until(alert.date()))
                .map(own -> {
                    TimeSeries periods = own.frequency() == Frequency.DAILY ? WeeklyTotals.ofRepaired(own) : own;
                    double limit = alert.upper() * (periods.frequency() == own.frequency() ? 1 : WEEK);
                    int above = (int) IntStream.range(0, periods.size())
                            .takeWhile(back -> periods.value(periods.size() - 1 - back) > limit)
                            .count();
                    return new Signal(alert, above, periods.frequency());
                })
                .orElse(new Signal(alert, 0, Frequency.WEEKLY));
    }

    /** Returns a link to its page, as markup. */
    public String link() {
        return "<a href=\"#" + page + "\">" + Html.escape(key.title()) + "</a>";
    }

    private static String riseTo(RiseProbability.Rise rise, LocationContent location) {
        TimeSeries known = location.reportedPeriods().orElseThrow();
        boolean mean = rise.steps() > 1 && !location.addsUp();
        String value = ReadableNumbers.count(rise.threshold() / (mean ? rise.steps() : 1));
        if (mean || known.measure() == Measure.RUNNING_TOTAL) {
            return mean ? "to a mean above " + value : "above " + value + " new";
        }
        if (rise.steps() > 1 && location.forecast().orElseThrow().horizon() < WEEK) {
            return "above " + value + " in "
                    + Phrases.count(
                            rise.steps(),
                            location.forecast().orElseThrow().frequency().unit());
        }
        return Math.abs(rise.threshold() - known.value(known.end())) <= PLAIN_DIFFERENCE * Math.abs(rise.threshold())
                ? ""
                : "above " + value;
    }

    double repairedRate() {
        return latest.map(Latest::repairedRate).orElse(Double.NaN);
    }
}
