package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.MatrixProducts;
import dev.epitide.neural.internal.kernel.RowLoops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reverse-mode automatic differentiation: records operations on {@link Node}s and runs them backward. It lends the nodes their rows, and
 * takes them back on a reset. For one thread.
 */
public final class GradientTape implements AutoCloseable {
    private static final class Pool {
        double[][] rows = new double[0][];
        int used;
    }

    public final MatrixProducts products;

    /** The source of dropout masks while training; otherwise dropout does nothing. */
    public @Nullable SeededRandom dropout;

    private final Map<Integer, Pool> pools = new HashMap<>();
    private final IdentityHashMap<WeightMatrix, Node> variables = new IdentityHashMap<>();
    private final List<Runnable> steps = new ArrayList<>();
    private int generation;
    private boolean spent;

    private GradientTape(MatrixProducts products) {
        this.products = products;
    }

    public static GradientTape open(KernelChoice kernels) {
        return new GradientTape(kernels.open(true));
    }

    /** Opens a tape that runs beside others. Its kernels start no threads, which would fight with those over the processors. */
    public static GradientTape openAmongOthers(KernelChoice kernels) {
        return new GradientTape(kernels.open(false));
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
        return new Node(this, rows, rows[0].length, Node.NO_SEQUENCE, false);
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
        return variables.computeIfAbsent(weights, key -> new Node(this, key.rows, key.columns, Node.NO_SEQUENCE, true));
    }

    /** Computes the gradients of a tensor of one value. It can be called once between resets. */
    public void backward(Node loss) {
        loss.value();
        if (spent || !loss.belongsTo(this)) {
            throw new IllegalStateException(
                    "Call backward once, with a loss from this tape. Reset the tape before the next pass.");
        }
        spent = true;
        loss.gradient()[0][0] = 1;
        for (int i = steps.size() - 1; i >= 0; i--) {
            steps.get(i).run();
        }
    }

    /** Returns a copy of the gradient of some weights after {@link #backward}. It is zero if the loss did not use them. */
    public double[][] gradient(WeightMatrix weights) {
        return RowLoops.copy(variable(weights).gradient(), weights.columns);
    }

    /** Returns the gradients of some weights after {@link #backward}, in rows that are lent until the next reset. */
    public List<double[][]> gradients(List<WeightMatrix> weights) {
        return weights.stream().map(each -> variable(each).gradient()).toList();
    }

    /** Returns how many numbers have been lent since the last reset. */
    public long lent() {
        return pools.entrySet().stream()
                .mapToLong(pool -> (long) pool.getKey() * pool.getValue().used)
                .sum();
    }

    /** Forgets all operations. The tensors made so far can no longer be used. */
    public void reset() {
        pools.values().forEach(pool -> pool.used = 0);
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

    /** Lends rows with any content until the next reset. */
    public double[][] borrow(int count, int width) {
        Pool pool = pools.computeIfAbsent(width, absent -> new Pool());
        int have = pool.rows.length;
        if (pool.used + count > have) {
            double[][] more = RowLoops.allocate(pool.used + count - have, width);
            pool.rows = Arrays.copyOf(pool.rows, have + more.length);
            System.arraycopy(more, 0, pool.rows, have, more.length);
        }
        pool.used += count;
        return Arrays.copyOfRange(pool.rows, pool.used - count, pool.used);
    }

    public double[][] zeros(int count, int width) {
        double[][] rows = borrow(count, width);
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        return rows;
    }

    /** Records an operation's result, with the step that hands its gradient to the inputs. */
    public Node record(double[][] rows, int columns, int[] times, Consumer<double[][]> backward, Node... inputs) {
        boolean needed = false;
        for (Node input : inputs) {
            if (!input.belongsTo(this)) {
                throw new IllegalStateException("A tensor is from another tape, or from before a reset.");
            }
            needed |= input.needsGradient;
        }
        Node result = new Node(this, rows, columns, times, needed);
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
