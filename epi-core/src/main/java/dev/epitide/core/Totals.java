package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NameMatching;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Totals over keys, which cross: a grouped time series (Hyndman, Lee and Wang 2016). A total's parts are the most detailed series
 * beneath it.
 *
 * @param labels for each key that is added up, the label that the data gave its total, or else {@link #ALL}
 * @param incomplete the keys whose total in the data holds more than its parts, and so needs a remainder
 */
record Totals(Map<String, String> labels, Set<String> incomplete) {
    static final String ALL = "all";
    static final String REMAINDER = "other";

    /** A series is taken for the total of the others if its mean absolute difference from their sum is below this share. Chance alone leaves more. */
    private static final double MOST_DIFFERENCE = 0.01;

    /** Fewer values or cases than this can add up by chance. */
    private static final int FEWEST_VALUES = 4;

    private static final double FEWEST_CASES = 30;

    /** Marks a series that was worked out from others, and is fitted all the same. */
    private static final Hierarchy.Parts DERIVED = new Hierarchy.Parts(List.of(), true);

    /** Does the work of {@link Panel#withTotal}. */
    static Panel added(Panel panel, String key, Optional<String> label) {
        Hierarchy.requireAddable(panel);
        Panel bare = removedFrom(panel);
        String dimension = spelt(
                "key",
                key,
                bare.keys().stream()
                        .flatMap(own -> own.coordinates().keySet().stream())
                        .distinct()
                        .toList());
        List<String> values = bare.locations().stream()
                .filter(location -> !location.parts.summed())
                .map(location -> location.key().coordinate(dimension))
                .distinct()
                .toList();
        if (values.contains("")) {
            throw new InputException(
                    "Some series lack the key " + dimension + ", so it has no total. Give it to all of them.");
        }
        Map<String, String> labels = new LinkedHashMap<>(statedIn(panel.locations()));
        labels.put(
                dimension,
                label.map(own -> spelt(dimension, own, values))
                        .or(() -> values.stream().filter(ALL::equalsIgnoreCase).findFirst())
                        .or(() -> sumOfTheOthers(bare.locations(), dimension))
                        .orElse(ALL));
        return restated(bare, labels);
    }

    private static String spelt(String what, String name, List<String> known) {
        String own = NameMatching.spellingOf(known).apply(name);
        if (!known.contains(own)) {
            throw InputException.unknown(what, name, known);
        }
        return own;
    }

    /** Returns the totals that some locations were given. */
    static Map<String, String> statedIn(List<Location> locations) {
        return locations.isEmpty() ? Map.of() : locations.get(0).links.totals();
    }

    /** Adds totals to a panel that has none. */
    static Panel restated(Panel bare, Map<String, String> labels) {
        if (labels.isEmpty()) {
            return bare;
        }
        Set<String> incomplete = labels.keySet().stream()
                .filter(key -> Agreement.of(
                                        bare.locations(),
                                        key,
                                        labels.getOrDefault(key, ALL),
                                        Hierarchy.RECENT_STEPS
                                                * Steps.perWeek(bare.frequency().days()))
                                .share()
                        < 1 - Hierarchy.TOLERANCE)
                .collect(Collectors.toSet());
        return bare.mapAll(new Totals(Collections.unmodifiableMap(new LinkedHashMap<>(labels)), incomplete)::addTo);
    }

    static Panel removedFrom(Panel panel) {
        return statedIn(panel.locations()).isEmpty() ? panel : panel.mapAll(Totals::removedFrom);
    }

    /** Returns the series as the data had them. */
    static List<Location> removedFrom(List<Location> locations) {
        List<Location> bare = new ArrayList<>();
        for (Location location : locations) {
            SeriesKey key = location.key();
            boolean total = false;
            for (Map.Entry<String, String> label : location.links.totals().entrySet()) {
                if (key.coordinate(label.getKey()).equals(ALL)) {
                    total = true;
                    key = key.withCoordinate(label.getKey(), label.getValue());
                }
            }
            if (!location.parts.equals(DERIVED) && !(total && location.parts.summed())) {
                bare.add(location.withKey(key)
                        .withLinks(location.links.withTotals(Map.of()))
                        .withParts(total ? Hierarchy.Parts.NONE : location.parts));
            }
        }
        return bare;
    }

    /** Does the work of {@link Panel#totals}. */
    static Map<String, List<String>> among(List<Location> locations) {
        Map<String, List<String>> parts = new LinkedHashMap<>();
        locations.stream()
                .filter(location -> !location.parts.names().isEmpty())
                .forEach(location -> parts.put(location.name(), location.parts.names()));
        locations.stream()
                .flatMap(location -> location.key().coordinates().keySet().stream())
                .distinct()
                .filter(dimension -> !statedIn(locations).containsKey(dimension))
                .forEach(dimension -> sumOfTheOthers(locations, dimension)
                        .ifPresent(label -> siblings(locations, dimension, label)
                                .forEach((total, others) -> parts.putIfAbsent(
                                        total.name(),
                                        others.stream().map(Location::name).toList()))));
        Map<String, List<String>> leaves = new LinkedHashMap<>();
        parts.keySet()
                .forEach(total ->
                        leaves.put(total, beneath(total, parts).distinct().toList()));
        return Collections.unmodifiableMap(leaves);
    }

    private static Stream<String> beneath(String name, Map<String, List<String>> parts) {
        List<String> own = parts.get(name);
        return own == null ? Stream.of(name) : own.stream().flatMap(part -> beneath(part, parts));
    }

    /** Only the largest series can be the total. */
    private static Optional<String> sumOfTheOthers(List<Location> locations, String dimension) {
        Map<String, Double> sizes = new TreeMap<>();
        locations.stream()
                .filter(location -> !location.parts.summed())
                .forEach(location -> sizes.merge(
                        location.key().coordinate(dimension),
                        DoubleArrays.sum(location.target().values()),
                        Double::sum));
        return sizes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .filter(label -> sizes.size() > 2
                        && Agreement.of(locations, dimension, label, Integer.MAX_VALUE)
                                .addsUp());
    }

    /** Returns for each series with some label the others that differ from it in that key alone, without a hierarchy's parents. */
    private static Map<Location, List<Location>> siblings(
            Collection<Location> locations, String dimension, String label) {
        Map<Location, List<Location>> siblings = new LinkedHashMap<>();
        Map<SeriesKey, List<Location>> groups = locations.stream()
                .filter(location -> !location.key().coordinate(dimension).equals(label)
                        && (location.parts.names().isEmpty() || !dimension.equals(SeriesKey.LOCATION)))
                .collect(Collectors.groupingBy(location -> location.key().withCoordinate(dimension, ALL)));
        locations.stream()
                .filter(location -> location.key().coordinate(dimension).equals(label))
                .forEach(own -> Optional.ofNullable(groups.get(own.key().withCoordinate(dimension, ALL)))
                        .ifPresent(others -> siblings.put(own, others)));
        return siblings;
    }

    /** Returns the sum of the known values of some series, on the dates of another. It is missing where none is known. */
    private static double[] knownSum(List<Location> parts, TimeSeries dates) {
        double[] sum = DoubleArrays.missing(dates.size());
        for (Location part : parts) {
            double[] own = part.target().valuesOn(dates);
            Arrays.setAll(sum, i -> Double.isNaN(sum[i]) ? own[i] : Double.isNaN(own[i]) ? sum[i] : sum[i] + own[i]);
        }
        return sum;
    }

    /** The series with some label beside the sums of their siblings, over the dates that have both. */
    private record Agreement(int values, double own, double parts, double difference) {
        static Agreement of(List<Location> locations, String dimension, String label, int lastSteps) {
            Agreement all = new Agreement(0, 0, 0, 0);
            for (Map.Entry<Location, List<Location>> group :
                    siblings(locations, dimension, label).entrySet()) {
                TimeSeries total = group.getKey().target();
                double[] sum = knownSum(group.getValue(), total);
                for (int i = Math.max(0, sum.length - lastSteps); i < sum.length; i++) {
                    double difference = Math.abs(total.value(i) - sum[i]);
                    all = Double.isNaN(difference)
                            ? all
                            : new Agreement(
                                    all.values + 1,
                                    all.own + total.value(i),
                                    all.parts + sum[i],
                                    all.difference + difference);
                }
            }
            return all;
        }

        boolean addsUp() {
            return values >= FEWEST_VALUES && own >= FEWEST_CASES && difference <= MOST_DIFFERENCE * own;
        }

        double share() {
            return own >= FEWEST_CASES ? parts / own : 1;
        }
    }

    private List<Location> addTo(List<Location> bare) {
        Map<String, Location> all = new LinkedHashMap<>();
        for (Location location : bare) {
            SeriesKey key = location.key();
            for (Map.Entry<String, String> label : labels.entrySet()) {
                key = key.coordinate(label.getKey()).equals(label.getValue())
                        ? key.withCoordinate(label.getKey(), ALL)
                        : key;
            }
            if (all.put(key.label(), location.withKey(key)) != null) {
                throw new InputException("The data has " + key + " beside another total. Leave one of them out.");
            }
        }
        labels.keySet().stream().filter(incomplete::contains).forEach(dimension -> addRemainders(all, dimension));
        Map<SeriesKey, Set<String>> parts = parts(all);
        parts.forEach((key, names) -> {
            Location own = all.get(key.label());
            boolean summed = own == null || own.parts.summed();
            all.put(
                    key.label(),
                    (own == null || summed
                                    ? Hierarchy.sum(
                                            key, names.stream().map(all::get).toList())
                                    : own)
                            .withParts(new Hierarchy.Parts(List.copyOf(names), summed)));
        });
        return all.values().stream()
                .map(location -> location.withLinks(location.links.withTotals(labels)))
                .toList();
    }

    private static void addRemainders(Map<String, Location> all, String dimension) {
        Set<String> taken = all.values().stream()
                .map(location -> location.key().coordinate(dimension))
                .collect(Collectors.toSet());
        String label = Stream.iterate(REMAINDER, name -> "any " + name)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
        siblings(all.values(), dimension, ALL).forEach((total, parts) -> {
            TimeSeries own = total.target();
            double[] sum = knownSum(parts, own);
            SeriesKey key = total.key().withCoordinate(dimension, label);
            Location rest = Location.of(
                    key.label(),
                    total.targetName(),
                    own.withValues(DoubleArrays.fill(sum.length, i -> Math.max(0, own.value(i) - sum[i]))));
            all.put(
                    key.label(),
                    rest.withKey(key)
                            .withOptions(usual -> total.options)
                            .withLinks(Links.NONE.withHolidays(total.holidays()))
                            .withParts(DERIVED));
        });
    }

    /** Goes from the most detailed series up. A total of the data that has nothing beneath it is a part of those above it. */
    private Map<SeriesKey, Set<String>> parts(Map<String, Location> all) {
        LocalDate end = all.values().stream()
                .map(location -> location.target().end())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Map<SeriesKey, Set<String>> parts = new LinkedHashMap<>();
        all.values().stream()
                .sorted(Comparator.comparingLong(location -> labels.keySet().stream()
                        .filter(key -> location.key().coordinate(key).equals(ALL))
                        .count()))
                .filter(location -> !parts.containsKey(location.key().withDisplayName("")))
                .forEach(location -> {
                    List<String> leaves = leaves(location, all)
                            .filter(leaf -> !hasEnded(leaf, end))
                            .map(Location::name)
                            .toList();
                    above(location.key())
                            .filter(total -> !leaves.isEmpty())
                            .forEach(total -> parts.computeIfAbsent(total, key -> new LinkedHashSet<>())
                                    .addAll(leaves));
                });
        return parts;
    }

    private static Stream<Location> leaves(Location location, Map<String, Location> all) {
        return location.parts.names().isEmpty()
                ? Stream.of(location)
                : location.parts.names().stream()
                        .flatMap(name -> Stream.ofNullable(all.get(name)))
                        .flatMap(part -> leaves(part, all));
    }

    /** Such a series gets no forecast, and would otherwise cost the totals theirs. */
    private static boolean hasEnded(Location location, LocalDate end) {
        TimeSeries known = location.target().trimmed();
        return known.size() == 0
                || known.end().plusDays(PreparedLocation.LONGEST_SILENCE_DAYS).isBefore(end);
    }

    /** Returns the keys of all the totals that hold a series. */
    private Stream<SeriesKey> above(SeriesKey key) {
        List<SeriesKey> keys = new ArrayList<>(List.of(key));
        labels.keySet().stream()
                .filter(dimension -> !key.coordinate(dimension).equals(ALL))
                .forEach(dimension -> keys.addAll(keys.stream()
                        .map(own -> own.withCoordinate(dimension, ALL))
                        .toList()));
        return keys.stream().skip(1);
    }

    /** Says which series of the data were taken for totals, and what was added or left out. */
    static Stream<Notice> notices(List<Location> locations) {
        Map<String, String> labels = statedIn(locations);
        if (labels.isEmpty()) {
            return Stream.empty();
        }
        List<Notice> notices = new ArrayList<>();
        labels.forEach((key, label) -> {
            if (!label.equals(ALL)) {
                notices.add(Notice.of(
                        Kind.ASSUMPTION,
                        label + " was taken for the total over " + key + ", and is given as " + ALL + "."));
            }
        });
        List<SeriesKey> remainders = locations.stream()
                .filter(location -> location.parts.equals(DERIVED))
                .map(Location::key)
                .toList();
        if (!remainders.isEmpty()) {
            notices.add(Notice.of(
                            Kind.HIERARCHY,
                            "The data's own total holds more than its parts, so the rest is forecast as a further part: ",
                            remainders,
                            ".")
                    .concerning(remainders));
        }
        Set<String> counted = locations.stream()
                .flatMap(location -> location.parts.names().stream())
                .collect(Collectors.toSet());
        List<SeriesKey> outside = locations.stream()
                .filter(location -> location.parts.names().isEmpty()
                        && !counted.contains(location.name())
                        && !labels.keySet().stream()
                                .allMatch(key -> location.key().coordinate(key).equals(ALL)))
                .map(Location::key)
                .toList();
        if (!outside.isEmpty()) {
            notices.add(Notice.of(
                            Kind.HIERARCHY,
                            "The totals do not hold ",
                            outside,
                            ", for want of a value in the last year.")
                    .concerning(outside));
        }
        return notices.stream();
    }
}
