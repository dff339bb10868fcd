package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;

/** How far the nowcasts at one age were off in the earlier vintages, each made from the vintages before it. */
final class NowcastErrors {
    private static final double[] TURNS = {1_000, 100, 10, 10_000};
    private static final double HALF_LIFE = 12;

    /** A location's own errors count as much as those of all locations once it has this many. */
    private static final double POOLED_ERRORS = 20;

    final ErrorShape shape;

    /** By vintage and location, on the shape's scale; missing where there is none. */
    final double[][] errors;

    private final double[] sizes;

    /** Takes the nowcasts by vintage and location. */
    NowcastErrors(RevisionSamples cases, double[][] nowcasts) {
        ErrorShape scale = Arrays.stream(TURNS)
                .mapToObj(ErrorShape::turningAt)
                .map(candidate -> Map.entry(candidate, cost(cases, nowcasts, candidate)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        errors = errors(cases, nowcasts, scale);
        double[] weights = new double[cases.locations];
        double[] seen = new double[cases.locations];
        double[] withUnseen = new double[cases.locations];
        forEach(cases, errors, (k, l, weight) -> {
            weights[l] += weight;
            seen[l] += weight * Math.abs(errors[k][l]);
            withUnseen[l] +=
                    weight * Math.hypot(errors[k][l], cases.outcomeError[k][l] / scale.stretch(cases.outcome[k][l]));
        });
        sizes = pooled(withUnseen, weights);
        double[] seenSizes = pooled(seen, weights);
        DoubleStream.Builder standard = DoubleStream.builder();
        DoubleStream.Builder worth = DoubleStream.builder();
        forEach(cases, errors, (k, l, weight) -> {
            standard.add(errors[k][l] / (seenSizes[l] + 1e-12));
            worth.add(weight);
        });
        shape = DoubleArrays.sum(weights) > 0
                ? scale.following(standard.build().toArray(), worth.build().toArray())
                : scale;
    }

    double size(int location) {
        return sizes[location];
    }

    private interface Visitor {
        void visit(int vintage, int location, double weight);
    }

    private static void forEach(RevisionSamples cases, double[][] errors, Visitor visitor) {
        for (int k = 1; k <= cases.oldest; k++) {
            double weight = cases.discount(k, 1, HALF_LIFE);
            for (int l = 0; l < cases.locations; l++) {
                if (!Double.isNaN(errors[k][l])) {
                    visitor.visit(k, l, weight);
                }
            }
        }
    }

    /** A zero that stayed one, as foreseen, says nothing of the errors where there are cases. */
    private static double[][] errors(RevisionSamples cases, double[][] nowcasts, ErrorShape scale) {
        double[][] errors = new double[nowcasts.length][];
        Arrays.setAll(
                errors,
                k -> DoubleArrays.fill(
                        cases.locations,
                        l -> cases.tried(k) && cases.outcome[k][l] + nowcasts[k][l] > 0
                                ? scale.toScale(cases.outcome[k][l]) - scale.toScale(nowcasts[k][l])
                                : Double.NaN));
        return errors;
    }

    /** Returns minus the log-likelihood of the outcomes, if errors on a scale follow a Laplace distribution. */
    private static double cost(RevisionSamples cases, double[][] nowcasts, ErrorShape scale) {
        double[][] errors = errors(cases, nowcasts, scale);
        double[] sums = new double[3];
        forEach(cases, errors, (k, l, weight) -> {
            sums[0] += weight;
            sums[1] += weight * Math.abs(errors[k][l]);
            sums[2] += weight * Math.log(scale.stretch(cases.outcome[k][l]));
        });
        return sums[0] * Math.log((sums[1] + 1e-12) / (sums[0] + 1e-12)) + sums[2];
    }

    private static double[] pooled(double[] sums, double[] weights) {
        double mean = DoubleArrays.sum(sums) / (DoubleArrays.sum(weights) + 1e-12);
        return DoubleArrays.fill(sums.length, l -> (sums[l] + POOLED_ERRORS * mean) / (weights[l] + POOLED_ERRORS));
    }
}
