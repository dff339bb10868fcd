package dev.epitide.compartmental.internal.sampling;

import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adaptive Metropolis-Hastings chains that run side by side. One proposal in eight is from differential evolution with past states (ter
 * Braak and Vrugt 2008). The others are made in the coordinates of a {@link RidgeMap}: one in eight by a random walk (with a surrogate, one in 32 of each), and the rest
 * independently, by an {@link IndependenceProposal}. The first half of the moves is warm-up, which adapts the proposals, and the second half is
 * kept. Each extension adapts again to what was kept. For one thread.
 */
public final class MarkovChains {
    /**
     * How the chains run. They make the first moves in any case. While they have not converged, the moves are raised by half, up to the most.
     *
     * @param surrogate whether the cost takes so long that a surrogate of it pays
     */
    public record Plan(int chains, int firstMoves, int mostMoves, boolean surrogate) {}

    /** The moves of a round of the warm-up. A surrogate learns from rejected points too, and needs half as many. */
    private static final int ROUND = 20;
    /** In so many moves a chain makes one of each local kind. With a surrogate it has less need of them. */
    private static final int CYCLE = 8;

    private static final int SURROGATE_CYCLE = 32;

    private static final int MOST_REMEMBERED = 4_000;
    private static final int MOST_RECORDED = 600;
    /** A surrogate is fitted to so many of the latest points. */
    private static final int MOST_FITTED = 800;

    private final BatchFunction cost;
    private final SeededRandom random;
    private final int size;
    private final double[][] state;
    private final double[][] proposal;
    private final double[] costs;
    private final double[] proposed;

    /** By chain, minus twice the logarithm of the move's Hastings ratio. It is infinite for a move that leaves the cube. */
    private final double[] hastingsTerm;

    private final boolean surrogate;

    /** Every point that was proposed, if a surrogate is fitted to them. */
    private final List<IndependenceProposal.Evaluation> known = new ArrayList<>();

    private MarkovChains(BatchFunction cost, int size, Plan plan, SeededRandom random) {
        int chains = plan.chains();
        surrogate = plan.surrogate();
        this.cost = cost;
        this.random = random;
        this.size = size;
        state = new double[size][chains];
        proposal = new double[size][chains];
        costs = new double[chains];
        proposed = new double[chains];
        hastingsTerm = new double[chains];
    }

    /** Draws from {@code exp(-cost / 2)}. The cost takes as many points at once as there are chains. */
    public static Draws draw(BatchFunction cost, NormalApproximation start, Plan plan, SeededRandom random) {
        MarkovChains all = new MarkovChains(cost, start.peak.length, plan, random);
        int mostMoves = plan.mostMoves();
        start.draw(cost, all.state, all.costs, random);
        int moves = Math.min(mostMoves, plan.firstMoves());
        Draws draws = new Draws(all.run(all.learn(moves / 2), moves - moves / 2));
        while (moves < mostMoves && !draws.haveConverged()) {
            List<double[][]> kept = draws.states();
            int more = Math.min(moves / 2, mostMoves - moves);
            all.freeStuck(kept.get(kept.size() / 2));
            // Chains that disagree may not have arrived yet, so their earliest states are dropped.
            draws = new Draws(Stream.concat(kept.stream().skip(kept.size() / 3), all.run(kept, more).stream())
                    .toList());
            moves += more;
        }
        return draws;
    }

    /** The warm-up: makes some moves in rounds, each with proposals fitted to the states before, and returns the later states. */
    private List<double[][]> learn(int moves) {
        List<double[][]> seen = Collections.singletonList(copy());
        int round = surrogate ? ROUND / 2 : ROUND;
        for (int done = 0; done < moves; done += round) {
            List<double[][]> fresh = run(seen, Math.min(round, moves - done));
            if (fresh.size() == round) {
                freeStuck(fresh.get(0));
            }
            // The earliest states are forgotten, since they still show the start.
            seen = Stream.concat(seen.stream().skip(Math.min(seen.size(), fresh.size()) / 2), fresh.stream())
                    .toList();
        }
        return seen;
    }

    private static List<double[][]> spaced(List<double[][]> states, int most) {
        return DoubleArrays.spaced(states.size(), most).mapToObj(states::get).toList();
    }

