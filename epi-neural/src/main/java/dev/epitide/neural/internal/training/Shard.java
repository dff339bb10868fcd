package dev.epitide.neural.internal.training;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's part of each batch. It is worked through in pieces that fit the processor's cache, on one tape whose memory they all
 * use. Their size follows from the network's shape, never from timing, so that results repeat.
 */
final class Shard implements AutoCloseable {
    /** So many values and gradients belong to one piece, about. */
    private static final long MOST_NUMBERS = 500_000;

    private static final int FIRST_PIECE = 256;

    /** With fewer samples, the work on the weights would outweigh theirs. */
    private static final int SMALLEST_PIECE = 64;

    /** The sum over the pieces, for each matrix of weights. */
    final List<Matrix> gradients;

    private final GradientTape tape;
    private final List<WeightMatrix> weights;

    /** It is 0 until the first piece has shown what a sample takes. */
    private int piece;

    Shard(List<WeightMatrix> weights, BatchRunner.Machinery machinery) {
        this.weights = weights;
        tape = GradientTape.openAmongOthers(machinery.kernels(), machinery.precision());
        gradients = WeightMatrix.zerosLike(weights);
    }

    /** Computes the gradients, and returns the samples' part of the mean loss of a batch of the given size. */
    double backward(BatchRunner.Objective objective, int[] samples, int batch, SeededRandom dropout) {
        gradients.forEach(Matrix::clear);
        double total = 0;
        for (int from = 0; from < samples.length; ) {
            int most = piece == 0 ? FIRST_PIECE : piece;
            int count = samples.length - from < most + SMALLEST_PIECE ? samples.length - from : most;
            tape.reset();
            tape.dropout = dropout;
            Node loss = ElementwiseOperations.linear(
                    objective.loss(tape, Arrays.copyOfRange(samples, from, from + count)), (double) count / batch, 0);
            tape.backward(loss);
            total += loss.value();
            add(tape.gradients(weights));
            if (piece == 0) {
                piece = SMALLEST_PIECE
                        * (int) Math.max(
                                1, Math.min(MOST_NUMBERS, MOST_NUMBERS * count / tape.lent()) / SMALLEST_PIECE);
            }
            from += count;
        }
        return total;
    }

    void add(List<Matrix> more) {
        for (int w = 0; w < weights.size(); w++) {
            gradients.get(w).add(1, more.get(w));
        }
    }

    @Override
    public void close() {
        tape.close();
    }
}
