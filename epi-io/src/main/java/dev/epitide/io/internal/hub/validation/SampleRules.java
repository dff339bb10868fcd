package dev.epitide.io.internal.hub.validation;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.source.CellText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules for the samples of one entry of {@code model_tasks}. */
public final class SampleRules {
    private final Columns columns;
    private final OutputType.Sampling sampling;
    private final List<String> compound;

    public SampleRules(Columns columns, OutputType.Sampling sampling) {
        this.columns = columns;
        this.sampling = sampling;
        List<String> stated = sampling.compound().isEmpty()
                ? columns.all().stream()
                        .filter(column -> !column.equals(columns.horizon()) && !column.equals(columns.date()))
                        .toList()
                : sampling.compound();
        compound = Stream.concat(
                        stated.stream(),
                        Stream.of(columns.horizon()).filter(horizon -> stated.contains(columns.date())))
                .toList();
    }

    /** Returns the cells that one sample keeps. Where the hub does not say, a sample is one series over its horizons. */
    public Task unit(Task task) {
        return task.only(compound);
    }

    /** Returns the cells in which the rows of one sample differ. */
    public Task part(Task task) {
        return columns.free(task).without(compound.toArray(String[]::new));
    }

    void check(List<MatchedOutput> all, Consumer<Problem> faults, Consumer<Notice> warnings) {
        record Sample(int row, Task unit, Set<Task> parts) {}
        Map<String, Sample> samples = new LinkedHashMap<>();
        for (MatchedOutput one : all) {
            Output output = one.output();
            long count = output.ids.stream().distinct().count();
            if (count < sampling.fewest() || count > sampling.most()) {
                faults.accept(one.problem(
                        "samples",
                        output.task + " has " + Phrases.count(count, "sample") + ", and must have "
                                + (sampling.fewest() == sampling.most()
                                        ? ""
                                        : count < sampling.fewest() ? "at least " : "at most ")
                                + (count < sampling.fewest() ? sampling.fewest() : sampling.most()) + "."));
            }
            Task unit = unit(output.task);
            Task part = part(output.task);
            for (int i = 0; i < output.rows.length; i++) {
                String id = output.ids.get(i);
                int row = output.rows[i];
                if (id.isEmpty() || id.length() > sampling.longestId()) {
                    faults.accept(new Problem(
                            row,
                            "samples",
                            id.isEmpty()
                                    ? "The sample has no id."
                                    : "The sample id " + CellText.quote(id) + " is longer than " + sampling.longestId()
                                            + " characters."));
                }
                Sample sample = samples.computeIfAbsent(id, unseen -> new Sample(row, unit, new HashSet<>()));
                sample.parts().add(part);
                if (!sampling.compound().isEmpty() && !sample.unit().equals(unit)) {
                    faults.accept(new Problem(
                            row,
                            "samples",
                            "The sample id " + CellText.quote(id) + " is that of " + sample.unit() + " in row "
                                    + sample.row() + ", and must keep one value of "
                                    + String.join(", ", sampling.compound()) + "."));
                }
            }
        }
        Set<Task> usual = samples.values().stream()
                .collect(Collectors.groupingBy(Sample::parts, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        samples.forEach((id, sample) -> {
            if (!sampling.compound().isEmpty() && !sample.parts().equals(usual)) {
                faults.accept(new Problem(
                        sample.row(),
                        "samples",
                        "All samples must cover the same horizons and other tasks, but unlike the rest "
                                + CellText.quote(id) + difference(" lacks ", usual, sample.parts())
                                + difference(" has ", sample.parts(), usual) + "."));
            }
        });
        if (sampling.integerIds() && !samples.keySet().stream().allMatch(id -> id.matches("-?\\d+"))) {
            warnings.accept(
                    Notice.of(
                            Kind.HUB_RULE,
                            "The sample ids are text, though tasks.json says integer. Hubs take that where other ids are text too."));
        }
    }

    private static String difference(String verb, Set<Task> one, Set<Task> other) {
        List<String> only = one.stream()
                .filter(part -> !other.contains(part))
                .map(part -> "(" + part + ")")
                .sorted()
                .toList();
        return only.isEmpty() ? "" : verb + Phrases.list(only);
    }
}
