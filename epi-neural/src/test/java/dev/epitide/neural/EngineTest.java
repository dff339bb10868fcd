package dev.epitide.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Execution;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    private static double[][] random(int rows, int columns) {
        return Weights.uniform(rows, columns, 1, 9).values();
    }

    private static double[][] gradient(Layer layer, Backend backend, double[][] inputs) {
        try (Tape tape = Tape.open(backend)) {
            tape.backward(layer.apply(tape.constant(inputs).asSequence(1)).mean());
            return tape.gradient(layer.weights().get(0));
        }
    }

    @Test
    void backEndsAgreeOnProductsLargeEnoughForBoth() {
        Layer layer = Lstm.of(1, 70, 1);
        double[][] inputs = random(300, 3);
        PyTorchTest.assertClose(gradient(layer, Backend.ND4J, inputs), gradient(layer, Backend.JAVA, inputs));
        PyTorchTest.assertClose(gradient(layer, Backend.AUTO, inputs), gradient(layer, Backend.JAVA, inputs));
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "65,64,130", "70,200,3", "130,520,515"})
    void tilesWithRaggedEdgesGiveTheWholeProduct(int rows, int inputs, int outputs) {
        Layer layer = Dense.of(inputs, inputs, 1).then(Dense.of(inputs, outputs, 2));
        Function<Backend, double[][]> gradient = backend -> {
            try (Tape tape = Tape.open(backend)) {
                tape.backward(layer.apply(tape.constant(random(rows, inputs))).squaredError(random(rows, outputs)));
                return tape.gradient(layer.weights().get(0));
            }
        };
        PyTorchTest.assertClose(gradient.apply(Backend.ND4J), gradient.apply(Backend.JAVA));
    }

    @Test
    void shardsInManyPiecesTrainAsAWholeBatchDoes() {
        double[][] inputs = random(901, 16);
        double[][] targets = random(901, 1);
        Function<Training, double[][]> trained = training -> {
            Layer network =
                    Tcn.of(1, 64, 2, new int[] {1, 2, 4}, 0, 1).lastStep().then(Dense.of(64, 1, 2));
            training.withEpochs(2)
                    .withBatchSize(901)
                    .run(
                            network.weights(),
                            901,
                            0,
                            (tape, chosen) -> network.apply(
                                            tape.constant(inputs, chosen).asSequence(1))
                                    .squaredError(Tape.select(targets, chosen)));
            return network.weights().get(3).values();
        };
        double[][] parallel = trained.apply(Training.defaults().withShards(2, Execution.on(ForkJoinPool.commonPool())));
        assertThat(parallel).isDeepEqualTo(trained.apply(Training.defaults().withShards(2, Execution.serial())));
        PyTorchTest.assertClose(parallel, trained.apply(Training.defaults().withBackend(Backend.JAVA)));
    }

    @Property(seed = "1", tries = 20)
    void skippingUnneededPositionsChangesNothing(
            @ForAll @IntRange(min = 1, max = 20) int steps, @ForAll @IntRange(min = 1, max = 3) int taps) {
        Tcn tcn = Tcn.of(1, 4, taps, new int[] {1, 2, 4}, 0, steps);
        PyTorchTest.assertClose(
                gradient(tcn.lastStep(), Backend.JAVA, random(2, steps)),
                gradient(tcn.then(Layer.of(Tensor::lastStep)), Backend.JAVA, random(2, steps)));
    }

    @Test
    void dropoutTakesWholeChannelsAndKeepsTheMean() {
        try (Tape tape = Tape.open(Backend.JAVA).withDropout(1)) {
            Tensor dropped =
                    tape.constant(new double[500][40]).plus(1).asSequence(20).dropout(0.25);
            assertThat(Arrays.copyOf(dropped.values(), 500))
                    .isDeepEqualTo(dropped.lastStep().values());
            assertThat(dropped.mean().value()).isCloseTo(1, within(0.02));
        }
    }

    @Test
    void lossesMaskMissingTargetsAndInputsMayNotBeMissing() {
        try (Tape tape = Tape.open(Backend.JAVA)) {
            Tensor x = tape.constant(new double[] {1, 5}, new double[] {2, 7});
            assertThat(x.squaredError(new double[][] {{0, Double.NaN}, {5, Double.NaN}})
                            .value())
                    .isEqualTo(5);
            assertThat(x.pinballLoss(new double[][] {{2}, {Double.NaN}}, new double[] {0.25, 0.75})
                            .value())
                    .isEqualTo((0.25 * 1 + 0.25 * 3) / 2);
            assertThatThrownBy(() -> tape.constant(new double[] {Double.NaN})).hasMessageContaining("missing");
            tape.reset();
            assertThatThrownBy(x::relu).hasMessageContaining("before a reset");
        }
    }

    @Test
    void earlyStoppingKeepsTheBestWeights() {
        // Training pulls the weight toward 10, past the 1 that validation wants.
        Weights weight = Weights.of(new double[1]);
        Training.Result result = Training.defaults()
                .withLearningRate(0.1)
                .withPatience(5)
                .run(
                        List.of(weight),
                        1,
                        1,
                        (tape, samples) ->
                                tape.variable(weight).squaredError(new double[][] {{samples[0] == 0 ? 10 : 1}}));
        assertThat(result.epochs()).isEqualTo(10);
        assertThat(weight.values()[0][0]).isCloseTo(1, within(0.02));
    }

    @Test
    void shardsGiveTheWholeBatchsStep() {
        double[][] inputs = random(50, 4);
        Function<Training, double[][]> trained = training -> {
            Dense layer = Dense.of(4, 4, 1);
            training.withEpochs(5)
                    .run(
                            layer.weights(),
                            50,
                            0,
                            (tape, samples) -> layer.apply(tape.constant(inputs, samples))
                                    .squaredError(Tape.select(inputs, samples)));
            return layer.weights().get(0).values();
        };
        double[][] parallel = trained.apply(Training.defaults().withShards(3, Execution.on(ForkJoinPool.commonPool())));
        assertThat(parallel).isDeepEqualTo(trained.apply(Training.defaults().withShards(3, Execution.serial())));
        PyTorchTest.assertClose(parallel, trained.apply(Training.defaults()));
    }

    /** Trains a network large enough for ND4J. */
    public static void main(String[] arguments) {
        System.out.println(gradient(Lstm.of(1, 70, 1), Backend.AUTO, random(300, 3))[0][0]);
    }

    @Test
    void withoutNativesJavaTakesOverAfterOneWarning() throws Exception {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> !jar.matches(".*-(linux|macosx|windows)-\\w+\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                        "-Dorg.slf4j.simpleLogger.log.dev.epitide=warn",
                        "-cp",
                        classPath,
                        EngineTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output)
                .containsOnlyOnce("-Depitide.platform")
                .contains(Double.toString(gradient(Lstm.of(1, 70, 1), Backend.JAVA, random(300, 3))[0][0]));
    }
}
