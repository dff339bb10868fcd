package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.RowLoops;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Operations that treat each element by itself. */
public final class ElementwiseOperations {
    private ElementwiseOperations() {}

    public static double sigmoid(double x) {
        // Past 40 the result is 0 or 1 to within rounding, and smaller values would breed slow subnormal gradients.
        return x > 40 ? 1 : x < -40 ? 0 : 1 / (1 + Math.exp(-x));
    }

    /** Several times faster than {@link Math#tanh} on Java 17, and accurate to 1e-15. */
    public static double tanh(double x) {
        return 2 * sigmoid(2 * x) - 1;
    }

    public static Node map(Node x, DoubleUnaryOperator function, DoubleBinaryOperator derivative) {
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

    public static Node linear(Node x, double factor, double constant) {
        double[][] out = x.tape.borrow(x.rows(), x.columns);
        for (int i = 0; i < out.length; i++) {
            for (int j = 0; j < x.columns; j++) {
                out[i][j] = factor * x.data[i][j] + constant;
            }
        }
        return x.tape.record(out, x.columns, x.times, gradient -> accumulate(x, factor, gradient), x);
    }

    public static Node relu(Node x) {
        return rectify(linear(x, 1, 0), 0);
    }

    /**
     * Applies ReLU and then dropout to a result that nothing else uses, in its own memory both ways. Large batches are
     * bound by memory, and this touches a third of what the separate operations would.
     */
    public static Node rectify(Node fresh, double probability) {
        double[][] rows = fresh.data;
        int batch = fresh.batch();
        double scale = drop(fresh, probability, (sample, column) -> {
            for (int i = sample; i < rows.length; i += batch) {
                rows[i][column] = 0;
            }
        });
        for (double[] row : rows) {
            keepPositive(row, scale / 2, fresh.columns);
        }
        return fresh.tape.record(
                rows,
                fresh.columns,
                fresh.times,
                gradient -> {
                    for (int i = 0; i < rows.length; i++) {
                        passWherePositive(gradient[i], rows[i], scale, fresh.columns);
                    }
                    fresh.adoptGradient(gradient);
                },
                fresh);
    }

    /** Here and below arithmetic stands in for a comparison, which would keep the loop from being vectorised. */
    private static void keepPositive(double[] row, double halfScale, int width) {
        for (int j = 0; j < width; j++) {
            row[j] = halfScale * (row[j] + Math.abs(row[j]));
        }
    }

    private static void passWherePositive(double[] gradient, double[] output, double scale, int width) {
        for (int j = 0; j < width; j++) {
            gradient[j] *= scale * (output[j] / (output[j] + Double.MIN_NORMAL));
        }
    }

    public static Node sum(Node one, Node other, double sign) {
        Node a = broadcast(one, other);
        Node b = broadcast(other, one);
        double[][] out = a.tape.borrow(a.rows(), a.columns);
        for (int i = 0; i < out.length; i++) {
            System.arraycopy(a.data[i], 0, out[i], 0, a.columns);
            RowLoops.add(out[i], sign, b.data[i], a.columns);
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

    public static Node product(Node one, Node other) {
        Node a = broadcast(one, other);
        Node b = broadcast(other, one);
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

    private static int[] longer(Node a, Node b) {
        return a.times.length >= b.times.length ? a.times : b.times;
    }

    private static void addProducts(double[][] out, double[][] one, double[][] other, int width) {
        for (int i = 0; i < out.length; i++) {
            RowLoops.addProduct(out[i], one[i], other[i], width);
        }
    }

    private static void accumulate(Node x, double factor, double[][] gradient) {
        if (x.needsGradient) {
            double[][] into = x.gradient();
            for (int i = 0; i < into.length; i++) {
                RowLoops.add(into[i], factor, gradient[i], x.columns);
            }
        }
    }

    /** Repeats a single row or column of x to the size of the other. */
    private static Node broadcast(Node x, Node other) {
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

    public static Node dropout(Node x, double probability) {
        double[][] masks = x.tape.borrow(x.batch(), x.columns);
        Arrays.stream(masks).forEach(mask -> Arrays.fill(mask, 1));
        double scale = drop(x, probability, (sample, column) -> masks[sample][column] = 0);
        if (scale == 1) {
            return x;
        }
        double[][] everyStep = new double[x.rows()][];
        Arrays.setAll(everyStep, i -> masks[i % masks.length]);
        return linear(product(x, new Node(x.tape, everyStep, x.columns, x.times, false)), scale, 0);
    }

    private interface Channel {
        void drop(int sample, int column);
    }

    /** Draws the channels to drop, if dropout is on, and returns the factor that makes up for them. */
    private static double drop(Node x, double probability, Channel channel) {
        if (!(probability >= 0 && probability < 1)) {
            throw new InputException("The dropout is " + probability + ". Give a probability from 0 to below 1.");
        }
        SeededRandom random = x.tape.dropout;
        if (random == null || probability == 0) {
            return 1;
        }
        // The gaps between dropped channels are geometric, so only they need a draw.
        double logKeep = Math.log1p(-probability);
        DoubleSupplier gap = () -> Math.floor(Math.log(1 - random.uniform()) / logKeep);
        for (double next = gap.getAsDouble(); next < (double) x.batch() * x.columns; next += 1 + gap.getAsDouble()) {
            channel.drop((int) (next / x.columns), (int) ((long) next % x.columns));
        }
        return 1 / (1 - probability);
    }
}
