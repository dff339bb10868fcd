package dev.epitide.core.internal.numbers;

import java.util.Arrays;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.special.Gamma;

/** The negative binomial's likelihood, and from it how much more than Poisson counts vary. */
public final class NegativeBinomial {
    private static final double SMALLEST_SIZE = 0.2;
    private static final double LARGEST_SIZE = 1e5;

    private NegativeBinomial() {}

    /**
     * Returns the negative binomial's size, {@code k} in {@code variance = mean + mean^2 / k}, by maximum likelihood
     * given the means. The estimate is lowered for the parameters that were spent on fitting those means.
     */
    public static double estimateSize(double[] counts, double[] means, int parameters) {
        int[] parts = new int[counts.length];
        Arrays.fill(parts, 1);
        return estimateSize(counts, means, parts, parameters);
    }

    /** Returns the same where each count is the sum of so many independent parts. The size is that of one part. */
    public static double estimateSize(double[] counts, double[] means, int[] parts, int parameters) {
        double[] logFactorials = DoubleArrays.fill(counts.length, i -> Gamma.logGamma(counts[i] + 1));
        double logSize = new BrentOptimizer(1e-6, 1e-2)
                .optimize(
                        new MaxEval(200),
                        GoalType.MAXIMIZE,
                        new SearchInterval(Math.log(SMALLEST_SIZE), Math.log(LARGEST_SIZE), Math.log(10)),
                        new UnivariateObjectiveFunction(
                                x -> logLikelihood(counts, logFactorials, means, parts, Math.exp(x))))
                .getPoint();
        int known = DoubleArrays.observed(counts).length;
        double freedom = Math.max(1, known - parameters) / (double) Math.max(1, known);
        return Math.max(SMALLEST_SIZE, Math.exp(logSize) * freedom);
    }

    /** Log-gammas take most of the time, so none is worked out twice. */
    private static double logLikelihood(
            double[] counts, double[] logFactorials, double[] means, int[] parts, double sizeOfPart) {
        double logGammaOfPart = Gamma.logGamma(sizeOfPart);
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            if (!Double.isNaN(counts[i])) {
                double mean = Math.max(1e-6, means[i]);
                double size = sizeOfPart * parts[i];
                sum += logGammaRatio(counts[i], logFactorials[i], size)
                        - (parts[i] == 1 ? logGammaOfPart : Gamma.logGamma(size))
                        - size * Math.log1p(mean / size)
                        - counts[i] * Math.log1p(size / mean);
            }
        }
        return sum;
    }

    /** Returns the logarithm of {@code gamma(count + size) / (gamma(size) count!)}. */
    public static double logCoefficient(double count, double size) {
        return logGammaRatio(count, Gamma.logGamma(count + 1), size) - Gamma.logGamma(size);
    }

    /** Returns the logarithm of {@code gamma(count + size) / count!}. */
    private static double logGammaRatio(double count, double logFactorial, double size) {
        // For huge counts the difference of the two log-gammas cancels badly, and tends to this.
        return count > 1e10 ? (size - 1) * Math.log(count) : Gamma.logGamma(count + size) - logFactorial;
    }
}
