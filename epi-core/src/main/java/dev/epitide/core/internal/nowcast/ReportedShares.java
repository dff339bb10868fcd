package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The share of a value that has been reported by one age, which is above 1 where values are revised down. It is a product of three factors:
 * one for all locations, which follows drift, one for the weekday of publication, and one for the location. Each vintage's share is learnt
 * from the vintages before it alone, and each factor's half-life and shrinkage are those with the least one-step-ahead error.
 */
final class ReportedShares {
    private static final double[] POOLED_HALF_LIVES = {16, 52, 8, 4, 2, 1};
    private static final double[] DRIFT_HALF_LIVES = {8, 3};
    private static final double OWN_HALF_LIFE = 26;

    /** The candidate strengths of the prior that a factor is 1, in typical observations. */
    private static final double[] SHRINKAGES = {32, 8, 2, 0.5, 0.1};

    /** A revision beyond so many mean errors is the correction of a mistake, and counts for less. */
    private static final double OUTLYING = 3;

    private static final double NEVER_OUTLYING_CASES = 2;
    /** Late reports are to be expected, but a revision downward may be one release's mistake. It has half of its weight after so many vintages. */
    private static final double RECURRING = 2;

    private static final int ROUNDS = 3;
    private static final double LARGEST = 10;

    /** By vintage and location, as foreseen before that vintage's outcomes were known. */
    final double[][] foreseen;

    /** The same, with its own outcomes. */
    private final double[][] afterwards;

    private final RevisionSamples cases;
    private final double error;

    private ReportedShares(RevisionSamples cases, double[][] foreseen, double[][] afterwards) {
        this.cases = cases;
        this.foreseen = foreseen;
        this.afterwards = afterwards;
        error = cases.totalMiss((k, l) -> miss(foreseen, k, l));
    }

    static ReportedShares learn(RevisionSamples cases) {
        double[][] ones = new double[cases.vintages.size()][];
        Arrays.setAll(ones, k -> DoubleArrays.fill(cases.locations, l -> 1));
        ReportedShares complete = new ReportedShares(cases, ones, ones);
        boolean weekdaysDiffer =
                cases.vintages.stream().map(Vintage::weekday).distinct().count() > 3;
        ReportedShares shares = complete;
        ReportedShares others = complete;
        // Backfitting: each round fits the common factor given the others of the round before, whose noise would hide a
        // drift.
        for (int round = 0; round < ROUNDS; round++) {
            double[][] weights = round == 0 ? ones : shares.robustWeights();
            ReportedShares common = others.withCommonFactor(weights).over(others);
            shares = weekdaysDiffer
                    ? common.refined((k, l) -> cases.vintages.get(k).weekday(), 7, weights)
                    : common;
            shares = cases.locations > 1 ? shares.refined((k, l) -> l, cases.locations, weights) : shares;
            others = shares.over(common);
        }
        return shares;
    }

    private ReportedShares withCommonFactor(double[][] weights) {
        return best(Stream.of(
                        Arrays.stream(POOLED_HALF_LIVES)
                                .mapToObj(halfLife -> times((k, l) -> 0, 1, weights, halfLife, 1e-6, false)),
                        Arrays.stream(DRIFT_HALF_LIVES)
                                .mapToObj(halfLife -> times((k, l) -> 0, 1, weights, halfLife, 1e-6, true)),
                        Stream.of(this))
                .flatMap(candidates -> candidates));
    }

    private ReportedShares over(ReportedShares factor) {
        return new ReportedShares(
                cases, quotients(foreseen, factor.foreseen), quotients(afterwards, factor.afterwards));
    }

    private static double[][] quotients(double[][] shares, double[][] factors) {
        return IntStream.range(0, shares.length)
                .mapToObj(k ->
                        DoubleArrays.fill(shares[k].length, l -> factors[k][l] > 0 ? shares[k][l] / factors[k][l] : 1))
                .toArray(double[][]::new);
    }

