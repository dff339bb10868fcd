package dev.epitide.compartmental.internal.search;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/** A local search between 0 and 1 in each dimension, for a smooth function that is no sum of squares: Powell's BOBYQA. */
public final class TrustRegionSearch {
    private static final double FIRST_RADIUS = 0.04;
    private static final double LAST_RADIUS = 2e-3;
    private static final int EVALUATIONS_EACH = 40;

    private final BatchFunction function;
    private double[] best;
    private double lowest;

    private TrustRegionSearch(BatchFunction function, double[] start) {
        this.function = function;
        best = start;
        lowest = function.at(start);
    }

    /** Returns a point that is no worse than the one given. The function takes one point at a time. */
    public static double[] from(double[] start, BatchFunction function) {
        TrustRegionSearch search = new TrustRegionSearch(function, start);
        int size = start.length;
        if (size < 2 || Double.isInfinite(search.lowest)) {
            return start;
        }
        try {
            new BOBYQAOptimizer(2 * size + 1, FIRST_RADIUS, LAST_RADIUS)
                    .optimize(
                            new MaxEval(EVALUATIONS_EACH * size),
                            new ObjectiveFunction(search::value),
                            GoalType.MINIMIZE,
                            new InitialGuess(start),
                            new SimpleBounds(new double[size], DoubleArrays.fill(size, d -> 1)));
        } catch (MathRuntimeException unconverged) {
            return search.best;
        }
        return search.best;
    }

    private double value(double[] point) {
        Execution.stopIfInterrupted();
        double value = function.at(point);
        if (value < lowest) {
            lowest = value;
            best = point.clone();
        }
        return Math.min(value, lowest + 1e4); // Its quadratic model cannot hold an infinite value.
    }
}
