package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.validation.MatchedOutput;
import dev.epitide.metrics.internal.evaluation.Evaluation;
import dev.epitide.metrics.internal.evaluation.ModelEntry;
import dev.epitide.metrics.internal.evaluation.ScorableForecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns the outputs of one target and type into entries for the evaluator, and leaves out those that are not valid. */
final class HubEntries {
    /** A forecast whose outcome is known. */
    record Case(HubRound round, MatchedOutput placed, Truth truth) {
        Output output() {
            return placed.output();
        }
    }

    private record Series(String round, Task task) {}

    private HubEntries() {}

    /** Takes the place of each round in time. */
    static Evaluation<Case> evaluate(
            String type, List<Case> cases, Map<String, Integer> order, Consumer<Notice> notices) {
        // The ranked probability score is a sum over thresholds, so it counts only those that all forecasts give.
        Set<List<String>> thresholds = type.equals(OutputType.CDF)
                ? cases.stream()
                        .filter(one -> one.output().isSound())
                        .map(one -> one.placed().ids())
                        .collect(Collectors.toSet())
                : Set.of();
        List<ModelEntry<Case>> entries = new ArrayList<>();
        List<String> flawed = new ArrayList<>();
        for (Case one : cases) {
            Output output = one.output();
            read(type, one, thresholds)
                    .ifPresentOrElse(
                            forecast -> entries.add(new ModelEntry<>(
                                    output.model,
                                    one,
                                    output.task,
                                    order.getOrDefault(one.round().id(), 0),
                                    one.truth().outcome(),
                                    forecast)),
                            () -> flawed.add(output.model));
        }
        double[] observed = entries.stream()
                .map(entry -> entry.source().truth())
                .distinct()
                .mapToDouble(Truth::value)
                .toArray();
        entries.sort(Comparator.comparing(ModelEntry::model));
        Evaluation<Case> evaluation = Evaluation.of(entries, observed, notices);
        if (type.equals(OutputType.QUANTILE)
                && cases.stream()
                        .map(one -> one.output().ids)
                        .distinct()
                        .flatMap(List::stream)
                        .mapToDouble(Cells::number)
                        .anyMatch(level -> level == 0 || level == 1)) {
            notices.accept(Notice.of(
                    Kind.NOT_SCORED, "the levels 0 and 1 are not scored, since their interval has no weight."));
        }
        if (!flawed.isEmpty()) {
            notices.accept(Notice.of(
                    Kind.NOT_SCORED,
                    "left out " + Phrases.count(flawed.size(), "forecast") + " of "
                            + Phrases.list(new TreeSet<>(flawed))
                            + " with missing, repeated or crossing values, or chances that do not sum to 1. ",
                    Action.VALIDATE,
                    " says more."));
        }
        return evaluation;
    }

    private static Optional<ScorableForecast> read(String type, Case one, Set<List<String>> thresholds) {
        Output output = one.output();
        double observed = one.truth().value();
        if (type.equals(OutputType.QUANTILE)) {
            return output.distribution()
                    .map(own -> new ScorableForecast.AtLevels(own, observed, ScorableForecast.Reading.COMMON_LEVELS));
        }
        Columns columns = one.round().columns();
        return Optional.of(output).filter(Output::isSound).map(sound -> switch (type) {
            case OutputType.SAMPLE ->
                new ScorableForecast.Samples(
                        output.values,
                        output.ids,
                        new Series(one.round().id(), output.task.without(columns.horizon(), columns.date())),
                        observed);
            case OutputType.PMF -> output.sumsToOne() ? classes(one) : null;
            case OutputType.CDF -> cumulative(one, thresholds);
            default ->
                output.values.length == 1
                        ? new ScorableForecast.Point(output.values[0], observed, type.equals(OutputType.MEAN))
                        : null;
        });
    }

    private static ScorableForecast classes(Case one) {
        List<String> order = one.placed().type().orderedIds();
        return new ScorableForecast.Classes(
                chances(one, order),
                order.indexOf(one.truth().classes().get((int) one.truth().value())),
                !one.placed().slot().target().type().matches("nominal|binary|compositional"));
    }

    private static ScorableForecast cumulative(Case one, Set<List<String>> thresholds) {
        Truth truth = one.truth();
        List<String> common = one.placed().type().orderedIds().stream()
                .filter(id -> thresholds.stream().allMatch(list -> list.contains(id)))
                .toList();
        long below = common.stream()
                .filter(id -> (truth.classes().isEmpty()
                                ? Cells.number(id)
                                : truth.classes().indexOf(id))
                        < truth.value())
                .count();
        return new ScorableForecast.Cumulative(chances(one, common), (int) below);
    }

    private static double[] chances(Case one, List<String> wanted) {
        List<String> ids = one.placed().ids();
        return wanted.stream()
                .mapToDouble(id -> ids.contains(id) ? one.output().values[ids.indexOf(id)] : 0)
                .toArray();
    }
}
