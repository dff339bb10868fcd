package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** All that {@code auto} may learn from at one origin: the series to forecast, and the related ones. */
public final class TrainingHistory {
    /** The time of year can be told from the trend only once some weeks have come round twice. */
    public static final double SEASONAL_FROM_YEARS = 1.1;

    /** The share of its yearly floor that is taken off a related series. */
    private static final double FLOOR = 0.9;

    public final List<NormalisedSeries> targets;
    public final Frequency frequency;
    public final HorizonGrid horizons;

    /** Whether the targets are whole numbers of cases, and so have the noise of counting. */
    private final boolean whole;

    private final List<NormalisedSeries> related;
    private final boolean relatedWhole;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<ScaledSeries.Scale, PooledFeatures> ownFeatures = new ConcurrentHashMap<>();
    private final Map<ScaledSeries.Scale, PooledFeatures> relatedFeatures = new ConcurrentHashMap<>();

    public TrainingHistory(List<Location> locations, List<TimeSeries> related) {
        targets = locations.stream().map(NormalisedSeries::new).toList();
        IntStream.range(0, locations.size())
                .forEach(s -> places.put(locations.get(s).name(), s));
        frequency = locations.get(0).target().frequency();
        horizons = HorizonGrid.of(frequency);
        whole = targets.stream().allMatch(normalised -> DoubleArrays.allWhole(normalised.cases));
        this.related = related.stream()
                .map(series -> new NormalisedSeries(Location.of("", aboveFloor(series))))
                .toList();
        relatedWhole = related.stream().allMatch(series -> DoubleArrays.allWhole(series.values()));
    }

    /** A related series is often a broader syndrome that never falls to nothing, so its low over the past year is taken off. */
    private static TimeSeries aboveFloor(TimeSeries series) {
        double[] values = series.values();
        int week = Steps.perWeek(series.frequency().days());
        int year = Steps.perYear(series.frequency().days());
        double[] lows = Quantiles.rolling(values, year, 0.05);
        DoubleUnaryOperator round = DoubleArrays.allWhole(values) ? Math::rint : value -> value;
        return series.withValues(DoubleArrays.fill(values.length, i -> {
            // The low changes once a week, and the first year has one in all.
            double low = lows[Math.min(values.length, Math.max(i / week * week + 1, year)) - 1];
            return Math.max(0, round.applyAsDouble(values[i] - FLOOR * (Double.isNaN(low) ? 0 : low)));
        }));
    }

    /** Returns the places of at most so many series, at even steps through the order of their names. */
    public static int[] sample(List<NormalisedSeries> group, int most) {
        return sample(group, IntStream.range(0, group.size()), most);
    }

    /** Does the same among some of the places. */
    public static int[] sample(List<NormalisedSeries> group, IntStream places, int most) {
        return DoubleArrays.spacedByName(
                        places.boxed().toList(), s -> group.get(s).location.name(), most)
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the places of the targets, in groups that have the same keys beside the location. */
    public Collection<List<Integer>> peerGroups() {
        return IntStream.range(0, targets.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        s -> targets.get(s).location.key().dimensions(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Returns the words that end the name of an estimate for a target's group, which are none if it has no further keys. */
    public String peersOf(int series) {
        Collection<String> keys =
                targets.get(series).location.key().dimensions().values();
        return keys.isEmpty() ? "" : " (" + String.join(", ", keys) + ")";
    }

    /** Returns the history of a series that some targets are linked to, under their keys, if any has values and none is negative. */
    public Optional<TrainingHistory> linked(Function<Location, Optional<TimeSeries>> link) {
        List<Location> linked = targets.stream()
                .map(own -> own.location)
                .flatMap(location -> link
                        .apply(location)
                        .map(TimeSeries::trimmed)
                        .filter(series -> series.size() > 0)
                        .map(series -> Location.of(location.name(), series).withKey(location.key()))
                        .stream())
                .toList();
        return Optional.of(linked)
                .filter(all -> !all.isEmpty()
                        && all.stream()
                                .flatMapToDouble(
                                        own -> Arrays.stream(own.target().values()))
                                .noneMatch(value -> value < 0))
                .map(all -> new TrainingHistory(all, List.of()));
    }

    /** Returns the latest window of a location's series that ends on or before a date, if there is one. */
    public Optional<Window> window(String location, LocalDate date) {
        return Optional.ofNullable(places.get(location))
                .flatMap(s -> IntStream.iterate(
                                Math.min(targets.get(s).last(), targets.get(s).index(date)),
                                origin -> origin >= 0,
                                origin -> origin - 1)
                        .filter(targets.get(s)::isOrigin)
                        .mapToObj(origin -> new Window(s, origin))
                        .findFirst());
    }

    /** Returns whether the targets are whole new counts, which the point processes need. */
    public boolean counts() {
        return whole && targets.get(0).series.measure() == Measure.NEW_COUNTS;
    }

    /** Returns the keys in which the targets have siblings. */
    public List<String> keys() {
        return Siblings.keysOf(targets);
    }

    public LocalDate end() {
        return targets.stream()
                .map(normalised -> normalised.series.end())
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Returns the years of the longest target. */
    public double years() {
        return targets.stream().mapToDouble(NormalisedSeries::years).max().orElseThrow();
    }

    /** Returns the window that ends each target. */
    public List<Window> latest() {
        return IntStream.range(0, targets.size())
                .mapToObj(s -> new Window(s, targets.get(s).last()))
                .toList();
    }

    /** Returns the windows of some targets that end on some dates, where they can. */
    public List<Window> windows(int[] series, List<LocalDate> dates) {
        return Arrays.stream(series)
                .boxed()
                .flatMap(s ->
                        dates.stream().map(date -> new Window(s, targets.get(s).index(date))))
                .filter(window -> window.origin() > 0 && of(window).isOrigin(window.origin()))
                .toList();
    }

    public NormalisedSeries of(Window window) {
        return targets.get(window.series());
    }

    public PooledFeatures own(ScaledSeries.Scale scale) {
        return ownFeatures.computeIfAbsent(scale, key -> new PooledFeatures(targets, scale, whole, false));
    }

    /** Returns the targets' group, then the related one if there is one. */
    public List<PooledFeatures> groups(ScaledSeries.Scale scale) {
        return related.isEmpty()
                ? List.of(own(scale))
                : List.of(
                        own(scale),
                        relatedFeatures.computeIfAbsent(
                                scale, key -> new PooledFeatures(related, scale, relatedWhole, true)));
    }
}
