package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.definition.PriorDistribution;

/**
 * What is believed of a parameter before the data is seen; see {@link CompartmentalModel.Builder#fit(String, Prior)}. Immutable.
 *
 * @since 0.2.0
 */
public final class Prior {
    final ParameterRule.Fitted rule;

    private Prior(PriorDistribution distribution, double lower, double upper) {
        rule = ParameterRule.believed(distribution, lower, upper);
    }

    private static Prior of(PriorDistribution.Family family, double first, double second) {
        return new Prior(
                new PriorDistribution(family, first, second), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns a normal prior. */
    public static Prior normal(double mean, double standardDeviation) {
        return of(PriorDistribution.Family.NORMAL, mean, standardDeviation);
    }

    /** Returns the prior under which the logarithm is normal. */
    public static Prior logNormal(double median, double standardDeviationOfLog) {
        return of(PriorDistribution.Family.LOGNORMAL, median, standardDeviationOfLog);
    }

    /** Returns a gamma prior. */
    public static Prior gamma(double mean, double standardDeviation) {
        return of(PriorDistribution.Family.GAMMA, mean, standardDeviation);
    }

    /** Returns a beta prior, for a share. Its mean is {@code a / (a + b)}. */
    public static Prior beta(double a, double b) {
        return of(PriorDistribution.Family.BETA, a, b);
    }

    /**
     * Returns this prior cut off at bounds, which may be infinite.
     *
     * @throws dev.epitide.core.InputException if it has next to no weight between them
     */
    public Prior within(double lower, double upper) {
        return new Prior(rule.prior().orElseThrow(), lower, upper);
    }
}
