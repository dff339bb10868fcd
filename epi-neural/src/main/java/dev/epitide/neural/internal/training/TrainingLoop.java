package dev.epitide.neural.internal.training;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.List;

/** Epochs of shuffled mini-batches, with early stopping and a check that the run has not diverged. */
public record TrainingLoop(Passes passes, StepRule rule, BatchRunner.Machinery machinery, long seed) {
    /**
     * How the samples are gone through.
     *
     * @param patience the epochs without a better validation loss that end the run; 0 never does
     */
    public record Passes(int epochs, int batchSize, int patience) {}

    /**
     * How far each step moves the weights.
     *
     * @param cosine whether the rate warms up and then falls along a cosine, or stays
     * @param clip the longest gradient
     */
    public record StepRule(double rate, boolean cosine, double decay, double clip) {}

    /** The epochs behind the weights that were kept, and their losses. */
    public record Outcome(int epochs, double trainingLoss, double validationLoss) {}

    /** A run whose loss ends this many times above where it began has diverged, even if it is still finite. */
    private static final double DIVERGED = 1e3;

    private static final int PROBED_SAMPLES = 256;

    public TrainingLoop withEpochs(int epochs) {
        return new TrainingLoop(new Passes(epochs, passes.batchSize(), passes.patience()), rule, machinery, seed);
    }

    /** Trains weights in place. The first {@code training} samples train them, and the next {@code validation} only judge. */
    public Outcome run(List<WeightMatrix> weights, int training, int validation, BatchRunner.Objective objective) {
        if (training < 1 || validation < 0) {
            throw new InputException("There are " + training + " training and " + validation
                    + " validation samples. Give at least one to train on.");
        }
        int epochs = passes.epochs();
        int patience = validation == 0 ? 0 : passes.patience();
        try (BatchRunner run = new BatchRunner(weights, objective, machinery, seed)) {
            int probed = Math.min(training, PROBED_SAMPLES);
            double initial = finite(run.judge(0, probed));
            Outcome best = new Outcome(0, Double.NaN, Double.POSITIVE_INFINITY);
            List<double[][]> kept = List.of();
            for (int epoch = 1; epoch <= epochs && (patience == 0 || epoch - best.epochs() <= patience); epoch++) {
                double loss = epoch(run, training, epoch - 1);
                double judged = validation > 0 && (patience > 0 || epoch == epochs)
                        ? finite(run.judge(training, validation))
                        : Double.NaN;
                if (patience == 0 || judged < best.validationLoss()) {
                    best = new Outcome(epoch, loss, judged);
                    kept = patience == 0
                            ? kept
                            : weights.stream().map(WeightMatrix::values).toList();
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

    private double epoch(BatchRunner run, int samples, int done) {
        int batch = passes.batchSize();
        int[] order = run.shuffled(samples);
        double total = 0;
        for (long first = 0; first < samples; first += batch) {
            int[] chosen = Arrays.copyOfRange(order, (int) first, (int) Math.min(samples, first + batch));
            double progress = (done + (first + chosen.length / 2.0) / samples) / passes.epochs();
            double share = !rule.cosine() ? 1 : Math.min(1, 20 * progress) * (1 + Math.cos(Math.PI * progress)) / 2;
            total += finite(run.step(chosen, rule.rate() * share, rule.decay(), rule.clip())) * chosen.length;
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
        return new InputException(
                Kind.INVALID_INPUT,
                "Training diverged: the loss became " + loss + ". Lower the learning rate from "
                        + NumberText.exact(rule.rate()) + " by ",
                Action.SETTING.as("withLearningRate(...)", "rate", "NUMBER"),
                ", or scale the inputs.");
    }
}
