package dev.epitide.metrics.internal.comparison;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The quantile levels on which models are compared. The outer levels cost least, so the mean loss depends on which are given. */
public final class CommonLevels {
    private final Map<String, Set<List<Double>>> byModel = new LinkedHashMap<>();

    public void add(String model, double[] levels) {
        byModel.computeIfAbsent(model, name -> new HashSet<>())
                .add(Arrays.stream(levels).map(CommonLevels::rounded).boxed().toList());
    }

    /** Programs write the level 0.15 as 0.15000000000000002 too. */
    public static double rounded(double level) {
        return Math.rint(level * 1e6) / 1e6;
    }

    private Stream<List<Double>> all() {
        return byModel.values().stream().flatMap(Set::stream);
    }

    /** Returns the levels that every forecast has, which may be none. */
    public double[] levels() {
        return all().findFirst().orElse(List.of()).stream()
                .filter(level -> all().allMatch(own -> own.contains(level)))
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** Says which levels count, unless all forecasts have the same. */
    public Optional<Notice> warning() {
        if (all().distinct().count() <= 1) {
            return Optional.empty();
        }
        double[] levels = levels();
        int fewest = all().mapToInt(List::size).min().orElseThrow();
        String sparse = Phrases.list(byModel.entrySet().stream()
                .filter(model -> model.getValue().stream().anyMatch(own -> own.size() == fewest))
                .map(Map.Entry::getKey)
                .toList());
        return Optional.of(Notice.of(
                Kind.NOT_SCORED,
                levels.length == 0
                        ? "The forecasts have no quantile level in common, so they cannot be compared. Leave out the model with other levels; the fewest are those of "
                                + sparse + "."
                        : "The forecasts differ in their quantile levels, so all are scored on the " + levels.length
                                + " in common: "
                                + Phrases.list(Arrays.stream(levels)
                                        .mapToObj(NumberText::exact)
                                        .toList()) + ". The fewest are those of " + sparse + "."));
    }
}
