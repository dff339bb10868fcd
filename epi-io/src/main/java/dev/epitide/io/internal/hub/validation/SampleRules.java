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
import java.util.HashMap;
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

    /** Returns the columns of {@code compound_taskid_set} that most samples keep one value of. Samples may be joint over the others too. */
    private List<String> keptColumns(List<MatchedOutput> all) {
        Map<String, Task> first = new HashMap<>();
        Map<String, Set<String>> varying = new HashMap<>();
        for (MatchedOutput one : all) {
            for (String id : one.output().ids) {
                Task earlier = first.computeIfAbsent(id, unseen -> one.task());
                for (String column : compound) {
                    if (!earlier.get(column).equals(one.task().get(column))) {
                        varying.computeIfAbsent(column, key -> new HashSet<>()).add(id);
                    }
                }
            }
        }
        return compound.stream()
                .filter(column -> 2 * varying.getOrDefault(column, Set.of()).size() <= first.size())
                .toList();
    }

    /** A sample id belongs to one entry of {@code model_tasks}. */
    static void checkIdsAcrossEntries(List<MatchedOutput> all, Consumer<Problem> faults) {
        Map<String, MatchedOutput> owners = new HashMap<>();
        Set<String> named = new HashSet<>();
        for (MatchedOutput one : all) {
            for (int i = 0; one.type().is(OutputType.SAMPLE) && i < one.output().rows.length; i++) {
                String id = one.output().ids.get(i);
                MatchedOutput owner = owners.computeIfAbsent(id, unseen -> one);
                if (!owner.slot().entry().equals(one.slot().entry()) && named.add(id)) {
                    faults.accept(new Problem(
                            one.output().rows[i],
                            "samples",
                            "The sample id " + CellText.quote(id) + " is also one of "
                                    + owner.slot().target().id()
                                    + ", in another entry of model_tasks. Give each entry ids of its own."));
                }
            }
        }
    }

    void check(List<MatchedOutput> all, Consumer<Problem> faults, Consumer<Notice> warnings) {
        record Sample(int row, Task unit, Set<Task> parts) {}
        List<String> kept = keptColumns(all);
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
            Task unit = output.task.only(kept);
            Task part = columns.free(output.task).without(kept.toArray(String[]::new));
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
                                    + sample.row() + ", and must keep one value of " + String.join(", ", kept)
                                    + " as the other samples do."));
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
