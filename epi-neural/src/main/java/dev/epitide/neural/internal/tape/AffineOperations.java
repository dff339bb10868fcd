package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fused linear operations: a convolution, of which a dense layer is the case of one tap, and weight normalisation. */
public final class AffineOperations {
    /** Consecutive rows of the input that one tap takes to consecutive rows of the output. */
    private record Run(int tap, int from, int to, int count) {}

    private AffineOperations() {}

    /** Computes the outputs at the given times alone. */
    public static Node apply(Node x, Node kernel, @Nullable Node bias, int taps, int dilation, int[] times) {
        kernel.require(kernel.rows() == taps * x.columns, "a row for each column of the tensor it multiplies");
        GradientTape tape = x.tape;
        Matrix out = tape.borrow(times.length * x.batch(), kernel.columns);
        if (bias == null) {
            out.clear();
        } else {
            bias.require(bias.rows() == 1 && bias.columns == kernel.columns, "one row, as wide as the kernel");
            out.setEachRow(bias.data);
        }
        List<Run> runs = runs(x, taps, dilation, times);
        Node result = tape.record(
                out,
                times,
                gradient -> {
                    backward(x, kernel, runs, gradient);
                    if (bias != null) {
                        bias.gradient().addColumnSums(gradient);
                    }
                },
                x,
                kernel,
                bias == null ? kernel : bias);
        for (Run run : runs) {
            tape.products.add(
                    x.data.block(run.from(), run.count()),
                    false,
                    kernel.data.block(run.tap() * x.columns, x.columns),
                    out.block(run.to(), run.count()));
        }
        return result;
    }

    /** Leaves out the times before the sequence's start. */
    private static List<Run> runs(Node x, int taps, int dilation, int[] times) {
        List<Run> runs = new ArrayList<>();
        int batch = x.batch();
        for (int tap = 0; tap < taps; tap++) {
            int lag = (taps - 1 - tap) * dilation;
            for (int t = 0; t < times.length; ) {
                int first = t++;
                int from = Arrays.binarySearch(x.times, times[first] - lag);
                if (from >= 0) {
                    while (t < times.length && x.times[from + t - first] == times[t] - lag) {
                        t++;
                    }
                    runs.add(new Run(tap, from * batch, first * batch, (t - first) * batch));
                }
            }
        }
        return runs;
    }

    private static void backward(Node x, Node kernel, List<Run> runs, Matrix gradient) {
        Matrix transposed = x.tape.scratch(kernel.columns, x.columns);
        int transposedTap = -1;
        for (Run run : runs) {
            Matrix.Block reached = gradient.block(run.to(), run.count());
            int first = run.tap() * x.columns;
            if (kernel.needsGradient) {
                x.tape.products.add(
                        x.data.block(run.from(), run.count()),
                        true,
                        reached,
                        kernel.gradient().block(first, x.columns));
            }
            if (x.needsGradient) {
                if (run.tap() != transposedTap) {
                    transposed.setTransposed(kernel.data.block(first, x.columns));
                    transposedTap = run.tap();
                }
                x.tape.products.add(
                        reached, false, transposed.all(), x.gradient().block(run.from(), run.count()));
            }
        }
    }

    /** For each column, {@code w = g v / |v|} (Salimans and Kingma 2016). */
    public static Node weightNorm(Node direction, Node gains) {
        int width = direction.columns;
        gains.require(gains.rows() == 1 && gains.columns == width, "one row, as wide as the weights");
        GradientTape tape = direction.tape;
        Matrix out = tape.borrow(direction.rows(), width);
        Matrix scale = tape.borrow(1, width);
        Matrix squares = columnProducts(direction, direction.data);
        Node result = tape.record(
                out,
                Node.NO_SEQUENCE,
                gradient -> {
                    Matrix along = columnProducts(direction, gradient);
                    Matrix shrink = tape.borrow(1, width);
                    for (int j = 0; j < width; j++) {
                        shrink.set(0, j, -scale.get(0, j) * along.get(0, j) / squares.get(0, j));
                        gains.gradient().add(0, j, along.get(0, j) / Math.sqrt(squares.get(0, j)));
                    }
                    direction.gradient().addProduct(gradient, inEachRow(direction, scale));
                    direction.gradient().addProduct(direction.data, inEachRow(direction, shrink));
                },
                direction,
                gains);
        for (int j = 0; j < width; j++) {
            scale.set(0, j, gains.data.get(0, j) / Math.sqrt(squares.get(0, j)));
        }
        out.setProduct(direction.data, inEachRow(direction, scale));
        return result;
    }

    /** Returns the scalar product of each column of a node with that of a matrix. */
    private static Matrix columnProducts(Node x, Matrix other) {
        Matrix products = x.tape.scratch(x.rows(), x.columns);
        products.setProduct(x.data, other);
        Matrix sums = x.tape.zeros(1, x.columns);
        sums.addColumnSums(products);
        return sums;
    }

    private static Matrix inEachRow(Node like, Matrix row) {
        Matrix rows = like.tape.scratch(like.rows(), like.columns);
        rows.setEachRow(row);
        return rows;
    }
}
