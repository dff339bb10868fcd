package dev.epitide.neural;

import dev.epitide.core.Snapshot;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A function of a tensor with weights to train. Applying it changes nothing, so threads can share it.
 *
 * @since 0.1.0
 */
public interface Layer {
    /** Applies the layer, on the input's tape. */
    Tensor apply(Tensor input);

    /** Returns the weights, always in the same order. */
    List<Weights> weights();

    /** Returns this layer followed by another. */
    default Layer then(Layer next) {
        Layer first = this;
        return new Layer() {
            @Override
            public Tensor apply(Tensor input) {
                return next.apply(first.apply(input));
            }

            @Override
            public List<Weights> weights() {
                return Stream.concat(first.weights().stream(), next.weights().stream())
                        .toList();
            }
        };
    }

    /** Returns a layer with no weights, such as {@code Layer.of(Tensor::relu)}. */
    static Layer of(UnaryOperator<Tensor> function) {
        return new Layer() {
            @Override
            public Tensor apply(Tensor input) {
                return function.apply(input);
            }

            @Override
            public List<Weights> weights() {
                return List.of();
            }
        };
    }

    /** Returns the values of the weights as plain data. */
    default List<Snapshot> snapshot() {
        return WeightMatrix.snapshot(Weights.unwrap(weights()));
    }

    /** Sets the weights to what {@link #snapshot()} gave for a layer of the same shape, and returns this layer. */
    default Layer load(List<Snapshot> saved) {
        WeightMatrix.load(Weights.unwrap(weights()), saved);
        return this;
    }
}
