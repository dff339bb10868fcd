package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.Omissions;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.validation.AcceptedOutputs;
import dev.epitide.io.internal.hub.validation.MatchedOutput;
import dev.epitide.metrics.internal.evaluation.Evaluation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a hub's files, and scores whatever has an outcome. */
public final class HubScorer {
    private record Key(String target, String type) {}

    private HubScorer() {}

    /** One of the other files takes the place of the hub's for the same round and model. */
    public static List<Contest> score(HubFolder hub, List<Path> others, Execution execution) {
        List<AcceptedOutputs.Content> contents = read(hub, others, execution);
        Truths truths = new Truths(
                hub,
                contents.stream()
                        .flatMap(content -> content.outputs().stream())
                        .map(one -> one.slot().target())
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
        List<String> targets = hub.config.targets().stream().map(Target::id).toList();
        List<String> types = List.of(
                OutputType.QUANTILE,
                OutputType.SAMPLE,
                OutputType.PMF,
                OutputType.CDF,
                OutputType.MEDIAN,
                OutputType.MEAN);
        Map<Key, List<HubEntries.Case>> cases =
                new TreeMap<>(Comparator.comparing((Key key) -> targets.indexOf(key.target()))
                        .thenComparing(key -> types.indexOf(key.type())));
        Omissions omissions = new Omissions();
        for (AcceptedOutputs.Content content : contents) {
            for (MatchedOutput placed : content.outputs()) {
                Truth truth = truths.of(content.round(), placed);
                String target = placed.slot().target().id();
                if (truth.isKnown()) {
                    omissions.keep(target, placed.task());
                    cases.computeIfAbsent(new Key(target, placed.type().name()), key -> new ArrayList<>())
                            .add(new HubEntries.Case(content.round(), placed, truth));
                } else {
                    omissions.add(target, placed.task(), truth.why());
                }
            }
        }
        List<Notice> unscored = omissions.notices(hub.config.rules().stream()
                .map(RoundRules::columns)
                .flatMap(columns ->
                        Stream.concat(columns.units().stream(), Stream.of(columns.horizon(), columns.date())))
                .distinct()
                .toList());
        Map<String, Integer> order = new HashMap<>();
        hub.config.rounds().forEach(round -> order.put(round.id(), order.size()));
        List<Contest> contests = new ArrayList<>();
        cases.forEach((key, own) -> {
            Execution.stopIfInterrupted();
            Evaluation<HubEntries.Case> scored = HubEntries.evaluate(
                    key.type(), own, order, notice -> hub.warnings.accept(notice.from(key.target())));
            if (!scored.entries().isEmpty()) {
                contests.add(new Contest(key.target(), key.type(), scored));
            }
        });
        if (contests.isEmpty()) {
            throw new InputException(
                    Kind.NOT_SCORED,
                    unscored.isEmpty()
                            ? "There are no forecasts to score in "
                                    + hub.config.folder().resolve(hub.config.outputFolder())
                                    + ". Fetch the hub's files, or keep more of their rows."
                            : List.of(
                                    "Nothing can be scored.",
                                    unscored.stream()
                                            .map(reason -> List.of("\n  ", reason))
                                            .toList()));
        }
        unscored.forEach(hub.warnings);
        return contests;
    }

    private static List<AcceptedOutputs.Content> read(HubFolder hub, List<Path> others, Execution execution) {
        Function<Path, Object> submission = file -> FileName.of(file)
                .<Object>map(name -> List.of(name.round(), name.model()))
                .orElse(file);
        Map<Object, Path> chosen = new LinkedHashMap<>();
        List<Path> named = others.stream()
                .flatMap(path -> FileName.tablesUnder(path).stream())
                .toList();
        for (Path file :
                Stream.concat(named.stream(), hub.modelOutput().stream()).toList()) {
            Path first = chosen.putIfAbsent(submission.apply(file), file);
            if (first != null
                    && !first.toAbsolutePath()
                            .normalize()
                            .equals(file.toAbsolutePath().normalize())) {
                hub.warnings.accept(Notice.of(
                        Kind.ROWS_LEFT_OUT, file, " was left out, since ", first, " has the same round and model."));
            }
        }
        List<Path> files = List.copyOf(chosen.values());
        AcceptedOutputs accepted = new AcceptedOutputs(hub);
        List<Attempt<AcceptedOutputs.Content>> read =
                execution.map("Reading", files.size(), i -> Attempt.of(() -> accepted.read(files.get(i))));
        for (int i = 0; i < files.size(); i++) {
            if (others.contains(files.get(i)) || read.get(i).value().isPresent()) {
                read.get(i).get().warnings().forEach(hub.warnings);
            } else {
                hub.warnings.accept(Notice.of(
                        Kind.ROWS_LEFT_OUT,
                        "A file was left out. ",
                        read.get(i).problem().inFile(files.get(i).toString())));
            }
        }
        return read.stream().flatMap(content -> content.value().stream()).toList();
    }
}
