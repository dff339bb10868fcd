package dev.epitide.neural;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.Draws;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Operations that treat each element by itself. */
final class Elementwise {
    private Elementwise() {}

    static double sigmoid(double x) {
        // Past 40 the result is 0 or 1 to within rounding, and smaller values would breed slow subnormal gradients.
        return x > 40 ? 1 : x < -40 ? 0 : 1 / (1 + Math.exp(-x));
    }

    /** Several times faster than {@link Math#tanh} on Java 17, and accurate to 1e-15. */
    static double tanh(double x) {
        return 2 * sigmoid(2 * x) - 1;
    }

    static Tensor map(Tensor x, DoubleUnaryOperator function, DoubleBinaryOperator derivative) {
        double[][] out = x.tape.borrow(x.rows(), x.columns);
        for (int i = 0; i < out.length; i++) {
            for (int j = 0; j < x.columns; j++) {
                out[i][j] = function.applyAsDouble(x.data[i][j]);
            }
        }
        return x.tape.record(
                out,
                x.columns,
                x.times,
                gradient -> {
                    double[][] into = x.gradient();
                    for (int i = 0; i < out.length; i++) {
                        for (int j = 0; j < x.columns; j++) {
                            into[i][j] += gradient[i][j] * derivative.applyAsDouble(x.data[i][j], out[i][j]);
                        }
                    }
                },
                x);
    }

    static Tensor linear(Tensor x, double factor, double constant) {
        double[][] out = x.tape.borrow(x.rows(), x.columns);
        for (int i = 0; i < out.length; i++) {
            for (int j = 0; j < x.columns; j++) {
                out[i][j] = factor * x.data[i][j] + constant;
            }
        }
        return x.tape.record(out, x.columns, x.times, gradient -> accumulate(x, factor, gradient), x);
    }

    static Tensor relu(Tensor x) {
        double[][] out = x.tape.borrow(x.rows(), x.columns);
        for (int i = 0; i < out.length; i++) {
            positivePart(out[i], x.data[i], x.columns);
        }
        return x.tape.record(
                out,
                x.columns,
                x.times,
                gradient -> {
                    double[][] into = x.gradient();
                    for (int i = 0; i < out.length; i++) {
                        addWherePositive(into[i], gradient[i], out[i], x.columns);
                    }
                },
                x);
    }

    private static void positivePart(double[] out, double[] row, int width) {
        for (int j = 0; j < width; j++) {
            out[j] = Math.max(0, row[j]);
        }
    }

    /** The step function is written as a product, since a comparison would keep the loop from being vectorised. */
    private static void addWherePositive(double[] into, double[] gradient, double[] positive, int width) {
        for (int j = 0; j < width; j++) {
            into[j] += gradient[j] * Math.min(1, positive[j] * 1e300);
        }
    }

    static Tensor sum(Tensor one, Tensor other, double sign) {
        Tensor a = broadcast(one, other);
        Tensor b = broadcast(other, one);
        double[][] out = a.tape.borrow(a.rows(), a.columns);
        for (int i = 0; i < out.length; i++) {
            System.arraycopy(a.data[i], 0, out[i], 0, a.columns);
            Rows.add(out[i], sign, b.data[i], a.columns);
        }
        return a.tape.record(
                out,
                a.columns,
                longer(a, b),
                gradient -> {
                    accumulate(a, 1, gradient);
                    accumulate(b, sign, gradient);
                },
                a,
                b);
    }

    static Tensor product(Tensor one, Tensor other) {
        Tensor a = broadcast(one, other);
        Tensor b = broadcast(other, one);
        double[][] out = a.tape.zeros(a.rows(), a.columns);
        addProducts(out, a.data, b.data, a.columns);
        return a.tape.record(
                out,
                a.columns,
                longer(a, b),
                gradient -> {
                    if (a.needsGradient) {
                        addProducts(a.gradient(), gradient, b.data, a.columns);
                    }
                    if (b.needsGradient) {
                        addProducts(b.gradient(), gradient, a.data, a.columns);
                    }
                },
                a,
                b);
    }

    private static int[] longer(Tensor a, Tensor b) {
        return a.times.length >= b.times.length ? a.times : b.times;
    }

    private static void addProducts(double[][] out, double[][] one, double[][] other, int width) {
        for (int i = 0; i < out.length; i++) {
            Rows.addProduct(out[i], one[i], other[i], width);
        }
    }

    private static void accumulate(Tensor x, double factor, double[][] gradient) {
        if (x.needsGradient) {
            double[][] into = x.gradient();
            for (int i = 0; i < into.length; i++) {
                Rows.add(into[i], factor, gradient[i], x.columns);
            }
        }
    }

    /** Repeats a single row or column of x to the size of the other. */
    private static Tensor broadcast(Tensor x, Tensor other) {
        int rows = Math.max(x.rows(), other.rows());
        int columns = Math.max(x.columns, other.columns);
        if (x.rows() == rows && x.columns == columns) {
            return x;
        }
        x.require(
                (x.rows() == rows || x.rows() == 1) && (x.columns == columns || x.columns == 1),
                rows + " rows or one, and " + columns + " columns or one");
        double[][] out = x.tape.borrow(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                out[i][j] = x.data[i % x.rows()][j % x.columns];
            }
        }
        return x.tape.record(
                out,
                columns,
                x.times,
                gradient -> {
                    double[][] into = x.gradient();
                    for (int i = 0; i < rows; i++) {
                        for (int j = 0; j < columns; j++) {
                            into[i % x.rows()][j % x.columns] += gradient[i][j];
                        }
                    }
                },
                x);
    }

    static Tensor dropout(Tensor x, double probability) {
        if (!(probability >= 0 && probability < 1)) {
            throw new InputException("The dropout is " + probability + ". Give a probability from 0 to below 1.");
        }
        Draws draws = x.tape.dropout;
        if (draws == null || probability == 0) {
            return x;
        }
        double[][] masks = x.tape.borrow(x.batch(), x.columns);
        // The gaps between dropped channels are geometric, so one draw is needed for each of them alone.
        double logKeep = Math.log1p(-probability);
        double next = Math.floor(Math.log(1 - draws.uniform()) / logKeep);
        for (double[] mask : masks) {
            Arrays.fill(mask, 1 / (1 - probability));
            for (; next < x.columns; next += 1 + Math.floor(Math.log(1 - draws.uniform()) / logKeep)) {
                mask[(int) next] = 0;
            }
            next -= x.columns;
        }
        double[][] everyStep = new double[x.rows()][];
        Arrays.setAll(everyStep, i -> masks[i % masks.length]);
        return product(x, new Tensor(x.tape, everyStep, x.columns, x.times, false));
    }
}
