package dev.epitide.neural.internal.layer;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.tape.AffineOperations;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;

/** A fully connected layer, {@code x W + b}. */
public final class DenseLayer implements Network {
    private final WeightMatrix kernel;
    private final WeightMatrix bias;

    private DenseLayer(int inputs, int outputs, double bound, long seed) {
        kernel = WeightMatrix.uniform(inputs, outputs, bound, SeededRandom.seed(seed, 0));
        bias = WeightMatrix.uniform(1, outputs, bound, SeededRandom.seed(seed, 1));
    }

    /** Returns a layer with weights drawn uniformly within {@code 1 / sqrt(inputs)}. */
    public static DenseLayer of(int inputs, int outputs, long seed) {
        return new DenseLayer(inputs, outputs, 1 / Math.sqrt(inputs), seed);
    }

    /** Returns a layer of zeros: for the last layer of a network that should start by predicting no change. */
    public static DenseLayer zeros(int inputs, int outputs) {
        return new DenseLayer(inputs, outputs, 0, 0);
    }

    @Override
    public Node apply(Node input) {
        return AffineOperations.apply(input, input.tape.variable(kernel), input.tape.variable(bias), 1, 1, input.times);
    }

    @Override
    public List<WeightMatrix> weights() {
        return List.of(kernel, bias);
    }
}
