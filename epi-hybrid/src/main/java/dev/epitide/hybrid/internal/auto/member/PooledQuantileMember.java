package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Dense;
import dev.epitide.neural.Layer;
import dev.epitide.neural.Tape;
import dev.epitide.neural.Tensor;
import dev.epitide.neural.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The network of a {@link PooledRecipe}. For each step it gives the median change and a spread on each side. The quantiles follow
 * Student's t, so they never cross.
 */
final class PooledQuantileMember implements EnsembleMember {
    private static final int UNITS = 32;
    private static final double FIRST_LOG_SPREAD = -0.7;

    /** Without it the network tells the dates apart by the inputs that all locations share, and overfits. */
    private static final double INPUT_DROPOUT = 0.08;

    private static final double LINEAR_DROPOUT = 0.03;
    private static final double HIDDEN_DROPOUT = 0.2;
    private static final double[] HUB_SCORES = scores(Distribution.hubLevels());

    private final PooledRecipe recipe;
    private final int[] learnt;
    private final int width;
    private final Layer direct;
    private final Layer hidden;

    PooledQuantileMember(PooledRecipe recipe, int[] learnt, int width, long seed) {
        this.recipe = recipe;
        this.learnt = learnt;
        this.width = width;
        direct = Dense.zeros(width, 3 * learnt.length);
        hidden = Dense.of(width, UNITS, SeededRandom.seed(seed, 0))
                .relu()
                .then(Layer.of(x -> x.dropout(HIDDEN_DROPOUT)))
                .then(Dense.of(UNITS, UNITS, SeededRandom.seed(seed, 1)).relu())
                .then(Dense.zeros(UNITS, 3 * learnt.length));
    }

    static double[] scores(double[] levels) {
        return Arrays.stream(levels)
                .map(new TDistribution(5)::inverseCumulativeProbability)
                .toArray();
    }

    @Override
    public String name() {
        return recipe.name();
    }

    @Override
    public MemberRole role() {
        return recipe.role();
    }

    private Layer layers() {
        return recipe.neural() ? hidden.then(direct) : direct;
    }

    List<Weights> weights() {
        return layers().weights();
    }

    /** Returns the medians, then the lower spreads, then the upper ones. */
    Tensor apply(Tensor input) {
        Tensor x = input.dropout(recipe.neural() ? INPUT_DROPOUT : LINEAR_DROPOUT);
        Tensor out = recipe.neural() ? hidden.apply(x).plus(direct.apply(x)) : direct.apply(x);
        return out.slice(0, learnt.length)
                .concat(out.slice(learnt.length, 3 * learnt.length)
                        .plus(FIRST_LOG_SPREAD)
                        .exp());
    }

    int spreadIndex(int step, double score) {
        return (score < 0 ? 1 : 2) * learnt.length + step;
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        PooledFeatures own = history.own(recipe.scale());
        return series -> (origins, steps) -> forecasts(own, series, origins, steps);
    }

    private List<double[][]> forecasts(PooledFeatures own, int series, int[] origins, int[] steps) {
        double[][] outputs;
        try (Tape tape = Tape.open(Backend.JAVA)) {
            outputs = apply(tape.constant(Arrays.stream(origins)
                            .mapToObj(origin -> own.row(new Window(series, origin), recipe.inputs()))
                            .toArray(double[][]::new)))
                    .values();
        }
        return IntStream.range(0, outputs.length)
                .mapToObj(i -> HorizonGrid.resample(
                        learnt, forecast(own.scaledSeries.get(series), origins[i], outputs[i]), steps))
                .toList();
    }

    private double[][] forecast(ScaledSeries scaled, int origin, double[] output) {
        return IntStream.range(0, learnt.length)
                .mapToObj(k -> DoubleArrays.fill(
                        HUB_SCORES.length,
                        q -> scaled.toLog(origin, output[k] + HUB_SCORES[q] * output[spreadIndex(k, HUB_SCORES[q])])))
                .toArray(double[][]::new);
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("kind", "pooled")
                .with("name", name())
                .with("longMemory", Boolean.toString(recipe.inputs().longMemory()))
                .withTexts("keys", recipe.inputs().keys())
                .with("seriesFeatures", Boolean.toString(recipe.inputs().seriesFeatures()))
                .with("steps", Arrays.stream(learnt).asDoubleStream().toArray())
                .with("inputs", width)
                .with("weights", layers().snapshot());
    }

    static PooledQuantileMember restore(Snapshot saved) {
        String name = saved.text("name");
        PooledQuantileMember member = new PooledQuantileMember(
                new PooledRecipe(
                        roleOf(name),
                        new PooledFeatures.Inputs(
                                name.contains("seasonal"),
                                Boolean.parseBoolean(saved.text("longMemory")),
                                saved.keys().contains("seriesFeatures")
                                        && Boolean.parseBoolean(saved.text("seriesFeatures")),
                                saved.keys().contains("keys") ? saved.texts("keys") : List.of()),
                        name.contains("related"),
                        0),
                Arrays.stream(saved.numbers("steps"))
                        .mapToInt(step -> (int) step)
                        .toArray(),
                saved.integer("inputs"),
                0);
        member.layers().load(saved.children("weights"));
        return member;
    }

    /** The words of {@link PooledRecipe#name} are part of the file format. */
    private static MemberRole roleOf(String name) {
        return !name.contains("neural")
                ? MemberRole.LINEAR
                : name.contains("far")
                        ? MemberRole.NEURAL_FAR
                        : name.contains("root")
                                ? MemberRole.NEURAL_ROOT
                                : name.contains("recent") ? MemberRole.NEURAL_RECENT : MemberRole.NEURAL;
    }
}
