package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.HubWriter;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.OutputFile;
import dev.epitide.io.internal.hub.file.OutputReader;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.validation.AcceptedOutputs;
import dev.epitide.io.internal.hub.validation.MatchedOutput;
import dev.epitide.io.internal.hub.validation.SampleRules;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.source.CellText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which models an ensemble holds, and how it reads them: from a hub's round, or from any files. */
public record Members(
        BiFunction<List<Distribution>, double[], Distribution> rule,
        Map<String, Double> weights,
        Set<String> excluded) {
    private double weight(String model) {
        return excluded.contains(model) ? 0 : weights.isEmpty() ? 1 : weights.getOrDefault(model, 0.0);
    }

    /** A mistyped name would leave its model in. */
    private void reportUnknownExclusions(Set<String> known, Consumer<Notice> warnings) {
        excluded.stream()
                .filter(model -> !known.contains(model))
                .sorted()
                .forEach(model -> warnings.accept(Notice.of(
                        Kind.UNUSED_INPUT,
                        Action.WITHOUT.as("HubEnsemble.without(" + CellText.quote(model) + ")", model),
                        " has no effect, since there is no such model. The models are: "
                                + Phrases.list(new TreeSet<>(known)) + ".")));
    }

    private List<String> among(Stream<String> found, String where) {
        List<String> all = found.distinct().sorted().toList();
        weights.keySet().stream()
                .filter(model -> weight(model) > 0 && !all.contains(model))
                .findFirst()
                .ifPresent(model -> {
                    throw InputException.unknown("forecast " + where + " by", model, all);
                });
        List<String> members = all.stream().filter(model -> weight(model) > 0).toList();
        if (members.size() < 2) {
            throw new InputException("An ensemble needs two members, and " + where + " there "
                    + (members.isEmpty() ? "is none" : "is only " + members.get(0))
                    + ". Give more files, each named after its model or with a column model_id.");
        }
        return members;
    }

    public SubmissionDraft.Finished combine(HubFolder hub, HubRound round) {
        reportUnknownExclusions(
                hub.modelOutput().stream().map(FileName::modelOf).collect(Collectors.toSet()), hub.warnings);
        AcceptedOutputs accepted = new AcceptedOutputs(hub);
        List<MatchedOutput> all = new ArrayList<>();
        for (Path file : hub.modelOutput()) {
            if (FileName.of(file)
                    .filter(name -> name.round().equals(round.id()) && weight(name.model()) > 0)
                    .isPresent()) {
                Attempt<AcceptedOutputs.Content> read = Attempt.of(() -> accepted.read(file));
                read.failure()
                        .ifPresent(problem ->
                                hub.warnings.accept(Notice.of(Kind.ROWS_LEFT_OUT, "A file was left out. ", problem)));
                read.value()
                        .map(AcceptedOutputs.Content::warnings)
                        .orElse(List.of())
                        .forEach(hub.warnings);
                for (MatchedOutput one :
                        read.value().map(AcceptedOutputs.Content::outputs).orElse(List.of())) {
                    if (hub.calendar.agrees(round, one.slot().target(), one.task())) {
                        all.add(one);
                    } else {
                        hub.warnings.accept(Notice.of(
                                Kind.ROWS_LEFT_OUT,
                                file + ": rows whose date is not that of their horizon were left out."));
                    }
                }
            }
        }
        SubmissionDraft draft = new SubmissionDraft(hub, round);
        draft.note("The members are "
                + String.join(", ", among(all.stream().map(one -> one.output().model), "in the round " + round.id()))
                + ".");
        Function<Task, OutputType.Sampling> sampling = task ->
                round.rules().slot(task, OutputType.SAMPLE).orElseThrow().type().sampling();
        new Combination(rule, this::weight, hub.warnings)
                .of(
                        all.stream().map(MatchedOutput::output).toList(),
                        task -> new SampleRules(round.columns(), sampling.apply(task)).unit(task),
                        (task, together) -> sampling.apply(task).nearest(together))
                .forEach(output -> draft.add(
                        output, round.rules().slot(output.task, output.type).orElseThrow()));
        return draft.finish();
    }

    /** With no hub to say otherwise, a sample is one series over its horizons, and all the members' samples are kept. */
    public Rows combine(List<Path> paths, Consumer<Notice> warnings) {
        OutputReader reader = OutputReader.loose(List.of());
        List<Path> files = paths.stream()
                .flatMap(path -> FileName.tablesUnder(path).stream())
                .toList();
        List<OutputFile> contents = files.stream()
                .map(file -> reader.read(file, FileName.modelOf(file), warnings))
                .toList();
        List<String> members = among(
                contents.stream().flatMap(content -> content.outputs().stream()).map(output -> output.model),
                "in the files");
        reportUnknownExclusions(
                contents.stream()
                        .flatMap(content -> content.outputs().stream())
                        .map(output -> output.model)
                        .collect(Collectors.toSet()),
                warnings);
        List<String> columns = contents.stream()
                .flatMap(content -> content.taskColumns().stream())
                .distinct()
                .toList();
        for (int i = 0; i < files.size(); i++) {
            if (!contents.get(i).outputs().isEmpty()
                    && !contents.get(i).taskColumns().containsAll(columns)) {
                throw new InputException(files.get(i) + " lacks columns that another file has. Give all the same: "
                        + Phrases.list(columns) + ".");
            }
        }
        List<Output> all = contents.stream()
                .flatMap(content -> content.outputs().stream())
                .filter(output -> members.contains(output.model))
                .toList();
        if (all.stream().map(output -> output.task).distinct().count()
                == all.stream()
                        .map(output -> List.of(output.task, output.model))
                        .distinct()
                        .count()) {
            throw new InputException(
                    "No two members forecast the same task. Give files of the same round, with the same targets and locations.");
        }
        UnaryOperator<Task> unit = task -> task.without("horizon", "target_end_date", "target_date");
        SampleIds ids = new SampleIds();
        return HubWriter.fromFiles(
                new Combination(rule, this::weight, warnings)
                        .of(all, unit, (task, together) -> together).stream()
                                .map(output -> new Output(
                                        output.task,
                                        output.type,
                                        output.type.equals(OutputType.SAMPLE)
                                                ? ids.of(unit.apply(output.task), output.values.length)
                                                : output.ids,
                                        output.type.equals(OutputType.PMF)
                                                ? output.values
                                                : Arrays.stream(output.values)
                                                        .map(ReadableNumbers::rounded)
                                                        .toArray()))
                                .toList(),
                columns);
    }
}
