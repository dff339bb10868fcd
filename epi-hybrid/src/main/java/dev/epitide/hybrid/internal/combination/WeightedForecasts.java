package dev.epitide.hybrid.internal.combination;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Combines distributions, at the first one's levels: by averaging quantiles (Vincentisation), by their median, or as a linear opinion pool. */
public final class WeightedForecasts {

    private WeightedForecasts() {}

    /** Returns the weighted mean of like quantiles. It keeps the members' typical width. */
    public static Distribution averageQuantiles(List<Distribution> members, double... weights) {
        double[] shares = shares(members, weights);
        double[] levels = members.get(0).levels();
        double[] sums = new double[levels.length];
        for (int m = 0; m < shares.length; m++) {
            for (int i = 0; i < levels.length; i++) {
                sums[i] += shares[m] * members.get(m).quantile(levels[i]);
            }
        }
        return Distribution.ofQuantiles(levels, sums);
    }

    /** Returns the weighted mean of like quantiles on another scale, such as {@link Transform#log1p()}. */
    public static Distribution averageQuantiles(Transform scale, List<Distribution> members, double... weights) {
        return averageQuantiles(
                        members.stream().map(member -> member.map(scale::apply)).toList(), weights)
                .map(scale::invert);
    }

    public static Distribution medianQuantiles(List<Distribution> members, double... weights) {
        double[] shares = shares(members, weights);
        double[] levels = members.get(0).levels();
        return Distribution.ofQuantiles(
                levels,
                DoubleArrays.fill(
                        levels.length,
                        i -> median(
                                DoubleArrays.fill(
                                        shares.length, m -> members.get(m).quantile(levels[i])),
                                shares)));
    }

    private static double median(double[] values, double[] shares) {
        double below = 0;
        double lower = Double.NaN;
        for (int member : DoubleArrays.order(values)) {
            below += shares[member];
            lower = Double.isNaN(lower) && below > 0.5 - 1e-9 ? values[member] : lower;
            if (below > 0.5 + 1e-9) {
                return (lower + values[member]) / 2;
            }
        }
        return lower;
    }

    /** Returns the mixture of the members. Where they disagree it is wider than any of them. */
    public static Distribution linearPool(List<Distribution> members, double... weights) {
        record Atom(double value, double mass) {}
        int each = 2_000;
        double[] shares = shares(members, weights);
        List<Atom> atoms = IntStream.range(0, each * shares.length)
                .mapToObj(i ->
                        new Atom(members.get(i / each).quantile((i % each + 0.5) / each), shares[i / each] / each))
                .sorted(Comparator.comparingDouble(Atom::value))
                .toList();
        double[] levels = members.get(0).levels();
        double[] quantiles = new double[levels.length];
        double below = 0;
        int next = 0;
        for (int i = 0; i < levels.length; i++) {
            while (next < atoms.size() - 1 && below + atoms.get(next).mass() < levels[i]) {
                below += atoms.get(next++).mass();
            }
            quantiles[i] = atoms.get(next).value();
        }
        return Distribution.ofQuantiles(levels, quantiles);
    }

    private static double[] shares(List<Distribution> members, double[] weights) {
        double total = DoubleArrays.sum(weights);
        if (weights.length != members.size()
                || !Arrays.stream(weights).allMatch(weight -> weight >= 0)
                || !(total > 0 && Double.isFinite(total))) {
            throw new InputException("There are " + members.size() + " members and the weights "
                    + Arrays.toString(weights) + ". Give each member a weight of 0 or more, and at least one above 0.");
        }
        return DoubleArrays.fill(weights.length, m -> weights[m] / total);
    }
}
