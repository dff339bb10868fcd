package dev.epitide.neural.internal.tape;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.neural.internal.kernel.MatrixProducts;
import dev.epitide.neural.internal.kernel.RowLoops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fused linear operations: a convolution, of which a dense layer is the case of one tap, and weight normalisation. */
public final class AffineOperations {
    private AffineOperations() {}

    /** Computes the outputs at the given times alone. Each tap is one product on shared rows, with nothing copied. */
    public static Node apply(Node x, Node kernel, @Nullable Node bias, int taps, int dilation, int[] times) {
        int inputs = x.columns;
        int outputs = kernel.columns;
        kernel.require(kernel.rows() == taps * inputs, "a row for each column of the tensor it multiplies");
        GradientTape tape = x.tape;
        double[][] out = bias == null
                ? tape.zeros(times.length * x.batch(), outputs)
                : repeat(bias, times.length * x.batch(), outputs);
        for (int tap = 0; tap < taps; tap++) {
            double[][] in = ShapeOperations.rowsAt(x, x.data, times, (taps - 1 - tap) * dilation);
            tape.products.add(
                    in,
                    block(kernel.data, tap, inputs),
                    MatrixProducts.Transposed.NEITHER,
                    last(out, in.length),
                    in.length,
                    inputs,
                    outputs);
        }
        return tape.record(
                out,
                outputs,
                times,
                gradient -> {
                    for (int tap = 0; tap < taps; tap++) {
                        int lag = (taps - 1 - tap) * dilation;
                        double[][] in = ShapeOperations.rowsAt(x, x.data, times, lag);
                        double[][] reached = last(gradient, in.length);
                        if (kernel.needsGradient) {
                            tape.products.add(
                                    in,
                                    reached,
                                    MatrixProducts.Transposed.LEFT,
                                    block(kernel.gradient(), tap, inputs),
                                    inputs,
                                    in.length,
                                    outputs);
                        }
                        if (x.needsGradient) {
                            tape.products.add(
                                    reached,
                                    block(kernel.data, tap, inputs),
                                    MatrixProducts.Transposed.RIGHT,
                                    ShapeOperations.rowsAt(x, x.gradient(), times, lag),
                                    in.length,
                                    outputs,
                                    inputs);
                        }
                    }
                    if (bias != null) {
                        double[] into = bias.gradient()[0];
                        for (double[] row : gradient) {
                            RowLoops.add(into, 1, row, outputs);
                        }
                    }
                },
                x,
                kernel,
                bias == null ? kernel : bias);
    }

    private static double[][] repeat(Node bias, int count, int outputs) {
        bias.require(bias.rows() == 1 && bias.columns == outputs, "one row, as wide as the kernel");
        double[][] rows = bias.tape.borrow(count, outputs);
        for (double[] row : rows) {
            System.arraycopy(bias.data[0], 0, row, 0, outputs);
        }
        return rows;
    }

    public static double[][] block(double[][] rows, int index, int size) {
        return Arrays.copyOfRange(rows, index * size, (index + 1) * size);
    }

    private static double[][] last(double[][] rows, int count) {
        return Arrays.copyOfRange(rows, rows.length - count, rows.length);
    }

    /** For each column, {@code w = g v / |v|} (Salimans and Kingma 2016). */
    public static Node weightNorm(Node direction, Node gains) {
        int width = direction.columns;
        gains.require(gains.rows() == 1 && gains.columns == width, "one row, as wide as the weights");
        double[] squares = new double[width];
        for (double[] row : direction.data) {
            RowLoops.addProduct(squares, row, row, width);
        }
        double[] scale = DoubleArrays.fill(width, j -> gains.data[0][j] / Math.sqrt(squares[j]));
        double[][] out = direction.tape.zeros(direction.rows(), width);
        for (int i = 0; i < out.length; i++) {
            RowLoops.addProduct(out[i], direction.data[i], scale, width);
        }
        return direction.tape.record(
                out,
                width,
                Node.NO_SEQUENCE,
                gradient -> {
                    double[] along = new double[width];
                    for (int i = 0; i < out.length; i++) {
                        RowLoops.addProduct(along, gradient[i], direction.data[i], width);
                    }
                    double[] shrink = DoubleArrays.fill(width, j -> -scale[j] * along[j] / squares[j]);
                    double[][] into = direction.gradient();
                    for (int i = 0; i < out.length; i++) {
                        RowLoops.addProduct(into[i], gradient[i], scale, width);
                        RowLoops.addProduct(into[i], direction.data[i], shrink, width);
                    }
                    RowLoops.add(
                            gains.gradient()[0],
                            1,
                            DoubleArrays.fill(width, j -> along[j] / Math.sqrt(squares[j])),
                            width);
                },
                direction,
                gains);
    }
}
