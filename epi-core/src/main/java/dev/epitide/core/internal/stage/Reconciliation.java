package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.SamplePaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stage of a hierarchy, which spans series. Forward, parents that are mere sums of their parts are not fitted. Back, each sample path is made
 * coherent, bottom-up and then top-down. Going up, the value of a parent with its own forecast is the mean of its parts' sum and of its own value
 * of the same rank, so that neither spread is averaged away. Totals may cross, so that a series has several parents: they are then taken in turn, the smallest first, as in one sweep of
 * iterative proportional fitting. Going down, the parts are scaled in proportion, which keeps them from falling below
 * zero. Running totals are reconciled in their increases.
 */
public final class Reconciliation {
    /**
     * A series' own forecast, before reconciliation.
     *
     * @param share for a parent, the sum of its parts over its own series, of late
     */
    public record BaseForecast(SamplePaths paths, Pipeline stages, double share) {
        private double total() {
            return stages.find(Differencing.class).map(Differencing::total).orElse(0.0);
        }
    }

    /** The parents' paths, and the factors by which their parts were scaled. The parts themselves are drawn again on demand. */
    private record Draw(int count, Map<String, double[][]> factors, Map<String, double[][]> sums) {}

    private final Map<String, BaseForecast> base;
    private final Map<String, List<String>> parts;
    /** For each parent, the series beneath it that have no parts, and for each of those the parents above it, the smallest first. */
    private final Map<String, List<String>> leaves = new LinkedHashMap<>();

    private final Map<String, List<String>> ancestors = new LinkedHashMap<>();
    private final List<String> smallestFirst;
    private final boolean totals;
    private final boolean whole;
    private @Nullable Draw latest;

    /** Takes the parents whose parts all have a forecast, lowest first, and whether the values are running totals and whole numbers. */
    public Reconciliation(
            Map<String, List<String>> parts, Map<String, BaseForecast> base, boolean totals, boolean whole) {
        this.parts = parts;
        this.base = base;
        this.totals = totals;
        this.whole = whole;
        parts.forEach((parent, names) -> leaves.put(
                parent, names.stream().flatMap(name -> leavesOf(name).stream()).toList()));
        smallestFirst = parts.keySet().stream()
                .sorted(Comparator.comparingInt(parent -> leavesOf(parent).size()))
                .toList();
        smallestFirst.forEach(parent -> leavesOf(parent)
                .forEach(leaf -> ancestors
                        .computeIfAbsent(leaf, name -> new ArrayList<>())
                        .add(parent)));
    }

    private List<String> leavesOf(String name) {
        return leaves.getOrDefault(name, List.of(name));
    }

    /** Returns the series that need a fit of their own. */
    public static List<String> forward(List<String> names, Predicate<String> isSumOfItsParts) {
        return names.stream().filter(isSumOfItsParts.negate()).toList();
    }

    /** Returns the series that are a parent or a part, with the parents in their order. */
    public Stream<String> members() {
        return Stream.concat(parts.keySet().stream(), ancestors.keySet().stream());
    }

    /** Returns whether a series' marginal distributions change: it is a parent, or has one above it with a forecast of its own. */
    public boolean moves(String name) {
        return parts.containsKey(name) || ancestors(name).anyMatch(base::containsKey);
    }

    /** Returns so many coherent paths of one of the {@link #members()}. */
    public double[][] invert(String name, int count) {
        return paths(name, draw(count));
    }

    private double[][] paths(String name, Draw draw) {
        return parts.containsKey(name)
                ? Arrays.stream(Objects.requireNonNull(draw.sums().get(name)))
                        .map(double[]::clone)
                        .toArray(double[][]::new)
                : scaled(name, draw);
    }

    private Stream<String> ancestors(String name) {
        return ancestors.getOrDefault(name, List.of()).stream();
    }

    private synchronized Draw draw(int count) {
        if (latest == null || latest.count() != count) {
            Draw draw = new Draw(count, new HashMap<>(), new HashMap<>());
            for (String parent : smallestFirst) {
                if (base.containsKey(parent)) {
                    draw.factors()
                            .put(
                                    parent,
                                    factors(
                                            parent,
                                            SamplePaths.sum(leavesOf(parent).stream()
                                                    .map(leaf -> scaledIncreases(leaf, draw)))));
                }
            }
            // Each series is drawn once, however many totals hold it.
            ancestors.forEach((leaf, parents) -> {
                double[][] paths = scaled(leaf, draw);
                for (String parent : parents) {
                    double[][] sum = draw.sums().computeIfAbsent(parent, name -> new double[count][paths[0].length]);
                    draw.sums().put(parent, SamplePaths.sum(Stream.of(sum, paths)));
                }
            });
            latest = draw;
        }
        return latest;
    }

    /** Returns the factors that move a sum of parts halfway to the parent's own forecast. */
    private double[][] factors(String parent, double[][] sum) {
        BaseForecast own = Objects.requireNonNull(base.get(parent));
        double[][] direct = increases(parent, sum.length);
        double share = own.share();
        double limit = totals ? Double.POSITIVE_INFINITY : own.stages().limit();
        double[][] factors = new double[sum.length][sum[0].length];
        for (int step = 0; step < sum[0].length; step++) {
            double[] sorted = DoubleArrays.column(direct, step);
            Arrays.sort(sorted);
            int[] order = DoubleArrays.roughOrder(DoubleArrays.column(sum, step));
            for (int rank = 0; rank < order.length; rank++) {
                double value = sum[order[rank]][step];
                factors[order[rank]][step] =
                        value > 0 ? Math.min(limit, (value + share * sorted[rank]) / 2) / value : 1;
            }
        }
        return factors;
    }

    private double[][] increases(String name, int count) {
        BaseForecast own = Objects.requireNonNull(base.get(name));
        double total = own.total();
        return (totals ? own.paths().map(path -> Accumulation.increases(path, total)) : own.paths()).draw(count);
    }

    /** Applies the factors that are known so far to a series that has no parts. */
    private double[][] scaledIncreases(String name, Draw draw) {
        double[][] paths = increases(name, draw.count());
        ancestors(name)
                .flatMap(parent -> Stream.ofNullable(draw.factors().get(parent)))
                .forEach(factors -> {
                    for (int path = 0; path < paths.length; path++) {
                        for (int step = 0; step < paths[path].length; step++) {
                            paths[path][step] *= factors[path][step];
                        }
                    }
                });
        return paths;
    }

    /** Returns the paths of a series that has no parts. Counts are rounded here, so that they still add up in a file. */
    private double[][] scaled(String name, Draw draw) {

        BaseForecast own = Objects.requireNonNull(base.get(name));
        double total = own.total();
        double limit = own.stages().limit();
        double[][] paths = scaledIncreases(name, draw);
        for (int path = 0; path < paths.length; path++) {
            double reached = total;
            for (int step = 0; step < paths[path].length; step++) {
                double value = paths[path][step];

                reached = totals ? reached + value : value;
                paths[path][step] = Math.min(limit, whole ? Math.rint(reached) : reached);
            }
        }
        return paths;
    }
}
