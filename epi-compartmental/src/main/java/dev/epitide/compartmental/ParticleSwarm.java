package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.search.SwarmOptimizer;
import dev.epitide.compartmental.internal.search.SwarmParticles;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises any function within bounds by a particle swarm with adaptive neighbourhoods and inertia. Immutable.
 *
 * <p>Each iteration, every particle draws a fresh neighbourhood and moves by {@code v = Wv + 1.49 u1 (own best - x) +
 * 1.49 u2 (neighbourhood's best - x)}. While the best value stalls, neighbourhoods grow and the inertia W shrinks. A
 * particle that leaves the bounds is put on the bound, with that velocity zeroed. {@code NaN} counts as infinitely bad.
 *
 * @since 0.1.0
 */
public final class ParticleSwarm {

    /** Evaluates the whole swarm in one call. */
    @FunctionalInterface
    public interface BatchObjective {
        /** Writes the value at each particle. {@code positions[dimension][particle]} must not be changed or kept. */
        void evaluate(double[][] positions, double[] values);
    }

    /** The best point that a swarm found. Immutable. */
    public static final class Optimum {
        private final double[] point;
        private final double value;
        private final int iterations;

        private Optimum(double[] point, double value, int iterations) {
            this.point = point;
            this.value = value;
            this.iterations = iterations;
        }

        /** Returns the point. */
        public double[] point() {
            return point.clone();
        }

        /** Returns the objective there, which is infinite if it was nowhere finite. */
        public double value() {
            return value;
        }

        /** Returns how often the swarm moved. */
        public int iterations() {
            return iterations;
        }
    }

    private final double[] lower;
    private final double[] upper;
    private final int particles;
    private final int iterations;
    private final int stall;
    private final long seed;
    private final double[] guess;

    private ParticleSwarm(
            double[] lower, double[] upper, int particles, int iterations, int stall, long seed, double[] guess) {
        if (particles < 2 || iterations < 0 || stall < 0) {
            throw new InputException("A swarm cannot have " + particles + " particles, " + iterations
                    + " iterations and a stall of " + stall + ". Give at least 2 particles, and no negative number.");
        }
        this.lower = lower;
        this.upper = upper;
        this.particles = particles;
        this.iterations = iterations;
        this.stall = stall;
        this.seed = seed;
        this.guess = guess;
    }

    /** Returns a swarm of 200 particles that stops after 200 iterations, or after 20 without progress. */
    public static ParticleSwarm within(double[] lower, double[] upper) {
        if (lower.length != upper.length
                || !IntStream.range(0, lower.length)
                        .allMatch(i -> lower[i] <= upper[i] && Double.isFinite(upper[i] - lower[i]))) {
            throw new InputException("The bounds are " + Arrays.toString(lower) + " and " + Arrays.toString(upper)
                    + ". Give a finite pair for each dimension, the lower first.");
        }
        return new ParticleSwarm(lower.clone(), upper.clone(), 200, 200, 20, 1, new double[0]);
    }

    /** Sets the number of particles. */
    public ParticleSwarm withParticles(int count) {
        return new ParticleSwarm(lower, upper, count, iterations, stall, seed, guess);
    }

    /** Sets the most iterations. */
    public ParticleSwarm withIterations(int count) {
        return new ParticleSwarm(lower, upper, particles, count, stall, seed, guess);
    }

    /** Stops once the best value has improved by less than a millionth in this many iterations; 0 never stops early. */
    public ParticleSwarm withStall(int count) {
        return new ParticleSwarm(lower, upper, particles, iterations, count, seed, guess);
    }

    /** Sets the seed. */
    public ParticleSwarm withSeed(long other) {
        return new ParticleSwarm(lower, upper, particles, iterations, stall, other, guess);
    }

    /** Starts one particle at a point and a quarter of them near it, so that the result is at least as good. */
    public ParticleSwarm startingFrom(double... point) {
        if (point.length != lower.length || !Arrays.stream(point).allMatch(Double::isFinite)) {
            throw new InputException("The starting point is " + Arrays.toString(point) + ". Give "
                    + Phrases.count(lower.length, "finite number") + ".");
        }
        return new ParticleSwarm(lower, upper, particles, iterations, stall, seed, point.clone());
    }

    /** Minimises a function of one point. */
    public Optimum minimize(ToDoubleFunction<double[]> objective) {
        return minimizeBatch((positions, values) ->
                Arrays.setAll(values, i -> objective.applyAsDouble(DoubleArrays.column(positions, i))));
    }

    /** Minimises a function that evaluates all particles at once. */
    public Optimum minimizeBatch(BatchObjective objective) {
        SwarmParticles swarm = new SwarmParticles(lower, upper, particles, guess, new SeededRandom(seed));
        int moves = new SwarmOptimizer(iterations, stall).minimize(swarm, objective::evaluate);
        return new Optimum(swarm.bestPoint(), swarm.bestValue(), moves);
    }
}
