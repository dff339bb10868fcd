package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.HubWriter;
import dev.epitide.io.internal.hub.file.Omissions;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.validation.ContentCheck;
import dev.epitide.io.internal.hub.validation.MatchedOutput;
import dev.epitide.io.internal.hub.validation.RequiredTasks;
import dev.epitide.io.internal.hub.validation.SampleRules;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.source.TemporaryFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outputs of a round's file while they are gathered, and the work that makes them a valid one. */
public final class SubmissionDraft {
    /** Probabilities are written in these parts, so that they can sum to 1 exactly. */
    private static final double PARTS = 1e6;

    private final HubFolder hub;
    private final HubRound round;
    private final List<MatchedOutput> outputs = new ArrayList<>();
    private final Set<MatchedOutput> omitted = new HashSet<>();
    private final Omissions omissions = new Omissions();

    private final List<String> summary = new ArrayList<>();

    /**
     * A valid file.
     *
     * @param summary what it was made from, and what it holds
     */
    public record Finished(
            HubRound round, String format, Supplier<byte[]> content, List<String> summary, List<Notice> leftOut) {}

    SubmissionDraft(HubFolder hub, HubRound round) {
        this.hub = hub;
        this.round = round;
    }

    /** The samples of an output may have any ids, so long as those in the same place of like tasks belong together. */
    void add(Output output, RoundRules.Slot slot) {
        omissions.keep(slot.target().id(), output.task);
        outputs.add(new MatchedOutput(output, slot));
    }

    void leaveOut(Target target, Task task, Notice why) {

        omissions.add(target.id(), task, why);
    }

    void note(String line) {
        summary.add(line);
    }

