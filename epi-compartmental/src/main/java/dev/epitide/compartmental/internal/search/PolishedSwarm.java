package dev.epitide.compartmental.internal.search;

import java.util.function.UnaryOperator;

/**
 * A particle swarm whose best point is refined by a local search as it goes. The swarm need only find the right basin, so it stops once the
 * local search has found nothing better for as many moves as would count as a stall. For one thread.
 */
public final class PolishedSwarm {
    private static final double PROGRESS = 1e-4;

    private final SwarmOptimizer optimizer;
    private final SwarmParticles swarm;
    private final UnaryOperator<double[]> polish;
    private final BatchFunction single;
    private double[] best = new double[0];
    private double lowest = Double.POSITIVE_INFINITY;
    private double polishedAt = Double.NaN;
    private int lastProgress;

    /** Takes the function for one point at a time. */
    public PolishedSwarm(
            SwarmOptimizer optimizer, SwarmParticles swarm, UnaryOperator<double[]> polish, BatchFunction single) {
        this.optimizer = optimizer;
        this.swarm = swarm;
        this.polish = polish;
        this.single = single;
    }

    /** Returns the best polished point. */
    public double[] minimize(BatchFunction objective) {
        int stall = optimizer.stall();
        int gap = Math.max(1, stall / 2);
        polish(optimizer.minimize(
                swarm, objective, moves -> stall > 0 && moves > 0 && moves % gap == 0 && polish(moves) >= stall));
        return best;
    }

    /** Returns the moves since the last progress. */
    private int polish(int moves) {
        if (swarm.bestValue() != polishedAt) {
            polishedAt = swarm.bestValue();
            double[] point = polish.apply(swarm.bestPoint());
            double value = single.at(point);
            lastProgress = lowest - value > PROGRESS * Math.abs(value) ? moves : lastProgress;
            if (!(value >= lowest) || best.length == 0) {
                lowest = value;
                best = point;
            }
        }
        return moves - lastProgress;
    }
}