    /** During warm-up, a chain that has not moved since an earlier state is restarted from another chain's. */
    private void freeStuck(double[][] earlier) {
        for (int chain = 0; chain < costs.length; chain++) {
            int other = state[0][chain] == earlier[0][chain] ? random.below(costs.length) : chain;
            costs[chain] = costs[other];
            for (double[] row : state) {
                row[chain] = row[other];
            }
        }
    }

    /** Makes some moves with proposals that are fitted to earlier states, and returns evenly spaced states up to the last. */
    private List<double[][]> run(List<double[][]> earlier, int moves) {
        double[][] sample = spaced(earlier, Math.max(1, MOST_REMEMBERED / costs.length)).stream()
                .flatMap(points ->
                        IntStream.range(0, costs.length).mapToObj(chain -> DoubleArrays.column(points, chain)))
                .toArray(double[][]::new);
        RidgeMap map = new RidgeMap(sample);
        IndependenceProposal independence = new IndependenceProposal(
                sample, map, known.subList(Math.max(0, known.size() - MOST_FITTED), known.size()), random);
        int gap = (moves + MOST_RECORDED - 1) / MOST_RECORDED;
        List<double[][]> recorded = new ArrayList<>();
        for (int move = 0; move < moves; move++) {
            Execution.stopIfInterrupted();
            for (int chain = 0; chain < costs.length; chain++) {
                hastingsTerm[chain] = 0;
                double[] point = DoubleArrays.column(state, chain);
                propose(
                        chain,
                        switch ((move + chain) % (surrogate ? SURROGATE_CYCLE : CYCLE)) {
                            case 0 -> differentialEvolution(point, sample);
                            case 4 -> randomWalk(point, map);
                            default -> independent(chain, independence.from(point));
                        });
            }
            accept();
            if ((moves - 1 - move) % gap == 0) {
                recorded.add(copy());
            }
        }
        return recorded;
    }

    private double[][] copy() {
        return Arrays.stream(state).map(double[]::clone).toArray(double[][]::new);
    }

    /** The scale is the optimal 2.38 / sqrt(d) times a random factor, since a narrow part of the density accepts only short steps. */
    private double length() {
        return 2.38 / Math.sqrt(size) * Math.exp(0.3 - 2.5 * Math.pow(random.uniform(), 2));
    }

    private double[] differentialEvolution(double[] point, double[][] sample) {
        double[] one = sample[random.below(sample.length)];
        double[] other = sample[random.below(sample.length)];
        double length = length() / Math.sqrt(2);
        return DoubleArrays.fill(size, d -> point[d] + length * (one[d] - other[d]));
    }

    private double[] randomWalk(double[] point, RidgeMap map) {
        double[] whitened = map.whiten(point);
        double length = length();
        return map.unwhiten(DoubleArrays.fill(size, d -> whitened[d] + length * random.normal()));
    }

    private double[] independent(int chain, IndependenceProposal.Move move) {
        hastingsTerm[chain] = move.hastingsTerm();
        return move.point();
    }

    static boolean isInCube(double[] point) {
        for (double value : point) {
            if (!(value >= 0 && value <= 1)) {
                return false;
            }
        }
        return true;
    }

    private void propose(int chain, double[] point) {
        boolean inside = isInCube(point);
        hastingsTerm[chain] = inside ? hastingsTerm[chain] : Double.POSITIVE_INFINITY;
        for (int d = 0; d < size; d++) {
            proposal[d][chain] = inside ? point[d] : state[d][chain];
        }
    }

    private void accept() {
        cost.evaluate(proposal, proposed);
        for (int chain = 0; chain < costs.length; chain++) {
            if (surrogate && hastingsTerm[chain] != Double.POSITIVE_INFINITY) {
                known.add(new IndependenceProposal.Evaluation(DoubleArrays.column(proposal, chain), proposed[chain]));
            }
            if (proposed[chain] - costs[chain] + hastingsTerm[chain] < -2 * Math.log(random.uniform())) {
                costs[chain] = proposed[chain];
                for (int d = 0; d < size; d++) {
                    state[d][chain] = proposal[d][chain];
                }
            }
        }
    }
}
