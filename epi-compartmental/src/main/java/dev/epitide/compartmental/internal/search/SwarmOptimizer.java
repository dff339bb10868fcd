package dev.epitide.compartmental.internal.search;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.function.IntPredicate;

/**
 * Particle swarm optimisation (Kennedy and Eberhart 1995) with adaptive neighbourhoods: while the best value stalls, they grow and the
 * inertia shrinks.
 *
 * @param iterations the most moves
 * @param stall the moves without progress that end the search; 0 never does
 */
public record SwarmOptimizer(int iterations, int stall) {
    private static final double STALL_TOLERANCE = 1e-6;

    /** Leaves the best point in the swarm, and returns how often it moved. */
    public int minimize(SwarmParticles swarm, BatchFunction objective) {
        return minimize(swarm, objective, moves -> false);
    }

    /** Does the same, and also stops once a test of the number of moves so far is met. */
    public int minimize(SwarmParticles swarm, BatchFunction objective, IntPredicate enough) {
        int particles = swarm.size();
        swarm.evaluate(objective);
        int fewest = Math.max(2, particles / 4);
        int neighbours = fewest;
        double inertia = 1.1;
        int failures = 0;
        double benchmark = swarm.bestValue();
        int lastProgress = 0;
        int iteration = 0;
        while (iteration < iterations && (stall == 0 || iteration - lastProgress < stall) && !enough.test(iteration)) {
            Execution.stopIfInterrupted();
            double before = swarm.bestValue();
            swarm.move(inertia, neighbours);
            swarm.evaluate(objective);
            iteration++;
            boolean improved = swarm.bestValue() < before;
            failures = improved ? Math.max(0, failures - 1) : failures + 1;
            neighbours = improved ? fewest : Math.min(particles, neighbours + fewest);
            inertia = Bounds.clamp(failures < 2 ? 2 * inertia : failures > 5 ? inertia / 2 : inertia, 0.1, 1.1);
            if (benchmark - swarm.bestValue() > STALL_TOLERANCE * Math.abs(swarm.bestValue())) {
                benchmark = swarm.bestValue();
                lastProgress = iteration;
            }
        }
        return iteration;
    }
}
