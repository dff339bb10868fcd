package dev.epitide.neural;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records operations on {@link Tensor}s, and runs them backward for gradients. It owns the tensors' memory and uses it
 * again after {@link #reset()}, so a training loop allocates little. For one thread.
 *
 * <pre>{@code
 * try (Tape tape = Tape.open(Backend.AUTO)) {
 *     Tensor loss = tape.constant(inputs).matmul(tape.variable(weights)).tanh().squaredError(targets);
 *     tape.backward(loss);
 *     double[][] gradient = tape.gradient(weights);
 * }
 * }</pre>
 */
public final class Tape implements AutoCloseable {
    private static final class Pool {
        double[][] rows = new double[0][];
        int used;
    }

    final Products products;

    /** The source of dropout masks while training; otherwise dropout does nothing. */
    @Nullable
    SeededRandom dropout;

    private final Map<Integer, Pool> pools = new HashMap<>();
    private final IdentityHashMap<Weights, Tensor> variables = new IdentityHashMap<>();
    private final List<Runnable> steps = new ArrayList<>();
    private int generation;
    private boolean spent;

    private Tape(Products products) {
        this.products = products;
    }

    /** Opens a tape. Closing it frees any native memory. */
    public static Tape open(Backend backend) {
        return new Tape(Products.of(backend));
    }

    /** Turns dropout on, with masks from a seed, and returns this tape. */
    public Tape withDropout(long seed) {
        dropout = new SeededRandom(seed);
        return this;
    }

    /**
     * Returns a tensor of these rows that needs no gradient. The rows are not copied, and must not change while it is used.
     *
     * @throws InputException if the rows differ in length or hold a value that is not finite
     */
    public Tensor constant(double[]... rows) {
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
        return new Tensor(this, rows, rows[0].length, Tensor.NO_SEQUENCE, false);
    }

    /** Returns a constant of the chosen rows of a data set, such as a mini-batch. */
    public Tensor constant(double[][] data, int[] chosen) {
        return constant(select(data, chosen));
    }

    /** Returns the chosen rows of a data set, without copying them. */
    public static double[][] select(double[][] data, int[] chosen) {
        double[][] rows = new double[chosen.length][];
        Arrays.setAll(rows, i -> data[chosen[i]]);
        return rows;
    }

    /** Returns the tensor of some weights. Their gradient adds up over all its uses. */
    public Tensor variable(Weights weights) {
        return variables.computeIfAbsent(
                weights, key -> new Tensor(this, key.rows, key.columns, Tensor.NO_SEQUENCE, true));
    }

    /** Computes the gradients of a tensor of one value. It can be called once between resets. */
    public void backward(Tensor loss) {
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
    public double[][] gradient(Weights weights) {
        return Rows.copy(variable(weights).gradient(), weights.columns);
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
    double[][] borrow(int count, int width) {
        Pool pool = pools.computeIfAbsent(width, absent -> new Pool());
        int have = pool.rows.length;
        if (pool.used + count > have) {
            double[][] more = Rows.allocate(pool.used + count - have, width);
            pool.rows = Arrays.copyOf(pool.rows, have + more.length);
            System.arraycopy(more, 0, pool.rows, have, more.length);
        }
        pool.used += count;
        return Arrays.copyOfRange(pool.rows, pool.used - count, pool.used);
    }

    double[][] zeros(int count, int width) {
        double[][] rows = borrow(count, width);
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        return rows;
    }

    /** Records an operation's result, with the step that hands its gradient to the inputs. */
    Tensor record(double[][] rows, int columns, int[] times, Consumer<double[][]> backward, Tensor... inputs) {
        boolean needed = false;
        for (Tensor input : inputs) {
            if (!input.belongsTo(this)) {
                throw new IllegalStateException("A tensor is from another tape, or from before a reset.");
            }
            needed |= input.needsGradient;
        }
        Tensor result = new Tensor(this, rows, columns, times, needed);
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
