package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.Locale;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * What is believed of a parameter before the data is seen. It is used through normal scores: a value's score is the standard
 * normal quantile with the same probability below it.
 */
public record PriorDistribution(Family family, double first, double second) {
    /** A search stays within so many standard scores of the median. */
    public static final double REACH = 5;

    private static final NormalDistribution STANDARD = new NormalDistribution();

    public enum Family {
        /** By its mean and standard deviation. */
        NORMAL,
        /** By its median, and the standard deviation of its logarithm. */
        LOGNORMAL,
        /** By its mean and standard deviation. */
        GAMMA,
        /** By its two shapes. */
        BETA;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public PriorDistribution {
        if (!(Double.isFinite(first + second) && second > 0 && (first > 0 || family == Family.NORMAL))) {
            throw new InputException("There is no " + family.word() + " prior with " + first + " and " + second
                    + ". Give "
                    + switch (family) {
                        case NORMAL -> "a mean and a positive standard deviation.";
                        case LOGNORMAL -> "a positive median, and a positive standard deviation of the logarithm.";
                        case GAMMA -> "a positive mean and standard deviation.";
                        case BETA -> "two positive shapes.";
                    });
        }
    }

    public double value(double score) {
        return switch (family) {
            case NORMAL -> first + second * score;
            case LOGNORMAL -> first * Math.exp(second * score);
            case GAMMA, BETA -> distribution().inverseCumulativeProbability(STANDARD.cumulativeProbability(score));
        };
    }

    /** Returns a value's score, held within {@link #REACH}. */
    public double score(double value) {
        double score = switch (family) {
            case NORMAL -> (value - first) / second;
            case LOGNORMAL -> Math.log(Math.max(0, value) / first) / second;
            case GAMMA, BETA ->
                Double.isInfinite(value)
                        ? value
                        : STANDARD.inverseCumulativeProbability(
                                Bounds.clamp(distribution().cumulativeProbability(value), 0, 1));
        };
        return Bounds.clamp(score, -REACH, REACH);
    }

    private RealDistribution distribution() {
        return family == Family.GAMMA
                ? new GammaDistribution(Math.pow(first / second, 2), second * second / first, Double.MIN_NORMAL)
                : new BetaDistribution(first, second, Double.MIN_NORMAL);
    }
}
