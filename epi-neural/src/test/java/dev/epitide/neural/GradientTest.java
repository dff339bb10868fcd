package dev.epitide.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.LossOperations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares every operation's gradient with central differences, on both back ends, and then single precision with double. */
class GradientTest {
    private static final double GAP = Double.NaN;
    private static final double[][] TARGETS = {{0.3, GAP}, {-0.2, 0.9}, {GAP, 0.1}};

    /** An operation on two inputs: one of 3 by 6, and one of the given shape. */
    private record Case(String name, int rows, int columns, BinaryOperator<Tensor> operation, List<Weights> own) {
        Case(String name, int rows, int columns, BinaryOperator<Tensor> operation) {
            this(name, rows, columns, operation, List.of());
        }

        Case(String name, UnaryOperator<Tensor> operation) {
            this(name, 1, 1, (x, unused) -> operation.apply(x));
        }

        Case(String name, int features, Layer layer) {
            this(name, 1, 1, (x, unused) -> layer.apply(x.asSequence(features)), layer.weights());
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** Each back end has layers of its own, since a test moves their weights while others run. */
    static Stream<Arguments> cases() {
        return Stream.of(Backend.JAVA, Backend.ND4J)
                .flatMap(backend -> operations().map(each -> Arguments.of(each, backend)));
    }

    private static Stream<Case> operations() {
        return Stream.of(
                new Case("plus", 3, 6, Tensor::plus),
                new Case("plus a row", 1, 6, Tensor::plus),
                new Case("minus a column", 3, 1, Tensor::minus),
                new Case("times", 3, 6, Tensor::times),
                new Case("times a scalar", 1, 1, Tensor::times),
                new Case("times itself", x -> x.times(x)),
                new Case("dividedBy", 3, 6, (x, y) -> x.dividedBy(y.plus(2))),
                new Case("constants", x -> x.times(3).plus(1)),
                new Case("matmul", 6, 5, Tensor::matmul),
                new Case("relu", Tensor::relu),
                new Case("sigmoid", Tensor::sigmoid),
                new Case("tanh", Tensor::tanh),
                new Case("softplus", Tensor::softplus),
                new Case("exp", Tensor::exp),
                new Case("log", x -> x.plus(2).log()),
                new Case("map", x -> x.map(Math::sin, (v, y) -> Math.cos(v))),
                new Case("sum", Tensor::sum),
                new Case("mean", Tensor::mean),
                new Case("slice", x -> x.slice(1, 4)),
                new Case("concat", 3, 2, (x, y) -> x.concat(y, x)),
                new Case("sequence", x -> x.asSequence(2)),
                new Case("lastStep", x -> x.asSequence(2).lastStep()),
                new Case("dropout", x -> x.asSequence(3).dropout(0.4)),
                new Case("convolve", 4, 2, (x, y) -> x.asSequence(1).convolve(y.slice(0, 1), y.sum(), 2)),
                new Case("weightNorm", 1, 6, Tensor::weightNorm),
                new Case("squaredError", x -> x.slice(0, 2).squaredError(TARGETS)),
                new Case("pinballLoss", x -> x.pinballLoss(TARGETS, new double[] {0.1, 0.5, 0.9})),
                new Case(
                        "locationScalePinball",
                        x -> new Tensor(
                                x.tape(),
                                LossOperations.locationScalePinball(
                                        x.node, TARGETS, new double[] {0.1, 0.5, 0.9}, new double[] {-1.28, 0, 1.28}))),
                new Case("Dense", 6, Dense.of(6, 5, 1)),
                new Case("Lstm", 2, Lstm.of(2, 3, 1)),
                new Case("Tcn", 1, Tcn.of(1, 3, 2, new int[] {1, 2}, 0.2, 1)),
                new Case(
                        "Tcn's last step",
                        1,
                        Tcn.of(1, 3, 3, new int[] {1, 4}, 0, 1).lastStep()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void matchesFiniteDifferences(Case operation, Backend backend) {
        Weights x = Weights.uniform(3, 6, 1, 1);
        Weights y = Weights.uniform(operation.rows(), operation.columns(), 1, 2);
        try (Tape tape = Tape.open(backend)) {
            Supplier<Tensor> loss = () -> {
                tape.reset();
                Tensor out = operation.operation().apply(tape.withDropout(3).variable(x), tape.variable(y));
                return out.times(tape.constant(
                                Weights.uniform(out.rows(), out.columns(), 1, 4).values()))
                        .sum();
            };
            for (Weights weights :
                    Stream.concat(Stream.of(x, y), operation.own().stream()).toList()) {
                tape.backward(loss.get());
                double[][] gradient = tape.gradient(weights);
                for (int i = 0; i < gradient.length; i++) {
                    for (int j = 0; j < gradient[i].length; j++) {
                        Matrix values = weights.matrix.matrix();
                        double value = values.get(i, j);
                        values.set(i, j, value + 1e-6);
                        double above = loss.get().value();
                        values.set(i, j, value - 1e-6);
                        double below = loss.get().value();
                        values.set(i, j, value);
                        assertThat(gradient[i][j]).isCloseTo((above - below) / 2e-6, within(1e-7));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void singlePrecisionGivesTheSameToFourDigits(Case operation, Backend backend) {
        List<Weights> weights = Stream.concat(
                        Stream.of(
                                Weights.uniform(3, 6, 1, 1),
                                Weights.uniform(operation.rows(), operation.columns(), 1, 2)),
                        operation.own().stream())
                .toList();
        List<double[]> results = new ArrayList<>();
        for (Precision precision : Precision.values()) {
            try (Tape tape = new Tape(GradientTape.open(backend.kernels(), precision))) {
                Tensor out = operation
                        .operation()
                        .apply(tape.withDropout(3).variable(weights.get(0)), tape.variable(weights.get(1)));
                Tensor loss = out.times(tape.constant(
                                Weights.uniform(out.rows(), out.columns(), 1, 4).values()))
                        .sum();
                tape.backward(loss);
                results.add(DoubleStream.concat(
                                DoubleStream.of(loss.value()),
                                weights.stream()
                                        .map(tape::gradient)
                                        .flatMap(Arrays::stream)
                                        .flatMapToDouble(Arrays::stream))
                        .toArray());
            }
        }
        assertThat(results.get(0)).containsExactly(results.get(1), within(1e-4)).isNotEqualTo(results.get(1));
    }
}
