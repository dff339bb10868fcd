package dev.epitide.compartmental.internal.search;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.stream.IntStream;

/** The particles of a running swarm, stored by dimension and particle. For one thread. */
public final class SwarmParticles {
    private static final double PULL = 1.49;
    private static final double NEAR = 0.02;

    private final double[] lower;
    private final double[] upper;
    private final SeededRandom random;
    private final double[][] position;
    private final double[][] velocity;
    private final double[][] ownBest;
    private final double[] value;
    private final double[] ownBestValue;

    /** Particles from best to worst. */
    private final int[] ranking;

    private final int[] leader;
    private final double[] pull;

    /** Scatters particles within the bounds, and a quarter of them near the guess unless that is empty. */
    public SwarmParticles(double[] lower, double[] upper, int size, double[] guess, SeededRandom random) {
        this.lower = lower;
        this.upper = upper;
        this.random = random;
        position = new double[lower.length][size];
        velocity = new double[lower.length][size];
        ownBest = new double[lower.length][];
        value = new double[size];
        ownBestValue = DoubleArrays.fill(size, i -> Double.POSITIVE_INFINITY);
        ranking = IntStream.range(0, size).toArray();
        leader = new int[size];
        pull = new double[size];
        for (int d = 0; d < lower.length; d++) {
            double width = upper[d] - lower[d];
            for (int i = 0; i < size; i++) {
                boolean near = guess.length > 0 && i <= size / 4;
                position[d][i] = near
                        ? Bounds.clamp(guess[d] + (i == 0 ? 0 : NEAR * width * random.normal()), lower[d], upper[d])
                        : lower[d] + width * random.uniform();
                velocity[d][i] = (near ? NEAR : 1) * width * (2 * random.uniform() - 1);
            }
            ownBest[d] = position[d].clone();
        }
    }

    int size() {
        return value.length;
    }

    public double bestValue() {
        return ownBestValue[ranking[0]];
    }

    public double[] bestPoint() {
        return DoubleArrays.column(ownBest, ranking[0]);
    }

    void evaluate(BatchFunction objective) {
        objective.evaluate(position, value);
        for (int i = 0; i < value.length; i++) {
            if (value[i] < ownBestValue[i]) {
                ownBestValue[i] = value[i];
                for (int d = 0; d < position.length; d++) {
                    ownBest[d][i] = position[d][i];
                }
            }
        }
        // Insertion sort: the ranking changes little between iterations.
        for (int i = 1; i < ranking.length; i++) {
            int particle = ranking[i];
            int place = i;
            for (; place > 0 && ownBestValue[ranking[place - 1]] > ownBestValue[particle]; place--) {
                ranking[place] = ranking[place - 1];
            }
            ranking[place] = particle;
        }
    }

    void move(double inertia, int neighbours) {
        int size = value.length;
        for (int i = 0; i < size; i++) {
            leader[i] = ranking[bestRankAmong(neighbours)];
        }
        for (int d = 0; d < position.length; d++) {
            double[] x = position[d];
            double[] v = velocity[d];
            double[] best = ownBest[d];
            for (int i = 0; i < size; i++) {
                long bits = random.bits(); // two uniform numbers of 32 bits
                pull[i] = (double) (bits >>> 32) * (best[i] - x[i])
                        + (double) (bits & 0xFFFFFFFFL) * (best[leader[i]] - x[i]);
            }
            for (int i = 0; i < size; i++) {
                double speed = inertia * v[i] + PULL * 0x1p-32 * pull[i];
                double free = x[i] + speed;
                x[i] = Math.max(lower[d], Math.min(upper[d], free));
                v[i] = x[i] == free ? speed : 0;
            }
        }
    }

    /** Only the best member of a random neighbourhood matters, and its rank can be drawn without drawing the others. */
    private int bestRankAmong(int neighbours) {
        int size = ranking.length;
        double mark = random.uniform();
        int rank = 0;
        for (double allWorse = 1 - (double) neighbours / size; allWorse > mark; rank++) {
            allWorse *= 1 - (double) neighbours / (size - rank - 1);
        }
        return rank;
    }
}
