package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The hub's own answers to its tasks: a value, or a 1 for the class that came true. The newest version counts. */
public final class Oracle {
    private record Key(String target, Task task, @Nullable LocalDate date, String kind) {}

    private final Set<String> columns;
    private final Map<Key, Map<String, TargetTable.Row>> answers = new HashMap<>();
    private final Map<String, Set<Task>> tasks = new HashMap<>();

    Oracle(TargetTable table, Function<TargetTable.Row, String> target) {
        columns = table.columns;
        for (TargetTable.Row row : table.rows) {
            answers.computeIfAbsent(
                            new Key(target.apply(row), row.task(), row.date(), row.isNumber() ? "" : row.type()),
                            key -> new HashMap<>())
                    .merge(row.isNumber() ? "" : row.id(), row, (one, other) -> {
                        if (one.asOf().equals(other.asOf()) && Double.compare(one.value(), other.value()) != 0) {
                            throw new InputException(
                                    Kind.INVALID_INPUT,
                                    table.path + " has two values of " + target.apply(row) + " for "
                                            + row.task() + " on " + row.date()
                                            + ". Name a table with one row for each with ",
                                    Action.TARGET_DATA,
                                    ".");
                        }
                        return other.asOf().isAfter(one.asOf()) ? other : one;
                    });
            tasks.computeIfAbsent(target.apply(row), id -> new HashSet<>()).add(row.task());
        }
    }

    /** Returns the values by id, for the kind pmf or cdf, or the one value under the empty id, for the empty kind. */
    public Map<String, Double> find(Target target, Task task, Columns roles, Optional<LocalDate> date, String kind) {
        Task own = task.only(columns);
        for (Task keyed : List.of(own, own.without(roles.horizon()))) {
            Map<String, TargetTable.Row> rows = answers.get(new Key(target.id(), keyed, date.orElse(null), kind));
            rows = rows != null ? rows : answers.get(new Key(target.id(), keyed, null, kind));
            if (rows != null) {
                return rows.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, row -> row.getValue().value()));
            }
        }
        return Map.of();
    }

    /** Returns whether it has a target, and the columns that tell its series apart. */
    public boolean answers(Target target, Columns roles) {
        return tasks.containsKey(target.id())
                && roles.units().stream()
                        .allMatch(column -> columns.contains(column)
                                || roles.of(column).all().size() == 1);
    }

    /** Returns the horizons that it answers for a target, or none if it does not go by horizon. */
    public Set<String> horizons(Target target, Columns roles) {
        Set<String> all = tasks.getOrDefault(target.id(), Set.of()).stream()
                .map(task -> task.get(roles.horizon()))
                .collect(Collectors.toSet());
        return all.contains("") ? Set.of() : all;
    }
}
