package dev.epitide.surveillance.internal.delay;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.surveillance.internal.delay.ParametricDelay.Family;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * A delay fitted by maximum likelihood. The standard errors are of the logarithms of its mean and its deviation, from the observed information. They are
 * infinite where the likelihood has no peak.
 */
public record DelayEstimate(ParametricDelay delay, double logLikelihood, double meanError, double deviationError) {
    private static final double SHORTEST_MEAN = 0.02;
    private static final double LONGEST_MEAN = 365;

    /** The range of the deviation over the mean. */
    private static final double LEAST_VARIATION = 0.02;

    private static final double MOST_VARIATION = 5;

    /** The step, in the logarithms, of the differences that give the information. */
    private static final double STEP = 1e-3;

    /** Maximises a log likelihood by Nelder and Mead's method, from a first guess. */
    public static DelayEstimate of(
            Family family, ToDoubleFunction<ParametricDelay> logLikelihood, double firstMean, double firstDeviation) {
        DoubleBinaryOperator at = (logMean, logDeviation) ->
                logLikelihood.applyAsDouble(new ParametricDelay(family, Math.exp(logMean), Math.exp(logDeviation)));
        double[] best = within(new SimplexOptimizer(new SimpleValueChecker(1e-13, 1e-9, 500))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(point -> {
                            double[] inside = within(point);
                            return at.applyAsDouble(inside[0], inside[1])
                                    - Math.hypot(point[0] - inside[0], point[1] - inside[1]);
                        }),
                        GoalType.MAXIMIZE,
                        new InitialGuess(within(new double[] {Math.log(firstMean), Math.log(firstDeviation)})),
                        new NelderMeadSimplex(2, 0.3))
                .getPoint());
        DoubleBinaryOperator near = (i, j) -> at.applyAsDouble(best[0] + STEP * i, best[1] + STEP * j);
        double peak = near.applyAsDouble(0, 0);
        double ofMean = 2 * peak - near.applyAsDouble(1, 0) - near.applyAsDouble(-1, 0);
        double ofDeviation = 2 * peak - near.applyAsDouble(0, 1) - near.applyAsDouble(0, -1);
        double ofBoth = (near.applyAsDouble(1, -1)
                        + near.applyAsDouble(-1, 1)
                        - near.applyAsDouble(1, 1)
                        - near.applyAsDouble(-1, -1))
                / 4;
        double determinant = ofMean * ofDeviation - ofBoth * ofBoth;
        boolean peaked = ofMean > 0 && determinant > 0 && best[0] < Math.log(LONGEST_MEAN) - STEP;
        return new DelayEstimate(
                new ParametricDelay(family, Math.exp(best[0]), Math.exp(best[1])),
                peak,
                peaked ? STEP * Math.sqrt(ofDeviation / determinant) : Double.POSITIVE_INFINITY,
                peaked ? STEP * Math.sqrt(ofMean / determinant) : Double.POSITIVE_INFINITY);
    }

    private static double[] within(double[] logs) {
        double mean = Bounds.clamp(logs[0], Math.log(SHORTEST_MEAN), Math.log(LONGEST_MEAN));
        return new double[] {
            mean, Bounds.clamp(logs[1], mean + Math.log(LEAST_VARIATION), mean + Math.log(MOST_VARIATION))
        };
    }
}
