package dev.epitide.compartmental.internal.sampling;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proposes points of the unit cube from a {@link StudentMixture}, in the coordinates of a {@link RidgeMap}. Given points whose costs are known, it
 * makes surrogate transitions (Liu 2001): a proposal is the end of a short chain on a {@link ResponseSurface} of the cost, and the Hastings ratio
 * corrects for the surface's errors. Most are then accepted. For one thread.
 */
final class IndependenceProposal {
    /** A point of the cube, with its cost. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Evaluation(double[] point, double cost) {}

    /** A proposed point, and minus twice the logarithm of the move's Hastings ratio. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Move(double[] point, double hastingsTerm) {}

    /** The steps of the short chain. From 8 to 16 of them, the real chains need about as many moves. */
    private static final int SURROGATE_STEPS = 12;
    /** A point counts less in the surface by the factor e for each so much that it costs more than the best. */
    private static final double COST_SCALE = 8;
    /** Points that would count under 1% are left out. */
    private static final double MOST_EXCESS = 4.6 * COST_SCALE;
    /** The surface may put the cost only so far under and over the mixture's, since a polynomial extrapolates badly. */
    private static final double MOST_BELOW = 6;

    private static final double MOST_ABOVE = 8;

    private final RidgeMap map;
    private final StudentMixture mixture;
    private final SeededRandom random;
    private final @Nullable ResponseSurface surface;
    /** The usual amount by which the surface lies above the mixture's cost. */
    private final double offset;

    /** Takes earlier states, by point and dimension, and the map that whitens them. */
    IndependenceProposal(double[][] sample, RidgeMap map, List<Evaluation> known, SeededRandom random) {
        this.map = map;
        this.random = random;
        List<double[]> whitened = Arrays.stream(sample).map(map::whiten).toList();
        mixture = new StudentMixture(whitened, random);
        double best = known.stream().mapToDouble(Evaluation::cost).min().orElse(0);
        List<Evaluation> near =
                known.stream().filter(each -> each.cost() - best < MOST_EXCESS).toList();
        double[] excess = near.stream().mapToDouble(each -> each.cost() - best).toArray();
        ResponseSurface fitted = ResponseSurface.of(
                        near.stream().map(each -> map.whiten(each.point())).toList(),
                        excess,
                        DoubleArrays.fill(excess.length, i -> Math.exp(-excess[i] / COST_SCALE)))
                .orElse(null);
        surface = fitted;
        offset = fitted == null
                ? 0
                : Quantiles.of(
                        whitened.stream()
                                .mapToDouble(point -> fitted.at(point) - mixture.cost(point))
                                .toArray(),
                        0.5);
    }

    Move from(double[] point) {
        double[] start = map.whiten(point);
        if (surface == null) {
            double[] drawn = mixture.draw(random);
            return new Move(map.unwhiten(drawn), mixture.cost(start) - mixture.cost(drawn));
        }
        double startCost = mixture.cost(start);
        double startGap = gap(surface, start, startCost);
        Move move = new Move(point, 0);
        double gap = startGap;
        for (int step = 0; step < SURROGATE_STEPS; step++) {
            double[] drawn = mixture.draw(random);
            double[] tried = map.unwhiten(drawn);
            if (MarkovChains.isInCube(tried)) {
                double cost = mixture.cost(drawn);
                double triedGap = gap(surface, drawn, cost);
                if (triedGap - gap < 2 * random.exponential()) {
                    gap = triedGap;
                    move = new Move(tried, startCost + startGap - cost - triedGap);
                }
            }
        }
        return move;
    }

    /** Returns by how much the surrogate's cost exceeds the mixture's. */
    private double gap(ResponseSurface surrogate, double[] whitened, double mixtureCost) {
        return Bounds.clamp(surrogate.at(whitened) - mixtureCost - offset, -MOST_BELOW, MOST_ABOVE);
    }
}
