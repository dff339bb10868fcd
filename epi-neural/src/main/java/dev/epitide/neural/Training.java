package dev.epitide.neural;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.Draws;
import dev.epitide.core.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How weights are trained: AdamW on shuffled mini-batches, with a schedule, clipping and early stopping. Immutable. */
public final class Training {
    /** A run whose loss ends this many times above where it began has diverged, even if it is still finite. */
    private static final double DIVERGED = 1e3;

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

    private final Settings settings;
    private final Schedule schedule;
    private final Backend backend;

    private Training(Settings settings, Schedule schedule, Backend backend) {
        this.settings = settings;
        this.schedule = schedule;
        this.backend = backend;
    }

    /** Returns plain Adam: 200 epochs in batches of 64 at a constant rate of 0.001. */
    public static Training defaults() {
        return new Training(Settings.of(EPOCHS, BATCH, PATIENCE, RATE, DECAY, CLIP), Schedule.CONSTANT, Backend.AUTO);
    }

    private Training with(Setting<?> setting, Number value) {
        return new Training(settings.with(setting.name(), value.toString()), schedule, backend);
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
        return new Training(settings, other, backend);
    }

    /** Sets the back end. */
    public Training withBackend(Backend other) {
        return new Training(settings, schedule, other);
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
        try (Tape tape = Tape.open(backend)) {
            Run run = new Run(weights, training, objective, tape);
            Result best = new Result(0, Double.NaN, Double.POSITIVE_INFINITY);
            List<double[][]> kept = List.of();
            for (int epoch = 1; epoch <= epochs && (patience == 0 || epoch - best.epochs() <= patience); epoch++) {
                double loss = run.epoch(epoch - 1);
                double judged = validation > 0 && (patience > 0 || epoch == epochs)
                        ? run.judge(training, validation)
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
            run.requireConverged();
            return best;
        }
    }

    private final class Run {
        private final int epochs = settings.get(EPOCHS);
        private final int batch = settings.get(BATCH);
        private final double rate = settings.get(RATE);
        private final double decay = settings.get(DECAY);
        private final double clip = settings.get(CLIP);
        private final Draws draws = new Draws(settings.get(Setting.SEED));
        private final AdamW optimiser;
        private final int samples;
        private final Objective objective;
        private final Tape tape;
        private final double initialLoss;

        Run(List<Weights> weights, int samples, Objective objective, Tape tape) {
            this.optimiser = new AdamW(weights);
            this.samples = samples;
            this.objective = objective;
            this.tape = tape;
            initialLoss = probe();
        }

        private double probe() {
            return judge(0, Math.min(samples, 256));
        }

        double epoch(int done) {
            int[] order = draws.permutation(samples);
            double total = 0;
            tape.dropout = draws;
            for (long first = 0; first < samples; first += batch) {
                Execution.stopIfInterrupted();
                int[] chosen = Arrays.copyOfRange(order, (int) first, (int) Math.min(samples, first + batch));
                tape.reset();
                Tensor loss = objective.loss(tape, chosen);
                total += finite(loss.value()) * chosen.length;
                tape.backward(loss);
                double progress = (done + (first + chosen.length / 2.0) / samples) / epochs;
                double share = schedule == Schedule.CONSTANT
                        ? 1
                        : Math.min(1, 20 * progress) * (1 + Math.cos(Math.PI * progress)) / 2;
                optimiser.step(tape, rate * share, decay, clip);
            }
            return total / samples;
        }

        double judge(int first, int count) {
            tape.dropout = null;
            double total = 0;
            for (int from = first; from < first + count; from += 256) {
                tape.reset();
                int[] chosen = IntStream.range(from, Math.min(first + count, from + 256))
                        .toArray();
                total += finite(objective.loss(tape, chosen).value()) * chosen.length;
            }
            return total / count;
        }

        void requireConverged() {
            double loss = probe();
            if (loss > DIVERGED * Math.max(1e-2, Math.abs(initialLoss))) {
                throw diverged(loss);
            }
        }

        private double finite(double loss) {
            if (!Double.isFinite(loss)) {
                throw diverged(loss);
            }
            return loss;
        }

        private InputException diverged(double loss) {
            return new InputException("Training diverged: the loss became " + loss + ". Lower the learning rate from "
                    + Text.exact(rate) + ", or scale the inputs.");
        }
    }
}
