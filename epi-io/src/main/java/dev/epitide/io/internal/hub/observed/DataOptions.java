package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.Panel;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the user has said that a hub's folder does not.
 *
 * @param files the target data that was named
 * @param asOf in the place of the round's deadline
 * @param leads further tables that may lead the targets, by name
 */
public record DataOptions(
        List<Named> files,
        Optional<Path> thresholds,
        Optional<Path> locations,
        Optional<LocalDate> asOf,
        Map<String, Panel> leads) {
    public static final DataOptions NONE =
            new DataOptions(List.of(), Optional.empty(), Optional.empty(), Optional.empty(), Map.of());

    /** A file, and the id of its target, or the empty text if that is for the file to say. */
    public record Named(String target, Path file) {}

    public DataOptions and(Named file) {
        return new DataOptions(
                Stream.concat(files.stream(), Stream.of(file)).toList(), thresholds, locations, asOf, leads);
    }

    public DataOptions withThresholds(Path file) {
        return new DataOptions(files, Optional.of(file), locations, asOf, leads);
    }

    public DataOptions withLocations(Path file) {
        return new DataOptions(files, thresholds, Optional.of(file), asOf, leads);
    }

    public DataOptions withAsOf(LocalDate date) {
        return new DataOptions(files, thresholds, locations, Optional.of(date), leads);
    }

    public DataOptions withLead(String name, Panel lead) {
        Map<String, Panel> more = new LinkedHashMap<>(leads);
        more.put(name, lead);
        return new DataOptions(files, thresholds, locations, asOf, more);
    }
}
