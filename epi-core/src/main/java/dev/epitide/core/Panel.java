package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.reporting.Repair;
import java.lang.ref.SoftReference;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Locations on one calendar: what every forecaster is fitted to. One series is a panel of one. Forecasts for all
 * locations start one step after {@link #end()}. Immutable.
 *
 * @since 0.1.0
 */
public final class Panel {
    private final Map<String, Location> byName;
    private final List<Location> locations;
    private final LocalDate start;
    private final LocalDate end;
    private final @Nullable Panel related;
    private final @Nullable VersionedPanel versions;

    /** The date given to {@link #startingOn}, or else the last possible one. */
    private final LocalDate earliest;

    /** Its nowcast, once that is learnt and while memory allows. Panels that differ only in their repairs share it. */
    final AtomicReference<SoftReference<Nowcast>> learntNowcast;

    private Panel(
            List<Location> locations, @Nullable Panel related, @Nullable VersionedPanel versions, LocalDate earliest) {
        this(locations, related, versions, earliest, new AtomicReference<>(new SoftReference<>(null)));
    }

    private Panel(
            List<Location> locations,
            @Nullable Panel related,
            @Nullable VersionedPanel versions,
            LocalDate earliest,
            AtomicReference<SoftReference<Nowcast>> learntNowcast) {
        this.learntNowcast = learntNowcast;
        this.earliest = earliest;
        if (locations.isEmpty()) {
            throw new InputException("The data has no locations. Give at least one series.");
        }
        this.locations = List.copyOf(locations);
        this.byName = new HashMap<>();
        this.related = related;
        this.versions = versions;
        Location first = locations.get(0);
        for (Location location : locations) {
            Location.requireSameCalendar(first.name(), first.target(), location.name(), location.target());
            if (!location.targetName().equals(first.targetName())
                    || location.target().measure() != first.target().measure()) {
                throw new InputException(first.name() + " and " + location.name()
                        + " have different targets. Give every location's target the same name and measure.");
            }
            if (byName.put(location.name(), location) != null) {
                throw new InputException("Two locations are named " + location.name() + ". Give each its own name.");
            }
        }
        // An empty series has dates too, which must not move the panel's unless all are empty.
        List<TimeSeries> targets = new ArrayList<>();
        locations.forEach(location -> targets.add(location.target()));
        if (!targets.stream().allMatch(series -> series.size() == 0)) {
            targets.removeIf(series -> series.size() == 0);
        }
        LocalDate own = Collections.min(targets, Comparator.comparing(TimeSeries::start))
                .start();
        start = earliest.isBefore(own) ? frequency().plus(own, -frequency().between(earliest, own)) : own;
        end = Collections.max(targets, Comparator.comparing(TimeSeries::end)).end();
    }

    /**
     * Returns a panel of the locations, in their order.
     *
     * @throws InputException if there are none, if two share a name, or if their calendars or targets differ
     */
    public static Panel of(List<Location> locations) {
        return new Panel(locations, null, null, LocalDate.MAX);
    }

    /** Returns a panel of the locations; see {@link #of(List)}. */
    public static Panel of(Location... locations) {
        return of(List.of(locations));
    }

    /** Returns a panel of one series. */
    public static Panel of(String location, TimeSeries series) {
        return of(Location.of(location, series));
    }

    /** Returns the locations in order. */
    public List<Location> locations() {
        return locations;
    }

    /** Returns the keys of the locations, in order. */
    public List<SeriesKey> keys() {
        return locations.stream().map(Location::key).toList();
    }

    /** Returns the location of that name, if there is one. */
    public Optional<Location> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /**
     * Returns one location.
     *
     * @throws InputException if there is none of that name
     */
    public Location at(String name) {
        return find(name)
                .orElseThrow(() -> InputException.unknown(
                        "location", name, locations.stream().map(Location::name).toList()));
    }

    /**
     * Returns the labels of the series that are totals, each with those of the most detailed series beneath it. They are the totals and parents that
     * were stated, and any series that is within 1% of the sum of all its siblings, as a country among its regions is.
     *
     * @since 0.3.0
     */
    public Map<String, List<String>> totals() {
        return Totals.among(locations);
    }

    /** Returns the calendar. */
    public Frequency frequency() {
        return locations.get(0).target().frequency();
    }

    /** Returns the name of the series to forecast. */
    public String targetName() {
        return locations.get(0).targetName();
    }

    /** Returns whether the target holds whole numbers alone, as counts do. */
    public boolean inWholeNumbers() {
        return locations.stream()
                .allMatch(location -> DoubleArrays.allWhole(location.target().values()));
    }

    /** Returns the first date of any location's target, or the earlier one given to {@link #startingOn}. */
    public LocalDate start() {
        return start;
    }

    /** Returns the last date of any location's target. */
    public LocalDate end() {
        return end;
    }

    /** Returns the older or similar series to learn from, cut at {@link #end()} so that they reveal nothing later. */
    public Optional<Panel> related() {
        return Optional.ofNullable(related).map(other -> other.until(end()));
    }

    /** Returns what had been published before, if this panel came from {@link VersionedPanel#asOf}. */
    public Optional<VersionedPanel> versions() {
        return Optional.ofNullable(versions);
    }

    /** Attaches older or similar series that pooled models may learn from. They are not forecast. */
    public Panel withRelated(Panel other) {
        return new Panel(locations, other, versions, earliest);
    }

    Panel withVersions(@Nullable VersionedPanel published) {
        return new Panel(locations, related, published, earliest);
    }

    /**
     * States which locations add up to which. Every model then forecasts the parents too, and in each sample path a parent is the sum
     * of its parts. A parent that is in the data has its own series used. Any other is added as the sum of its parts, and so is its forecast.
     *
     * @param parents the parent of each location that has one; a parent may have one too. It holds for each value of any further keys.
     * @throws InputException if a part is neither in the data nor a parent, if there is a cycle, or if the values are percentages
     */
    public Panel withHierarchy(Map<String, String> parents) {
        Panel bare = Totals.removedFrom(this);
        return Totals.restated(bare.with(Hierarchy.of(parents, bare)), Totals.statedIn(locations));
    }

    Panel with(Hierarchy hierarchy) {
        return mapAll(hierarchy::completed);
    }

    /**
     * Adds the totals over a key, or over {@code "location"}, under the label {@code all}. Totals over several keys cross. Every
     * model then forecasts them too, and in each sample path a total is the sum of its parts.
     *
     * <p>If the data has that total already, as a series that is the sum of the others or is labelled {@code all}, it is not counted
     * twice: see {@link #withTotal(String, String)}. A part that ended over a year ago is in no total.
     *
     * @throws InputException if there is no such key, or the values are percentages
     * @since 0.3.0
     */
    public Panel withTotal(String key) {
        return Totals.added(this, key, Optional.empty());
    }

    /**
     * Does the same, given the label under which the data has the total. That series is relabelled {@code all}, and its own forecast is
     * reconciled with those of its parts. If they have lately held under 95% of it, the rest becomes one more part, {@code other}.
     *
     * @throws InputException if there is no such key or label, or the values are percentages
     * @since 0.3.0
     */
    public Panel withTotal(String key, String label) {
        return Totals.added(this, key, Optional.of(label));
    }

    /**
     * Forecasts several series of each location together. Each becomes a series of its own, named {@code value}, whose key has its name
     * as the dimension {@link SeriesKey#TARGET}. They share the location's covariates.
     *
     * @throws InputException if no location has one of them, if they have different measures, or if the keys have that dimension already
     * @since 0.3.0
     */
    public Panel withTargets(List<String> seriesNames) {
        List<String> names = seriesNames.stream().distinct().toList();
        Set<String> present = new LinkedHashSet<>();
        locations.forEach(location -> present.addAll(location.series().keySet()));
        names.stream().filter(name -> !present.contains(name)).forEach(name -> {
            throw InputException.unknown("series", name, present);
        });
        if (keys().stream().anyMatch(key -> key.dimensions().containsKey(SeriesKey.TARGET))) {
            throw new InputException(
                    "The series have a key named target already. Give one series of values, or rename that key.");
        }
        if (locations.stream().anyMatch(location -> !location.parts.names().isEmpty())) {
            throw new InputException("The panel has totals or a hierarchy already. Choose the targets first.");
        }
        return mapAll(all -> all.stream()
                .flatMap(location -> names.stream()
                        .filter(location.series()::containsKey)
                        .map(name -> location.withOnly("value", location.series(name))
                                .withKey(location.key().withCoordinate(SeriesKey.TARGET, name))))
                .toList());
    }

    /**
     * Adds a lead from other data, such as another file; see {@link Location#withCovariate}. Each series takes the one with its key,
     * or else the one with a part of its key, such as its location. A lead that names no location serves all.
     *
     * <p>The lead may have another calendar: each step takes the mean of the values dated within it. If it has versions, each version
     * of this panel gets the lead as it stood then, and the lead has a nowcast of its own.
     *
     * @throws InputException if no series has a match
     * @since 0.3.0
     */
    public Panel withCovariate(String name, Panel lead) {
        return new LeadPanel(name, lead).attachedTo(this);
    }

    /**
     * States the holidays of every location. Their effect on reports is learnt from the earlier ones and from all locations, taken out
     * before a model or Rt sees the data, and put back in the forecast. A compartmental model can also follow the covariate "holiday".
     *
     * @since 0.3.0
     */
    public Panel withHolidays(Holidays holidays) {
        return mapLocations(location -> location.withHolidays(holidays));
    }

    /** Chooses the series to forecast. */
    public Panel withTarget(String seriesName) {
        return mapLocations(location -> location.withTarget(seriesName));
    }

    /** Gives every location the same population. */
    public Panel withPopulation(double people) {
        return mapLocations(location -> location.withPopulation(people));
    }

    /** States a limit that no location's target can pass; see {@link Location#withMaximum}. */
    public Panel withMaximum(double most) {
        return mapLocations(location -> location.withMaximum(most));
    }

    /** States that the targets are percentages; see {@link Location#asPercent}. */
    public Panel asPercent() {
        return mapLocations(Location::asPercent);
    }

    /** Turns off all the repairs of {@link Reporting}, so that models take each value as its own step's truth. Bounds still hold. */
    public Panel asReported() {
        return mapLocations(location -> location.withOptions(ReportingOptions::asReported));
    }

    /** Turns off some of the repairs of {@link Reporting}. */
    public Panel without(Repair... repairs) {
        Repair[] skipped = repairs.clone();
        Panel changed = mapLocations(location -> location.withOptions(own -> own.without(skipped)));
        return new Panel(changed.locations, related, changed.versions, earliest, learntNowcast);
    }

    /** Keeps the named locations, in the order given. */
    public Panel only(String... names) {
        return new Panel(Arrays.stream(names).map(this::at).toList(), related, versions, earliest);
    }

    /** Keeps the values on and after a date. */
    public Panel from(LocalDate date) {
        return mapSeries(series -> series.from(date)).startingOn(date.isAfter(earliest) ? date : earliest);
    }

    /**
     * Moves the panel's {@link #start()} back to a date, as for a part of a larger table. The series stay as they are. A compartmental model
     * counts its days from there.
     */
    public Panel startingOn(LocalDate date) {
        return new Panel(locations, related, versions, date);
    }

    /** Keeps the values on and before a date. */
    public Panel until(LocalDate date) {
        return mapSeries(series -> series.until(date));
    }

    /** Lengthens every series with missing values up to a date, so that forecasts start after it. */
    public Panel paddedTo(LocalDate date) {
        return new Panel(
                locations.stream()
                        .map(location -> location.mapSeries(series -> series.paddedTo(date)))
                        .toList(),
                related,
                versions,
                earliest);
    }

    /**
     * Ends the data one step before a reference date, so that forecasts start on it. Later values are cut, and data that comes late is
     * lengthened with missing values.
     *
     * @throws InputException if the date is not on the data's calendar
     */
    public Panel before(LocalDate referenceDate) {
        Frequency frequency = frequency();
        if (!frequency.plus(end, frequency.between(end, referenceDate)).equals(referenceDate)) {
            throw new InputException("The reference date " + referenceDate + " is not on the data's " + frequency.unit()
                    + "ly calendar, which ends on " + end + ". Use the "
                    + (frequency == Frequency.WEEKLY ? "same weekday." : "last day of a month."));
        }
        LocalDate last = frequency.plus(referenceDate, -1);
        return until(last).paddedTo(last);
    }

    /** Turns days into weeks; see {@link TimeSeries#toWeekly()}. Percentages are averaged. */
    public Panel toWeekly() {
        return toWeekly(DayOfWeek.SATURDAY);
    }

    /**
     * Turns days into weeks that end on a given weekday, such as Sunday for ISO weeks.
     *
     * @since 0.3.0
     */
    public Panel toWeekly(DayOfWeek lastDay) {
        return mapLocations(location -> location.toWeekly(lastDay));
    }

    /** Applies a change to every series, and to its earlier versions. */
    public Panel mapSeries(UnaryOperator<TimeSeries> change) {
        return mapLocations(location -> location.mapSeries(change));
    }

    /** Applies a change to every location, and to its earlier versions. */
    public Panel mapLocations(UnaryOperator<Location> change) {
        return mapAll(all -> all.stream().map(change).toList());
    }

    /** Applies a change to the list of locations, and to that of each earlier version. */
    Panel mapAll(UnaryOperator<List<Location>> change) {
        return new Panel(
                change.apply(locations),
                related,
                versions == null ? null : versions.map(earlier -> earlier.mapAll(change)),
                earliest);
    }

    /** Applies a change that also takes the last date of the panel, or that of the earlier version. */
    Panel mapWithEnd(BiFunction<Location, LocalDate, Location> change) {
        return new Panel(
                locations.stream().map(location -> change.apply(location, end)).toList(),
                related,
                versions == null ? null : versions.map(earlier -> earlier.mapWithEnd(change)),
                earliest);
    }

    /** Panels are equal when their locations and their starts are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Panel that && locations.equals(that.locations) && start.equals(that.start);
    }

    @Override
    public int hashCode() {
        return locations.hashCode();
    }

    @Override
    public String toString() {
        return locations.size() + " locations, " + start() + " to " + end();
    }
}
