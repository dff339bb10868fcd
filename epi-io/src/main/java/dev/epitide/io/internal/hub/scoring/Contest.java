package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.internal.comparison.BlockBootstrap;
import dev.epitide.metrics.internal.comparison.PairwiseScores;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All models' scores on one target in one output type. */
public final class Contest {
    public static final int PIT_BINS = 10;

    /** In the place of a column: the round, whichever column holds it. */
    public static final String ROUND = "round";

    /** One model's means over some of its tasks. The scores are by heading, and hold only what applies. */
    public record Line(List<String> group, String model, int tasks, Map<String, Double> scores, List<Double> pit) {}

    public final String target;
    public final String type;
    private final List<Scored> all;
    private final Map<String, Integer> order;
    private final List<Metric> metrics;
    private final int overlap;

    Contest(String target, String type, List<Scored> all, Map<String, Integer> order) {
        this.target = target;
        this.type = type;
        this.all = all;
        this.order = order;
        metrics = Arrays.stream(Metric.values())
                .filter(metric -> all.stream().anyMatch(scored -> !Double.isNaN(scored.get(metric))))
                .toList();
        overlap = BlockBootstrap.overlap(all.stream(), scored -> scored.round.id(), scored -> scored.truth.outcome());
    }

    /** Returns the number of each model's tasks. */
    public Map<String, Long> models() {
        return all.stream().collect(Collectors.groupingBy(scored -> scored.model, TreeMap::new, Collectors.counting()));
    }

    /** Returns the heading of the score by which models are ranked. */
    public String leadingScore() {
        return metrics.get(0).heading();
    }

    /** Returns whether there are enough rounds, with different outcomes, for a bootstrap. */
    public boolean hasIntervals() {
        return BlockBootstrap.isPossible(
                (int) all.stream().map(scored -> scored.round.id()).distinct().count(), overlap);
    }

    private PairwiseScores pairs(Collection<List<Scored>> byModel, Metric metric) {
        return new PairwiseScores(byModel.stream()
                .map(own -> own.stream()
                        .map(scored -> new PairwiseScores.Entry(
                                scored.task, order.getOrDefault(scored.round.id(), 0), scored.get(metric)))
                        .toList())
                .toList());
    }

    public Optional<Difference> compare(String model, String other) {
        PairwiseScores pair = pairs(
                Stream.of(model, other)
                        .map(name -> all.stream()
                                .filter(scored -> scored.model.equals(name))
                                .toList())
                        .toList(),
                metrics.get(0));
        BlockBootstrap.Ratio ratio = BlockBootstrap.of(pair, 1, overlap).get(0);
        return Optional.of(new Difference(
                        model,
                        other,
                        pair.sharedTasks(0, 1),
                        pair.sharedRounds(0, 1),
                        ratio.estimate(),
                        ratio.lower(),
                        ratio.upper(),
                        ratio.pValue()))
                .filter(difference -> difference.tasks() > 0);
    }

    /** Returns the models of each group, best first. With no baseline, which is the empty text, they are relative to the typical model. */
    public Stream<Line> lines(List<String> columns, String baseline) {
        Comparator<List<String>> byCells = (one, other) ->
                Arrays.compare(one.toArray(String[]::new), other.toArray(String[]::new), Cells::compare);
        return all.stream()
                .collect(Collectors.groupingBy(scored -> columns.stream()
                        .map(column -> column.equals(ROUND) ? scored.round.id() : scored.task.get(column))
                        .toList()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey(byCells))
                .flatMap(group -> lines(group.getKey(), group.getValue(), columns, baseline));
    }

    private Stream<Line> lines(List<String> group, List<Scored> own, List<String> columns, String baseline) {
        SortedMap<String, List<Scored>> byModel =
                own.stream().collect(Collectors.groupingBy(scored -> scored.model, TreeMap::new, Collectors.toList()));
        List<String> models = List.copyOf(byModel.keySet());
        int base = baseline.isEmpty() ? PairwiseScores.NO_BASELINE : models.indexOf(baseline);
        boolean relative = baseline.isEmpty() || base >= 0;
        List<BlockBootstrap.Ratio> ratios =
                relative ? BlockBootstrap.of(pairs(byModel.values(), metrics.get(0)), base, overlap) : List.of();
        double[] logRatios = relative && metrics.contains(Metric.LOG_WIS)
                ? pairs(byModel.values(), Metric.LOG_WIS).relative(base)
                : DoubleArrays.missing(models.size());
        Columns roles = own.get(0).round.columns();
        boolean wholePaths = !columns.contains(roles.horizon()) && !columns.contains(roles.date());
        boolean oneTask = own.stream().allMatch(scored -> scored.task.equals(own.get(0).task))
                && columns.containsAll(roles.all().stream()
                        .filter(column -> !roles.targets().contains(column))
                        .toList());
        String leading = "relative_" + leadingScore();
        return IntStream.range(0, models.size())
                .mapToObj(m -> {
                    List<Scored> tasks = byModel.getOrDefault(models.get(m), List.of());
                    Map<String, Double> scores = new LinkedHashMap<>();
                    if (oneTask && tasks.get(0).truth.classes().isEmpty()) {
                        scores.put("observed", tasks.get(0).truth.value());
                    }
                    if (relative) {
                        scores.put(leading, ratios.get(m).estimate());
                        scores.put("lower_95", ratios.get(m).lower());
                        scores.put("upper_95", ratios.get(m).upper());
                        scores.put("relative_log_wis", logRatios[m]);
                    }
                    metrics.stream()
                            .filter(metric -> wholePaths || metric != Metric.ENERGY)
                            .forEach(metric -> scores.put(
                                    metric.heading(),
                                    DoubleArrays.mean(DoubleArrays.fill(
                                            tasks.size(), i -> tasks.get(i).get(metric)))));
                    scores.values().removeIf(score -> score.isNaN());
                    return new Line(
                            group, models.get(m), tasks.size(), Collections.unmodifiableMap(scores), pit(tasks));
                })
                .sorted(Comparator.comparing((Line line) -> line.scores().getOrDefault(leading, Double.NaN))
                        .thenComparing(line -> line.scores().getOrDefault(leadingScore(), Double.NaN)));
    }

    private static List<Double> pit(List<Scored> tasks) {
        double[] histogram = new double[PIT_BINS];
        tasks.forEach(scored -> scored.rank().ifPresent(rank -> rank.addTo(histogram)));
        double total = DoubleArrays.sum(histogram);
        return total == 0
                ? List.of()
                : Arrays.stream(histogram).mapToObj(count -> count / total).toList();
    }

    /** Returns every heading that a line may have, in order. */
    public static List<String> headings() {
        return Stream.of(
                        Stream.of("observed"),
                        Arrays.stream(Metric.values())
                                .filter(metric -> metric != Metric.LOG_WIS)
                                .map(metric -> "relative_" + metric.heading()),
                        Stream.of("lower_95", "upper_95", "relative_log_wis"),
                        Arrays.stream(Metric.values()).map(Metric::heading))
                .flatMap(headings -> headings)
                .toList();
    }
}