    /** Drops what the hub would not take alone, and refuses if the rest is not a valid file. */
    Finished finish() {
        for (int before = -1; before != outputs.size(); ) {
            before = outputs.size();
            evenOutSamples();
            RequiredTasks.gaps(round.rules(), outputs).stream()
                    .collect(Collectors.toMap(
                            RequiredTasks.Gap::beside, gap -> gap, (first, second) -> first, LinkedHashMap::new))
                    .values()
                    .forEach(gap -> omit(
                            gap.beside(),
                            "The hub takes their " + gap.beside().type().name() + " rows only beside required "
                                    + gap.type() + " rows that are not there."));
            outputs.removeAll(omitted);
        }
        Columns columns = round.columns();
        List<Notice> leftOut = omissions.notices(Stream.concat(
                        columns.units().stream(),
                        Stream.of(columns.horizon().isEmpty() ? columns.date() : columns.horizon()))
                .toList());
        String format = Stream.of("csv", "parquet")
                .filter(round.rules().formats()::contains)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The hub takes only " + Phrases.list(round.rules().formats())
                                + " files, and only CSV and Parquet can be written. Ask it to take one of those."));
        byte[] content = HubWriter.inFormat(HubWriter.forHub(written(), columns, hub.config), format);
        List<Problem> faults = outputs.isEmpty() ? List.of() : check(content, format);
        if (outputs.isEmpty() || !faults.isEmpty()) {
            throw new InputException(
                    Kind.TASKS_LEFT_OUT,
                    outputs.isEmpty()
                            ? "None of the round's tasks could be filled."
                            : "What could be filled is not a valid file, so none is written.",
                    Stream.concat(
                                    faults.stream()
                                            .map(Problem::message)
                                            .distinct()
                                            .limit(5),
                                    leftOut.stream())
                            .map(line -> List.of("\n  ", line))
                            .toList());
        }
        describe();
        return new Finished(round, format, content::clone, List.copyOf(summary), leftOut);
    }

    private void omit(MatchedOutput one, String why) {
        omitted.add(one);
        omissions.add(one.slot().target().id(), one.task(), Notice.of(Kind.HUB_RULE, why));
    }

    /** All samples must cover the same tasks: either those that all have, or the fullest set, whichever keeps more rows. */
    private void evenOutSamples() {
        outputs.stream()
                .filter(one -> one.type().is(OutputType.SAMPLE)
                        && !one.type().sampling().compound().isEmpty())
                .collect(Collectors.groupingBy(one -> one.slot().entry(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> {
                    SampleRules rules =
                            new SampleRules(round.columns(), own.get(0).type().sampling());
                    Map<Task, Set<Task>> parts = own.stream()
                            .collect(Collectors.groupingBy(
                                    one -> rules.unit(one.task()),
                                    LinkedHashMap::new,
                                    Collectors.mapping(one -> rules.part(one.task()), Collectors.toSet())));
                    Set<Task> best = parts.values().stream()
                            .distinct()
                            .max(Comparator.comparingLong(set -> set.size()
                                    * parts.values().stream()
                                            .filter(other -> other.containsAll(set))
                                            .count()))
                            .orElseThrow();
                    own.stream()
                            .filter(one -> !best.contains(rules.part(one.task()))
                                    || !parts.getOrDefault(rules.unit(one.task()), Set.of())
                                            .containsAll(best))
                            .forEach(
                                    one -> omit(
                                            one,
                                            "That is as samples alone: all samples must cover the same tasks, and these would not."));
                });
        outputs.removeAll(omitted);
    }

    /** Gives the values the hub's type and bounds, and each unit's samples ids of their own. */
    private List<Output> written() {
        SampleIds ids = new SampleIds();
        return outputs.stream()
                .map(one -> {
                    Output output = one.output();
                    OutputType type = one.type();
                    double most = Math.ceil(hub.populations.limit(round.columns(), one.slot(), one.task())) - 1;
                    double[] values = type.is(OutputType.PMF)
                            ? summingToOne(output.values)
                            : Arrays.stream(output.values)
                                    .map(value -> type.fit(Math.min(most, ReadableNumbers.rounded(value))))
                                    .toArray();
                    return new Output(
                            output.task,
                            output.type,
                            type.is(OutputType.SAMPLE)
                                    ? ids.of(
                                            List.of(
                                                    one.slot().entry(),
                                                    new SampleRules(round.columns(), type.sampling()).unit(one.task())),
                                            values.length)
                                    : output.ids,
                            values);
                })
                .toList();
    }

    static double[] summingToOne(double[] chances) {
        double total = DoubleArrays.sum(chances);
        double[] parts = Arrays.stream(chances)
                .map(chance -> Math.rint(chance / total * PARTS))
                .toArray();
        parts[DoubleArrays.order(parts)[parts.length - 1]] += PARTS - DoubleArrays.sum(parts);
        return Arrays.stream(parts).map(part -> part / PARTS).toArray();
    }

    /** Reads the very bytes back, as the hub would. */
    private List<Problem> check(byte[] content, String format) {
        try (TemporaryFile file = TemporaryFile.create("." + format)) {
            return ContentCheck.of(hub, round, Files.write(file.path(), content), format);
        } catch (IOException e) {
            throw new UncheckedIOException("The file could not be checked in a temporary folder: " + e.getMessage(), e);
        }
    }

    private void describe() {
        Columns columns = round.columns();
        outputs.stream()
                .collect(Collectors.groupingBy(one -> one.slot().target(), LinkedHashMap::new, Collectors.toList()))
                .forEach((target, own) -> {
                    IntSummaryStatistics horizons = own.stream()
                            .flatMapToInt(one -> columns.horizonOf(one.task()).stream())
                            .summaryStatistics();
                    summary.add(target.id() + ": "
                            + Phrases.count(
                                    own.stream()
                                            .map(MatchedOutput::task)
                                            .distinct()
                                            .count(),
                                    "task") + " as "
                            + Phrases.list(own.stream()
                                    .map(one -> one.type().name())
                                    .distinct()
                                    .toList())
                            + (horizons.getCount() == 0 || round.date().isEmpty()
                                    ? ""
                                    : ", from " + columns.horizon() + " " + horizons.getMin() + " ("
                                            + hub.calendar.date(round, target, horizons.getMin()) + ") to "
                                            + horizons.getMax() + " ("
                                            + hub.calendar.date(round, target, horizons.getMax()) + ")")
                            + ".");
                });
    }
}
