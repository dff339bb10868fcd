package dev.epitide.compartmental.internal.sampling;

import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The Laplace approximation of a density around its mode, with the Gauss-Newton Hessian, within the unit cube. The chains start from it. */
public final class NormalApproximation {
    /** The precision of the uniform distribution from 0 to 1. */
    private static final double CUBE_PRECISION = 12;

    private static final int MOST_HALVINGS = 30;

    final double[] peak;
    private final DMatrixRMaj information;

    /**
     * Takes the slopes, by residual and dimension, of residuals whose squares add up to the cost. Dimensions beyond those get
     * their spread from the cost itself, at the points {@code peak + 2^-k} and {@code peak - 2^-k}.
     *
     * @param cost minus twice the logarithm of the density, for an even number of points at once
     */
    public NormalApproximation(double[] peak, double[][] slopes, BatchFunction cost, int points) {
        this.peak = peak;
        information = new DMatrixRMaj(peak.length, peak.length);
        int sloped = slopes.length == 0 ? 0 : slopes[0].length;
        if (sloped > 0) {
            DMatrixRMaj inner = new DMatrixRMaj(sloped, sloped);
            CommonOps_DDRM.multInner(new DMatrixRMaj(slopes), inner);
            CommonOps_DDRM.insert(inner, information, 0, 0);
        }
        double[] lowest = new double[points];
        cost.evaluate(copiesOfPeak(points), lowest);
        for (int d = sloped; d < peak.length; d++) {
            information.set(d, d, Math.pow(2 / reach(d, cost, points, lowest[0]), 2));
        }
    }

    /** Returns about how far one can go along a dimension before the cost has risen by 4. */
    private double reach(int dimension, BatchFunction cost, int points, double lowest) {
        double[][] tried = copiesOfPeak(points);
        double[] costs = new double[points];
        double reach = 0;
        // The longest steps come first, and the search ends once no shorter one could reach further. A step may be cut
        // short by a bound.
        for (int done = 0; reach < Math.scalb(1.0, -1 - done / 2) && done < 2 * MOST_HALVINGS; done += points) {
            int first = done;
            Arrays.setAll(
                    tried[dimension],
                    i -> Bounds.clamp(peak[dimension] + Math.scalb(i % 2 * 2 - 1.0, -1 - (first + i) / 2), 0, 1));
            cost.evaluate(tried, costs);
            for (int i = 0; i < points; i++) {
                reach = Math.max(reach, costs[i] < lowest + 6 ? Math.abs(tried[dimension][i] - peak[dimension]) : 0);
            }
        }
        return Math.max(1e-9, reach);
    }

    private double[][] copiesOfPeak(int points) {
        return Arrays.stream(peak)
                .mapToObj(value -> DoubleArrays.fill(points, i -> value))
                .toArray(double[][]::new);
    }

    /** Returns each dimension's standard deviation if the cube did not hold it in. */
    public double[] spreadWithoutBounds() {
        DMatrixRMaj root = covarianceRoot(1e-3);
        return DoubleArrays.fill(
                peak.length,
                d -> Math.sqrt(DoubleArrays.sum(DoubleArrays.fill(peak.length, k -> root.get(d, k) * root.get(d, k)))));
    }

    /** Returns A with {@code A A' = (information + precision I)^-1}, which exists even where the information is singular. */
    private DMatrixRMaj covarianceRoot(double precision) {
        var svd = DecompositionFactory_DDRM.svd(peak.length, peak.length, true, false, true);
        if (MatrixFeatures_DDRM.hasUncountable(information) || !svd.decompose(information.copy())) {
            return CommonOps_DDRM.identity(peak.length);
        }
        DMatrixRMaj root = svd.getU(null, false);
        CommonOps_DDRM.divideCols(
                root, DoubleArrays.fill(peak.length, k -> Math.sqrt(svd.getSingularValues()[k] + precision)));
        return root;
    }

    /** Draws points, by dimension and point, and shrinks each toward the peak until its cost is plausible. */
    void draw(BatchFunction cost, double[][] points, double[] costs, SeededRandom random) {
        int count = costs.length;
        DMatrixRMaj noise =
                DMatrixRMaj.wrap(peak.length, count, DoubleArrays.fill(peak.length * count, i -> random.normal()));
        DMatrixRMaj offsets = CommonOps_DDRM.mult(covarianceRoot(CUBE_PRECISION), noise, null);
        double[] reach = new double[count];
        double plausible = Double.NaN;
        boolean settled = false;
        for (int attempt = 0; !settled && attempt < 40; attempt++) {
            for (int d = 0; d < peak.length; d++) {
                for (int i = 0; i < count; i++) {
                    double free = Math.abs(peak[d] + reach[i] * offsets.get(d, i));
                    points[d][i] = Math.max(0, Math.min(free, 2 - free));
                }
            }
            cost.evaluate(points, costs);
            // The first attempt is at the peak itself.
            plausible = attempt == 0 ? costs[0] + 3.0 * peak.length + 10 : plausible;
            settled = true;
            for (int i = 0; i < count; i++) {
                if (attempt == 0 || costs[i] > plausible) {
                    reach[i] = attempt == 0 ? 1 : reach[i] / 2;
                    settled = false;
                }
            }
        }
    }
}
