package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.SamplePaths;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stage of a hierarchy, which spans series. Forward, parents that are mere sums of their parts are not fitted. Back, each sample path is made
 * coherent, bottom-up and then top-down. Going up, the value of a parent with its own forecast is the mean of its parts' sum and of its own value
 * of the same rank, so that neither spread is averaged away. Going down, the parts are scaled in proportion, which keeps them from falling below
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
    private final Map<String, String> parents = new HashMap<>();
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
        parts.forEach((parent, names) -> names.forEach(name -> parents.put(name, parent)));
    }

    /** Returns the series that need a fit of their own. */
    public static List<String> forward(List<String> names, Predicate<String> isSumOfItsParts) {
        return names.stream().filter(isSumOfItsParts.negate()).toList();
    }

    /** Returns the series that are a parent or a part, with the parents in their order. */
    public Stream<String> members() {
        return Stream.concat(parts.keySet().stream(), parents.keySet().stream()).distinct();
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
            parts.forEach((parent, names) ->
                    draw.sums().put(parent, SamplePaths.sum(names.stream().map(name -> paths(name, draw)))));
            latest = draw;
        }
        return latest;
    }

    /** Moves a sum of parts halfway to the parent's own forecast, in place, and returns the factors. */
    private double[][] blend(String parent, double[][] sum) {
        BaseForecast own = base.get(parent);
        double[][] direct = own == null ? sum : increases(parent, sum.length);
        double share = own == null ? 1 : own.share();
        double limit =
                own == null || totals ? Double.POSITIVE_INFINITY : own.stages().limit();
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
        BaseForecast own = Objects.requireNonNull(base.get(name));
        double total = own.total();
        return (totals ? own.paths().map(path -> Accumulation.increases(path, total)) : own.paths()).draw(count);
    }

    /** Returns the paths of a series that has no parts. Counts are rounded here, so that they still add up in a file. */
    private double[][] scaled(String name, Draw draw) {
        List<double[][]> factors = ancestors(name).map(draw.factors()::get).toList();
        BaseForecast own = Objects.requireNonNull(base.get(name));
        double total = own.total();
        double limit = own.stages().limit();
        double[][] paths = increases(name, draw.count());
        for (int path = 0; path < paths.length; path++) {
            double reached = total;
            for (int step = 0; step < paths[path].length; step++) {
                double value = paths[path][step];
                for (double[][] factor : factors) {
                    value *= factor[path][step];
                }
                reached = totals ? reached + value : value;
                paths[path][step] = Math.min(limit, whole ? Math.rint(reached) : reached);
            }
        }
        return paths;
    }
}
