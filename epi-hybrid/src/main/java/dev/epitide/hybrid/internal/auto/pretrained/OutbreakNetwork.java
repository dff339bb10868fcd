package dev.epitide.hybrid.internal.auto.pretrained;

import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Dense;
import dev.epitide.neural.Layer;
import dev.epitide.neural.Tape;
import dev.epitide.neural.Weights;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two hidden layers, from {@link OutbreakInputs} to quantiles of the change in the logarithm at each learnt step. One serves one calendar. */
public final class OutbreakNetwork {
    static final double[] LEVELS = {0.01, 0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975, 0.99};

    private static final int UNITS = 128;
    private static final double[] SCORES =
            Arrays.stream(LEVELS).map(Quantiles::ofStandardNormal).toArray();
    private static final double[] HUB_SCORES = Arrays.stream(Distribution.hubLevels())
            .map(Quantiles::ofStandardNormal)
            .toArray();

    final Layer layers;

    private final int steps;

    OutbreakNetwork(Frequency frequency, long seed) {
        steps = HorizonGrid.of(frequency).learnt(true).length;
        layers = Dense.of(OutbreakInputs.WIDTH, UNITS, SeededRandom.seed(seed, 0))
                .relu()
                .then(Dense.of(UNITS, UNITS, SeededRandom.seed(seed, 1)).relu())
                .then(Dense.zeros(UNITS, steps * LEVELS.length));
    }

    static String fileName(Frequency frequency) {
        return frequency.name().toLowerCase(Locale.ROOT) + ".weights";
    }

    /** Returns the network with the weights that ship with the library. */
    public static OutbreakNetwork shipped(Frequency frequency) {
        OutbreakNetwork network = new OutbreakNetwork(frequency, 0);
        try (InputStream in = Objects.requireNonNull(OutbreakNetwork.class.getResourceAsStream(fileName(frequency)))) {
            FloatBuffer numbers = ByteBuffer.wrap(in.readAllBytes()).asFloatBuffer();
            for (Weights weights : network.layers.weights()) {
                weights.set(Arrays.stream(weights.values())
                        .map(row -> DoubleArrays.fill(row.length, j -> numbers.get()))
                        .toArray(double[][]::new));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return network;
    }

    /** Returns the weights as a file holds them: big-endian floats, layer by layer and row by row. */
    byte[] toBytes() {
        double[] all = layers.weights().stream()
                .flatMap(weights -> Arrays.stream(weights.values()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * all.length);
        Arrays.stream(all).forEach(value -> bytes.putFloat((float) value));
        return bytes.array();
    }

    /** Returns a forecast at the learnt steps for each window. */
    public Stream<double[][]> forecasts(List<OutbreakInputs> windows) {
        double[][] outputs;
        try (Tape tape = Tape.open(Backend.JAVA)) {
            outputs = layers.apply(tape.constant(
                            windows.stream().map(OutbreakInputs::row).toArray(double[][]::new)))
                    .values();
        }
        return IntStream.range(0, outputs.length)
                .mapToObj(i -> IntStream.range(0, steps)
                        .mapToObj(k -> atHubLevels(
                                Arrays.copyOfRange(outputs[i], k * LEVELS.length, (k + 1) * LEVELS.length),
                                windows.get(i).base()))
                        .toArray(double[][]::new));
    }

    /** Sorts quantiles that may have crossed, and interpolates between their normal scores. */
    private static double[] atHubLevels(double[] changes, double base) {
        Arrays.sort(changes);
        double[] quantiles = new double[HUB_SCORES.length];
        int above = 1;
        for (int q = 0; q < quantiles.length; q++) {
            above += above < SCORES.length - 1 && HUB_SCORES[q] > SCORES[above] ? 1 : 0;
            double share = (HUB_SCORES[q] - SCORES[above - 1]) / (SCORES[above] - SCORES[above - 1]);
            quantiles[q] = Math.max(0, base + changes[above - 1] + share * (changes[above] - changes[above - 1]));
        }
        return quantiles;
    }
}
