package dev.epitide.neural;

import dev.epitide.neural.internal.layer.TcnLayer;
import java.util.List;

/**
 * A temporal convolutional network (Bai, Kolter and Koltun 2018). Each residual block has two weight-normalised causal
 * convolutions, each followed by ReLU and whole-channel dropout. A block's weights are the direction, gains and bias of
 * each convolution, then those of a dense shortcut if the number of channels changes.
 *
 * @since 0.1.0
 */
public final class Tcn implements Layer {
    private final TcnLayer layer;
    private final List<Weights> weights;

    private Tcn(TcnLayer layer, List<Weights> weights) {
        this.layer = layer;
        this.weights = weights;
    }

    /** Returns a network that maps a sequence to a sequence, with one block for each dilation. */
    public static Tcn of(int inputs, int filters, int kernelSize, int[] dilations, double dropout, long seed) {
        TcnLayer layer = TcnLayer.of(inputs, filters, kernelSize, dilations, dropout, seed);
        return new Tcn(layer, Weights.wrap(layer.weights()));
    }

    /**
     * Returns the same network, weights shared, with its last step as the only output. It computes just the positions that
     * this step depends on, which is several times quicker.
     */
    public Tcn lastStep() {
        return new Tcn(layer.lastStep(), weights);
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
