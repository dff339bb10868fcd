package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.NegativeBinomial;
import java.util.HashMap;
import java.util.Map;

/**
 * Follows the logarithm of a {@link RenewalEquation}'s multiplier as a level with a damped trend: a Kalman filter with a Laplace
 * step for each negative-binomial count.
 */
final class RtKalmanFilter {
    /** How the level and the trend move in a step, the negative binomial's size, and whether the level may also jump. */
    record Dynamics(double levelNoise, double trendNoise, double damping, double size, boolean jumps) {}

    /** The normal posterior of the level and the trend after the last count, and the log-likelihood of all counts. */
    record State(
            Dynamics dynamics,
            double level,
            double trend,
            double levelVariance,
            double covariance,
            double trendVariance,
            double evidence) {
        double[] numbers() {
            return new double[] {
                dynamics.levelNoise,
                dynamics.trendNoise,
                dynamics.damping,
                dynamics.size,
                level,
                trend,
                levelVariance,
                covariance,
                trendVariance,
                evidence,
                dynamics.jumps ? 1 : 0
            };
        }

        static State of(double[] n) {
            return new State(
                    new Dynamics(n[0], n[1], n[2], n[3], n.length > 10 && n[10] > 0),
                    n[4],
                    n[5],
                    n[6],
                    n[7],
                    n[8],
                    n[9]);
        }
    }

    /** With no cases the level is unobserved, and its variance must not grow for ever. */
    static final double WIDEST = 0.25;

    /** The variance of a jump of the level, its chance in a step, and its chance right after another. */
    private static final double JUMP_VARIANCE = 4;

    private static final double JUMP_CHANCE = 0.005;
    private static final double NEXT_JUMP_CHANCE = 0.5;

    /** What one count does to the level: it shifts it, and leaves a share of its variance. */
    private record Update(double shift, double kept, double evidence) {}

    /** Steps whose past covers less of the generation interval than this say more about the start of the data than Rt. */
    private static final double LEAST_REACH = 0.7;

    private final double[] counts;
    private final double[] worth;
    private final double[] caused;
    private final double[] imported;
    private final int first;
    private final Map<Double, Double> constants = new HashMap<>();

    RtKalmanFilter(RenewalEquation renewal, int mostSteps) {
        counts = renewal.counts.values();
        worth = renewal.worth;
        double[] pressures = renewal.pressures();
        caused = DoubleArrays.fill(
                counts.length,
                step -> renewal.effect(step) * pressures[step] / Math.max(LEAST_REACH, renewal.reach(step)));
        imported = DoubleArrays.fill(counts.length, step -> renewal.effect(step) * renewal.imports);
        int start = Math.max(1, counts.length - mostSteps);
        while (start < counts.length - 2 && renewal.reach(start) < LEAST_REACH) {
            start++;
        }
        first = start;
    }

    /** Filters the counts, and writes the level after each and the count expected before it, if there are arrays for them. */
    State run(Dynamics dynamics, double[] levels, double[] expected) {
        double size = dynamics.size();
        double damping = dynamics.damping();
        double trendNoise = dynamics.trendNoise() * dynamics.trendNoise();
        double level = 0;
        double trend = 0;
        double levelVariance = WIDEST;
        double covariance = 0;
        double trendVariance = trendNoise / (1 - damping * damping);
        double evidence = constants.computeIfAbsent(size, this::constant);
        double jumpChance = JUMP_CHANCE;
        for (int t = first; t < counts.length; t++) {
            level += trend;
            trend *= damping;
            levelVariance += 2 * covariance + trendVariance + dynamics.levelNoise() * dynamics.levelNoise();
            covariance = damping * (covariance + trendVariance);
            trendVariance = damping * damping * trendVariance + trendNoise;
            covariance *= Math.sqrt(Math.min(1, WIDEST / levelVariance));
            levelVariance = Math.min(WIDEST, levelVariance);
            double offspring = caused[t] * Math.exp(level);
            if (expected.length > 0) {
                expected[t] = imported[t] + offspring;
            }
            if (!Double.isNaN(counts[t])) {
                Update update = update(t, offspring, levelVariance, size);
                if (dynamics.jumps()) {
                    Update jump = update(t, offspring, levelVariance + JUMP_VARIANCE, size);
                    boolean jumped =
                            jump.evidence() + Math.log(jumpChance) > update.evidence() + Math.log(1 - jumpChance);
                    update = jumped ? jump : update;
                    levelVariance += jumped ? JUMP_VARIANCE : 0;
                    evidence += Math.log(jumped ? jumpChance : 1 - jumpChance);
                    jumpChance = jumped ? NEXT_JUMP_CHANCE : JUMP_CHANCE;
                }
                double shift = update.shift();
                double kept = update.kept();
                evidence += update.evidence();
                level += shift;
                trend += covariance / levelVariance * shift;
                trendVariance -= covariance * covariance / levelVariance * (1 - kept);
                covariance *= kept;
                levelVariance *= kept;
            }
            if (levels.length > 0) {
                levels[t] = level;
            }
        }
        return new State(dynamics, level, trend, levelVariance, covariance, trendVariance, evidence);
    }

    /** Finds the level's mode by Fisher scoring, given the cases that the level before the count leads one to expect from earlier ones. */
    private Update update(int t, double expected, double levelVariance, double size) {
        double offspring = expected;
        double shift = 0;
        double information = 0;
        for (int iteration = 0; iteration < 8; iteration++) {
            double mean = imported[t] + offspring;
            double weight = worth[t] * offspring / mean * size / (size + mean);
            information = weight * offspring;
            double move = Bounds.clamp(
                    (weight * (counts[t] - mean) - shift / levelVariance) / (information + 1 / levelVariance),
                    -0.5,
                    0.5);
            shift += move;
            offspring *= Math.exp(move);
            if (Math.abs(move) < 0.02) {
                break;
            }
        }
        double mean = imported[t] + offspring;
        double kept = 1 / (1 + levelVariance * information);
        return new Update(
                shift,
                kept,
                Math.log(kept) / 2
                        - shift * shift / (2 * levelVariance)
                        - worth[t] * size * Math.log(1 + mean / size)
                        - worth[t] * counts[t] * logOnePlus(size / mean));
    }

    /** {@link Math#log1p} is a slow native call on Java 17, and is needed only where 1 + x would lose digits. */
    private static double logOnePlus(double x) {
        return x < 1e-5 ? x - x * x / 2 : Math.log(1 + x);
    }

    private double constant(double size) {
        return DoubleArrays.sum(DoubleArrays.fill(
                counts.length - first,
                i -> worth[first + i] * NegativeBinomial.logCoefficient(counts[first + i], size)));
    }
}
