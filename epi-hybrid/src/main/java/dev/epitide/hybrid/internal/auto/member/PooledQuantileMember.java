package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.layer.DenseLayer;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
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
    private static final double[] HUB_SCORES = spreads(Distribution.hubLevels());

    private final PooledRecipe recipe;
    private final int[] learnt;
    private final int width;
    private final DenseLayer direct;
    private final DenseLayer first;
    private final DenseLayer second;
    private final DenseLayer last;

    PooledQuantileMember(PooledRecipe recipe, int[] learnt, int width, long seed) {
        this.recipe = recipe;
        this.learnt = learnt;
        this.width = width;
        direct = DenseLayer.zeros(width, 3 * learnt.length);
        first = DenseLayer.of(width, UNITS, SeededRandom.seed(seed, 0));
        second = DenseLayer.of(UNITS, UNITS, SeededRandom.seed(seed, 1));
        last = DenseLayer.zeros(UNITS, 3 * learnt.length);
    }

    static double[] scores(double[] levels) {
        return Arrays.stream(levels)
                .map(new TDistribution(5)::inverseCumulativeProbability)
                .toArray();
    }

    /** Returns how far the quantiles at some levels lie from the median where the outputs are zero. */
    static double[] spreads(double[] levels) {
        return Arrays.stream(scores(levels))
                .map(score -> score * Math.exp(FIRST_LOG_SPREAD))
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

    List<WeightMatrix> weights() {
        return (recipe.neural() ? Stream.of(first, second, last, direct) : Stream.of(direct))
                .flatMap(layer -> layer.weights().stream())
                .toList();
    }

    /** Returns the medians, then the logarithms of the lower spreads, then those of the upper ones. */
    Node apply(Node input) {
        Node x = ElementwiseOperations.dropout(input, recipe.neural() ? INPUT_DROPOUT : LINEAR_DROPOUT);
        if (!recipe.neural()) {
            return direct.apply(x);
        }
        Node hidden = ElementwiseOperations.rectify(first.apply(x), HIDDEN_DROPOUT);
        hidden = ElementwiseOperations.rectify(second.apply(hidden), 0);
        return ElementwiseOperations.sum(last.apply(hidden), direct.apply(x), 1);
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        PooledFeatures own = history.own(recipe.scale());
        return series -> (origins, steps, levels) -> forecasts(own, series, origins, steps, levels);
    }

    private List<double[][]> forecasts(PooledFeatures own, int series, int[] origins, int[] steps, int[] levels) {
        double[][] rows = new double[origins.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = own.row(new Window(series, origins[i]), recipe.inputs());
        }
        List<double[][]> forecasts = new ArrayList<>();
        try (GradientTape tape = GradientTape.open(KernelChoice.JAVA, Precision.DOUBLE)) {
            double[][] outputs = apply(tape.constant(rows)).values();
            for (int i = 0; i < rows.length; i++) {
                forecasts.add(HorizonGrid.resample(
                        learnt, forecast(own.scaledSeries.get(series), origins[i], outputs[i], levels), steps));
            }
        }
        return forecasts;
    }

    private double[][] forecast(ScaledSeries scaled, int origin, double[] output, int[] levels) {
        double[][] quantiles = new double[learnt.length][HUB_SCORES.length];
        for (int k = 0; k < learnt.length; k++) {
            double lower = Math.exp(output[learnt.length + k]);
            double upper = Math.exp(output[2 * learnt.length + k]);
            for (int q : levels) {
                quantiles[k][q] = scaled.toLog(origin, output[k] + HUB_SCORES[q] * (HUB_SCORES[q] < 0 ? lower : upper));
            }
        }
        return quantiles;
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
                .with("weights", WeightMatrix.snapshot(weights()));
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
        WeightMatrix.load(member.weights(), saved.children("weights"));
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
