package dev.epitide.metrics.internal.evaluation;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.internal.scoring.ProperScores;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins the samples of each series into paths over its horizons, and enters their energy score. */
final class EnergyScores {
    private record Step(Object task, ScorableForecast.Samples samples, ScoreCard card) {}

    private EnergyScores() {}

    static void enter(List<? extends ModelEntry<?>> entries) {
        Map<Object, Map<String, List<Step>>> series = new HashMap<>();
        for (ModelEntry<?> entry : entries) {
            if (entry.forecast() instanceof ScorableForecast.Samples samples) {
                series.computeIfAbsent(samples.series(), key -> new HashMap<>())
                        .computeIfAbsent(entry.model(), model -> new ArrayList<>())
                        .add(new Step(entry.task(), samples, entry.card()));
            }
        }
        for (Map<String, List<Step>> models : series.values()) {
            // The score grows with the number of horizons, so only those count that all models give.
            Map<Object, Long> given = models.values().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.groupingBy(Step::task, Collectors.counting()));
            models.values()
                    .forEach(own -> score(own.stream()
                            .filter(step -> given.getOrDefault(step.task(), 0L) == models.size())
                            .toList()));
        }
    }

    /** Samples whose ids differ between horizons are no paths. */
    private static void score(List<Step> steps) {
        Set<List<String>> orders =
                steps.stream().map(step -> step.samples().ids()).collect(Collectors.toSet());
        if (orders.stream().map(Set::copyOf).distinct().count() != 1) {
            return;
        }
        double[][] byStep = steps.stream()
                .map(Step::samples)
                .map(own -> orders.size() == 1 ? own.values() : byId(own))
                .toArray(double[][]::new);
        double energy = ProperScores.energy(
                IntStream.range(0, byStep[0].length)
                        .mapToObj(path -> DoubleArrays.column(byStep, path))
                        .toArray(double[][]::new),
                steps.stream().mapToDouble(step -> step.samples().observed()).toArray());
        steps.forEach(step -> step.card().set(Metric.ENERGY, energy));
    }

    private static double[] byId(ScorableForecast.Samples samples) {
        return IntStream.range(0, samples.values().length)
                .boxed()
                .sorted(Comparator.comparing(samples.ids()::get))
                .mapToDouble(i -> samples.values()[i])
                .toArray();
    }
}
