package dev.epitide.neural;

import dev.epitide.neural.internal.layer.LstmLayer;
import java.util.List;

/**
 * A long short-term memory layer. It maps a sequence to the sequence of hidden states, starting from zeros. Its weights
 * are the input matrix, the bias and the recurrent matrix, with the gates in PyTorch's order: input, forget, cell, output.
 *
 * @since 0.1.0
 */
public final class Lstm implements Layer {
    private final LstmLayer layer;
    private final List<Weights> weights;

    private Lstm(LstmLayer layer) {
        this.layer = layer;
        weights = Weights.wrap(layer.weights());
    }

    /** Returns a layer with weights drawn uniformly within {@code 1 / sqrt(units)}. */
    public static Lstm of(int inputs, int units, long seed) {
        return new Lstm(LstmLayer.of(inputs, units, seed));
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
