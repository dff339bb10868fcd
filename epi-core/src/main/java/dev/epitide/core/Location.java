package dev.epitide.core;

import dev.epitide.core.internal.calendar.Weeks;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One place: its named series, the one to forecast, and its population if known. Immutable.
 *
 * @since 0.1.0
 */
public final class Location {
    private final SeriesKey key;
    private final String name;
    private final Map<String, TimeSeries> series;
    private final String targetName;
    private final OptionalDouble population;
    final ReportingOptions options;
    private final Map<String, TimeSeries> covariates;

    final Hierarchy.Parts parts;

    /** For each series that was disaggregated: at the end of each report the steps that it covers, and 0 before that. */
    final Map<String, TimeSeries> reportSpans;

    private Location(
            SeriesKey key,
            Map<String, TimeSeries> series,
            String targetName,
            OptionalDouble population,
            ReportingOptions options,
            Map<String, TimeSeries> covariates,
            Hierarchy.Parts parts,
            Map<String, TimeSeries> reportSpans) {
        this.reportSpans = reportSpans;
        this.options = options;
        this.covariates = covariates;
        this.parts = parts;
        this.key = key;
        this.name = key.label();
        this.series = Collections.unmodifiableMap(series);
        this.targetName = targetName;
        this.population = population;
        TimeSeries target = series(targetName);
        series.forEach((otherName, other) -> requireSameCalendar(name + "'s " + targetName, target, otherName, other));
    }

    /** Returns a location with one series, named "value". */
    public static Location of(String name, TimeSeries series) {
        return of(name, "value", series);
    }

    /** Returns a location with one named series, which is its target. */
    public static Location of(String name, String seriesName, TimeSeries series) {
        return new Location(
                SeriesKey.of(name),
                Map.of(seriesName, series),
                seriesName,
                OptionalDouble.empty(),
                ReportingOptions.USUAL,
                Map.of(),
                Hierarchy.Parts.NONE,
                Map.of());
    }

    static void requireSameCalendar(String name, TimeSeries one, String otherName, TimeSeries other) {
        if (one.frequency() != other.frequency()) {
            throw new InputException(name + " has a value a " + one.frequency().unit() + " and " + otherName
                    + " a value a " + other.frequency().unit() + ". "
                    + (one.frequency() == Frequency.MONTHLY || other.frequency() == Frequency.MONTHLY
                            ? "Give both by month, or neither."
                            : "Sum the days into weeks first."));
        }
        if (one.frequency() == Frequency.WEEKLY
                && one.start().getDayOfWeek() != other.start().getDayOfWeek()) {
            throw new InputException("The weeks of " + name + " and " + otherName + " end on different weekdays ("
                    + one.start() + " and " + other.start() + "). Date all weeks by the same weekday.");
        }
    }

    /** Returns the key, which has any further dimensions and a display name. */
    public SeriesKey key() {
        return key;
    }

    /** Names the series by another key, whose label becomes its {@link #name()}. */
    public Location withKey(SeriesKey other) {
        return new Location(other, series, targetName, population, options, covariates, parts, reportSpans);
    }

    /** Returns the location's name, which is the label of its {@link #key()}. */
    public String name() {
        return name;
    }

    /** Returns the series to forecast. */
    public TimeSeries target() {
        return series(targetName);
    }

    /** Returns the name of the series to forecast. */
    public String targetName() {
        return targetName;
    }

    /** Returns every series by name, in the order they were added. */
    public Map<String, TimeSeries> series() {
        return series;
    }

    /**
     * Returns one series.
     *
     * @throws InputException if there is none of that name
     */
    public TimeSeries series(String seriesName) {
        TimeSeries found = series.get(seriesName);
        if (found == null) {
            throw new InputException(name + " has no series named " + seriesName + ". It has "
                    + String.join(", ", series.keySet()) + ".");
        }
        return found;
    }

    /** Returns the number of people, if it was given. */
    public OptionalDouble population() {
        return population;
    }

    /** Adds a series, or replaces the one of that name. All series of a location share a calendar. */
    public Location withSeries(String seriesName, TimeSeries added) {
        Map<String, TimeSeries> all = new LinkedHashMap<>(series);
        all.put(seriesName, added);
        return new Location(key, all, targetName, population, options, covariates, parts, reportSpans);
    }

    /** Returns the covariates by name, as levels. */
    public Map<String, TimeSeries> covariates() {
        return covariates;
    }

    /**
     * Adds a series that may lead the target, such as virus in wastewater, or replaces the one of that name. It may have gaps, and end
     * before the target's last known value or after it, which does not move the start of a forecast. Days become weeks by their mean.
     *
     * @throws InputException if it has another calendar than the target
     */
    public Location withCovariate(String covariateName, TimeSeries added) {
        requireSameCalendar(name + "'s " + targetName, target(), covariateName, added);
        Map<String, TimeSeries> all = new LinkedHashMap<>(covariates);
        all.put(covariateName, added.toNewCounts().withMeasure(Measure.LEVEL));
        return new Location(
                key, series, targetName, population, options, Collections.unmodifiableMap(all), parts, reportSpans);
    }

    /** Chooses the series to forecast. */
    public Location withTarget(String seriesName) {
        return new Location(key, series, seriesName, population, options, covariates, parts, reportSpans);
    }

