package dev.epitide.compartmental.internal.search;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** A local search between 0 and 1 in each dimension: Levenberg-Marquardt on {@code x = sin^2 u}, which keeps the bounds. */
public final class BoundedLeastSquares {
    private static final double STEP = 1e-7;
    private static final int MOST_EVALUATIONS = 300;

    /** Residuals at a point, and their slopes by residual and dimension. */
    public static final class Linearisation {
        final double[] residuals;
        public final double[][] slopes;

        private Linearisation(double[] residuals, double[][] slopes) {
            this.residuals = residuals;
            this.slopes = slopes;
        }

        private double loss() {
            return Arrays.stream(residuals).map(residual -> residual * residual).sum();
        }
    }

    private final int residualCount;
    private final UnaryOperator<double[][]> residualsAt;
    private double[] best = new double[0];
    private double bestLoss;

    /** Takes a map from one more point than there are dimensions, by dimension and point, to residuals by point. */
    public BoundedLeastSquares(int residualCount, UnaryOperator<double[][]> residualsAt) {
        this.residualCount = residualCount;
        this.residualsAt = residualsAt;
    }

    public Linearisation linearise(double[] point) {
        Execution.stopIfInterrupted();
        double[] steps = DoubleArrays.fill(point.length, d -> point[d] < 0.5 ? STEP : -STEP);
        double[][] points = new double[point.length][point.length + 1];
        for (int d = 0; d < point.length; d++) {
            Arrays.fill(points[d], point[d]);
            points[d][d + 1] += steps[d];
        }
        double[][] residuals = residualsAt.apply(points);
        return new Linearisation(
                residuals[0],
                IntStream.range(0, residuals[0].length)
                        .mapToObj(i -> DoubleArrays.fill(
                                point.length, d -> (residuals[d + 1][i] - residuals[0][i]) / steps[d]))
                        .toArray(double[][]::new));
    }

    /** Returns a point that is no worse than the one given. */
    public double[] from(double[] start) {
        if (start.length == 0) {
            return start;
        }
        best = start;
        bestLoss = linearise(start).loss();
        // On a bound the slope in u is zero, so the search starts just inside.
        double[] angles =
                DoubleArrays.fill(start.length, d -> Math.asin(Math.sqrt(Bounds.clamp(start[d], 1e-6, 1 - 1e-6))));
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(1e-9)
                    .optimize(new LeastSquaresBuilder()
                            .start(angles)
                            .model(this::model)
                            .target(new double[residualCount])
                            .maxEvaluations(MOST_EVALUATIONS)
                            .maxIterations(MOST_EVALUATIONS)
                            .build());
        } catch (MathRuntimeException unconverged) {
            return best; // Along a ridge it can crawl for ever. The best point it reached still stands.
        }
        return best;
    }

    private Pair<RealVector, RealMatrix> model(RealVector angles) {
        double[] point = DoubleArrays.fill(angles.getDimension(), d -> Math.pow(Math.sin(angles.getEntry(d)), 2));
        Linearisation linear = linearise(point);
        double loss = linear.loss();
        if (loss < bestLoss) {
            best = point;
            bestLoss = loss;
        }
        for (int d = 0; d < point.length; d++) {
            double chain = Math.sin(2 * angles.getEntry(d));
            for (double[] row : linear.slopes) {
                row[d] *= chain;
            }
        }
        return new Pair<>(new ArrayRealVector(linear.residuals, false), MatrixUtils.createRealMatrix(linear.slopes));
    }
}
