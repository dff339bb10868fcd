package dev.epitide.core.internal.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Linear least squares. {@link #ordinary} gives standard errors, by the pseudo-inverse. An instance holds the sums of products of some columns, from
 * which any of them can be regressed on the first few with a ridge penalty (Hoerl and Kennard 1970), and which can be added up over blocks of
 * rows. Immutable.
 */
public final class LinearRegression {
    /** A singular value below this share of the largest counts as zero. */
    private static final double SINGULAR = 1e-12;

    /** A coefficient with its two-sided p-value and its 95% interval. */
    public record Coefficient(double value, double standardError, double pValue, double lower, double upper) {}

    /** The constant and then the predictors' coefficients, the in-sample R2, and whether some predictors are linear in the others. */
    public record Fit(List<Coefficient> coefficients, double r2, boolean collinear) {}

    private final DMatrixRMaj products;

    private LinearRegression(DMatrixRMaj products) {
        this.products = products;
    }

    /** Takes rows of so many columns. For weighted least squares, multiply each by the root of its weight. */
    public static LinearRegression of(double[][] rows, int columns) {
        DMatrixRMaj products = new DMatrixRMaj(columns, columns);
        if (rows.length > 0) {
            CommonOps_DDRM.multInner(new DMatrixRMaj(rows), products);
        }
        return new LinearRegression(products);
    }

    public LinearRegression plus(LinearRegression rows) {
        return new LinearRegression(CommonOps_DDRM.add(products, rows.products, null));
    }

    public LinearRegression minus(LinearRegression rows) {
        return new LinearRegression(CommonOps_DDRM.subtract(products, rows.products, null));
    }

    /** Returns the sums as if every row's weight had been multiplied by a factor. */
    public LinearRegression times(double weight) {
        DMatrixRMaj scaled = products.copy();
        CommonOps_DDRM.scale(weight, scaled);
        return new LinearRegression(scaled);
    }

    /** Returns the sums of some columns alone, in the order given. */
    public LinearRegression columns(int[] kept) {
        return new LinearRegression(CommonOps_DDRM.extract(products, kept, kept.length, kept, kept.length, null));
    }

    /** Returns the sum of the products of two columns. */
    public double product(int column, int other) {
        return products.get(column, other);
    }

    /** Returns the coefficients of the first so many columns that minimise the squared error, plus each one's penalty times its squared distance from an equal share of a prior sum. */
    public double[] ridge(int predictors, int response, IntToDoubleFunction penalty, double priorSum) {
        DMatrixRMaj normal = CommonOps_DDRM.extract(products, 0, predictors, 0, predictors);
        DMatrixRMaj moments = CommonOps_DDRM.extract(products, 0, predictors, response, response + 1);
        for (int i = 0; i < predictors; i++) {
            normal.add(i, i, penalty.applyAsDouble(i));
            moments.add(i, 0, penalty.applyAsDouble(i) * priorSum / predictors);
        }
        DMatrixRMaj solution = new DMatrixRMaj(predictors, 1);
        CommonOps_DDRM.solve(normal, moments, solution);
        return solution.data;
    }

    /** Returns the sum of the squared residuals of a column, given coefficients of the first columns. */
    public double squaredError(double[] coefficients, int response) {
        DMatrixRMaj residual = new DMatrixRMaj(Arrays.copyOf(coefficients, products.numCols));
        residual.set(response, -1);
        return CommonOps_DDRM.dot(residual, CommonOps_DDRM.mult(products, residual, null));
    }

    /** Regresses on a constant and some predictors, given by row. There must be more rows than coefficients, and no missing value. */
    public static Fit ordinary(double[][] predictors, double[] observed) {
        int size = predictors[0].length + 1;
        DMatrixRMaj design = new DMatrixRMaj(Arrays.stream(predictors)
                .map(row -> DoubleArrays.fill(size, j -> j == 0 ? 1 : row[j - 1]))
                .toArray(double[][]::new));
        DMatrixRMaj left = new DMatrixRMaj();
        DGrowArray singular = new DGrowArray();
        DMatrixRMaj rightTransposed = new DMatrixRMaj();
        SingularOps_DDRM.svd(design, left, singular, rightTransposed);
        double[] inverse =
                DoubleArrays.fill(size, k -> singular.get(k) > SINGULAR * singular.get(0) ? 1 / singular.get(k) : 0);
        int rank = (int) Arrays.stream(inverse).filter(value -> value > 0).count();
        CommonOps_DDRM.multRows(inverse, rightTransposed);
        DMatrixRMaj pseudoInverse = CommonOps_DDRM.multTransAB(rightTransposed, left, null);
        DMatrixRMaj values = CommonOps_DDRM.mult(pseudoInverse, new DMatrixRMaj(observed), null);
        double[] fitted = CommonOps_DDRM.mult(design, values, null).getData();
        double squaredError = meanSquare(observed.length, i -> observed[i] - fitted[i]);
        double mean = DoubleArrays.mean(observed);
        double variance = meanSquare(observed.length, i -> observed[i] - mean);
        int freedom = observed.length - rank;
        double deviation = Math.sqrt(squaredError) * Math.sqrt((double) observed.length / freedom);
        TDistribution student = new TDistribution(freedom, 1e-12);
        double critical = student.inverseCumulativeProbability(0.975);
        List<Coefficient> coefficients = IntStream.range(0, size)
                .mapToObj(j -> {
                    double value = values.get(j);
                    double error = deviation
                            * Math.sqrt(DoubleArrays.sum(
                                    DoubleArrays.fill(observed.length, i -> Math.pow(pseudoInverse.get(j, i), 2))));
                    double pValue =
                            error > 0 ? 2 * student.cumulativeProbability(-Math.abs(value / error)) : Double.NaN;
                    return new Coefficient(value, error, pValue, value - critical * error, value + critical * error);
                })
                .toList();
        return new Fit(coefficients, variance > 0 ? 1 - squaredError / variance : Double.NaN, rank < size);
    }

    private static double meanSquare(int count, IntToDoubleFunction value) {
        return DoubleArrays.mean(DoubleArrays.fill(count, i -> value.applyAsDouble(i) * value.applyAsDouble(i)));
    }
}
