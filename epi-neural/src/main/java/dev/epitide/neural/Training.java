package dev.epitide.neural;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.text.NumberText;
import java.util.Arrays;
import java.util.List;

/** How weights are trained: AdamW on shuffled mini-batches, with a schedule, clipping and early stopping. Immutable. */
public final class Training {
    /** A run whose loss ends this many times above where it began has diverged, even if it is still finite. */
    private static final double DIVERGED = 1e3;

    private static final int PROBED_SAMPLES = 256;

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
                Settings.of(EPOCHS, BATCH, PATIENCE, RATE, DECAY, CLIP, SHARDS),
                Schedule.CONSTANT,
                Backend.AUTO,
                Execution.serial());
    }

    private Training with(Setting<?> setting, Number value) {
        return new Training(settings.with(setting.name(), value.toString()), schedule, backend, execution);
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

    /** Sets the back end. */
    public Training withBackend(Backend other) {
        return new Training(settings, schedule, other, execution);
    }

    /**
     * Splits each batch into shards that run side by side, which pays for batches of several hundred samples. The objective
     * is then called from several threads, and the shards' mean losses count by their sizes. The result depends on the number
     * of shards, but not on the number of threads.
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
        if (training < 1 || validation < 0) {
            throw new InputException("There are " + training + " training and " + validation
                    + " validation samples. Give at least one to train on.");
        }
        int epochs = settings.get(EPOCHS);
        int patience = validation == 0 ? 0 : settings.get(PATIENCE);
        try (TrainingRun run = new TrainingRun(
                weights, objective, backend, settings.get(SHARDS), execution, settings.get(Setting.SEED))) {
            int probed = Math.min(training, PROBED_SAMPLES);
            double initial = finite(run.judge(0, probed));
            Result best = new Result(0, Double.NaN, Double.POSITIVE_INFINITY);
            List<double[][]> kept = List.of();
            for (int epoch = 1; epoch <= epochs && (patience == 0 || epoch - best.epochs() <= patience); epoch++) {
                double loss = epoch(run, training, epoch - 1);
                double judged = validation > 0 && (patience > 0 || epoch == epochs)
                        ? finite(run.judge(training, validation))
                        : Double.NaN;
                if (patience == 0 || judged < best.validationLoss()) {
                    best = new Result(epoch, loss, judged);
                    kept = patience == 0
                            ? kept
                            : weights.stream().map(Weights::values).toList();
                }
            }
            for (int w = 0; w < kept.size(); w++) {
                weights.get(w).set(kept.get(w));
            }
            double last = finite(run.judge(0, probed));
            if (last > DIVERGED * Math.max(1e-2, Math.abs(initial))) {
                throw diverged(last);
            }
            return best;
        }
    }

    private double epoch(TrainingRun run, int samples, int done) {
        int epochs = settings.get(EPOCHS);
        int batch = settings.get(BATCH);
        double rate = settings.get(RATE);
        double decay = settings.get(DECAY);
        double clip = settings.get(CLIP);
        int[] order = run.shuffled(samples);
        double total = 0;
        for (long first = 0; first < samples; first += batch) {
            int[] chosen = Arrays.copyOfRange(order, (int) first, (int) Math.min(samples, first + batch));
            double progress = (done + (first + chosen.length / 2.0) / samples) / epochs;
            double share = schedule == Schedule.CONSTANT
                    ? 1
                    : Math.min(1, 20 * progress) * (1 + Math.cos(Math.PI * progress)) / 2;
            total += finite(run.step(chosen, rate * share, decay, clip)) * chosen.length;
        }
        return total / samples;
    }

    private double finite(double loss) {
        if (!Double.isFinite(loss)) {
            throw diverged(loss);
        }
        return loss;
    }

    private InputException diverged(double loss) {
        return new InputException("Training diverged: the loss became " + loss + ". Lower the learning rate from "
                + NumberText.exact(settings.get(RATE)) + ", or scale the inputs.");
    }
}
