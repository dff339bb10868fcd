package dev.epitide.io.internal.hub.config;

import dev.epitide.core.Frequency;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One entry of {@code model_tasks}: every combination of its columns' values is a task, to be answered in its output types. */
public final class ModelTask {
    private final Map<String, Choices> columns = new LinkedHashMap<>();
    private final Map<String, OutputType> types = new LinkedHashMap<>();
    private final List<Target> targets;

    ModelTask(Json json, Frequency usualStep) {
        json.get("task_ids").required().fields().forEach((column, values) -> columns.put(column, Choices.read(values)));
        json.get("output_type")
                .required()
                .fields()
                .forEach((name, type) -> types.put(name, OutputType.read(name, type)));
        targets = json.get("target_metadata").required().items().stream()
                .map(target -> Target.read(target, usualStep))
                .toList();
    }

    public Choices choices(String column) {
        return columns.getOrDefault(column, Choices.NONE);
    }

    public Collection<OutputType> types() {
        return types.values();
    }

    public Optional<OutputType> type(String name) {
        return Optional.ofNullable(types.get(name));
    }

    public List<Target> targets() {
        return targets;
    }

    public Optional<Target> target(Task task) {
        return targets.stream().filter(target -> target.names(task)).findFirst();
    }

    /** Returns the columns in which a task has a value that is not listed. */
    public List<String> misfits(Task task, List<String> among) {
        return among.stream()
                .filter(column -> !choices(column).all().contains(task.get(column)))
                .toList();
    }
}
