package dev.epitide.io.internal.hub.config;

import dev.epitide.core.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The rows that the user wants: for some columns, the values to keep. */
public record Selection(Map<String, Set<String>> wanted) {
    public static final Selection ALL = new Selection(Map.of());
    private static final String TYPE = "output_type";
    private static final String TARGET = "target";

    /** A target may be named by its id, whichever columns hold it. */
    public Selection and(HubConfig hub, String column, List<String> values) {
        List<String> columns = Stream.concat(hub.columns().stream(), Stream.of(TARGET, TYPE))
                .distinct()
                .toList();
        if (!columns.contains(column)) {
            throw InputException.unknown("column", column, columns);
        }
        Stream<String> others = switch (column) {
            case TYPE ->
                hub.rules().stream()
                        .flatMap(rules -> rules.entries().stream())
                        .flatMap(entry -> entry.types().stream())
                        .map(OutputType::name);
            case TARGET -> hub.targets().stream().map(Target::id);
            default -> Stream.empty();
        };
        Choices listed = hub.choices(column);
        List<String> known = Stream.concat(listed.all().stream(), others)
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
        Set<String> kept = new HashSet<>(wanted.getOrDefault(column, Set.of()));
        for (String value : values) {
            if (!known.contains(listed.spell(value))) {
                throw InputException.unknown(column, value, known);
            }
            kept.add(listed.spell(value));
        }
        Map<String, Set<String>> more = new HashMap<>(wanted);
        more.put(column, Set.copyOf(kept));
        return new Selection(Map.copyOf(more));
    }

    /** A column that does not apply to a task, as the horizon to a peak, does not rule it out. */
    public boolean keeps(Task task, Target target, String type) {
        return wanted.entrySet().stream().allMatch(column -> {
            String cell = column.getKey().equals(TYPE) ? type : task.get(column.getKey());
            return column.getValue().contains(cell)
                    || (column.getKey().equals(TARGET) ? column.getValue().contains(target.id()) : cell.isEmpty());
        });
    }
}
