package dev.epitide.hybrid;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ordinary least squares with a constant. It solves by the pseudo-inverse, so collinear predictors share their weight and
 * still predict well. Standard errors assume independent errors of equal variance. Immutable.
 *
 * @since 0.1.0
 */
public final class Regression {
    /** The name of the constant's coefficient. */
    public static final String CONSTANT = "constant";

    /**
     * One coefficient.
     *
     * @param name the predictor's name
     * @param value its estimate
     * @param standardError the estimate's standard error
     * @param pValue the two-sided p-value of its being zero, from Student's t
     * @param lower the lower end of its 95% interval
     * @param upper the upper end
     */
    public record Coefficient(
            String name, double value, double standardError, double pValue, double lower, double upper) {}

    private final List<Coefficient> coefficients;

    private final LinearRegression.Fit fit;

    private Regression(List<String> names, LinearRegression.Fit fit) {
        this.fit = fit;
        coefficients = IntStream.range(0, names.size())
                .mapToObj(j -> {
                    LinearRegression.Coefficient one = fit.coefficients().get(j);
                    return new Coefficient(
                            names.get(j), one.value(), one.standardError(), one.pValue(), one.lower(), one.upper());
                })
                .toList();
    }

    /**
     * Regresses observations on named predictors, in the map's order. Rows with a missing value are left out.
     *
     * @throws InputException if the lengths differ, or there are no more complete rows than coefficients
     */
    public static Regression of(double[] observed, Map<String, double[]> predictors) {
        double[][] columns = predictors.values().toArray(double[][]::new);
        List<String> names =
                Stream.concat(Stream.of(CONSTANT), predictors.keySet().stream()).toList();
        if (Arrays.stream(columns).anyMatch(column -> column.length != observed.length)) {
            throw new InputException("A predictor has another length than the " + observed.length
                    + " observations. Give one value for each.");
        }
        int[] complete = IntStream.range(0, observed.length)
                .filter(i -> Double.isFinite(observed[i])
                        && Arrays.stream(columns).allMatch(column -> Double.isFinite(column[i])))
                .toArray();
        if (complete.length <= names.size()) {
            throw new InputException("The regression has " + complete.length + " complete rows for " + names.size()
                    + " coefficients. Give more data.");
        }
        return new Regression(
                names,
                LinearRegression.ordinary(
                        Arrays.stream(complete)
                                .mapToObj(i -> DoubleArrays.column(columns, i))
                                .toArray(double[][]::new),
                        Arrays.stream(complete).mapToDouble(i -> observed[i]).toArray()));
    }

    /** Returns the constant, then the predictors' coefficients. */
    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /** Returns one coefficient. */
    public Coefficient coefficient(String name) {
        return coefficients.stream()
                .filter(coefficient -> coefficient.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "coefficient",
                        name,
                        coefficients.stream().map(Coefficient::name).toList()));
    }

    /** Returns the in-sample R2. */
    public double r2() {
        return fit.r2();
    }

    /** Returns whether some predictors are linear in the others, so that single coefficients mean little. */
    public boolean collinear() {
        return fit.collinear();
    }

    /** Returns the prediction from one value of each predictor. */
    public double predict(double... predictors) {
        if (predictors.length != coefficients.size() - 1) {
            throw new InputException("There are " + predictors.length + " values for " + (coefficients.size() - 1)
                    + " predictors. Give one for each.");
        }
        return coefficients.get(0).value()
                + IntStream.range(0, predictors.length)
                        .mapToDouble(j -> coefficients.get(j + 1).value() * predictors[j])
                        .sum();
    }
}
