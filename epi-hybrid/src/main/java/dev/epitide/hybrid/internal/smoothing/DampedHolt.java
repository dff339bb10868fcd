package dev.epitide.hybrid.internal.smoothing;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Holt's method with a damped trend, ETS(A,Ad,N), in the error-correction form of Hyndman, Koehler, Ord and Snyder (2008).
 *
 * <p>{@code beta} may be negative, as far as that book's admissible region allows. Part of each surprise then fades, and the series returns to its level.
 */
record DampedHolt(double alpha, double beta, double phi) {
    private static final double LEAST_PHI = 0.3;
    private static final double MOST_PHI = 0.97;

    /** The standard deviation of a normal prior on the parameters' logits, which keeps a short series from their bounds. */
    private static final double PRIOR_DEVIATION = 2.5;

    /** Logits of a steady series, of one that returns to its level, of a random walk, and of a wave. */
    private static final double[][] STARTS = {{-3, -1, 0}, {-0.5, -2, 1}, {1, 0, 0}, {2, 1, 1}};

    private static final int MOST_ITERATIONS = 60;

    /** The level and the slope after each value. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record States(double[] levels, double[] slopes) {}

    /** Minimises the weighted squared errors at several steps ahead, each on its own scale, since a fit to one step neglects what lasts. */
    static DampedHolt estimate(double[] values, double[] weights, int[] steps) {
        double count =
                DoubleArrays.sum(DoubleArrays.fill(values.length, t -> Double.isNaN(values[t]) ? 0 : weights[t]));
        double mean = DoubleArrays.mean(values);
        MultivariateFunction loss = logits -> {
            DampedHolt model = ofLogits(logits);
            States states = model.filter(values, model.backcast(values, mean), 0);
            double sum = 0;
            for (int step : steps) {
                double error = model.meanSquaredError(values, weights, states, step);
                sum += Double.isNaN(error) ? 0 : count * Math.log(error + 1e-12) / steps.length;
            }
            for (double logit : logits) {
                sum += Math.pow(logit / PRIOR_DEVIATION, 2);
            }
            return sum;
        };
        double[] start = STARTS[
                DoubleArrays.order(
                        Arrays.stream(STARTS).mapToDouble(loss::value).toArray())[0]];
        return ofLogits(new SimplexOptimizer(new SimpleValueChecker(0, 0.01, MOST_ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(loss),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(start.length))
                .getPoint());
    }

    private static DampedHolt ofLogits(double[] logits) {
        double alpha = logistic(logits[0]);
        double phi = LEAST_PHI + (MOST_PHI - LEAST_PHI) * logistic(logits[2]);
        double leastBeta = -alpha * (1 - phi) / phi;
        return new DampedHolt(alpha, leastBeta + (alpha - leastBeta) * Math.pow(logistic(logits[1]), 2), phi);
    }

    private static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** Returns the level before the first value, by smoothing backwards from the values' mean. */
    double backcast(double[] values, double mean) {
        double level = mean;
        for (int t = values.length - 1; t >= 0; t--) {
            level += Double.isNaN(values[t]) ? 0 : alpha * (values[t] - level);
        }
        return level;
    }

    /** Runs through the values from a first state. A missing value is no surprise. */
    States filter(double[] values, double firstLevel, double firstSlope) {
        States states = new States(new double[values.length], new double[values.length]);
        double level = firstLevel;
        double slope = firstSlope;
        for (int t = 0; t < values.length; t++) {
            double expected = level + phi * slope;
            double error = Double.isNaN(values[t]) ? 0 : values[t] - expected;
            level = expected + alpha * error;
            slope = phi * slope + beta * error;
            states.levels[t] = level;
            states.slopes[t] = slope;
        }
        return states;
    }

    double meanSquaredError(double[] values, double[] weights, States states, int step) {
        double reach = reach(step);
        double sum = 0;
        double total = 0;
        for (int t = step; t < values.length; t++) {
            double error = values[t] - states.levels[t - step] - reach * states.slopes[t - step];
            if (!Double.isNaN(error)) {
                sum += weights[t] * error * error;
                total += weights[t];
            }
        }
        return sum / total;
    }

    /** Returns the multiple of the slope that is added over so many steps. */
    double reach(int steps) {
        return phi * (1 - Math.pow(phi, steps)) / (1 - phi);
    }

    /** Returns the variance of the error at each step up to one, over that at the first. */
    double[] varianceRatios(int steps) {
        double[] ratios = new double[steps];
        double reach = 0;
        ratios[0] = 1;
        for (int k = 1; k < steps; k++) {
            reach = phi * (1 + reach);
            ratios[k] = ratios[k - 1] + (alpha + beta * reach) * (alpha + beta * reach);
        }
        return ratios;
    }
}
