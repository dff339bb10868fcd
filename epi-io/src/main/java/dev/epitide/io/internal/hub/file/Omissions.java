package dev.epitide.io.internal.hub.file;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tasks that were left out, gathered into one notice for each target and reason. */
public final class Omissions {
    private record Reason(String target, Notice why) {}

    private final Map<Reason, Set<Task>> omitted = new LinkedHashMap<>();
    private final Map<String, Set<Task>> all = new HashMap<>();

    public void add(String target, Task task, Notice why) {
        keep(target, task);
        omitted.computeIfAbsent(new Reason(target, why), reason -> new LinkedHashSet<>())
                .add(task);
    }

    /** Notes a task that was asked for, against which those left out are described. */
    public void keep(String target, Task task) {
        all.computeIfAbsent(target, id -> new HashSet<>()).add(task);
    }

    /** Names the tasks by the first of some columns that tell them from the rest. */
    public List<Notice> notices(List<String> columns) {
        List<Notice> notices = new ArrayList<>();
        omitted.forEach((reason, tasks) -> {
            List<String> which = new ArrayList<>();
            Collection<Task> like = all.getOrDefault(reason.target(), Set.of());
            for (String column : columns) {
                Set<String> values =
                        tasks.stream().map(task -> task.get(column)).collect(Collectors.toSet());
                List<Task> fewer = like.stream()
                        .filter(task -> values.contains(task.get(column)))
                        .toList();
                if (fewer.size() < like.size()) {
                    which.add(column + " "
                            + Phrases.list(
                                    values.stream().sorted(Cells::compare).toList()));
                }
                like = fewer;
            }
            notices.add(Notice.of(
                            Kind.TASKS_LEFT_OUT,
                            Phrases.count(tasks.size(), "task") + " left out"
                                    + (which.isEmpty() ? "" : " (" + String.join("; ", which) + ")") + ". ",
                            reason.why())
                    .from(reason.target()));
        });
        return List.copyOf(notices);
    }
}
