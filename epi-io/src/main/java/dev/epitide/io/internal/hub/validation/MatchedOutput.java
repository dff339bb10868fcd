package dev.epitide.io.internal.hub.validation;

import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.Problem;
import java.util.List;
import java.util.Set;

/** An output, and the place in {@code tasks.json} that takes it. */
public record MatchedOutput(Output output, RoundRules.Slot slot) {
    public Task task() {
        return output.task;
    }

    public OutputType type() {
        return slot.type();
    }

    /** Returns the ids as {@code tasks.json} writes them. */
    public List<String> ids() {
        return output.ids.stream().map(type().ids()::spell).toList();
    }

    public List<String> missingIds() {
        Set<String> given = Set.copyOf(ids());
        return type().ids().required().stream()
                .filter(id -> !given.contains(id))
                .toList();
    }

    Problem problem(String rule, String message) {
        return new Problem(output.rows.length == 0 ? 0 : output.rows[0], rule, message);
    }
}
