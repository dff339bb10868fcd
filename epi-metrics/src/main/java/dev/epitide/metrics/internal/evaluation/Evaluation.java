package dev.epitide.metrics.internal.evaluation;

import dev.epitide.core.Notice;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.internal.comparison.BlockBootstrap;
import dev.epitide.metrics.internal.comparison.CommonLevels;
import dev.epitide.metrics.internal.comparison.LogScale;
import dev.epitide.metrics.internal.comparison.PairwiseScores;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Models' forecasts of one target, scored on the same terms and compared in pairs on the tasks that they share. Immutable.
 *
 * @param <T> the source of each entry, by which a view groups them
 */
public final class Evaluation<T> {
    public static final int PIT_BINS = 10;

    /** Two models on the tasks that both have. */
    public record Pair(int tasks, int rounds, BlockBootstrap.Ratio ratio) {}

    private final List<ModelEntry<T>> entries;
    private final Map<String, List<ModelEntry<T>>> byModel;

    private Evaluation(List<ModelEntry<T>> entries) {
        this.entries = entries;
        byModel = entries.stream()
                .collect(Collectors.groupingBy(ModelEntry::model, LinkedHashMap::new, Collectors.toList()));
    }

    /**
     * Scores entries. If their quantiles share no level, none is scored, and a notice says so.
     *
     * @param observed the values that set the log scale
     */
    public static <T> Evaluation<T> of(List<ModelEntry<T>> entries, double[] observed, Consumer<Notice> notices) {
        CommonLevels common = new CommonLevels();
        for (ModelEntry<T> entry : entries) {
            if (entry.forecast() instanceof ScorableForecast.AtLevels own
                    && own.reading() != ScorableForecast.Reading.ANY_LEVELS) {
                common.add(entry.model(), own.forecast().levels());
            }
        }
        common.warning().ifPresent(notices);
        double[] levels = common.levels();
        LogScale log = LogScale.of(observed);
        List<ModelEntry<T>> scored = entries.stream()
                .filter(entry -> levels.length > 0 || !(entry.forecast() instanceof ScorableForecast.AtLevels))
                .toList();
        scored.forEach(entry -> entry.forecast().score(entry.card(), levels, log));
        EnergyScores.enter(scored);
        return new Evaluation<>(scored);
    }

    public List<ModelEntry<T>> entries() {
        return entries;
    }

    /** Returns the models that have scores, in the order of their first entries. */
    public List<String> models() {
        return List.copyOf(byModel.keySet());
    }

    public List<ModelEntry<T>> of(String model) {
        return byModel.getOrDefault(model, List.of());
    }

    /** Returns a part for each group, such as each horizon. */
    public <K> Map<K, Evaluation<T>> groupedBy(Function<T, K> group) {
        Map<K, Evaluation<T>> groups = new HashMap<>();
        entries.stream()
                .collect(Collectors.groupingBy(entry -> group.apply(entry.source())))
                .forEach((key, own) -> groups.put(key, new Evaluation<>(own)));
        return groups;
    }

    /** Returns those of some metrics that apply to any entry. */
    public List<Metric> applying(Collection<Metric> metrics) {
        return metrics.stream()
                .filter(metric -> entries.stream()
                        .anyMatch(entry -> !Double.isNaN(entry.card().get(metric))))
                .toList();
    }

    /** Returns a model's mean over the tasks that the metric applies to, or {@code NaN} if there are none. */
    public double mean(String model, Metric metric) {
        return DoubleArrays.mean(of(model).stream()
                .mapToDouble(entry -> entry.card().get(metric))
                .toArray());
    }

    /** Returns the shares of a model's PIT histogram, or none if its forecasts have no order. */
    public List<Double> pit(String model) {
        double[] histogram = new double[PIT_BINS];
        of(model).forEach(entry -> entry.card().pit().ifPresent(range -> range.addTo(histogram)));
        double total = DoubleArrays.sum(histogram);
        return total == 0
                ? List.of()
                : Arrays.stream(histogram).mapToObj(count -> count / total).toList();
    }

    /** Returns the pairwise relative skill of each of the {@link #models()}. With no baseline it is over the typical model's, and with one that has no scores it is {@code NaN}. */
    public double[] skill(Metric metric, Optional<String> baseline) {
        return lacks(baseline)
                ? DoubleArrays.missing(byModel.size())
                : pairs(models(), metric).relative(index(baseline));
    }

    /** Returns the same with intervals, given the {@link #overlap} of the rounds. */
    public List<BlockBootstrap.Ratio> skill(Metric metric, Optional<String> baseline, int overlap) {
        return lacks(baseline)
                ? Collections.nCopies(byModel.size(), BlockBootstrap.Ratio.alone(Double.NaN))
                : BlockBootstrap.of(pairs(models(), metric), index(baseline), overlap);
    }

    private boolean lacks(Optional<String> baseline) {
        return baseline.filter(name -> !byModel.containsKey(name)).isPresent();
    }

    private int index(Optional<String> baseline) {
        return baseline.map(models()::indexOf).orElse(PairwiseScores.NO_BASELINE);
    }

    public Pair compare(String model, String other, Metric metric, int overlap) {
        PairwiseScores pair = pairs(List.of(model, other), metric);
        return new Pair(
                pair.sharedTasks(0, 1),
                pair.sharedRounds(0, 1),
                BlockBootstrap.of(pair, 1, overlap).get(0));
    }

    /** Returns the most rounds of some entries that forecast one outcome. */
    public static int overlap(List<? extends ModelEntry<?>> entries) {
        return BlockBootstrap.overlap(entries.stream(), ModelEntry::round, ModelEntry::outcome);
    }

    private PairwiseScores pairs(List<String> models, Metric metric) {
        return new PairwiseScores(models.stream()
                .map(model -> of(model).stream()
                        .map(entry -> new PairwiseScores.Entry(
                                entry.task(), entry.round(), entry.card().get(metric)))
                        .toList())
                .toList());
    }
}
