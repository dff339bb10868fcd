package dev.epitide.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    private static final String SEPARATOR = " / ";

    private final String location;
    private final Map<String, String> locationParts;
    private final Map<String, String> dimensions;
    private final Optional<String> displayName;
    private final String label;

    private SeriesKey(
            String location,
            Map<String, String> locationParts,
            Map<String, String> dimensions,
            Optional<String> displayName) {
        this.location = Objects.requireNonNull(location);
        this.locationParts = copy(locationParts);
        this.dimensions = copy(dimensions);
        this.displayName = displayName;
        label = dimensions.isEmpty() ? location : location + SEPARATOR + String.join(SEPARATOR, dimensions.values());
    }

    /** A reader makes a key for each row, and most have no parts or dimensions. */
    private static Map<String, String> copy(Map<String, String> map) {
        return map.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    /** Returns the key of a location. */
    public static SeriesKey of(String location) {
        return new SeriesKey(location, Map.of(), Map.of(), Optional.empty());
    }

    /**
     * Returns the key of a location that several named parts identify, such as a state and a county. The location is the parts that are not
     * empty, in the map's order, joined with {@code " / "}.
     */
    public static SeriesKey ofParts(Map<String, String> parts) {
        String joined = parts.values().stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(SEPARATOR));
        return new SeriesKey(joined, parts, Map.of(), Optional.empty());
    }

    /**
     * Adds a dimension, or changes its value.
     *
     * @throws InputException if the dimension's name is blank or "location", or the value is blank
     */
    public SeriesKey with(String dimension, String value) {
        if (dimension.isBlank() || dimension.equals("location") || value.isBlank()) {
            throw new InputException(label + " cannot have \"" + value + "\" as its \"" + dimension
                    + "\". Give the dimension a value, and a name other than location.");
        }
        Map<String, String> all = new LinkedHashMap<>(dimensions);
        all.put(dimension, value);
        return new SeriesKey(location, locationParts, all, displayName);
    }

    /** Sets the name that a report shows in the place of the label. */
    public SeriesKey withDisplayName(String name) {
        return new SeriesKey(
                location, locationParts, dimensions, Optional.of(name).filter(text -> !text.isBlank()));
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

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("location", location)
                .with("parts", Snapshot.ofTexts(locationParts))
                .with("dimensions", Snapshot.ofTexts(dimensions))
                .with("displayName", displayName.orElse(""));
    }

    static SeriesKey restore(Snapshot saved) {
        return new SeriesKey(
                        saved.text("location"),
                        saved.child("parts").toTexts(),
                        saved.child("dimensions").toTexts(),
                        Optional.empty())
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
