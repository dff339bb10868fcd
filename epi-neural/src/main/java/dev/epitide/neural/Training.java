package dev.epitide.neural;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.training.BatchRunner;
import dev.epitide.neural.internal.training.TrainingLoop;
import java.util.List;

/**
 * How weights are trained: AdamW on shuffled mini-batches, with a schedule, clipping and early stopping. Immutable.
 *
 * @since 0.1.0
 */
public final class Training {

    /** How the learning rate changes over a run. */
    public enum Schedule {
        /** It stays. */
        CONSTANT,
        /** It rises over the first twentieth of the steps, then falls to zero along a cosine. */
        COSINE
    }

    /** The loss of a model on some samples. */
    @FunctionalInterface
    public interface Objective {
        /** Returns the mean loss of the samples with these numbers, as a tensor of one value on the tape. */
        Tensor loss(Tape tape, int[] samples);
    }

    /**
     * What a run did.
     *
     * @param epochs the number of epochs behind the weights that were kept
     * @param trainingLoss the mean loss during the last of those epochs
     * @param validationLoss their loss on the validation samples, or {@code NaN} if there are none
     */
    public record Result(int epochs, double trainingLoss, double validationLoss) {}

    private static final Setting<Integer> EPOCHS = Setting.ofInteger("epochs", 200, 1, Integer.MAX_VALUE, "");
    private static final Setting<Integer> BATCH = Setting.ofInteger("batch size", 64, 1, Integer.MAX_VALUE, "");
    private static final Setting<Integer> PATIENCE = Setting.ofInteger("patience", 0, 0, Integer.MAX_VALUE, "");
    private static final Setting<Double> RATE = Setting.ofNumber("learning rate", 1e-3, 0, 1e6, "");
    private static final Setting<Double> DECAY = Setting.ofNumber("weight decay", 0, 0, 1e6, "");
    private static final Setting<Double> CLIP =
            Setting.ofNumber("gradient clip", Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, "");

    private static final Setting<Integer> SHARDS = Setting.ofInteger("shards", 1, 1, 1_024, "");

    private static final Setting<Boolean> SINGLE = Setting.ofFlag("single precision", false, "");

    private final Settings settings;
    private final Execution execution;
    private final Schedule schedule;
    private final Backend backend;

    private Training(Settings settings, Schedule schedule, Backend backend, Execution execution) {
        this.execution = execution;
        this.settings = settings;
        this.schedule = schedule;
        this.backend = backend;
    }

    /** Returns plain Adam: 200 epochs in batches of 64 at a constant rate of 0.001. */
    public static Training defaults() {
        return new Training(
                Settings.of(EPOCHS, BATCH, PATIENCE, RATE, DECAY, CLIP, SHARDS, SINGLE),
                Schedule.CONSTANT,
                Backend.AUTO,
                Execution.serial());
    }

    private <T> Training with(Setting<T> setting, T value) {
        return new Training(settings.withValue(setting, value), schedule, backend, execution);
    }

    /** Sets the most passes through the samples. */
    public Training withEpochs(int epochs) {
        return with(EPOCHS, epochs);
    }

    /** Sets the samples in each step. */
    public Training withBatchSize(int samples) {
        return with(BATCH, samples);
    }

    /** Sets the highest learning rate. */
    public Training withLearningRate(double rate) {
        return with(RATE, rate);
    }

    /** Shrinks every weight in each step by this share, times the learning rate. */
    public Training withWeightDecay(double decay) {
        return with(DECAY, decay);
    }

    /** Scales down a gradient that is longer than this, over all weights together. */
    public Training withGradientClip(double length) {
        return with(CLIP, length);
    }

    /** Stops after so many epochs without a better validation loss, and keeps the best weights; 0 never stops early. */
    public Training withPatience(int epochs) {
        return with(PATIENCE, epochs);
    }

    /** Sets the seed of the shuffling and the dropout. */
    public Training withSeed(long seed) {
        return with(Setting.SEED, seed);
    }

    /** Sets the schedule. */
    public Training withSchedule(Schedule other) {
        return new Training(settings, other, backend, execution);
    }

    /**
     * Says whether to train in single precision, which is several times faster and suits inputs and targets that are scaled to about 1. The
     * default is double precision.
     *
     * @since 0.3.0
     */
    public Training withSinglePrecision(boolean single) {
        return with(SINGLE, single);
    }

    /** Sets the back end. */
    public Training withBackend(Backend other) {
        return new Training(settings, schedule, other, execution);
    }

    /**
     * Splits each batch into shards that run side by side, which pays for batches of several hundred samples. The objective
     * is then called from several threads, on pieces of a large shard, and their mean losses count by their sizes. The result
     * depends on the number of shards, but not on the number of threads.
     */
    public Training withShards(int shards, Execution threads) {
        return new Training(with(SHARDS, shards).settings, schedule, backend, threads);
    }

    /**
     * Trains weights in place. The first {@code training} samples train them, and the next {@code validation} only judge.
     *
     * @throws InputException if the run diverges
     */
    public Result run(List<Weights> weights, int training, int validation, Objective objective) {
        TrainingLoop.Outcome outcome = new TrainingLoop(
                        new TrainingLoop.Passes(settings.get(EPOCHS), settings.get(BATCH), settings.get(PATIENCE)),
                        new TrainingLoop.StepRule(
                                settings.get(RATE),
                                schedule == Schedule.COSINE,
                                settings.get(DECAY),
                                settings.get(CLIP)),
                        new BatchRunner.Machinery(
                                backend.kernels(),
                                settings.get(SINGLE) ? Precision.SINGLE : Precision.DOUBLE,
                                settings.get(SHARDS),
                                execution),
                        settings.get(Setting.SEED))
                .run(
                        Weights.unwrap(weights),
                        training,
                        validation,
                        (tape, samples) -> objective.loss(new Tape(tape), samples).node);
        return new Result(outcome.epochs(), outcome.trainingLoss(), outcome.validationLoss());
    }
}
