package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Execution;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.TrainingWindows;
import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.tape.LossOperations;
import dev.epitide.neural.internal.training.BatchRunner;
import dev.epitide.neural.internal.training.TrainingLoop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A global quantile regression (Koenker and Bassett 1978) for all locations at once, linear or with two hidden layers, and how it is
 * trained with the pinball loss.
 *
 * @param role tells its layers, its scale, the steps that it learns, and whether it prefers recent windows
 * @param withRelated whether the history has related series, which its name tells
 * @param draws the windows that it sees in training
 */
public record PooledRecipe(MemberRole role, PooledFeatures.Inputs inputs, boolean withRelated, int draws)
        implements MemberRecipe {
    /** The shape is fixed, so a few levels teach the three outputs as well as all would. */
    private static final double[] TRAINED_LEVELS = {0.025, 0.1, 0.3, 0.5, 0.7, 0.9, 0.975};

    private static final double[] TRAINED_SCORES = PooledQuantileMember.spreads(TRAINED_LEVELS);

    private static final int BATCH = 128;

    /** Learning rates. On the proving ground they do as well as a third of them does with 2.5 times the windows. */
    private static final double NEURAL_RATE = 0.012;

    private static final double LINEAR_RATE = 0.03;

    boolean neural() {
        return role != MemberRole.LINEAR;
    }

    ScaledSeries.Scale scale() {
        return role == MemberRole.NEURAL_ROOT ? ScaledSeries.Scale.ROOT : ScaledSeries.Scale.LOG;
    }

    @Override
    public String name() {
        return (neural() ? "neural" : "linear")
                + (scale() == ScaledSeries.Scale.LOG ? " log" : " root")
                + (role == MemberRole.NEURAL_RECENT ? " recent" : "")
                + (role == MemberRole.NEURAL_FAR ? " far" : "")
                + (inputs.seasonal() ? " seasonal" : "")
                + (withRelated ? " with related" : "");
    }

    @Override
    public Optional<EnsembleMember> train(TrainingHistory history, long seed) {
        List<PooledFeatures> groups = history.groups(scale());
        // A step that few windows reach cannot be learnt.
        double furthest =
                groups.stream().mapToDouble(PooledFeatures::years).max().orElseThrow()
                        * 365.25
                        / history.frequency.days()
                        / 3;
        int[] steps = Arrays.stream(history.horizons.learnt(role == MemberRole.NEURAL_FAR))
                .filter(step -> step == 1 || step <= furthest)
                .toArray();
        TrainingWindows data = new TrainingWindows(
                groups,
                new TrainingWindows.Plan(inputs, steps, history.end(), role == MemberRole.NEURAL_RECENT, draws),
                seed);
        if (data.size() == 0) {
            return Optional.empty();
        }
        PooledQuantileMember member = new PooledQuantileMember(this, steps, data.width(), seed);
        double[][] targetRows = new double[Math.max(BATCH, BatchRunner.JUDGED_AT_ONCE)][steps.length];
        // The matrices are too small for ND4J to pay, and so the default model loads no native code.
        new TrainingLoop(
                        new TrainingLoop.Passes(1, BATCH, 0),
                        new TrainingLoop.StepRule(neural() ? NEURAL_RATE : LINEAR_RATE, true, neural() ? 0.5 : 0.01, 1),
                        new BatchRunner.Machinery(KernelChoice.JAVA, Precision.SINGLE, 1, Execution.serial()),
                        seed)
                .run(member.weights(), data.size(), 0, (tape, chosen) -> {
                    Matrix rows = tape.borrow(chosen.length, data.width());
                    double[][] targets = Arrays.copyOf(targetRows, chosen.length);
                    data.batch(chosen, rows, targets);
                    return LossOperations.locationScalePinball(
                            member.apply(tape.constant(rows)), targets, TRAINED_LEVELS, TRAINED_SCORES);
                });
        return Optional.of(member);
    }
}
