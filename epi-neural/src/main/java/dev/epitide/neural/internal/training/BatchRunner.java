package dev.epitide.neural.internal.training;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The state of one training run: the optimiser, the random draws, and the tapes. */
public final class BatchRunner implements AutoCloseable {
    /** Gives the mean loss of the samples with these numbers. */
    public interface Objective {
        Node loss(GradientTape tape, int[] samples);
    }

    /** What computes a batch: the kernels and their precision, and the shards that it is split into with the threads they run on. */
    public record Machinery(KernelChoice kernels, Precision precision, int shards, Execution execution) {}

    /** The objective is given so many samples at most when it only judges. */
    public static final int JUDGED_AT_ONCE = 256;

    private final List<WeightMatrix> weights;
    private final Objective objective;
    private final Execution execution;
    private final AdamW optimiser;
    private final GradientTape tape;

    /** It is empty if batches are not split. */
    private final List<Shard> shards;

    private final SeededRandom random;

    BatchRunner(List<WeightMatrix> weights, Objective objective, Machinery machinery, long seed) {
        this.weights = weights;
        this.objective = objective;
        this.execution = machinery.execution().quiet();
        tape = GradientTape.open(machinery.kernels(), machinery.precision());
        weights.forEach(each -> each.convert(machinery.precision()));
        optimiser = new AdamW(weights);
        shards = machinery.shards() == 1
                ? List.of()
                : Stream.generate(() -> new Shard(weights, machinery))
                        .limit(machinery.shards())
                        .toList();
        random = new SeededRandom(seed);
    }

    int[] shuffled(int samples) {
        return random.permutation(samples);
    }

    /** Takes one step on a batch, and returns its mean loss before the step. */
    double step(int[] batch, double rate, double decay, double clip) {
        Execution.stopIfInterrupted();
        int used = Math.min(shards.size(), batch.length);
        double loss = used > 1 ? inShards(batch, used) : whole(batch);
        optimiser.step(used > 1 ? shards.get(0).gradients : tape.gradients(weights), rate, decay, clip);
        return loss;
    }

    private double whole(int[] batch) {
        tape.reset();
        tape.dropout = random;
        Node loss = objective.loss(tape, batch);
        tape.backward(loss);
        return loss.value();
    }

    /** Leaves the sum of the shards' gradients with the first. They are added in order, so threads change nothing. */
    private double inShards(int[] batch, int count) {
        long seed = random.bits();
        List<Double> losses = execution.map(
                "Training",
                count,
                shard -> shards.get(shard)
                        .backward(
                                objective,
                                Arrays.copyOfRange(batch, (int) ((long) shard * batch.length / count), (int)
                                        ((shard + 1L) * batch.length / count)),
                                batch.length,
                                new SeededRandom(SeededRandom.seed(seed, shard))));
        shards.subList(1, count).forEach(shard -> shards.get(0).add(shard.gradients));
        return losses.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns the mean loss of a range of samples, without dropout. */
    double judge(int first, int count) {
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
        weights.forEach(each -> each.convert(Precision.DOUBLE));
        tape.close();
        shards.forEach(Shard::close);
    }
}
