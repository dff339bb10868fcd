package dev.epitide.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.epitide.core.internal.text.Resources;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares with the numbers that pytorch-reference.py wrote. */
class PyTorchTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static JsonNode reference(String name) throws IOException {
        return JSON.readTree(Resources.read(PyTorchTest.class.getResourceAsStream("/pytorch-reference.json")))
                .get(name);
    }

    private static double[][] matrix(JsonNode node) {
        return JSON.convertValue(node, double[][].class);
    }

    static void assertClose(double[][] actual, double[][] expected) {
        assertThat(actual).hasSameDimensionsAs(expected);
        IntStream.range(0, expected.length)
                .forEach(i -> assertThat(actual[i]).containsExactly(expected[i], within(1e-11)));
    }

    @ParameterizedTest
    @CsvSource({"lstm,JAVA", "lstm,ND4J", "tcn,JAVA", "tcn,ND4J"})
    void outputsAndGradientsMatch(String name, Backend backend) throws IOException {
        JsonNode expected = reference(name);
        Layer layer = name.equals("lstm") ? Lstm.of(2, 3, 0) : Tcn.of(2, 3, 2, new int[] {1, 2}, 0, 0);
        List<Weights> weights = layer.weights();
        IntStream.range(0, weights.size())
                .forEach(i -> weights.get(i).set(matrix(expected.get("weights").get(i))));
        Weights input = Weights.of(matrix(expected.get("input")));
        try (Tape tape = Tape.open(backend)) {
            Tensor output = layer.apply(tape.variable(input).asSequence(2));
            assertClose(output.values(), matrix(expected.get("output")));
            tape.backward(output.squaredError(matrix(expected.get("targets"))));
            assertClose(tape.gradient(input), matrix(expected.get("inputGradient")));
            IntStream.range(0, weights.size())
                    .forEach(i -> assertClose(
                            tape.gradient(weights.get(i)),
                            matrix(expected.get("gradients").get(i))));
        }
    }

    @Test
    void clippedAdamWMatches() throws IOException {
        Weights weights = Weights.of(new double[] {1, -2});
        Training.defaults()
                .withEpochs(5)
                .withLearningRate(0.1)
                .withWeightDecay(0.2)
                .withGradientClip(5)
                .run(
                        List.of(weights),
                        1,
                        0,
                        (tape, samples) -> tape.variable(weights).squaredError(new double[][] {{3, 3}}));
        assertClose(weights.values(), new double[][] {JSON.convertValue(reference("adamw"), double[].class)});
    }
}
