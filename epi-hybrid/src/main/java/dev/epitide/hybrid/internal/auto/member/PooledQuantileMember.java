package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Location;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Dense;
import dev.epitide.neural.Layer;
import dev.epitide.neural.Tape;
import dev.epitide.neural.Tensor;
import dev.epitide.neural.Training;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A quantile model for all locations at once, linear or with two hidden layers, trained with the pinball loss. For each
 * step it gives the median change and a spread on each side. The quantiles follow Student's t, so they never cross.
 *
 * @param draws the windows that it sees in training
 */
public record PooledQuantileMember(
        boolean neural, ScaledSeries.Scale scale, boolean seasonal, boolean withRelated, int draws)
        implements EnsembleMember {
    private static final double[] HUB_LEVELS = Distribution.hubLevels();

    /** The shape is fixed, so a few levels teach the three outputs as well as all would. */
    private static final double[] TRAINED_LEVELS = {0.025, 0.1, 0.3, 0.5, 0.7, 0.9, 0.975};

    private static final double[] HUB_SCORES = scores(HUB_LEVELS);
    private static final double[] TRAINED_SCORES = scores(TRAINED_LEVELS);
    private static final int UNITS = 32;
    private static final double FIRST_LOG_SPREAD = -0.7;

    /** Without it the network tells the dates apart by the inputs that all locations share, and learns them by heart. */
    private static final double INPUT_DROPOUT = 0.15;

    private static final double HIDDEN_DROPOUT = 0.2;

    private static double[] scores(double[] levels) {
        return Arrays.stream(levels)
                .map(new TDistribution(5)::inverseCumulativeProbability)
                .toArray();
    }

    public PooledQuantileMember withDraws(int other) {
        return new PooledQuantileMember(neural, scale, seasonal, withRelated, other);
    }

    @Override
    public String name() {
        return (neural ? "neural" : "linear")
                + (scale == ScaledSeries.Scale.LOG ? " log" : " root")
                + (seasonal ? " seasonal" : "")
                + (withRelated ? " with related" : "");
    }

    @Override
    public Map<String, List<Distribution>> forecast(
            TrainingHistory history, ToIntFunction<Location> wanted, long seed, Execution execution) {
        int steps = history.locations.stream().mapToInt(wanted).max().orElseThrow();
        List<PooledFeatures> groups = history.groups(scale, withRelated);
        int longest = groups.stream()
                .flatMap(group -> group.scaledSeries.stream())
                .mapToInt(scaled -> scaled.raw.length)
                .max()
                .orElseThrow();
        int learnt = Math.max(1, Math.min(steps, longest / 3));
        TrainingWindows data = new TrainingWindows(groups, draws, learnt, seasonal, new SeededRandom(seed).uniform());
        if (data.inputs.length == 0) {
            return Map.of();
        }
        UnaryOperator<Tensor> model = train(data, learnt, seed);
        PooledFeatures own = groups.get(0);
        Map<String, List<Distribution>> forecasts = new HashMap<>();
        try (Tape tape = Tape.open(Backend.JAVA)) {
            double[][] rows = own.scaledSeries.stream()
                    .map(scaled -> own.row(scaled, scaled.raw.length - 1, seasonal))
                    .toArray(double[][]::new);
            double[][] outputs = model.apply(tape.constant(rows)).values();
            for (int s = 0; s < rows.length; s++) {
                forecasts.put(
                        history.locations.get(s).name(),
                        EnsembleMember.extended(
                                distributions(own.scaledSeries.get(s), outputs[s], learnt),
                                steps,
                                history.frequency()));
            }
        }
        return forecasts;
    }

    /** Returns the trained map from inputs to the medians, then the lower spreads, then the upper ones. */
    private UnaryOperator<Tensor> train(TrainingWindows data, int steps, long seed) {
        int width = data.inputs[0].length;
        Layer direct = Dense.zeros(width, 3 * steps);
        Layer hidden = Dense.of(width, UNITS, SeededRandom.seed(seed, 0))
                .relu()
                .then(Layer.of(x -> x.dropout(HIDDEN_DROPOUT)))
                .then(Dense.of(UNITS, UNITS, SeededRandom.seed(seed, 1)).relu())
                .then(Dense.zeros(UNITS, 3 * steps));
        UnaryOperator<Tensor> model = input -> {
            Tensor x = neural ? input.dropout(INPUT_DROPOUT) : input;
            Tensor out = neural ? hidden.apply(x).plus(direct.apply(x)) : direct.apply(x);
            return out.slice(0, steps)
                    .concat(out.slice(steps, 3 * steps).plus(FIRST_LOG_SPREAD).exp());
        };
        double[][] toQuantiles = new double[3 * steps][steps * TRAINED_SCORES.length];
        for (int column = 0; column < toQuantiles[0].length; column++) {
            int step = column / TRAINED_SCORES.length;
            double score = TRAINED_SCORES[column % TRAINED_SCORES.length];
            toQuantiles[step][column] = 1;
            toQuantiles[spreadIndex(step, steps, score)][column] = score;
        }
        // The matrices are too small for ND4J to pay, and so the default model loads no native code.
        Training.defaults()
                .withEpochs(1)
                .withBatchSize(128)
                .withLearningRate(neural ? 0.004 : 0.01)
                .withWeightDecay(neural ? 0.5 : 0.01)
                .withSchedule(Training.Schedule.COSINE)
                .withGradientClip(1)
                .withBackend(Backend.JAVA)
                .withSeed(seed)
                .run(
                        (neural ? hidden.then(direct) : direct).weights(),
                        data.inputs.length,
                        0,
                        (tape, chosen) -> model.apply(tape.constant(data.inputs, chosen))
                                .matmul(tape.constant(toQuantiles))
                                .pinballLoss(Tape.select(data.targets, chosen), TRAINED_LEVELS));
        return model;
    }

    private static int spreadIndex(int step, int steps, double score) {
        return (score < 0 ? 1 : 2) * steps + step;
    }

    private static List<Distribution> distributions(ScaledSeries scaled, double[] outputs, int steps) {
        int origin = scaled.level.length - 1;
        return IntStream.range(0, steps)
                .mapToObj(step -> Distribution.ofQuantiles(HUB_LEVELS, DoubleArrays.fill(HUB_LEVELS.length, q -> {
                    double change = outputs[step] + HUB_SCORES[q] * outputs[spreadIndex(step, steps, HUB_SCORES[q])];
                    return scaled.invert(scaled.level[origin] + change / PooledFeatures.CHANGE, origin + 1 + step);
                })))
                .toList();
    }
}
