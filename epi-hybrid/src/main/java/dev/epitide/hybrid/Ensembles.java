package dev.epitide.hybrid;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Ways to combine forecasts. Weights need not sum to 1, and the results have the first member's levels. */
public final class Ensembles {
    /** How sharply weights follow scores once there is much evidence: twice the score gives a quarter of the weight. */
    private static final double SHARPNESS = 2;

    /** With this many reference dates, the sharpness is half of that. */
    private static final double HALF_EVIDENCE = 4;

    private Ensembles() {}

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

    /**
     * Learns weights that sum to 1 from past scores, by model. Each is a negative power of the model's relative WIS on the log
     * scale, and the power grows with the number of reference dates, so that a little evidence leaves them near equal.
     */
    public static Map<String, Double> weights(Leaderboard past) {
        List<Standing> standings = past.standings();
        double dates = (double) standings.stream()
                .flatMap(standing -> past.scores(standing.model()).stream())
                .map(score -> score.prediction().referenceDate())
                .distinct()
                .count();
        double best =
                standings.stream().mapToDouble(Standing::relativeLogWis).min().orElseThrow();
        double power = SHARPNESS * dates / (dates + HALF_EVIDENCE);
        double[] merits = standings.stream()
                .mapToDouble(standing -> Double.isNaN(best) ? 1 : Math.pow(best / standing.relativeLogWis(), power))
                .toArray();
        Map<String, Double> weights = new LinkedHashMap<>();
        IntStream.range(0, merits.length)
                .forEach(i -> weights.put(standings.get(i).model(), merits[i] / DoubleArrays.sum(merits)));
        return Collections.unmodifiableMap(weights);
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
