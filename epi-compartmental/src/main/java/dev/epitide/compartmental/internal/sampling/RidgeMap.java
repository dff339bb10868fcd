package dev.epitide.compartmental.internal.sampling;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A triangular polynomial transport map (as in Parno and Marzouk 2018) that whitens a sample, even one that lies along a curved ridge, as
 * the posteriors of epidemic models do. Each principal component is replaced by its residual from a polynomial in the wider ones. The
 * Jacobian's determinant is constant, so a Metropolis proposal in these coordinates needs no correction. For one thread.
 */
final class RidgeMap {
    /** The highest degree of the polynomial terms in each of the widest components. The others enter linearly. */
    private static final int[] DEGREES = {4, 3, 2, 2};

    private static final int POINTS_FOR_EACH_TERM = 25;

    /** A term is an earlier one times a component. */
    private record Term(int earlier, int degree) {}

    private final int size;
    private final double[] centre;

    /** By component and dimension, the axes of unit length. */
    private final double[][] axes;

    private final double[] lengths;
    private final double[] lowest;
    private final double[] highest;
    private final List<Term> terms = new ArrayList<>(List.of(new Term(0, 0)));

    /** For each component, the number of terms that come before its own. */
    private final int[] before;

    private final double[][] weights;
    private final double[] spreads;
    private final double[] values;

    /** Takes points by point and dimension. */
    RidgeMap(double[][] points) {
        size = points[0].length;
        centre = DoubleArrays.fill(size, d -> DoubleArrays.mean(DoubleArrays.column(points, d)));
        DMatrixRMaj centred = new DMatrixRMaj(Arrays.stream(points)
                .map(point -> DoubleArrays.fill(size, d -> point[d] - centre[d]))
                .toArray(double[][]::new));
        var svd = DecompositionFactory_DDRM.svd(size, size, false, true, true);
        svd.decompose(CommonOps_DDRM.multTransA(centred, centred, null));
        double[] squares = svd.getSingularValues();
        int[] order = DoubleArrays.order(DoubleArrays.fill(size, k -> -squares[k]));
        double[][] unordered = svd.getV(null, true).get2DData();
        axes = Arrays.stream(order).mapToObj(k -> unordered[k]).toArray(double[][]::new);
        lengths = DoubleArrays.fill(size, k -> Math.sqrt(squares[order[k]] / points.length) + 1e-12);
        double[][] components = Arrays.stream(points).map(this::components).toArray(double[][]::new);
        highest = DoubleArrays.fill(size, k -> DoubleArrays.max(DoubleArrays.column(components, k)));
        lowest = DoubleArrays.fill(
                size,
                k -> Arrays.stream(DoubleArrays.column(components, k)).min().orElseThrow());
        before = new int[size + 1];
        for (int k = 0; k < size; k++) {
            before[k] = terms.size();
            int most = k < DEGREES.length ? DEGREES[k] : 1;
            for (int t = 0; t < terms.size() && (t == 0 || terms.size() * POINTS_FOR_EACH_TERM < points.length); t++) {
                if (terms.get(t).degree() < most) {
                    terms.add(new Term(t, terms.get(t).degree() + 1));
                }
            }
        }
        before[size] = terms.size();
        values = new double[terms.size()];
        weights = new double[size][];
        spreads = new double[size];
        regress(components);
    }

    /** A component is the first of its own terms, so one matrix of products serves every regression. */
    private void regress(double[][] components) {
        double[][] design = new double[components.length][];
        for (int i = 0; i < components.length; i++) {
            for (int k = 0; k < size; k++) {
                evaluateTerms(k, components[i][k]);
            }
            design[i] = values.clone();
        }
        LinearRegression sums = LinearRegression.of(design, values.length);
        for (int k = 0; k < size; k++) {
            int own = before[k];
            double[] solution = sums.ridge(own, own, term -> 1e-6 * components.length, 0);
            double explained =
                    DoubleArrays.sum(DoubleArrays.fill(own, term -> sums.product(term, own) * solution[term]));
            double left = (sums.product(own, own) - explained) / components.length;
            // Successive draws are correlated, so a polynomial explains some variance by chance, and must explain more
            // than that.
            boolean curved = left < 1 - (double) POINTS_FOR_EACH_TERM * own / components.length;
            weights[k] = curved ? solution : new double[own];
            spreads[k] = curved ? Math.sqrt(Math.max(1e-12, left)) : 1;
        }
    }

    private double[] components(double[] point) {
        double[] components = new double[size];
        for (int k = 0; k < size; k++) {
            for (int d = 0; d < size; d++) {
                components[k] += axes[k][d] * (point[d] - centre[d]) / lengths[k];
            }
        }
        return components;
    }

    /** Works out a component's terms. Beyond the sample the polynomials are held constant, since they extrapolate badly. */
    private void evaluateTerms(int k, double component) {
        values[0] = 1;
        double held = Bounds.clamp(component, lowest[k], highest[k]);
        for (int t = before[k]; t < before[k + 1]; t++) {
            values[t] = values[terms.get(t).earlier()] * held;
        }
    }

    private double expected(int k) {
        double sum = weights[k][0];
        for (int t = 1; t < before[k]; t++) {
            sum += weights[k][t] * values[t];
        }
        return sum;
    }

    double[] whiten(double[] point) {
        double[] whitened = components(point);
        for (int k = 0; k < size; k++) {
            evaluateTerms(k, whitened[k]);
            whitened[k] = (whitened[k] - expected(k)) / spreads[k];
        }
        return whitened;
    }

    double[] unwhiten(double[] whitened) {
        double[] point = centre.clone();
        for (int k = 0; k < size; k++) {
            double component = expected(k) + spreads[k] * whitened[k];
            evaluateTerms(k, component);
            for (int d = 0; d < size; d++) {
                point[d] += axes[k][d] * lengths[k] * component;
            }
        }
        return point;
    }
}
