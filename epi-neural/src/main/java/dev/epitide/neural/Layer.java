package dev.epitide.neural;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function of a tensor with weights to train. Applying it changes nothing, so threads can share it. */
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
        return weights().stream()
                .map(weights -> Snapshot.empty().with("rows", weights.values()))
                .toList();
    }

    /** Sets the weights to what {@link #snapshot()} gave for a layer of the same shape, and returns this layer. */
    default Layer load(List<Snapshot> saved) {
        List<Weights> weights = weights();
        if (saved.size() != weights.size()) {
            throw new InputException("There are " + saved.size() + " saved matrices for a layer with " + weights.size()
                    + ". Load them into a layer of the same shape.");
        }
        IntStream.range(0, saved.size())
                .forEach(i -> weights.get(i).set(saved.get(i).matrix("rows")));
        return this;
    }
}
