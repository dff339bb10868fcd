package dev.epitide.neural.internal.training;

import dev.epitide.neural.internal.kernel.RowLoops;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.List;

/** Adam with decoupled weight decay (Loshchilov and Hutter 2019), and clipping of the gradient's overall length. */
final class AdamW {
    private static final double MOMENTUM = 0.9;
    private static final double MEMORY = 0.999;
    private static final double EPSILON = 1e-8;

    /** Keeps the averages of an unused weight from decaying into subnormal numbers, which are slow. */
    private static final double FLOOR = 1e-100;

    private final List<WeightMatrix> weights;
    private final List<double[][]> means;
    private final List<double[][]> squares;
    private int steps;

    AdamW(List<WeightMatrix> weights) {
        this.weights = weights;
        means = weights.stream()
                .map(each -> RowLoops.allocate(each.rows.length, each.columns))
                .toList();
        squares = weights.stream()
                .map(each -> RowLoops.allocate(each.rows.length, each.columns))
                .toList();
    }

    void step(List<double[][]> gradients, double rate, double decay, double longest) {
        steps++;
        double clip = Double.isInfinite(longest) ? 1 : Math.min(1, longest / (length(gradients) + 1e-6));
        double correction = Math.sqrt(1 - Math.pow(MEMORY, steps));
        double stride = rate * correction / (1 - Math.pow(MOMENTUM, steps));
        for (int w = 0; w < weights.size(); w++) {
            WeightMatrix each = weights.get(w);
            double[][] gradient = gradients.get(w);
            for (int i = 0; i < gradient.length; i++) {
                average(means.get(w)[i], squares.get(w)[i], gradient[i], clip, each.columns);
                move(
                        each.rows[i],
                        means.get(w)[i],
                        squares.get(w)[i],
                        1 - rate * decay,
                        stride,
                        EPSILON * correction,
                        each.columns);
            }
        }
    }

    private double length(List<double[][]> gradients) {
        double total = 0;
        for (int w = 0; w < weights.size(); w++) {
            double[] sums = new double[weights.get(w).columns];
            for (double[] row : gradients.get(w)) {
                RowLoops.addProduct(sums, row, row, sums.length);
            }
            total += Arrays.stream(sums).sum();
        }
        return Math.sqrt(total);
    }

    private static void average(double[] mean, double[] square, double[] gradient, double clip, int width) {
        for (int j = 0; j < width; j++) {
            double slope = clip * gradient[j] + FLOOR;
            double oldMean = mean[j];
            double oldSquare = square[j];
            mean[j] = MOMENTUM * oldMean + (1 - MOMENTUM) * slope;
            square[j] = MEMORY * oldSquare + (1 - MEMORY) * slope * slope;
        }
    }

    private static void move(
            double[] row, double[] mean, double[] square, double kept, double stride, double epsilon, int width) {
        for (int j = 0; j < width; j++) {
            row[j] = kept * row[j] - stride * mean[j] / (Math.sqrt(square[j]) + epsilon);
        }
    }
}
