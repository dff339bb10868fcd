package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.kernel.MatrixProducts;
import dev.epitide.neural.internal.kernel.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reverse-mode automatic differentiation: records operations on {@link Node}s and runs them backward. It lends the nodes their matrices, and
 * takes them back on a reset. For one thread.
 */
public final class GradientTape implements AutoCloseable {

    public final MatrixProducts products;

    /** The source of dropout masks while training; otherwise dropout does nothing. */
    public @Nullable SeededRandom dropout;

    final Precision precision;
    private final MatrixPool pool;
    private final IdentityHashMap<WeightMatrix, Node> variables = new IdentityHashMap<>();
    private final List<Runnable> steps = new ArrayList<>();
    private int generation;
    private boolean spent;

    private GradientTape(MatrixProducts products, Precision precision) {
        this.products = products;
        this.precision = precision;
        pool = new MatrixPool(precision);
    }

    public static GradientTape open(KernelChoice kernels, Precision precision) {
        return new GradientTape(kernels.open(true), precision);
    }

    /** Opens a tape that runs beside others. Its kernels start no threads, which would fight with those over the processors. */
    public static GradientTape openAmongOthers(KernelChoice kernels, Precision precision) {
        return new GradientTape(kernels.open(false), precision);
    }

    /**
     * Returns a tensor of these rows that needs no gradient. The rows are not copied, and must not change while it is used.
     *
     * @throws InputException if the rows differ in length or hold a value that is not finite
     */
    public Node constant(double[]... rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new InputException("The input is empty. Give at least one row and one column.");
        }
        for (int i = 0; i < rows.length; i++) {
            double nothing = 0;
            for (double value : rows[i]) {
                nothing += 0 * value; // NaN unless the value is finite
            }
            if (rows[i].length != rows[0].length || Double.isNaN(nothing)) {
                throw new InputException(
                        "Input row " + i
                                + " has a missing or infinite value, or another length than the first. Fill or drop such rows; only targets may be missing.");
            }
        }
        return constant(precision.of(rows));
    }

    /** Returns a constant of a matrix that the caller has filled with finite values. */
    public Node constant(Matrix values) {
        return new Node(this, values, Node.NO_SEQUENCE, false);
    }

    /** Returns a constant of the chosen rows of a data set, such as a mini-batch. */
    public Node constant(double[][] data, int[] chosen) {
        return constant(select(data, chosen));
    }

    /** Returns the chosen rows of a data set, without copying them. */
    public static double[][] select(double[][] data, int[] chosen) {
        double[][] rows = new double[chosen.length][];
        Arrays.setAll(rows, i -> data[chosen[i]]);
        return rows;
    }

    /** Returns the tensor of some weights. Their gradient adds up over all its uses. */
    public Node variable(WeightMatrix weights) {
        return variables.computeIfAbsent(
                weights, key -> new Node(this, precision.of(key.matrix()), Node.NO_SEQUENCE, true));
    }

    /** Computes the gradients of a tensor of one value. It can be called once between resets. */
    public void backward(Node loss) {
        loss.value();
        if (spent || !loss.belongsTo(this)) {
            throw new IllegalStateException(
                    "Call backward once, with a loss from this tape. Reset the tape before the next pass.");
        }
        spent = true;
        loss.gradient().set(0, 0, 1);
        for (int i = steps.size() - 1; i >= 0; i--) {
            steps.get(i).run();
        }
    }

    /** Returns a copy of the gradient of some weights after {@link #backward}. It is zero if the loss did not use them. */
    public double[][] gradient(WeightMatrix weights) {
        return variable(weights).gradient().values();
    }

    /** Returns the gradients of some weights after {@link #backward}, in matrices that are lent until the next reset. */
    public List<Matrix> gradients(List<WeightMatrix> weights) {
        List<Matrix> gradients = new ArrayList<>();
        for (WeightMatrix each : weights) {
            gradients.add(variable(each).gradient());
        }
        return gradients;
    }

    /** Returns how many numbers have been lent since the last reset. */
    public long lent() {
        return pool.numbersLent();
    }

    /** Forgets all operations. The tensors made so far can no longer be used. */
    public void reset() {
        pool.takeBack();
        variables.clear();
        steps.clear();
        generation++;
        spent = false;
    }

    @Override
    public void close() {
        reset();
        products.close();
    }

    int generation() {
        return generation;
    }

    /** Lends a matrix with any content until the next reset. */
    public Matrix borrow(int rows, int columns) {
        return pool.borrow(rows, columns);
    }

    public Matrix zeros(int rows, int columns) {
        Matrix matrix = pool.borrow(rows, columns);
        matrix.clear();
        return matrix;
    }

    /** Lends a matrix with any content until the next call. */
    public Matrix scratch(int rows, int columns) {
        return pool.scratch(rows, columns);
    }

    /** Records an operation's result, with the step that hands its gradient to the inputs. */
    public Node record(Matrix values, int[] times, Consumer<Matrix> backward, Node... inputs) {
        boolean needed = false;
        for (Node input : inputs) {
            if (!input.belongsTo(this)) {
                throw new IllegalStateException("A tensor is from another tape, or from before a reset.");
            }
            needed |= input.needsGradient;
        }
        Node result = new Node(this, values, times, needed);
        if (needed) {
            steps.add(() -> {
                if (result.hasGradient()) {
                    backward.accept(result.gradient());
                }
            });
        }
        return result;
    }
}
