package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.DoubleArrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.util.FastMath;

/**
 * The distribution of a nowcast's errors, up to a factor. They are measured on a scale that is the root of small counts and the
 * logarithm of large ones.
 */
final class ErrorShape {
    /** Student's t with 4 degrees of freedom, whose mean absolute value is 1, at the level of each draw. */
    private static final double[] STUDENT = student();

    /** With this many past errors, their empirical distribution has the same weight as Student's t. */
    private static final double TRUSTED_FROM = 100;

    static final ErrorShape UNTRIED = new ErrorShape(10, STUDENT);

    /** The count at which the scale turns from root to logarithm. */
    private final double turn;

    private final double[] draws;

    private ErrorShape(double turn, double[] draws) {
        this.turn = turn;
        this.draws = draws;
    }

    private static double[] student() {
        TDistribution student = new TDistribution(4);
        double[] lower = DoubleArrays.fill(
                PredictiveSample.DRAWS / 2,
                i -> student.inverseCumulativeProbability((i + 0.5) / PredictiveSample.DRAWS));
        return DoubleArrays.fill(
                PredictiveSample.DRAWS, i -> i < lower.length ? lower[i] : -lower[PredictiveSample.DRAWS - 1 - i]);
    }

    static ErrorShape turningAt(double count) {
        return new ErrorShape(count, STUDENT);
    }

    /** Returns the shape on the same scale that follows some weighted errors of mean size 1, as far as their number warrants. */
    ErrorShape following(double[] errors, double[] weights) {
        int[] order = DoubleArrays.order(errors);
        double total = DoubleArrays.sum(weights);
        double trust = total / (total + TRUSTED_FROM);
        double[] blended = new double[STUDENT.length];
        double below = 0;
        for (int draw = 0, rank = 0; draw < blended.length; draw++) {
            while (rank < order.length - 1 && below + weights[order[rank]] < total * (draw + 0.5) / blended.length) {
                below += weights[order[rank++]];
            }
            // A size that was estimated from few errors may be too small.
            blended[draw] = trust * errors[order[rank]] + (1 - trust) * STUDENT[draw] * (1 + 1 / Math.max(1, total));
        }
        return new ErrorShape(turn, blended);
    }

    double draw(int rank) {
        return draws[rank];
    }

    /** Anscombe's 3/8 keeps the variance of small counts even. */
    double toScale(double count) {
        return 2 * Math.sqrt(turn) * FastMath.asinh(Math.sqrt((count + 0.375) / turn));
    }

    double fromScale(double scaled) {
        return turn * Math.pow(Math.sinh(Math.max(0, scaled) / (2 * Math.sqrt(turn))), 2) - 0.375;
    }

    /** Returns the cases that a step of 1 on the scale is worth at a count. */
    double stretch(double count) {
        return Math.sqrt((count + 0.375) * (1 + (count + 0.375) / turn));
    }
}
