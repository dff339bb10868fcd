package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes one model's outputs of several models', task by task. A task's weights are those of the members that have it. */
public final class Combination {
    private record Key(Task task, String type) {}

    private final BiFunction<List<Distribution>, double[], Distribution> rule;
    private final ToDoubleFunction<String> weight;
    private final Consumer<Notice> warnings;
    private final Map<String, Set<String>> setAside = new TreeMap<>();

    public Combination(
            BiFunction<List<Distribution>, double[], Distribution> rule,
            ToDoubleFunction<String> weight,
            Consumer<Notice> warnings) {
        this.rule = rule;
        this.weight = weight;
        this.warnings = warnings;
    }

    /**
     * Combines the outputs that are sound, and warns of the rest.
     *
     * @param unit gives the cells that one sample keeps
     * @param count gives the number of samples for a task, from the number that the members have together
     */
    public List<Output> of(List<Output> all, UnaryOperator<Task> unit, ToIntBiFunction<Task, Integer> count) {
        Map<Key, List<Output>> byTask = new LinkedHashMap<>();
        for (Output output : all) {
            List<Output> members = byTask.computeIfAbsent(new Key(output.task, output.type), key -> new ArrayList<>());
            if (members.stream().anyMatch(other -> other.model.equals(output.model))) {
                throw new InputException(output.model + " has two forecasts of " + output.task
                        + ". Give each file once, and each model a name of its own.");
            }
            if (isUsable(output)) {
                members.add(output);
            } else {
                warn(
                        "Forecasts with missing, repeated or crossing values, or of an unknown type, were left out",
                        output.model);
            }
        }
        byTask.values().removeIf(List::isEmpty);
        Map<Key, Output> combined = new LinkedHashMap<>();
        byTask.forEach((key, members) -> combine(key, members).ifPresent(output -> combined.put(key, output)));
        // A median must agree with the quantiles beside it.
        combined.replaceAll((key, output) -> Optional.ofNullable(combined.get(new Key(key.task(), OutputType.QUANTILE)))
                .filter(quantiles -> key.type().equals(OutputType.MEDIAN) && quantiles.ids.contains("0.5"))
                .map(quantiles -> new Output(
                        key.task(), key.type(), output.ids, new double[] {quantiles.values[quantiles.ids.indexOf("0.5")]
                        }))
                .orElse(output));
        List<Output> outputs = new ArrayList<>(combined.values());
        byTask.values().stream()
                .flatMap(List::stream)
                .filter(output -> output.type.equals(OutputType.SAMPLE))
                .collect(Collectors.groupingBy(
                        output -> unit.apply(output.task), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> outputs.addAll(pooled(own, count)));
        setAside.forEach((why, models) ->
                warnings.accept(Notice.of(Kind.ROWS_LEFT_OUT, why + ": those of " + Phrases.list(models) + ".")));
        return outputs;
    }

    private void warn(String why, String model) {
        setAside.computeIfAbsent(why, key -> new TreeSet<>()).add(model);
    }

    private static boolean isUsable(Output output) {
        return switch (output.type) {
            case OutputType.QUANTILE -> output.quantiles().isPresent();
            case OutputType.PMF -> output.isSound() && output.sumsToOne();
            case OutputType.MEAN, OutputType.MEDIAN -> output.isSound() && output.values.length == 1;
            case OutputType.CDF, OutputType.SAMPLE -> output.isSound();
            default -> false;
        };
    }

    private Optional<Output> combine(Key key, List<Output> members) {
        double[] weights = members.stream()
                .mapToDouble(member -> weight.applyAsDouble(member.model))
                .toArray();
        return switch (key.type()) {
            case OutputType.SAMPLE -> Optional.empty();
            case OutputType.QUANTILE -> quantiles(key.task(), members, weights);
            case OutputType.MEDIAN ->
                Optional.of(new Output(key.task(), key.type(), List.of(""), new double[] {
                    rule.apply(
                                    members.stream()
                                            .map(member -> Distribution.ofQuantiles(new double[] {0.5}, member.values))
                                            .toList(),
                                    weights)
                            .median()
                }));
            default -> Optional.of(averaged(key, members, weights));
        };
    }

    private Optional<Output> quantiles(Task task, List<Output> members, double[] weights) {
        List<NavigableMap<Double, Double>> all =
                members.stream().map(member -> member.quantiles().orElseThrow()).toList();
        List<Double> levels = all.get(0).keySet().stream()
                .filter(level -> all.stream().allMatch(own -> own.containsKey(level)))
                .toList();
        IntStream.range(0, all.size())
                .filter(i -> all.get(i).size() > levels.size())
                .forEach(i -> warn(
                        "Quantiles at levels that not all of a task's members give were left out",
                        members.get(i).model));
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        double[] inner = levels.stream()
                .mapToDouble(level -> Bounds.clamp(level, Answers.OUTERMOST / 2, 1 - Answers.OUTERMOST / 2))
                .toArray();
        Distribution combined = rule.apply(
                all.stream()
                        .map(own -> Distribution.ofQuantiles(
                                inner, levels.stream().mapToDouble(own::get).toArray()))
                        .toList(),
                weights);
        return Optional.of(new Output(
                task,
                OutputType.QUANTILE,
                levels.stream().map(NumberText::exact).toList(),
                combined.quantiles(inner)));
    }

    /** The mean of means or of chances is that of the mixture. A class that a member omits has no chance there. */
    private static Output averaged(Key key, List<Output> members, double[] weights) {
        List<List<String>> own = members.stream()
                .map(member -> key.type().equals(OutputType.CDF)
                        ? member.ids.stream().map(Cells::plain).toList()
                        : member.ids)
                .toList();
        List<String> ids = own.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(id -> key.type().equals(OutputType.PMF) || own.stream().allMatch(list -> list.contains(id)))
                .toList();
        double[] values = ids.stream()
                .mapToDouble(id -> IntStream.range(0, weights.length)
                                .filter(m -> own.get(m).contains(id))
                                .mapToDouble(m -> weights[m]
                                        * members.get(m).values[own.get(m).indexOf(id)])
                                .sum()
                        / DoubleArrays.sum(weights))
                .toArray();
        return new Output(
                key.task(),
                key.type(),
                ids,
                key.type().equals(OutputType.PMF) ? SubmissionDraft.summingToOne(values) : values);
    }

    /** Takes whole paths from each member, as many as its weight calls for, over the tasks that all members cover. */
    private List<Output> pooled(List<Output> unit, ToIntBiFunction<Task, Integer> count) {
        List<Map<Task, Output>> members = List.copyOf(unit.stream()
                .collect(Collectors.groupingBy(
                        output -> output.model,
                        TreeMap::new,
                        Collectors.toMap(output -> output.task, output -> output)))
                .values());
        List<Task> tasks = unit.stream()
                .map(output -> output.task)
                .distinct()
                .filter(task -> members.stream().allMatch(own -> own.containsKey(task)))
                .toList();
        unit.stream()
                .filter(output -> !tasks.contains(output.task))
                .forEach(output ->
                        warn("Samples of tasks that not all members' paths cover were left out", output.model));
        return tasks.stream()
                .map(task -> {
                    List<Output> own = members.stream()
                            .map(member -> Objects.requireNonNull(member.get(task)))
                            .toList();
                    int wanted = count.applyAsInt(
                            task,
                            members.stream()
                                    .mapToInt(member -> Objects.requireNonNull(member.get(tasks.get(0))).values.length)
                                    .sum());
                    double total = own.stream()
                            .mapToDouble(member -> weight.applyAsDouble(member.model))
                            .sum();
                    double[] values = new double[wanted];
                    double share = 0;
                    int from = 0;
                    for (Output member : own) {
                        share += weight.applyAsDouble(member.model) / total;
                        int to = (int) Math.round(share * wanted);
                        double[] sorted = member.valuesById();
                        for (int i = from; i < to; i++) {
                            values[i] = sorted[(int) ((i - from + 0.5) * sorted.length / (to - from))];
                        }
                        from = to;
                    }
                    return new Output(
                            task,
                            OutputType.SAMPLE,
                            IntStream.rangeClosed(1, wanted)
                                    .mapToObj(Integer::toString)
                                    .toList(),
                            values);
                })
                .toList();
    }
}
