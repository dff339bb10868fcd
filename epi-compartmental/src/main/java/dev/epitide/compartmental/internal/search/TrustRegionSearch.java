package dev.epitide.compartmental.internal.search;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * A local search between 0 and 1 in each dimension, for minus twice a log-density that is smooth and no sum of squares: Powell's BOBYQA. Where the
 * density is narrower than its steps, it starts again with the axes scaled to the density's width.
 */
public final class TrustRegionSearch {
    private static final double FIRST_RADIUS = 0.04;
    private static final double LAST_RADIUS = 2e-3;
    private static final int EVALUATIONS_EACH = 40;
    private static final int MOST_ROUNDS = 12;
    /** A round that lowers the function by less has moved by under a third of a standard deviation. */
    private static final double LEAST_GAIN = 0.1;

    private static final double LAST_RADIUS_IN_DEVIATIONS = 0.2;
    /** What is still steep at this scale is a jump. */
    private static final double LEAST_SCALE = 1e-4;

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
        double[] scales = DoubleArrays.fill(size, d -> 1);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = search.lowest;
            // A first run that ends by itself is judged by what the probes beside its end still gain.
            if (search.run(scales) && round == 0) {
                before = search.lowest;
            }
            if (!search.narrow(scales) && before - search.lowest < LEAST_GAIN) {
                break;
            }
        }
        return search.best;
    }

    /** Searches in coordinates that are the point's divided by the scales, and returns whether it ended within its evaluations. */
    private boolean run(double[] scales) {
        int size = scales.length;
        double[] highest = DoubleArrays.fill(size, d -> 1 / scales[d]);
        try {
            new BOBYQAOptimizer(2 * size + 1, FIRST_RADIUS, LAST_RADIUS)
                    .optimize(
                            new MaxEval(EVALUATIONS_EACH * size),
                            new ObjectiveFunction(scaled ->
                                    value(DoubleArrays.fill(size, d -> Math.min(1, scaled[d] * scales[d])))),
                            GoalType.MINIMIZE,
                            new InitialGuess(DoubleArrays.fill(size, d -> best[d] * highest[d])),
                            new SimpleBounds(new double[size], highest));
            return true;
        } catch (MathRuntimeException unconverged) {
            return false;
        }
    }

    /** Shrinks each scale at which the last radius is over a standard deviation, and returns whether there was one. */
    private boolean narrow(double[] scales) {
        boolean narrowed = false;
        for (int d = 0; d < scales.length; d++) {
            double step = LAST_RADIUS * scales[d];
            double middle = Bounds.clamp(best[d], step, 1 - step);
            double[] point = best.clone();
            double rise = 0;
            for (int side = -1; side <= 1; side++) {
                point[d] = middle + side * step;
                rise += value(point) * (side == 0 ? -1 : 0.5);
            }
            if (rise > 1 && scales[d] > LEAST_SCALE) {
                scales[d] *= LAST_RADIUS_IN_DEVIATIONS / Math.sqrt(rise);
                narrowed = true;
            }
        }
        return narrowed;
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
