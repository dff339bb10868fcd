package dev.epitide.neural.internal.layer;

import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;

/** A function of a node with weights to train. Applying it changes nothing, so threads can share it. */
public interface Network {
    Node apply(Node input);

    /** Returns the weights, always in the same order. */
    List<WeightMatrix> weights();
}
