package dev.epitide.core;

import dev.epitide.core.internal.paths.SamplePaths;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts of one target for one or more locations, all from the same date. Immutable.
 *
 * @since 0.1.0
 */
public final class Forecast {
    /** The most steps that can be forecast. */
    public static final int MAX_HORIZON = 1_000;

    private final String target;
    private final Map<String, SeriesForecast> byLocation;

    private final Map<String, SeriesKey> keys;

    private Forecast(String target, Map<String, SeriesForecast> byLocation, Collection<SeriesKey> known) {
        keys = new LinkedHashMap<>();
        byLocation.keySet().forEach(label -> keys.put(label, SeriesKey.of(label)));
        known.forEach(key -> keys.replace(key.label(), key));
        this.target = target;
        this.byLocation = Collections.unmodifiableMap(new LinkedHashMap<>(byLocation));
    }

    /**
     * Returns the forecasts of a named series, in the map's order.
     *
     * @throws InputException if there are none, or if they cover different dates
     */
    public static Forecast of(String target, Map<String, SeriesForecast> byLocation) {
        if (byLocation.values().stream()
                        .map(one -> List.of(one.date(0), one.frequency(), one.horizon()))
                        .distinct()
                        .count()
                != 1) {
            throw new InputException("A forecast needs at least one location, and the same dates for all of them.");
        }
        return new Forecast(target, byLocation, List.of());
    }

    /**
     * Checks a number of steps.
     *
     * @throws InputException unless it is from 1 to {@link #MAX_HORIZON}
     */
    public static void requireHorizon(int horizon) {
        if (horizon < 1 || horizon > MAX_HORIZON) {
            throw new InputException("The horizon is " + horizon + " steps. Choose one from 1 to " + MAX_HORIZON + ".");
        }
    }

    /** Returns the name of the series that is forecast. */
    public String target() {
        return target;
    }

    /** Returns the names of the locations, in order. */
    public List<String> locations() {
        return List.copyOf(byLocation.keySet());
    }

    /** Returns the keys of the locations, in order. A model's forecast has those of its data. */
    public List<SeriesKey> keys() {
        return List.copyOf(keys.values());
    }

    boolean has(String location) {
        return byLocation.containsKey(location);
    }

    Forecast withKeys(Collection<SeriesKey> known) {
        return new Forecast(target, byLocation, known);
    }

    /** Returns the forecast with its quantiles and paths rounded, as counts are reported. A path at 3.2 has then not passed a capacity of 3. */
    public Forecast inWholeNumbers() {
        Map<String, SeriesForecast> rounded = new LinkedHashMap<>(byLocation);
        rounded.replaceAll((location, series) -> series.map(Math::rint));
        return new Forecast(target, rounded, keys());
    }

    /**
     * Keeps the series of some locations, each with all its further keys. Unlike {@link Panel#only}, that takes nothing from what the
     * model learnt. Names match whatever their case and spacing, and the label of one series will do too.
     *
     * @throws InputException if there are none, or one is unknown
     * @since 0.3.0
     */
    public Forecast only(List<String> locations) {
        Map<String, SeriesForecast> kept = new LinkedHashMap<>();
        SeriesKey.select(keys(), locations).forEach(key -> kept.put(key.label(), at(key.label())));
        return of(target, kept).withKeys(keys());
    }

    /**
     * Adds the forecast of another target for the same dates, such as beds beside admissions. Its keys gain that target's name as their
     * dimension {@link SeriesKey#TARGET}, so that one table or report can hold both.
     *
     * @throws InputException if the dates differ, or the two have a series in common
     * @since 0.3.0
     */
    public Forecast and(Forecast other) {
        Map<String, SeriesForecast> all = new LinkedHashMap<>(byLocation);
        List<SeriesKey> known = new ArrayList<>(keys());
        for (SeriesKey own : other.keys()) {
            SeriesKey key = own.withCoordinate(
                    SeriesKey.TARGET, (own.coordinate(SeriesKey.TARGET) + " " + other.target).strip());
            known.add(key);
            if (all.put(key.label(), other.at(own.label())) != null) {
                throw new InputException("Both forecasts have " + key + ". Give each target its own name.");
            }
        }
        return of(target, all).withKeys(known);
    }

    /**
     * Returns rates for so many people, such as 100,000.
     *
     * @param data gives each series' population
     * @throws InputException unless the number is above 0 and every series has a population
     * @since 0.3.0
     */
    public Forecast per(double people, Panel data) {
        Map<String, SeriesForecast> rates = new LinkedHashMap<>(byLocation);
        rates.replaceAll((location, series) -> {
            double factor = data.at(location).per(people);
            return series.map(value -> value * factor);
        });
        return new Forecast(target, rates, keys());
    }

    /**
     * Returns the forecast for a location.
     *
     * @throws InputException if it has none
     */
    public SeriesForecast at(String location) {
        SeriesForecast found = byLocation.get(location);
        if (found == null) {
            throw InputException.unknown("forecast for", location, byLocation.keySet());
        }
        return found;
    }

    /**
     * Returns the forecast of the sum over some locations, such as a region's, from their paths.
     *
     * @throws InputException if no location is named, or one is unknown, is named twice or has no paths
     */
    public SeriesForecast sum(List<String> locations) {
        if (locations.isEmpty() || Set.copyOf(locations).size() < locations.size()) {
            throw new InputException("A sum needs at least one location, and each once. Correct the list: "
                    + Phrases.list(locations) + ".");
        }
        List<SamplePaths> parts =
                locations.stream().map(name -> at(name).requirePaths()).toList();
        SeriesForecast first = at(locations.get(0));
        return first.from(
                new SamplePaths(
                        first.requirePaths().usual(),
                        count -> SamplePaths.sum(parts.stream().map(part -> part.draw(count)))),
                first.measure());
    }

    /** Returns the date of the first step ahead. */
    public LocalDate referenceDate() {
        return byLocation.values().iterator().next().date(0);
    }

    /** Returns the number of steps. */
    public int horizon() {
        return byLocation.values().iterator().next().horizon();
    }

    /** Returns each location and step at the 23 hub levels, the form in which forecasts are scored and submitted. */
    public List<Prediction> predictions() {

        List<Prediction> all = new ArrayList<>();
        byLocation.forEach((location, series) -> {
            for (int step = 0; step < series.horizon(); step++) {
                all.add(new Prediction(
                        series.date(0),
                        target,
                        location,
                        step,
                        series.date(step),
                        series.distribution(step).atHubLevels()));
            }
        });
        return Collections.unmodifiableList(all);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Forecast that
                && target.equals(that.target)
                && byLocation.equals(that.byLocation)
                && keys.equals(that.keys);
    }

    @Override
    public int hashCode() {
        return Objects.hash(target, byLocation);
    }

    @Override
    public String toString() {
        return target + " " + byLocation;
    }
}
