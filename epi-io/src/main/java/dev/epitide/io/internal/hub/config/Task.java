package dev.epitide.io.internal.hub.config;

import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One thing to forecast: a value for each task column, such as the location and the horizon. A column that is NA has the empty text. */
public final class Task {
    private final Map<String, String> cells = new LinkedHashMap<>();

    /** Tasks are looked up millions of times. */
    private final int hash;

    public Task(Map<String, String> cells) {
        int sum = 0;
        for (Map.Entry<String, String> cell : cells.entrySet()) {
            if (!cell.getValue().isEmpty()) {
                this.cells.put(cell.getKey(), cell.getValue());
                // The hash of a map would be the same for many tasks, since a later date and an earlier location cancel
                // in it.
                sum += Long.hashCode(SeededRandom.seed(
                        cell.getKey().hashCode(), cell.getValue().hashCode()));
            }
        }
        hash = sum;
    }

    public String get(String column) {
        return cells.getOrDefault(column, "");
    }

    /** Returns the key of the series that some columns, such as the location and the age group, pick out. */
    public SeriesKey key(List<String> columns) {
        Map<String, String> parts = new LinkedHashMap<>();
        columns.forEach(column -> parts.put(column, get(column)));
        return SeriesKey.ofParts(parts);
    }

    public Task with(String column, String value) {
        Map<String, String> changed = new LinkedHashMap<>(cells);
        changed.put(column, value);
        return new Task(changed);
    }

    public Task only(Collection<String> columns) {
        Map<String, String> kept = new LinkedHashMap<>(cells);
        kept.keySet().retainAll(columns);
        return new Task(kept);
    }

    public Task without(String... columns) {
        Map<String, String> kept = new LinkedHashMap<>(cells);
        Arrays.stream(columns).forEach(kept::remove);
        return new Task(kept);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Task that && hash == that.hash && cells.equals(that.cells));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return cells.entrySet().stream()
                .map(cell -> cell.getKey() + " " + cell.getValue())
                .collect(Collectors.joining(", "));
    }
}
