package dev.epitide.neural;

import dev.epitide.neural.internal.layer.DenseLayer;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import java.util.List;

/**
 * A fully connected layer, {@code x W + b}. Its weights are W and b.
 *
 * @since 0.1.0
 */
public final class Dense implements Layer {
    private final DenseLayer layer;
    private final List<Weights> weights;

    private Dense(DenseLayer layer) {
        this.layer = layer;
        weights = Weights.wrap(layer.weights());
    }

    /** Returns a layer with weights drawn uniformly within {@code 1 / sqrt(inputs)}. */
    public static Dense of(int inputs, int outputs, long seed) {
        return new Dense(DenseLayer.of(inputs, outputs, seed));
    }

    /** Returns a layer of zeros: for the last layer of a network that should start by predicting no change. */
    public static Dense zeros(int inputs, int outputs) {
        return new Dense(DenseLayer.zeros(inputs, outputs));
    }

    /** Returns the same layer, weights shared, fused with a ReLU after it. */
    public Layer relu() {
        return then(Layer.of(fresh -> fresh.wrap(ElementwiseOperations.rectify(fresh.node, 0))));
    }

    @Override
    public Tensor apply(Tensor input) {
        return input.wrap(layer.apply(input.node));
    }

    @Override
    public List<Weights> weights() {
        return weights;
    }
}
