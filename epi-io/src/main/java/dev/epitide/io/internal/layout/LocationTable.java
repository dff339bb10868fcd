package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.internal.text.NameMatching;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A table of locations, with their populations, their names for people, or both.
 *
 * @param names by folded location
 */
public record LocationTable(Optional<KeyedNumbers> populations, Map<String, String> names) {
    private static final String POPULATION = "population";
    private static final List<String> NAME_COLUMNS = List.of("location_name", "name");

    /** A table with populations is read once, so it may come from a pipe. */
    public static LocationTable read(Path file, Consumer<Notice> warnings) {
        Map<String, String> names = new HashMap<>();
        try {
            return new LocationTable(
                    Optional.of(KeyedNumbers.read(file, POPULATION, 1, warnings, row -> addName(row, names))), names);
        } catch (InputException fault) {
            return ofNamesAlone(file, warnings).orElseThrow(() -> fault);
        }
    }

    private static Optional<LocationTable> ofNamesAlone(Path file, Consumer<Notice> warnings) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Map<String, String> names = new HashMap<>();
        List<Notice> notices = new ArrayList<>();
        try {
            FixedColumnTable.read(file, List.of("location"), notices::add, row -> {
                if (row.index(POPULATION) < 0) {
                    addName(row, names);
                }
            });
        } catch (InputException unreadable) {
            return Optional.empty();
        }
        if (names.isEmpty()) {
            return Optional.empty();
        }
        notices.forEach(warnings);
        return Optional.of(new LocationTable(Optional.empty(), names));
    }

    private static void addName(FixedColumnTable.Cursor row, Map<String, String> names) {
        NAME_COLUMNS.stream()
                .map(row::text)
                .filter(name -> !name.isBlank())
                .findFirst()
                .ifPresent(name -> names.putIfAbsent(NameMatching.fold(row.text("location")), name));
    }

    /** Returns the empty text if it has none. */
    public String nameOf(String location) {
        return names.getOrDefault(NameMatching.fold(location), "");
    }
}
