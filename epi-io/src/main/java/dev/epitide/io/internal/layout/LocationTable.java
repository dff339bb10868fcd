package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.internal.text.NameMatching;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A table of locations, with their populations, their names for people, or both.
 *
 * @param names by folded location
 */
public record LocationTable(Optional<KeyedNumbers> populations, Map<String, String> names) {
    private static final List<String> NAME_COLUMNS = List.of("location_name", "name");

    public static LocationTable read(Path file, Consumer<Notice> warnings) {
        Map<String, String> names = new HashMap<>();
        Set<String> columns = new HashSet<>();
        List<Notice> notices = new ArrayList<>();
        try {
            FixedColumnTable.read(file, List.of("location"), notices::add, row -> {
                if (row.index("population") >= 0) {
                    columns.add("population");
                }
                NAME_COLUMNS.stream()
                        .map(row::text)
                        .filter(name -> !name.isBlank())
                        .findFirst()
                        .ifPresent(name -> names.putIfAbsent(NameMatching.fold(row.text("location")), name));
            });
        } catch (InputException unreadable) {
            // Reading the populations fails too, with a message that lists all the columns.
            names.clear();
        }
        if (names.isEmpty() || !columns.isEmpty()) {
            return new LocationTable(Optional.of(KeyedNumbers.read(file, "population", 1, warnings)), names);
        }
        notices.forEach(warnings);
        return new LocationTable(Optional.empty(), names);
    }

    /** Returns the empty text if it has none. */
    public String nameOf(String location) {
        return names.getOrDefault(NameMatching.fold(location), "");
    }
}