    /**
     * Sets the number of people.
     *
     * @throws InputException unless it is finite and at least 1
     */
    public Location withPopulation(double people) {
        if (!(people >= 1 && people < Double.POSITIVE_INFINITY)) {
            throw new InputException("The population of " + name + " is " + NumberText.rounded(people)
                    + ". Give a number of people, 1 or more.");
        }
        return new Location(
                key, series, targetName, OptionalDouble.of(people), options, covariates, parts, reportSpans);
    }

    /** Returns what the target cannot pass, if that was stated with {@link #withMaximum} or {@link #asPercent}. */
    public OptionalDouble maximum() {
        return Double.isInfinite(options.maximum()) ? OptionalDouble.empty() : OptionalDouble.of(options.maximum());
    }

    /**
     * States a limit that the target cannot pass, such as a number of beds. Forecasts stay within it.
     *
     * @throws InputException unless it is finite and above 0
     */
    public Location withMaximum(double most) {
        if (!(most > 0 && most < Double.POSITIVE_INFINITY)) {
            throw new InputException(
                    "The maximum for " + name + " is " + NumberText.rounded(most) + ". Give a number above 0.");
        }
        return withOptions(own -> own.withMaximum(most));
    }

    /** States that the target is a percentage: it cannot pass 100, and is not added up over time. */
    public Location asPercent() {
        return withOptions(ReportingOptions::asPercent);
    }

    /**
     * Returns what each value of the target is worth as an observation. In the locations that a model is given, each of seven days
     * cut from one weekly report has 1/7. Otherwise all have 1.
     */
    public double[] weights() {
        TimeSeries target = target();
        double[] weights = DoubleArrays.fill(target.size(), i -> 1);
        TimeSeries spans = reportSpans.get(targetName);
        int offset = spans == null ? 0 : target.frequency().between(target.start(), spans.start());
        for (int end = 0; spans != null && end < spans.size(); end++) {
            int span = (int) spans.value(end);
            for (int i = Math.max(0, offset + end - span + 1); i <= Math.min(offset + end, weights.length - 1); i++) {
                weights[i] = 1.0 / span;
            }
        }
        return weights;
    }

    /**
     * Returns false if the target's value on a date was cut from a report that came later. A model that tries itself at earlier
     * origins should pass over such a date, since the values up to it know of the days after it.
     */
    public boolean endsReport(LocalDate date) {
        return endsReport(targetName, date);
    }

    /** Returns false if a date belongs to a later report of a series. New counts were then cut from it, and a running total may be stale. */
    public boolean endsReport(String seriesName, LocalDate date) {
        TimeSeries spans = reportSpans.get(seriesName);
        return spans == null || spans.value(date) != 0;
    }

    Location withOptions(UnaryOperator<ReportingOptions> change) {
        return new Location(key, series, targetName, population, change.apply(options), covariates, parts, reportSpans);
    }

    Location withParts(Hierarchy.Parts other) {
        return new Location(key, series, targetName, population, options, covariates, other, reportSpans);
    }

    Location withReportSpans(Map<String, TimeSeries> spans) {
        return new Location(key, series, targetName, population, options, covariates, parts, Map.copyOf(spans));
    }

    Location toWeekly(DayOfWeek lastDay) {
        TimeSeries target = target();
        return mapSeries(
                        own -> options.percent() && own.equals(target)
                                ? own.toWeekly(Weeks.Rule.MEAN, lastDay)
                                : own.toWeekly(lastDay),
                        covariate -> covariate.toWeekly(Weeks.Rule.MEAN, lastDay))
                .withReportSpans(Map.of());
    }

    /**
     * Adds the level "active", which is "confirmed" less "recovered" and, if there is such a series, "deaths", and
     * makes it the target. The rest of the confirmed cases become the running total "removed".
     */
    public Location withActiveCases() {
        TimeSeries confirmed = series("confirmed").toRunningTotal();
        TimeSeries recovered = series("recovered").toRunningTotal();
        TimeSeries deaths = series.containsKey("deaths") ? series("deaths").toRunningTotal() : null;
        double[] active = confirmed.values();
        for (int i = 0; i < active.length; i++) {
            LocalDate date = confirmed.date(i);
            active[i] -= recovered.value(date) + (deaths == null ? 0 : deaths.value(date));
        }
        return withSeries(
                        "removed",
                        confirmed.withValues(DoubleArrays.fill(active.length, i -> confirmed.value(i) - active[i])))
                .withSeries("active", confirmed.withValues(active).withMeasure(Measure.LEVEL))
                .withTarget("active");
    }

    /** Applies a change to every series and covariate. */
    public Location mapSeries(UnaryOperator<TimeSeries> change) {
        return mapSeries(change, change);
    }

    Location mapSeries(UnaryOperator<TimeSeries> change, UnaryOperator<TimeSeries> ofCovariates) {
        return new Location(
                key,
                changed(series, change),
                targetName,
                population,
                options,
                changed(covariates, ofCovariates),
                parts,
                reportSpans);
    }

    private static Map<String, TimeSeries> changed(Map<String, TimeSeries> all, UnaryOperator<TimeSeries> change) {
        Map<String, TimeSeries> changed = new LinkedHashMap<>();
        all.forEach((key, value) -> changed.put(key, change.apply(value)));
        return Collections.unmodifiableMap(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that
                && key.equals(that.key)
                && series.equals(that.series)
                && targetName.equals(that.targetName)
                && population.equals(that.population)
                && covariates.equals(that.covariates)
                && parts.equals(that.parts)
                && options.equals(that.options)
                && reportSpans.equals(that.reportSpans);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, series, targetName, population);
    }

    @Override
    public String toString() {
        return name + " " + series;
    }
}
