package dev.epitide.core;

import dev.epitide.core.internal.text.NameMatching;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What names a series: a location, and any further named dimensions such as disease and age. Within a panel, a series is looked up by the
 * key's {@link #label()}, which is also what {@code location()} holds in a {@link Prediction}, an {@link Estimate} and other results. Immutable.
 *
 * <pre>{@code
 * SeriesKey key = SeriesKey.of("39").with("age", "65+").withDisplayName("Ohio, 65 and over");
 * }</pre>
 *
 * @since 0.3.0
 */
public final class SeriesKey {
    /** The dimension that tells several targets apart; see {@link Panel#withTargets}. Results give it in their column {@code target}. */
    public static final String TARGET = "target";

    /** The name of the location among the dimensions. */
    static final String LOCATION = "location";

    private static final String SEPARATOR = " / ";

    /** The names of dimensions whose plural is known to end in s. */
    private static final Pattern COUNTABLE =
            Pattern.compile("(?i)(.* )?(age|band|disease|group|hospital|pathogen|strain|target|type|variant|ward)");

    private final String location;
    private final Map<String, String> locationParts;
    private final Map<String, String> dimensions;
    private final Optional<String> displayName;
    private final Optional<String> locationName;
    private final String label;

    private SeriesKey(
            String location,
            Map<String, String> locationParts,
            Map<String, String> dimensions,
            Optional<String> displayName,
            Optional<String> locationName) {
        this.location = Objects.requireNonNull(location);
        this.locationParts = copy(locationParts);
        this.dimensions = copy(dimensions);
        this.displayName = displayName;
        this.locationName = locationName;
        label = dimensions.isEmpty() ? location : location + SEPARATOR + String.join(SEPARATOR, dimensions.values());
    }

    /** A reader makes a key for each row, and most have no parts or dimensions. */
    private static Map<String, String> copy(Map<String, String> map) {
        return map.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    /** Returns the key of a location. */
    public static SeriesKey of(String location) {
        return new SeriesKey(location, Map.of(), Map.of(), Optional.empty(), Optional.empty());
    }

    /**
     * Returns the key of a location that several named parts identify, such as a state and a county. The location is the parts that are not
     * empty, in the map's order, joined with {@code " / "}.
     */
    public static SeriesKey ofParts(Map<String, String> parts) {
        String joined = parts.values().stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(SEPARATOR));
        return new SeriesKey(joined, parts, Map.of(), Optional.empty(), Optional.empty());
    }

    /**
     * Adds a dimension, or changes its value.
     *
     * @throws InputException if the dimension's name is blank or "location", or the value is blank
     */
    public SeriesKey with(String dimension, String value) {
        if (dimension.isBlank() || dimension.equals(LOCATION) || value.isBlank()) {
            throw new InputException(label + " cannot have \"" + value + "\" as its \"" + dimension
                    + "\". Give the dimension a value, and a name other than location.");
        }
        Map<String, String> all = new LinkedHashMap<>(dimensions);
        all.put(dimension, value);
        return new SeriesKey(location, locationParts, all, displayName, locationName);
    }

    /** Sets the name that a report shows in the place of the label. */
    public SeriesKey withDisplayName(String name) {
        return new SeriesKey(
                location, locationParts, dimensions, Optional.of(name).filter(text -> !text.isBlank()), locationName);
    }

    /** Gives the location a name for people, such as Ohio for 39. It plays no part in equality. */
    public SeriesKey withLocationName(String name) {
        return new SeriesKey(
                location,
                locationParts,
                dimensions,
                displayName,
                Optional.of(name).filter(text -> !text.isBlank()));
    }

    /** Returns the location's name for people, if it was given one. */
    public Optional<String> locationName() {
        return locationName;
    }

    /** Returns what a report calls the series: its display name, or else one like "Ohio (influenza, all ages)". */
    public String title() {
        return displayName.orElseGet(() -> locationName.orElse(location.equals(Totals.ALL) ? "All locations" : location)
                + (dimensions.isEmpty()
                        ? ""
                        : dimensions.entrySet().stream()
                                .map(part ->
                                        part.getValue().equals(Totals.ALL) ? wholeOf(part.getKey()) : part.getValue())
                                .collect(Collectors.joining(", ", " (", ")"))));
    }

