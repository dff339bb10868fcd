package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.paths.SamplePaths;
import dev.epitide.core.internal.stage.Pipeline;
import dev.epitide.core.internal.stage.Reconciliation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which locations add up to which.
 *
 * @param parts by parent, with every parent after those among its parts
 * @param shares by parent, the sum of its parts over its own series, of late
 * @param keys those of the parents
 */
record Hierarchy(Map<String, List<String>> parts, Map<String, Double> shares, Map<String, SeriesKey> keys) {
    /**
     * The locations that add up to one.
     *
     * @param summed whether its series was made by adding theirs. It then holds nothing new, and no model is fitted to it.
     */
    record Parts(List<String> names, boolean summed) {
        static final Parts NONE = new Parts(List.of(), false);
    }

    /** The steps over which a parent is compared with its parts. */
    static final int RECENT_STEPS = 8;

    /** Rounding and late revisions explain a smaller difference. */
    static final double TOLERANCE = 0.05;

    static void requireAddable(Panel panel) {
        if (panel.locations().stream().anyMatch(location -> location.options.percent())) {
            throw new InputException("Percentages do not add up, so they can have no hierarchy or total. Give counts.");
        }
    }

    /** Checks what a user has stated against a panel. A location stands for each of its series, and a label for one. */
    static Hierarchy of(Map<String, String> parents, Panel panel) {
        requireAddable(panel);
        Map<String, List<SeriesKey>> byPlace =
                panel.keys().stream().collect(Collectors.groupingBy(SeriesKey::location));
        Map<String, SortedSet<String>> parts = new TreeMap<>();
        Map<String, SeriesKey> keys = new HashMap<>();
        for (String part : new TreeSet<>(parents.keySet())) {
            if (panel.find(part).isEmpty() && !byPlace.containsKey(part) && !parents.containsValue(part)) {
                throw new InputException(
                        Kind.UNKNOWN_NAME,
                        "The hierarchy names a location that the data lacks. ",
                        InputException.unknown(
                                        "location",
                                        part,
                                        panel.keys().stream()
                                                .map(SeriesKey::location)
                                                .distinct()
                                                .toList())
                                .notice());
            }
            for (SeriesKey own : byPlace.getOrDefault(part, List.of(SeriesKey.of(part)))) {
                // A parent that the data lacks has the further keys of whatever is beneath it.
                boolean added = !byPlace.containsKey(part) && panel.find(part).isEmpty();
                if (!added || panel.keys().get(0).dimensions().isEmpty()) {
                    link(own, parents, parts, keys);
                }
            }
        }
        Map<String, List<String>> lists = new TreeMap<>();
        parts.forEach((parent, names) -> lists.put(parent, List.copyOf(names)));
        return new Hierarchy(lowestFirst(lists), Map.of(), keys);
    }

    /** Makes a series a part of its parent, and that of its own parent in turn. */
    private static void link(
            SeriesKey part,
            Map<String, String> parents,
            Map<String, SortedSet<String>> parts,
            Map<String, SeriesKey> keys) {
        String place = parents.get(part.location());
        if (place != null) {
            SeriesKey parent = part.withCoordinate(SeriesKey.LOCATION, place);
            keys.put(parent.label(), parent);
            if (parts.computeIfAbsent(parent.label(), name -> new TreeSet<>()).add(part.label())) {
                link(parent, parents, parts, keys);
            }
        }
    }

    /** Reads the hierarchy that locations carry. */
    static Hierarchy among(List<Location> locations) {
        Map<String, TimeSeries> targets = new HashMap<>();
        Map<String, List<String>> parts = new TreeMap<>();
        locations.stream()
                .filter(location -> !location.parts.names().isEmpty())
                .forEach(location -> parts.put(location.name(), location.parts.names()));
        if (!parts.isEmpty()) {
            locations.forEach(
                    location -> targets.put(location.name(), location.target().toNewCounts()));
        }
        Map<String, Double> shares = new HashMap<>();
        parts.forEach((parent, own) -> {
            if (targets.keySet().containsAll(own)) {
                shares.put(
                        parent,
                        share(
                                sum(own.stream().map(targets::get).toList()),
                                Objects.requireNonNull(targets.get(parent))));
            }
        });
        return new Hierarchy(
                lowestFirst(parts),
                shares,
                locations.stream()
                        .filter(location -> parts.containsKey(location.name()))
                        .collect(Collectors.toMap(Location::name, Location::key)));
    }

    private static double share(TimeSeries sum, TimeSeries own) {
        int[] known = IntStream.range(0, sum.size())
                .filter(i -> !Double.isNaN(sum.value(i) + own.value(sum.date(i))))
                .toArray();
        int[] recent = Arrays.copyOfRange(
                known,
                Math.max(
                        0,
                        known.length
                                - RECENT_STEPS * Steps.perWeek(own.frequency().days())),
                known.length);
        double share = Arrays.stream(recent).mapToDouble(sum::value).sum()
                / Arrays.stream(recent).mapToDouble(i -> own.value(sum.date(i))).sum();
        return share > 0 && Double.isFinite(share) ? share : 1;
    }

    private static Map<String, List<String>> lowestFirst(Map<String, List<String>> parts) {
        Map<String, List<String>> ordered = new LinkedHashMap<>();
        parts.keySet().forEach(parent -> visit(parent, parts, new ArrayList<>(), ordered));
        return ordered;
    }

