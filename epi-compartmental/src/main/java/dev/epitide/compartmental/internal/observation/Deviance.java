package dev.epitide.compartmental.internal.observation;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.core.internal.numbers.NegativeBinomial;
import org.hipparchus.special.Gamma;

/**
 * The distance between an observed value and an expected one. A family's scale is the variance for squares, the size for the
 * negative binomial, and nothing for Poisson counts.
 */
public final class Deviance {
    /** Keeps a case where none was expected from costing infinitely much. */
    public static final double BACKGROUND = 1e-6;

    private Deviance() {}

    /** Returns twice the amount by which the log-likelihood falls short of that of a perfect fit. */
    public static double of(NoiseFamily family, double observed, double expected, double scale) {
        if (family == NoiseFamily.SQUARES) {
            return (observed - expected) * (observed - expected) / scale;
        }
        double mean = Math.max(0, expected) + BACKGROUND;
        double logLikelihoodRatio = observed > 0 ? observed * Math.log(observed / mean) : 0;
        return 2
                * Math.max(
                        0,
                        logLikelihoodRatio
                                - (family == NoiseFamily.POISSON
                                        ? observed - mean
                                        : (observed + scale) * Math.log((observed + scale) / (mean + scale))));
    }

    /** Adds each lane's weighted deviance to its total. */
    public static void add(
            NoiseFamily family, double observed, double[] expected, double weight, double[] scales, double[] totals) {
        if (family == NoiseFamily.SQUARES) {
            for (int i = 0; i < totals.length; i++) {
                totals[i] += weight * (observed - expected[i]) * (observed - expected[i]) / scales[i];
            }
        } else {
            for (int i = 0; i < totals.length; i++) {
                totals[i] += weight * of(family, observed, expected[i], scales[i]);
            }
        }
    }

    /** Returns minus twice the log-likelihood of a perfect fit. For squares a weight divides the variance. */
    public static double ofPerfectFit(NoiseFamily family, double observed, double weight, double scale) {
        if (family == NoiseFamily.SQUARES) {
            return Math.log(2 * Math.PI * scale / weight);
        }
        if (observed <= 0) {
            return 0;
        }
        // Stirling's remainder, which the difference of two large numbers would lose.
        double poisson = observed > 1e6
                ? Math.log(2 * Math.PI * observed) / 2
                : Gamma.logGamma(observed + 1) - observed * Math.log(observed) + observed;
        return 2
                * weight
                * (family == NoiseFamily.POISSON
                        ? poisson
                        : scale * Math.log1p(observed / scale)
                                + observed * Math.log1p(scale / observed)
                                - NegativeBinomial.logCoefficient(observed, scale));
    }
}