    private static String wholeOf(String dimension) {
        String noun = dimension.replace('_', ' ');
        return COUNTABLE.matcher(noun).matches() ? "all " + noun.toLowerCase(Locale.ROOT) + "s" : "any " + noun;
    }

    /** Returns the location. */
    public String location() {
        return location;
    }

    /** Returns the parts of the location by name, if it was made by {@link #ofParts}. They play no part in equality. */
    public Map<String, String> locationParts() {
        return locationParts;
    }

    /** Returns the dimensions beside the location, by name, in the order they were added. */
    public Map<String, String> dimensions() {
        return dimensions;
    }

    /** Returns the display name, if one was given. */
    public Optional<String> displayName() {
        return displayName;
    }

    /** Returns the location and the values of the dimensions, joined with {@code " / "}. */
    public String label() {
        return label;
    }

    /**
     * Returns the keys that have one of some locations, names of locations or labels, whatever their case and spacing.
     *
     * @throws InputException if one of those has no key
     */
    public static List<SeriesKey> select(List<SeriesKey> keys, List<String> locations) {
        Set<SeriesKey> kept = new HashSet<>();
        for (String name : locations) {
            String folded = NameMatching.fold(name);
            List<SeriesKey> own = keys.stream()
                    .filter(key -> NameMatching.fold(key.location).equals(folded)
                            || NameMatching.fold(key.label).equals(folded)
                            || key.locationName
                                    .map(NameMatching::fold)
                                    .filter(folded::equals)
                                    .isPresent())
                    .toList();
            if (own.isEmpty()) {
                throw InputException.unknown(
                        "location",
                        name,
                        keys.stream().map(SeriesKey::location).distinct().toList());
            }
            kept.addAll(own);
        }
        return keys.stream().filter(kept::contains).toList();
    }

    /** Returns the location and then the dimensions, by name. */
    Map<String, String> coordinates() {
        Map<String, String> all = new LinkedHashMap<>(Map.of(LOCATION, location));
        all.putAll(dimensions);
        return all;
    }

    /** Returns the value of a dimension or of the location, or the empty text if the key lacks it. */
    String coordinate(String dimension) {
        return dimension.equals(LOCATION) ? location : dimensions.getOrDefault(dimension, "");
    }

    /** Returns the key of another series, which differs in one dimension or in the location. */
    SeriesKey withCoordinate(String dimension, String value) {
        return dimension.equals(LOCATION)
                ? new SeriesKey(value, Map.of(), dimensions, Optional.empty(), Optional.empty())
                : with(dimension, value).withDisplayName("");
    }

    Snapshot snapshot() {
        Snapshot own = Snapshot.empty()
                .with("location", location)
                .with("parts", Snapshot.ofTexts(locationParts))
                .with("dimensions", Snapshot.ofTexts(dimensions))
                .with("displayName", displayName.orElse(""));
        return locationName.map(name -> own.with("locationName", name)).orElse(own);
    }

    static SeriesKey restore(Snapshot saved) {
        return new SeriesKey(
                        saved.text("location"),
                        saved.child("parts").toTexts(),
                        saved.child("dimensions").toTexts(),
                        Optional.empty(),
                        Optional.of("locationName")
                                .filter(saved.keys()::contains)
                                .map(saved::text))
                .withDisplayName(saved.text("displayName"));
    }

    /** Reads the key of an entry about one series. Formats 1 and 2 have its label alone. */
    static SeriesKey restoreWithin(Snapshot entry) {
        return entry.keys().contains("key") ? restore(entry.child("key")) : of(entry.text("location"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SeriesKey that
                && label.equals(that.label)
                && dimensions.equals(that.dimensions)
                && displayName.equals(that.displayName);
    }

    @Override
    public int hashCode() {
        return label.hashCode();
    }

    @Override
    public String toString() {
        return label;
    }
}
