package dev.epitide.neural.internal.training;

import dev.epitide.neural.internal.kernel.AdamStep;
import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;

/** Adam with decoupled weight decay (Loshchilov and Hutter 2019), and clipping of the gradient's overall length. */
final class AdamW {
    private final List<WeightMatrix> weights;
    private final List<Matrix> means;
    private final List<Matrix> squares;
    private int steps;

    AdamW(List<WeightMatrix> weights) {
        this.weights = weights;
        means = WeightMatrix.zerosLike(weights);
        squares = WeightMatrix.zerosLike(weights);
    }

    void step(List<Matrix> gradients, double rate, double decay, double longest) {
        double clip = Double.isInfinite(longest) ? 1 : Math.min(1, longest / (length(gradients) + 1e-6));
        AdamStep step = AdamStep.of(++steps, rate, decay, clip);
        for (int w = 0; w < weights.size(); w++) {
            weights.get(w).matrix().descend(gradients.get(w), means.get(w), squares.get(w), step);
        }
    }

    private static double length(List<Matrix> gradients) {
        double total = 0;
        for (Matrix gradient : gradients) {
            total += gradient.sumOfSquares();
        }
        return Math.sqrt(total);
    }
}
