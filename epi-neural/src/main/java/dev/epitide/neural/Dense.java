package dev.epitide.neural;

import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.List;

/** A fully connected layer, {@code x W + b}. Its weights are W and b. */
public final class Dense implements Layer {
    private final Weights kernel;
    private final Weights bias;

    /** Returns the same layer, weights shared, fused with a ReLU after it. */
    public Layer relu() {
        return then(Layer.of(fresh -> Elementwise.rectify(fresh, 0)));
    }

    private Dense(int inputs, int outputs, double bound, long seed) {
        kernel = Weights.uniform(inputs, outputs, bound, SeededRandom.seed(seed, 0));
        bias = Weights.uniform(1, outputs, bound, SeededRandom.seed(seed, 1));
    }

    /** Returns a layer with weights drawn uniformly within {@code 1 / sqrt(inputs)}. */
    public static Dense of(int inputs, int outputs, long seed) {
        return new Dense(inputs, outputs, 1 / Math.sqrt(inputs), seed);
    }

    /** Returns a layer of zeros: for the last layer of a network that should start by predicting no change. */
    public static Dense zeros(int inputs, int outputs) {
        return new Dense(inputs, outputs, 0, 0);
    }

    @Override
    public Tensor apply(Tensor input) {
        return Affine.apply(input, input.tape.variable(kernel), input.tape.variable(bias), 1, 1, input.times);
    }

    @Override
    public List<Weights> weights() {
        return List.of(kernel, bias);
    }
}
