package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.internal.comparison.BlockBootstrap;
import dev.epitide.metrics.internal.evaluation.Evaluation;
import dev.epitide.metrics.internal.evaluation.Metric;
import dev.epitide.metrics.internal.evaluation.ModelEntry;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A hub's view of the evaluation of one target in one output type: grouped by its columns, and with scores under their headings. */
public final class Contest {
    /** In the place of a column: the round, whichever column holds it. */
    public static final String ROUND = "round";

    /** Hubs report no relative errors. */
    private static final Set<Metric> SHOWN = EnumSet.complementOf(EnumSet.of(Metric.RELATIVE_ERROR));

    /** One model's means over some of its tasks. The scores are by heading, and hold only what applies. */
    public record Line(List<String> group, String model, int tasks, Map<String, Double> scores, List<Double> pit) {}

    public final String target;
    public final String type;
    private final Evaluation<HubEntries.Case> all;
    private final List<Metric> metrics;
    private final int overlap;

    Contest(String target, String type, Evaluation<HubEntries.Case> all) {
        this.target = target;
        this.type = type;
        this.all = all;
        metrics = all.applying(SHOWN);
        overlap = Evaluation.overlap(all.entries());
    }

    /** Returns the number of each model's tasks. */
    public Map<String, Integer> models() {
        return all.models().stream()
                .collect(Collectors.toMap(model -> model, model -> all.of(model).size(), Integer::sum, TreeMap::new));
    }

    /** Returns the heading of the score by which models are ranked. */
    public String leadingScore() {
        return metrics.get(0).heading();
    }

    /** Returns whether there are enough rounds, with different outcomes, for a bootstrap. */
    public boolean hasIntervals() {
        return BlockBootstrap.isPossible(
                (int) all.entries().stream().map(ModelEntry::round).distinct().count(), overlap);
    }

    public Optional<Difference> compare(String model, String other) {
        Evaluation.Pair pair = all.compare(model, other, metrics.get(0), overlap);
        BlockBootstrap.Ratio ratio = pair.ratio();
        return Optional.of(new Difference(
                        model,
                        other,
                        pair.tasks(),
                        pair.rounds(),
                        ratio.estimate(),
                        ratio.lower(),
                        ratio.upper(),
                        ratio.pValue()))
                .filter(difference -> difference.tasks() > 0);
    }

    /** Returns the models whose skill over a baseline, or over the typical model, is not known. */
    public List<String> withoutSkill(Optional<String> baseline) {
        double[] skill = all.skill(metrics.get(0), baseline);
        return IntStream.range(0, skill.length)
                .filter(m -> Double.isNaN(skill[m]))
                .mapToObj(all.models()::get)
                .toList();
    }

    /** Returns the models of each group, best first. With no baseline, they are relative to the typical model. */
    public Stream<Line> lines(List<String> columns, Optional<String> baseline) {
        Comparator<List<String>> byCells = (one, other) ->
                Arrays.compare(one.toArray(String[]::new), other.toArray(String[]::new), Cells::compare);
        return all
                .groupedBy(one -> columns.stream()
                        .map(column -> column.equals(ROUND)
                                ? one.round().id()
                                : one.output().task.get(column))
                        .toList())
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey(byCells))
                .flatMap(group -> lines(group.getKey(), group.getValue(), columns, baseline));
    }

    private Stream<Line> lines(
            List<String> group, Evaluation<HubEntries.Case> own, List<String> columns, Optional<String> baseline) {
        List<String> models = own.models();
        List<BlockBootstrap.Ratio> ratios = own.skill(metrics.get(0), baseline, overlap);
        double[] logRatios = metrics.contains(Metric.LOG_WIS)
                ? own.skill(Metric.LOG_WIS, baseline)
                : DoubleArrays.missing(models.size());
        HubEntries.Case first = own.entries().get(0).source();
        Columns roles = first.round().columns();
        boolean wholePaths = !columns.contains(roles.horizon()) && !columns.contains(roles.date());
        boolean oneTask = own.entries().stream().allMatch(entry -> entry.task().equals(first.output().task))
                && roles.all().stream()
                        .allMatch(column -> roles.targets().contains(column) || columns.contains(column));
        String leading = "relative_" + leadingScore();
        return IntStream.range(0, models.size())
                .mapToObj(m -> {
                    String model = models.get(m);
                    Truth truth = own.of(model).get(0).source().truth();
                    Map<String, Double> scores = new LinkedHashMap<>();
                    scores.put("observed", oneTask && truth.classes().isEmpty() ? truth.value() : Double.NaN);
                    scores.put(leading, ratios.get(m).estimate());
                    scores.put("lower_95", ratios.get(m).lower());
                    scores.put("upper_95", ratios.get(m).upper());
                    scores.put("relative_log_wis", logRatios[m]);
                    metrics.stream()
                            .filter(metric -> wholePaths || metric != Metric.ENERGY)
                            .forEach(metric -> scores.put(metric.heading(), own.mean(model, metric)));
                    scores.values().removeIf(score -> score.isNaN());
                    return new Line(
                            group, model, own.of(model).size(), Collections.unmodifiableMap(scores), own.pit(model));
                })
                .sorted(Comparator.comparing((Line line) -> line.scores().getOrDefault(leading, Double.NaN))
                        .thenComparing(line -> line.scores().getOrDefault(leadingScore(), Double.NaN)));
    }

    /** Returns every heading that a line may have, in order. */
    public static List<String> headings() {
        return Stream.of(
                        Stream.of("observed"),
                        SHOWN.stream()
                                .filter(metric -> metric != Metric.LOG_WIS)
                                .map(metric -> "relative_" + metric.heading()),
                        Stream.of("lower_95", "upper_95", "relative_log_wis"),
                        SHOWN.stream().map(Metric::heading))
                .flatMap(headings -> headings)
                .toList();
    }
}
