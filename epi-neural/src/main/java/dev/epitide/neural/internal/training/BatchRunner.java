package dev.epitide.neural.internal.training;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.RowLoops;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The state of one training run: the optimiser, the random draws, and a tape for each shard of a batch. */
public final class BatchRunner implements AutoCloseable {
    /** Gives the mean loss of the samples with these numbers. */
    public interface Objective {
        Node loss(GradientTape tape, int[] samples);
    }

    /** What computes a batch: the kernels, and the shards that it is split into with the threads they run on. */
    public record Machinery(KernelChoice kernels, int shards, Execution execution) {}

    private static final int JUDGED_AT_ONCE = 256;

    private final List<WeightMatrix> weights;
    private final Objective objective;
    private final Execution execution;
    private final AdamW optimiser;
    private final List<GradientTape> tapes;
    private final SeededRandom random;

    BatchRunner(List<WeightMatrix> weights, Objective objective, Machinery machinery, long seed) {
        this.weights = weights;
        this.objective = objective;
        this.execution = machinery.execution().quiet();
        optimiser = new AdamW(weights);
        // ND4J starts threads of its own, and with those of the shards they would fight over the processors.
        KernelChoice chosen = machinery.shards() > 1 && machinery.kernels() == KernelChoice.AUTO
                ? KernelChoice.JAVA
                : machinery.kernels();
        tapes = IntStream.range(0, machinery.shards())
                .mapToObj(shard -> GradientTape.open(chosen))
                .toList();
        random = new SeededRandom(seed);
    }

    int[] shuffled(int samples) {
        return random.permutation(samples);
    }

    /** Takes one step on a batch, and returns its mean loss before the step. */
    double step(int[] batch, double rate, double decay, double clip) {
        Execution.stopIfInterrupted();
        int shards = Math.min(tapes.size(), batch.length);
        double loss = shards == 1 ? backward(tapes.get(0), batch, 1, random) : inShards(batch, shards);
        optimiser.step(tapes.get(0), rate, decay, clip);
        return loss;
    }

    private double backward(GradientTape tape, int[] samples, double share, SeededRandom dropout) {
        tape.reset();
        tape.dropout = dropout;
        Node loss = objective.loss(tape, samples);
        loss = share == 1 ? loss : ElementwiseOperations.linear(loss, share, 0);
        tape.backward(loss);
        return loss.value();
    }

    /** Leaves the sum of the shards' gradients on the first tape. They are added in order, so threads change nothing. */
    private double inShards(int[] batch, int shards) {
        long seed = random.bits();
        List<Double> losses = execution.map("Training", shards, shard -> {
            int[] samples = Arrays.copyOfRange(
                    batch, (int) ((long) shard * batch.length / shards), (int) ((shard + 1L) * batch.length / shards));
            return backward(
                    tapes.get(shard),
                    samples,
                    (double) samples.length / batch.length,
                    new SeededRandom(SeededRandom.seed(seed, shard)));
        });
        for (GradientTape tape : tapes.subList(1, shards)) {
            for (WeightMatrix each : weights) {
                double[][] sum = tapes.get(0).variable(each).gradient();
                double[][] part = tape.variable(each).gradient();
                for (int i = 0; i < sum.length; i++) {
                    RowLoops.add(sum[i], 1, part[i], each.columns);
                }
            }
        }
        return losses.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns the mean loss of a range of samples, without dropout. */
    double judge(int first, int count) {
        GradientTape tape = tapes.get(0);
        tape.dropout = null;
        double total = 0;
        for (int from = first; from < first + count; from += JUDGED_AT_ONCE) {
            tape.reset();
            int[] chosen = IntStream.range(from, Math.min(first + count, from + JUDGED_AT_ONCE))
                    .toArray();
            total += objective.loss(tape, chosen).value() * chosen.length;
        }
        return total / count;
    }

    @Override
    public void close() {
        tapes.forEach(GradientTape::close);
    }
}
