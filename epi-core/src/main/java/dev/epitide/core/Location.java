package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.calendar.Weeks;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    final Links links;

    final Hierarchy.Parts parts;

    /** For each series that was disaggregated: at the end of each report the steps that it covers, and 0 before that. */
    final Map<String, TimeSeries> reportSpans;

    private Location(
            SeriesKey key,
            Map<String, TimeSeries> series,
            String targetName,
            OptionalDouble population,
            ReportingOptions options,
            Links links,
            Hierarchy.Parts parts,
            Map<String, TimeSeries> reportSpans) {
        this.reportSpans = reportSpans;
        this.options = options;
        this.links = links;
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
                Links.NONE,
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
        return new Location(other, series, targetName, population, options, links, parts, reportSpans);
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

    /**
     * Returns the factor that turns a value into a rate for so many people.
     *
     * @throws InputException unless that number is above 0, the population is known, and the target is no percentage
     * @since 0.3.0
     */
    public double per(double people) {
        if (!(people > 0 && Double.isFinite(people))) {
            throw new InputException("A rate cannot be for " + NumberText.rounded(people)
                    + " people. Give a number above 0, such as 100000.");
        }
        if (options.percent()) {
            throw new InputException(
                    "The values are percentages already, and have no rate. Give counts, or ask for no rate.");
        }
        return people
                / population.orElseThrow(() -> new InputException(
                        Kind.MISSING_INPUT,
                        name + " has no population, and so no rate. Give it with ",
                        Action.LOCATIONS,
                        " or ",
                        Action.POPULATION,
                        "."));
    }

    /** Adds a series, or replaces the one of that name. All series of a location share a calendar. */
    public Location withSeries(String seriesName, TimeSeries added) {
        Map<String, TimeSeries> all = new LinkedHashMap<>(series);
        all.put(seriesName, added);
        return new Location(key, all, targetName, population, options, links, parts, reportSpans);
    }

    /** Returns the covariates by name, as levels. */
    public Map<String, TimeSeries> covariates() {
        return links.covariates();
    }

    /**
     * Adds a series that may lead the target, such as virus in wastewater, or replaces the one of that name. It may have gaps, and end
     * before the target's last known value or after it, which does not move the start of a forecast. Days become weeks by their mean.
     *
     * @throws InputException if it has another calendar than the target
     */
    public Location withCovariate(String covariateName, TimeSeries added) {
        requireSameCalendar(name + "'s " + targetName, target(), covariateName, added);
        return withLinks(links.withCovariate(covariateName, added.toNewCounts().withMeasure(Measure.LEVEL)));
    }

    /**
     * States that the target follows from other events after a delay, as deaths do from cases. If the target is a level, the delay is a
     * stay, as in beds after admissions. {@code auto} learns the delay and the ratio, and applies them to its forecast of the source.
     * A location has one source, which this replaces.
     *
     * @throws InputException if the source is a level, or has another calendar than the target
     * @since 0.3.0
     */
    public Location following(String sourceName, TimeSeries source) {
        requireSameCalendar(name + "'s " + targetName, target(), sourceName, source);
        if (source.measure() == Measure.LEVEL) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    sourceName + " is a level, and " + targetName
                            + " can follow from new events alone. Give those, or make it a lead with ",
                    Action.COVARIATE,
                    ".");
        }
        return withLinks(links.withSource(sourceName, source.toIncreases()));
    }

    /**
     * Returns the name and the new counts of the series that the target is {@link #following}, if there is one.
     *
     * @since 0.3.0
     */
    public Optional<Map.Entry<String, TimeSeries>> source() {
        return links.source().entrySet().stream().findFirst();
    }

    /**
     * Adds a covariate whose future is known, such as school terms or a weather forecast, or replaces the one of that name. It is not
     * cut with the target, so a backtest sees it ahead too. After its last value it is held level. Days become weeks by their mean.
     *
     * @throws InputException if it has another calendar than the target
     * @since 0.3.0
     */
    public Location withKnown(String covariateName, TimeSeries added) {
        requireSameCalendar(name + "'s " + targetName, target(), covariateName, added);
        return withLinks(links.withKnown(covariateName, added.toNewCounts().withMeasure(Measure.LEVEL)));
    }

    /**
     * Returns the covariates whose future is known, by name, as levels.
     *
     * @since 0.3.0
     */
    public Map<String, TimeSeries> known() {
        return links.known();
    }

    /**
     * States the holidays; see {@link Panel#withHolidays}.
     *
     * @since 0.3.0
     */
    public Location withHolidays(Holidays holidays) {
        return withLinks(links.withHolidays(Optional.of(holidays)));
    }

    /**
     * Returns the holidays, if they were stated.
     *
     * @since 0.3.0
     */
    public Optional<Holidays> holidays() {
        return links.holidays();
    }

    Location withLinks(Links other) {
        return new Location(key, series, targetName, population, options, other, parts, reportSpans);
    }

    /** Returns the same place with one series alone. */
    Location withOnly(String seriesName, TimeSeries only) {
        return new Location(key, Map.of(seriesName, only), seriesName, population, options, links, parts, Map.of());
    }

    /** Chooses the series to forecast. */
    public Location withTarget(String seriesName) {
        return new Location(key, series, seriesName, population, options, links, parts, reportSpans);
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
        return new Location(key, series, targetName, OptionalDouble.of(people), options, links, parts, reportSpans);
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
     * Returns whether the target was {@linkplain #asPercent stated} to be a percentage.
     *
     * @since 0.3.0
     */
    public boolean isPercent() {
        return options.percent();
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
        return new Location(key, series, targetName, population, change.apply(options), links, parts, reportSpans);
    }

    Location withParts(Hierarchy.Parts other) {
        return new Location(key, series, targetName, population, options, links, other, reportSpans);
    }

    Location withReportSpans(Map<String, TimeSeries> spans) {
        return new Location(key, series, targetName, population, options, links, parts, Map.copyOf(spans));
    }

    Location toWeekly(DayOfWeek lastDay) {
        TimeSeries target = target();
        UnaryOperator<TimeSeries> mean = covariate -> covariate.toWeekly(Weeks.Rule.MEAN, lastDay);
        return mapSeries(
                        own -> options.percent() && own.equals(target) ? mean.apply(own) : own.toWeekly(lastDay),
                        links.map(mean, source -> source.toWeekly(lastDay), mean))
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

    /** Applies a change to every series, covariate and source. What is {@link #known()} ahead changes only if the calendar does. */
    public Location mapSeries(UnaryOperator<TimeSeries> change) {
        Frequency before = target().frequency();
        boolean sameCalendar = links.known().isEmpty() || change.apply(target()).frequency() == before;
        return mapSeries(change, links.map(change, change, sameCalendar ? UnaryOperator.identity() : change));
    }

    Location mapSeries(UnaryOperator<TimeSeries> change, Links other) {
        return new Location(
                key, Links.changed(series, change), targetName, population, options, other, parts, reportSpans);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that
                && key.equals(that.key)
                && series.equals(that.series)
                && targetName.equals(that.targetName)
                && population.equals(that.population)
                && links.equals(that.links)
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
