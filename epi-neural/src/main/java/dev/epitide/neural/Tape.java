package dev.epitide.neural;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.tape.GradientTape;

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
 *
 * @since 0.1.0
 */
public final class Tape implements AutoCloseable {

    private final GradientTape recording;

    Tape(GradientTape recording) {
        this.recording = recording;
    }

    /** Opens a tape. Closing it frees any native memory. */
    public static Tape open(Backend backend) {
        return new Tape(GradientTape.open(backend.kernels(), Precision.DOUBLE));
    }

    /** Turns dropout on, with masks from a seed, and returns this tape. */
    public Tape withDropout(long seed) {
        recording.dropout = new SeededRandom(seed);
        return this;
    }

    /**
     * Returns a tensor of these rows that needs no gradient. The rows are not copied, and must not change while it is used.
     *
     * @throws InputException if the rows differ in length or hold a value that is not finite
     */
    public Tensor constant(double[]... rows) {
        return new Tensor(this, recording.constant(rows));
    }

    /** Returns a constant of the chosen rows of a data set, such as a mini-batch. */
    public Tensor constant(double[][] data, int[] chosen) {
        return new Tensor(this, recording.constant(data, chosen));
    }

    /** Returns the chosen rows of a data set, without copying them. */
    public static double[][] select(double[][] data, int[] chosen) {
        return GradientTape.select(data, chosen);
    }

    /** Returns the tensor of some weights. Their gradient adds up over all its uses. */
    public Tensor variable(Weights weights) {
        return new Tensor(this, recording.variable(weights.matrix));
    }

    /** Computes the gradients of a tensor of one value. It can be called once between resets. */
    public void backward(Tensor loss) {
        recording.backward(loss.node);
    }

    /** Returns a copy of the gradient of some weights after {@link #backward}. It is zero if the loss did not use them. */
    public double[][] gradient(Weights weights) {
        return recording.gradient(weights.matrix);
    }

    /** Forgets all operations. The tensors made so far can no longer be used. */
    public void reset() {
        recording.reset();
    }

    @Override
    public void close() {
        recording.close();
    }
}