    private static ReportedShares best(Stream<ReportedShares> candidates) {
        return candidates
                .reduce((best, other) -> other.error < best.error ? other : best)
                .orElseThrow();
    }

    private ReportedShares refined(IntBinaryOperator group, int groups, double[][] weights) {
        return best(Stream.concat(
                Stream.of(this),
                Arrays.stream(SHRINKAGES)
                        .mapToObj(shrinkage -> times(group, groups, weights, OWN_HALF_LIFE, shrinkage, false))));
    }

    private double miss(double[][] shares, int k, int l) {
        return cases.shown[k][l] - shares[k][l] * cases.outcome[k][l];
    }

    private double[][] robustWeights() {
        double[][] misses = new double[foreseen.length][];
        Arrays.setAll(
                misses, k -> DoubleArrays.fill(cases.locations, l -> cases.inNoise(miss(afterwards, k, l), k, l)));
        double usual = DoubleArrays.mean(
                Arrays.stream(misses).flatMapToDouble(Arrays::stream).toArray());
        double[][] weights = new double[foreseen.length][];
        Arrays.setAll(
                weights,
                k -> DoubleArrays.fill(
                        cases.locations,
                        l -> Math.min(
                                1,
                                Math.max(OUTLYING * usual, NEVER_OUTLYING_CASES / Math.sqrt(cases.variance(k, l)))
                                        / misses[k][l])));
        return weights;
    }

    /** Returns these shares times a factor for each group of cases, which may follow a straight line in time. */
    private ReportedShares times(
            IntBinaryOperator group,
            int groups,
            double[][] weights,
            double halfLife,
            double shrinkage,
            boolean drifts) {
        double[][] before = new double[foreseen.length][cases.locations];
        double[][] after = new double[foreseen.length][cases.locations];
        double prior = shrinkage * typicalInformation() + 1e-12;
        DiscountedTrend[] lines = Stream.generate(() -> new DiscountedTrend(prior, drifts))
                .limit(groups)
                .toArray(DiscountedTrend[]::new);
        for (int k = cases.oldest; k >= 0; k--) {
            double trust = 1 - 1 / (1 + Math.pow((cases.oldest - k) / RECURRING, 2));
            if (k < cases.oldest) {
                double kept = cases.discount(k + 1, k, halfLife);
                for (DiscountedTrend line : lines) {
                    line.advance(cases.periods(k + 1, k), kept);
                }
            }
            for (int l = 0; l < cases.locations; l++) {
                double change = lines[group.applyAsInt(k, l)].now();
                before[k][l] = Bounds.clamp(foreseen[k][l] * (1 + (change > 0 ? trust * change : change)), 0, LARGEST);
            }
            for (int l = 0; l < cases.locations; l++) {
                if (cases.known(k, l)) {
                    double expected = afterwards[k][l] * cases.outcome[k][l];
                    double weight = weights[k][l] * expected / cases.variance(k, l);
                    lines[group.applyAsInt(k, l)].add(weight * (cases.shown[k][l] - expected), weight * expected);
                }
            }
            for (int l = 0; l < cases.locations; l++) {
                after[k][l] = Bounds.clamp(afterwards[k][l] * (1 + lines[group.applyAsInt(k, l)].now()), 0, LARGEST);
            }
        }
        for (int k = cases.oldest + 1; k < before.length; k++) {
            before[k] = after[cases.oldest];
            after[k] = after[cases.oldest];
        }
        return new ReportedShares(cases, before, after);
    }

    private double typicalInformation() {
        double sum = 0;
        int count = 0;
        for (int k = 1; k <= cases.oldest; k++) {
            for (int l = 0; l < cases.locations; l++) {
                if (cases.known(k, l)) {
                    double expected = afterwards[k][l] * cases.outcome[k][l];
                    sum += expected * expected / cases.variance(k, l);
                    count++;
                }
            }
        }
        return sum / Math.max(1, count);
    }
}
