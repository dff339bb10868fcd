package dev.epitide.io.internal.hub.validation;

import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.ModelTask;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file must hold: every required target, and beside each task that it answers the required types and the required tasks like it. */
public final class RequiredTasks {
    /** Something that is absent, and the output that calls for it. */
    public record Gap(MatchedOutput beside, Task task, String type) {}

    private record Key(Task task, String type) {}

    private RequiredTasks() {}

    /** Names each absent thing once for every output that calls for it. */
    public static List<Gap> gaps(RoundRules rules, List<MatchedOutput> all) {
        Columns columns = rules.columns();
        Set<Key> present = all.stream()
                .map(one -> new Key(columns.free(one.task()), one.type().name()))
                .collect(Collectors.toSet());
        List<Gap> gaps = new ArrayList<>();
        for (MatchedOutput one : all) {
            Task task = columns.free(one.task());
            ModelTask entry = one.slot().entry();
            Stream<Key> types =
                    entry.types().stream().filter(OutputType::required).map(type -> new Key(task, type.name()));
            Stream<Key> alike = columns.all().stream()
                    .filter(column -> !column.equals(rules.idColumn())
                            && !task.get(column).isEmpty())
                    .flatMap(column -> entry.choices(column).required().stream().map(value -> task.with(column, value)))
                    .filter(other -> entry.target(other).isPresent())
                    .map(other -> new Key(other, one.type().name()));
            Stream.concat(types, alike)
                    .filter(key -> !present.contains(key))
                    .forEach(key -> gaps.add(new Gap(one, key.task(), key.type())));
        }
        return gaps;
    }

    /** Returns the required targets that have no rows at all. */
    static List<String> absentTargets(HubRound round, List<MatchedOutput> all) {
        Set<String> present = all.stream().map(one -> one.slot().target().id()).collect(Collectors.toSet());
        String idColumn = round.rules().idColumn();
        return round.rules().entries().stream()
                .filter(entry ->
                        idColumn.isEmpty() || entry.choices(idColumn).all().contains(round.id()))
                .flatMap(entry -> entry.targets().stream()
                        .filter(target -> target.keys().entrySet().stream()
                                .allMatch(key ->
                                        entry.choices(key.getKey()).required().contains(key.getValue()))))
                .map(Target::id)
                .distinct()
                .filter(id -> !present.contains(id))
                .toList();
    }
}
