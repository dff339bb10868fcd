package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes each path of a hierarchy add up. Going up, the value of a parent with its own series is the mean of its parts' sum and of its own value of the same
 * rank, so that neither spread is averaged away. Going down, the parts are scaled in proportion, which keeps them from falling below
 * zero. Running totals are reconciled in their increases.
 */
final class Reconciliation {
    /** The parents' paths, and the factors by which their parts were scaled. The parts themselves are drawn again on demand. */
    private record Draw(int count, Map<String, double[][]> factors, Map<String, double[][]> sums) {}

    private final Hierarchy hierarchy;
    private final Map<String, SeriesForecast> own;
    private final Function<String, Origin> origins;
    private final boolean whole;

    /** The parents whose parts all have a forecast, lowest first. */
    private final Map<String, List<String>> parts;

    private final Map<String, String> parents = new HashMap<>();
    private final boolean totals;
    private @Nullable Draw latest;

    Reconciliation(
            Hierarchy hierarchy, Map<String, SeriesForecast> own, Function<String, Origin> origins, boolean whole) {
        this.hierarchy = hierarchy;
        this.own = own;
        this.origins = origins;
        this.whole = whole;
        totals = own.values().iterator().next().measure() == Measure.RUNNING_TOTAL;
        parts = hierarchy.within(own.keySet());
        parts.forEach((parent, names) -> names.forEach(name -> parents.put(name, parent)));
    }

    /** Returns the forecasts of all locations. One with no parent above it that has its own series keeps its quantiles. */
    Map<String, SeriesForecast> forecasts() {
        SeriesForecast any = own.values().iterator().next();
        int usual = any.requirePaths().usual();
        Map<String, SeriesForecast> all = new LinkedHashMap<>(own);
        parents.keySet().stream().filter(name -> !parts.containsKey(name)).forEach(name -> {
            SamplePaths paths = new SamplePaths(usual, count -> scaled(name, draw(count)));
            all.compute(
                    name,
                    (key, before) -> ancestors(name).anyMatch(own::containsKey)
                            ? any.from(paths, any.measure())
                                    .within(origins.apply(name).limit())
                            : Objects.requireNonNull(before).with(paths));
        });
        parts.keySet()
                .forEach(name -> all.put(
                        name,
                        any.from(
                                new SamplePaths(usual, count -> copy(draw(count).sums(), name)), any.measure())));
        return all;
    }

    private Stream<String> ancestors(String name) {
        return Stream.iterate(parents.get(name), Objects::nonNull, parents::get);
    }

    private synchronized Draw draw(int count) {
        if (latest == null || latest.count() != count) {
            Draw draw = new Draw(count, new HashMap<>(), new HashMap<>());
            Map<String, double[][]> blended = new HashMap<>();
            parts.forEach((parent, names) -> {
                double[][] sum = SamplePaths.sum(names.stream()
                        .map(name -> parts.containsKey(name) ? blended.remove(name) : increases(name, count)));
                draw.factors().put(parent, blend(parent, sum));
                blended.put(parent, sum);
            });
            parts.forEach((parent, names) -> draw.sums()
                    .put(
                            parent,
                            SamplePaths.sum(names.stream()
                                    .map(name ->
                                            parts.containsKey(name) ? copy(draw.sums(), name) : scaled(name, draw)))));
            latest = draw;
        }
        return latest;
    }

    /** Moves a sum of parts halfway to the parent's own forecast, in place, and returns the factors. */
    private double[][] blend(String parent, double[][] sum) {
        double[][] direct = own.containsKey(parent) ? increases(parent, sum.length) : sum;
        double share = own.containsKey(parent) ? hierarchy.shares().getOrDefault(parent, 1.0) : 1;
        double limit =
                own.containsKey(parent) && !totals ? origins.apply(parent).limit() : Double.POSITIVE_INFINITY;
        double[][] factors = new double[sum.length][sum[0].length];
        for (int step = 0; step < sum[0].length; step++) {
            double[] sorted = DoubleArrays.column(direct, step);
            Arrays.sort(sorted);
            int[] order = DoubleArrays.roughOrder(DoubleArrays.column(sum, step));
            for (int rank = 0; rank < order.length; rank++) {
                double value = sum[order[rank]][step];
                double factor = value > 0 ? Math.min(limit, (value + share * sorted[rank]) / 2) / value : 1;
                factors[order[rank]][step] = factor;
                sum[order[rank]][step] = factor * value;
            }
        }
        return factors;
    }

    private double[][] increases(String name, int count) {
        double[][] paths = Objects.requireNonNull(own.get(name)).requirePaths().draw(count);
        for (int path = 0; totals && path < count; path++) {
            for (int step = paths[path].length - 1; step >= 0; step--) {
                paths[path][step] = Math.max(
                        0, paths[path][step] - (step == 0 ? origins.apply(name).total() : paths[path][step - 1]));
            }
        }
        return paths;
    }

    /** Returns the paths of a location that has no parts. Counts are rounded here, so that they still add up in a file. */
    private double[][] scaled(String name, Draw draw) {
        List<double[][]> factors = ancestors(name).map(draw.factors()::get).toList();
        Origin origin = origins.apply(name);
        double[][] paths = increases(name, draw.count());
        for (int path = 0; path < paths.length; path++) {
            double reached = origin.total();
            for (int step = 0; step < paths[path].length; step++) {
                double value = paths[path][step];
                for (double[][] factor : factors) {
                    value *= factor[path][step];
                }
                reached = totals ? reached + value : value;
                paths[path][step] = Math.min(origin.limit(), whole ? Math.rint(reached) : reached);
            }
        }
        return paths;
    }

    private static double[][] copy(Map<String, double[][]> sums, String name) {
        return Arrays.stream(Objects.requireNonNull(sums.get(name)))
                .map(double[]::clone)
                .toArray(double[][]::new);
    }
}
