package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One place: its named series, the one to forecast, and its population if known. Immutable. */
public final class Location {
    private final String name;
    private final Map<String, TimeSeries> series;
    private final String targetName;
    private final OptionalDouble population;

    private Location(String name, Map<String, TimeSeries> series, String targetName, OptionalDouble population) {
        this.name = name;
        this.series = Collections.unmodifiableMap(series);
        this.targetName = targetName;
        this.population = population;
        TimeSeries target = series(targetName);
        series.forEach((key, other) -> requireSameCalendar(name + "'s " + targetName, target, key, other));
    }

    /** Returns a location with one series, named "value". */
    public static Location of(String name, TimeSeries series) {
        return of(name, "value", series);
    }

    /** Returns a location with one named series, which is its target. */
    public static Location of(String name, String seriesName, TimeSeries series) {
        return new Location(
                Objects.requireNonNull(name), Map.of(seriesName, series), seriesName, OptionalDouble.empty());
    }

    static void requireSameCalendar(String name, TimeSeries one, String otherName, TimeSeries other) {
        if (one.frequency() != other.frequency()) {
            throw new InputException(name + " has a value a " + one.frequency().unit() + " and " + otherName
                    + " a value a " + other.frequency().unit() + ". Sum the days into weeks first.");
        }
        if (one.frequency() == Frequency.WEEKLY
                && one.start().getDayOfWeek() != other.start().getDayOfWeek()) {
            throw new InputException("The weeks of " + name + " and " + otherName + " end on different weekdays ("
                    + one.start() + " and " + other.start() + "). Date all weeks by the same weekday.");
        }
    }

    /** Returns the location's name. */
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
        return new Location(name, all, targetName, population);
    }

    /** Chooses the series to forecast. */
    public Location withTarget(String seriesName) {
        return new Location(name, series, seriesName, population);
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
        return new Location(name, series, targetName, OptionalDouble.of(people));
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

    /** Applies a change to every series. */
    public Location mapSeries(UnaryOperator<TimeSeries> change) {
        Map<String, TimeSeries> changed = new LinkedHashMap<>();
        series.forEach((key, value) -> changed.put(key, change.apply(value)));
        return new Location(name, changed, targetName, population);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that
                && name.equals(that.name)
                && series.equals(that.series)
                && targetName.equals(that.targetName)
                && population.equals(that.population);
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
