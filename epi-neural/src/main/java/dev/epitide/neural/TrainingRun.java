package dev.epitide.neural;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The state of one {@link Training#run}: the optimiser, the random draws, and a tape for each shard of a batch. */
final class TrainingRun implements AutoCloseable {
    private static final int JUDGED_AT_ONCE = 256;

    private final List<Weights> weights;
    private final Training.Objective objective;
    private final Execution execution;
    private final AdamW optimiser;
    private final List<Tape> tapes;
    private final SeededRandom random;

    TrainingRun(
            List<Weights> weights,
            Training.Objective objective,
            Backend backend,
            int shards,
            Execution execution,
            long seed) {
        this.weights = weights;
        this.objective = objective;
        this.execution = execution.quiet();
        optimiser = new AdamW(weights);
        // ND4J starts threads of its own, and with those of the shards they would fight over the processors.
        Backend chosen = shards > 1 && backend == Backend.AUTO ? Backend.JAVA : backend;
        tapes = IntStream.range(0, shards).mapToObj(shard -> Tape.open(chosen)).toList();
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

    private double backward(Tape tape, int[] samples, double share, SeededRandom dropout) {
        tape.reset();
        tape.dropout = dropout;
        Tensor loss = objective.loss(tape, samples);
        loss = share == 1 ? loss : loss.times(share);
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
        for (Tape tape : tapes.subList(1, shards)) {
            for (Weights each : weights) {
                double[][] sum = tapes.get(0).variable(each).gradient();
                double[][] part = tape.variable(each).gradient();
                for (int i = 0; i < sum.length; i++) {
                    Rows.add(sum[i], 1, part[i], each.columns);
                }
            }
        }
        return losses.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns the mean loss of a range of samples, without dropout. */
    double judge(int first, int count) {
        Tape tape = tapes.get(0);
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
        tapes.forEach(Tape::close);
    }
}
