package dev.epitide.io.internal.hub.validation;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.OutputFile;
import dev.epitide.io.internal.hub.file.OutputReader;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.metrics.internal.comparison.CommonLevels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads files that a hub holds, for scoring or combining: whatever fits the round and has its required ids. Safe for several threads. */
public final class AcceptedOutputs {
    private record Key(RoundRules rules, Task task, String type) {}

    private final HubFolder hub;
    private final Map<RoundRules, OutputReader> readers = new ConcurrentHashMap<>();
    private final Map<Key, Optional<RoundRules.Slot>> slots = new ConcurrentHashMap<>();

    /** What one file gave, and what is to be said of it. */
    public record Content(HubRound round, List<MatchedOutput> outputs, List<Notice> warnings) {}

    public AcceptedOutputs(HubFolder hub) {
        this.hub = hub;
    }

    /** Refuses a file that is of no round, or cannot be read. */
    public Content read(Path file) {
        FileName name = FileName.of(file)
                .orElseThrow(() -> new InputException(file + " is not named like ROUND-TEAM-MODEL.csv. Rename it."));
        HubRound round = hub.config
                .find(name.round())
                .orElseThrow(() -> new InputException(file + ": " + hub.config.unknownRound(name.round())));
        RoundRules rules = round.rules();
        List<Notice> warnings = new ArrayList<>();
        OutputFile content = readers.computeIfAbsent(rules, own -> OutputReader.of(own.columns()))
                .read(file, name.model(), warnings::add);
        List<MatchedOutput> outputs = new ArrayList<>();
        List<Integer> unfit = content.flaws().stream()
                .filter(flaw -> flaw.rule().equals("columns"))
                .map(Problem::row)
                .collect(Collectors.toCollection(ArrayList::new));
        Map<List<Object>, Boolean> complete = new HashMap<>();
        for (Output output : content.outputs()) {
            Optional<MatchedOutput> placed = slots.computeIfAbsent(
                            new Key(rules, output.task, output.type), key -> rules.slot(key.task(), key.type()))
                    .filter(slot -> rules.idColumn().isEmpty()
                            || output.task.get(rules.idColumn()).equals(round.id()))
                    .map(slot -> new MatchedOutput(output, slot))
                    .filter(one -> complete.computeIfAbsent(
                            List.of(one.slot().entry(), output.type, output.ids), ids -> hasItsIds(one)));
            if (placed.isEmpty()) {
                Arrays.stream(output.rows).forEach(unfit::add);
            }
            placed.filter(one -> hub.selection.keeps(output.task, one.slot().target(), output.type))
                    .ifPresent(outputs::add);
        }
        if (!unfit.isEmpty()) {
            warnings.add(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    file + ": left out " + Phrases.count(unfit.size(), "row")
                            + " of tasks or classes that the round does not have, or without all their required levels or classes, first row "
                            + Collections.min(unfit) + ". ",
                    Action.VALIDATE,
                    " says more."));
        }
        return new Content(round, outputs, warnings);
    }

    private static boolean hasItsIds(MatchedOutput one) {
        if (!one.type().is(OutputType.QUANTILE)) {
            return one.missingIds().isEmpty()
                    && (one.type().is(OutputType.SAMPLE)
                            || one.type().ids().all().containsAll(one.ids()));
        }
        Set<Double> levels = one.output().ids.stream()
                .map(id -> CommonLevels.rounded(Cells.number(id)))
                .collect(Collectors.toSet());
        return one.type().ids().required().stream()
                .allMatch(id -> levels.contains(CommonLevels.rounded(Cells.number(id))));
    }
}
