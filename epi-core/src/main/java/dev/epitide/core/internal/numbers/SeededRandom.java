package dev.epitide.core.internal.numbers;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A seeded stream of random numbers that is the same on every JDK. For one thread. */
public final class SeededRandom {
    /** Above this mean a Poisson count's skewness is below 0.06, and a rounded normal stands in for it. */
    private static final double LARGE_MEAN = 300;

    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final ZigguratSampler.Exponential exponential;

    public SeededRandom(long seed) {
        source = new SplitMix64(mix(seed));
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
        exponential = ZigguratSampler.Exponential.of(source);
    }

    /** Derives the seed of a numbered part of some work. */
    public static long seed(long seed, long part) {
        return mix(mix(seed) + part);
    }

    /** Derives the seed of a named part of some work. */
    public static long seed(long seed, String part) {
        long derived = seed;
        for (int i = 0; i < part.length(); i++) {
            derived = seed(derived, part.charAt(i));
        }
        return derived;
    }

    private static long mix(long seed) {
        return new SplitMix64(seed).nextLong();
    }

    public long bits() {
        return source.nextLong();
    }

    public double uniform() {
        return source.nextDouble();
    }

    public int below(int bound) {
        return source.nextInt(bound);
    }

    public double normal() {
        return gaussian.sample();
    }

    /** Draws from the exponential distribution with mean 1. */
    public double exponential() {
        return exponential.sample();
    }

    /** Draws from the gamma distribution with a positive shape and scale 1. */
    public double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1).sample();
    }

    public double poisson(double mean) {
        if (mean > LARGE_MEAN) {
            return Math.max(0, Math.rint(mean + Math.sqrt(mean) * normal()));
        }
        return mean > 0 ? PoissonSampler.of(source, mean).sample() : 0;
    }

    /** Draws a count with variance {@code mean + mean^2 / size}. An infinite size gives a Poisson count. */
    public double negativeBinomial(double mean, double size) {
        return poisson(Double.isInfinite(size) ? mean : mean * gamma(size) / size);
    }

    /** Returns 0 to {@code size - 1} in random order. */
    public int[] permutation(int size) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = below(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
