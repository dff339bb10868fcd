package dev.epitide.hybrid.internal.stack;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.hipparchus.distribution.continuous.TDistribution;

/** Ordinary least squares with a constant, by the pseudo-inverse. Immutable. */
public final class LeastSquaresFit {
    /** The name of the constant's coefficient. */
    public static final String CONSTANT = "constant";

    private static final double SINGULAR = 1e-12;

    /** A coefficient with its two-sided p-value and its 95% interval. */
    public record Coefficient(
            String name, double value, double standardError, double pValue, double lower, double upper) {}

    private final List<Coefficient> coefficients;
    private final double r2;
    private final boolean collinear;

    private LeastSquaresFit(List<Coefficient> coefficients, double r2, boolean collinear) {
        this.coefficients = coefficients;
        this.r2 = r2;
        this.collinear = collinear;
    }

    /**
     * Regresses observations on named predictors, in the map's order. Rows with a missing value are left out.
     *
     * @throws InputException if the lengths differ, or there are no more complete rows than coefficients
     */
    public static LeastSquaresFit of(double[] observed, Map<String, double[]> predictors) {
        List<double[]> columns = List.copyOf(predictors.values());
        List<String> names =
                Stream.concat(Stream.of(CONSTANT), predictors.keySet().stream()).toList();
        if (columns.stream().anyMatch(column -> column.length != observed.length)) {
            throw new InputException("A predictor has another length than the " + observed.length
                    + " observations. Give one value for each.");
        }
        int[] complete = IntStream.range(0, observed.length)
                .filter(i ->
                        Double.isFinite(observed[i]) && columns.stream().allMatch(column -> Double.isFinite(column[i])))
                .toArray();
        if (complete.length <= names.size()) {
            throw new InputException("The regression has " + complete.length + " complete rows for " + names.size()
                    + " coefficients. Give more data.");
        }
        DMatrixRMaj design = new DMatrixRMaj(Arrays.stream(complete)
                .mapToObj(i -> DoubleArrays.fill(names.size(), j -> j == 0 ? 1 : columns.get(j - 1)[i]))
                .toArray(double[][]::new));
        double[] y = Arrays.stream(complete).mapToDouble(i -> observed[i]).toArray();

        DMatrixRMaj left = new DMatrixRMaj();
        DGrowArray singular = new DGrowArray();
        DMatrixRMaj rightTransposed = new DMatrixRMaj();
        SingularOps_DDRM.svd(design, left, singular, rightTransposed);
        double[] inverse = DoubleArrays.fill(
                names.size(), k -> singular.get(k) > SINGULAR * singular.get(0) ? 1 / singular.get(k) : 0);
        int rank = (int) Arrays.stream(inverse).filter(value -> value > 0).count();
        CommonOps_DDRM.multRows(inverse, rightTransposed);
        DMatrixRMaj pseudoInverse = CommonOps_DDRM.multTransAB(rightTransposed, left, null);
        DMatrixRMaj values = CommonOps_DDRM.mult(pseudoInverse, new DMatrixRMaj(y), null);
        double[] fitted = CommonOps_DDRM.mult(design, values, null).getData();

        int freedom = y.length - rank;
        double deviation = Scores.rmse(y, fitted) * Math.sqrt((double) y.length / freedom);
        TDistribution student = new TDistribution(freedom, 1e-12);
        double reach = student.inverseCumulativeProbability(0.975);
        return new LeastSquaresFit(
                IntStream.range(0, names.size())
                        .mapToObj(j -> {
                            double value = values.get(j);
                            double error = deviation
                                    * Math.sqrt(DoubleArrays.sum(
                                            DoubleArrays.fill(y.length, i -> Math.pow(pseudoInverse.get(j, i), 2))));
                            return new Coefficient(
                                    names.get(j),
                                    value,
                                    error,
                                    error > 0
                                            ? 2 * student.cumulativeProbability(-Math.abs(value / error))
                                            : Double.NaN,
                                    value - reach * error,
                                    value + reach * error);
                        })
                        .toList(),
                Scores.r2(y, fitted),
                rank < names.size());
    }

    /** Returns the constant, then the predictors' coefficients. */
    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /** Returns the in-sample R2. */
    public double r2() {
        return r2;
    }

    /** Returns whether some predictors are linear in the others, so that single coefficients mean little. */
    public boolean collinear() {
        return collinear;
    }
}