    private static void visit(
            String name, Map<String, List<String>> parts, List<String> above, Map<String, List<String>> ordered) {
        if (above.contains(name)) {
            throw new InputException("The hierarchy has a cycle: "
                    + String.join(" holds ", above.subList(above.indexOf(name), above.size())) + " holds " + name
                    + ". Leave the topmost of them without a parent.");
        }
        List<String> own = parts.get(name);
        if (own != null && !ordered.containsKey(name)) {
            above.add(name);
            own.forEach(part -> visit(part, parts, above, ordered));
            above.remove(name);
            ordered.put(name, own);
        }
    }

    /** Marks the parents among some locations, and adds the absent ones whose parts are all there. */
    List<Location> completed(List<Location> locations) {
        Map<String, Location> all = new LinkedHashMap<>();
        locations.stream()
                .filter(location -> !location.parts.summed())
                .forEach(location -> all.put(
                        location.name(),
                        location.withParts(new Parts(parts.getOrDefault(location.name(), List.of()), false))));
        parts.forEach((parent, own) -> {
            if (!all.containsKey(parent) && all.keySet().containsAll(own)) {
                all.put(
                        parent,
                        sum(key(parent), own.stream().map(all::get).toList()).withParts(new Parts(own, true)));
            }
        });
        return List.copyOf(all.values());
    }

    SeriesKey key(String parent) {
        return keys.getOrDefault(parent, SeriesKey.of(parent));
    }

    static Location sum(SeriesKey key, List<Location> parts) {
        Location first = parts.get(0);
        Location sum = Location.of(key.label(), first.targetName(), first.target())
                .withKey(key)
                .withLinks(Links.NONE.withHolidays(first.holidays()));
        for (String series : first.series().keySet()) {
            if (parts.stream().allMatch(part -> part.series().containsKey(series))) {
                sum = sum.withSeries(
                        series,
                        sum(parts.stream().map(part -> part.series(series)).toList()));
            }
        }
        double people = population(parts);
        double most = parts.stream().mapToDouble(part -> part.options.maximum()).sum();
        return (Double.isNaN(people) ? sum : sum.withPopulation(people))
                .withOptions(own -> first.options.withMaximum(most));
    }

    /** Series of one place with the same population, such as its diseases, count the same people. Those with different ones, such as its ages, add up. */
    private static double population(List<Location> parts) {
        return parts.stream()
                .map(part -> Map.entry(part.key().location(), part.population().orElse(Double.NaN)))
                .distinct()
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** A sum with a missing part is missing. */
    private static TimeSeries sum(List<TimeSeries> parts) {
        TimeSeries first = parts.get(0);
        TimeSeries dates = first.paddedTo(
                Collections.max(parts, Comparator.comparing(TimeSeries::end)).end());
        double[] sum = new double[dates.size()];
        for (TimeSeries part : parts) {
            double[] own = part.valuesOn(dates);
            Arrays.setAll(sum, i -> sum[i] + own[i]);
        }
        return TimeSeries.of(dates.start(), dates.frequency(), dates.measure(), sum);
    }

    /** Returns whether a location needs no fit of its own. */
    boolean followsFromItsParts(Location location) {
        return location.parts.summed() && shares.containsKey(location.name());
    }

    /** Returns the parents that can be added up from the forecasts of some locations, lowest first, with their parts. */
    Map<String, List<String>> within(Set<String> forecast) {
        Map<String, List<String>> whole = new LinkedHashMap<>();
        parts.forEach((parent, names) -> {
            if (names.stream().allMatch(name -> forecast.contains(name) || whole.containsKey(name))) {
                whole.put(parent, names);
            }
        });
        return whole;
    }

    Stream<Notice> notices() {
        return parts.keySet().stream()
                .flatMap(parent -> mismatch(parent)
                        .map(text -> Notice.of(Kind.HIERARCHY, text).concerning(List.of(key(parent)))));
    }

    private Stream<String> mismatch(String parent) {
        Double share = shares.get(parent);
        if (share == null) {
            return Stream.of("Some parts of " + parent + " are not in the data, so its paths are not their sum.");
        }
        return Math.abs(share - 1) <= TOLERANCE
                ? Stream.empty()
                : Stream.of(
                        "The parts of " + parent + " have lately added up to " + Math.round(100 * share)
                                + "% of its own series. Its forecast is of their sum. If a part is missing, add it to the data and the hierarchy.");
    }

    /** Returns the forecasts of all locations, with paths that add up. One that reconciliation does not move keeps its quantiles. */
    Map<String, SeriesForecast> reconciled(
            Map<String, SeriesForecast> own, Function<String, Pipeline> stages, boolean whole) {
        Map<String, Reconciliation.BaseForecast> base = new HashMap<>();
        own.forEach((name, forecast) -> base.put(
                name,
                new Reconciliation.BaseForecast(
                        forecast.requirePaths(), stages.apply(name), shares.getOrDefault(name, 1.0))));
        SeriesForecast any = own.values().iterator().next();
        Map<String, List<String>> sums = within(own.keySet());
        Reconciliation reconciliation = new Reconciliation(sums, base, any.measure() == Measure.RUNNING_TOTAL, whole);
        Map<String, SeriesForecast> all = new LinkedHashMap<>(own);
        reconciliation.members().forEach(name -> {
            SamplePaths paths =
                    new SamplePaths(any.requirePaths().usual(), count -> reconciliation.invert(name, count));
            all.compute(
                    name,
                    (key, before) -> reconciliation.moves(name)
                            ? any.from(paths, any.measure())
                                    .within(
                                            sums.containsKey(name)
                                                    ? Double.POSITIVE_INFINITY
                                                    : stages.apply(name).limit())
                            : Objects.requireNonNull(before).with(paths));
        });
        return all;
    }
}
