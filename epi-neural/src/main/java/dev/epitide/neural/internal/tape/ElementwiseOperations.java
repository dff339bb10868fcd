package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.Matrix;
import java.util.function.DoubleBinaryOperator;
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
        Matrix out = x.tape.borrow(x.rows(), x.columns);
        for (int i = 0; i < out.rows; i++) {
            for (int j = 0; j < x.columns; j++) {
                out.set(i, j, function.applyAsDouble(x.data.get(i, j)));
            }
        }
        return x.tape.record(
                out,
                x.times,
                gradient -> {
                    Matrix into = x.gradient();
                    for (int i = 0; i < out.rows; i++) {
                        for (int j = 0; j < x.columns; j++) {
                            into.add(
                                    i,
                                    j,
                                    gradient.get(i, j) * derivative.applyAsDouble(x.data.get(i, j), out.get(i, j)));
                        }
                    }
                },
                x);
    }

    public static Node linear(Node x, double factor, double constant) {
        Matrix out = x.tape.borrow(x.rows(), x.columns);
        for (int i = 0; i < out.rows; i++) {
            for (int j = 0; j < x.columns; j++) {
                out.set(i, j, factor * x.data.get(i, j) + constant);
            }
        }
        return x.tape.record(out, x.times, gradient -> accumulate(x, factor, gradient), x);
    }

    public static Node relu(Node x) {
        return rectify(linear(x, 1, 0), 0);
    }

    /**
     * Applies ReLU and then dropout to a result that nothing else uses, in its own memory both ways. Large batches are
     * bound by memory, and this touches a third of what the separate operations would.
     */
    public static Node rectify(Node fresh, double probability) {
        DropoutMask mask = DropoutMask.draw(fresh, probability);
        mask.clear(fresh.data);
        fresh.data.rectify(mask.scale);
        return fresh.tape.record(
                fresh.data,
                fresh.times,
                gradient -> {
                    gradient.passWherePositive(fresh.data, mask.scale);
                    fresh.adoptGradient(gradient);
                },
                fresh);
    }

    public static Node sum(Node one, Node other, double sign) {
        Node a = broadcast(one, other);
        Node b = broadcast(other, one);
        Matrix out = a.tape.borrow(a.rows(), a.columns);
        Node result = a.tape.record(
                out,
                longer(a, b),
                gradient -> {
                    accumulate(a, 1, gradient);
                    accumulate(b, sign, gradient);
                },
                a,
                b);
        out.setRows(0, a.data.all());
        out.add(sign, b.data);
        return result;
    }

    public static Node product(Node one, Node other) {
        Node a = broadcast(one, other);
        Node b = broadcast(other, one);
        Matrix out = a.tape.borrow(a.rows(), a.columns);
        Node result = a.tape.record(
                out,
                longer(a, b),
                gradient -> {
                    if (a.needsGradient) {
                        a.gradient().addProduct(gradient, b.data);
                    }
                    if (b.needsGradient) {
                        b.gradient().addProduct(gradient, a.data);
                    }
                },
                a,
                b);
        out.setProduct(a.data, b.data);
        return result;
    }

    private static int[] longer(Node a, Node b) {
        return a.times.length >= b.times.length ? a.times : b.times;
    }

    private static void accumulate(Node x, double factor, Matrix gradient) {
        if (x.needsGradient) {
            x.gradient().add(factor, gradient);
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
        Matrix out = x.tape.borrow(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                out.set(i, j, x.data.get(i % x.rows(), j % x.columns));
            }
        }
        return x.tape.record(
                out,
                x.times,
                gradient -> {
                    Matrix into = x.gradient();
                    for (int i = 0; i < rows; i++) {
                        for (int j = 0; j < columns; j++) {
                            into.add(i % x.rows(), j % x.columns, gradient.get(i, j));
                        }
                    }
                },
                x);
    }

    public static Node dropout(Node x, double probability) {
        DropoutMask mask = DropoutMask.draw(x, probability);
        if (mask.scale == 1) {
            return x;
        }
        Matrix out = x.tape.zeros(x.rows(), x.columns);
        out.add(mask.scale, x.data);
        mask.clear(out);
        return x.tape.record(
                out,
                x.times,
                gradient -> {
                    mask.clear(gradient);
                    accumulate(x, mask.scale, gradient);
                },
                x);
    }
}
