package dev.epitide.proving;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.stacking.StackingModel;
import java.util.List;

/** Minimises a {@link StackingLoss} under a ridge penalty, by Adam (Kingma and Ba 2015) with a cosine schedule. */
final class StackingFit {
    private static final int STEPS = 1_500;
    private static final int BATCH = 512;
    private static final double LEARNING_RATE = 0.02;
    private static final double MOMENTUM = 0.9;
    private static final double MEMORY = 0.99;

    /** The penalties on the coefficients of the weights and of the stretches, which were chosen by leaving out one panel at a time. */
    private static final double WEIGHT_RIDGE = 2e-4;

    private static final double STRETCH_RIDGE = 2e-2;

    /** The share of the penalty on a constant, and on a coefficient that all members share. Every panel has a say in those. */
    private static final double SHARED = 0.3;

    /** The multiple of the penalty on skew and tails, of which the data says less. */
    private static final double SHAPE = 4;

    private StackingFit() {}

    static StackingModel fit(List<StackingExample> examples, long seed) {
        StackingLoss loss = new StackingLoss(examples);
        SeededRandom random = new SeededRandom(seed);
        double[] ridges = StackingModel.COEFFICIENTS.stream()
                .mapToDouble(StackingFit::ridge)
                .toArray();
        double[] coefficients = new double[ridges.length];
        double[] mean = new double[ridges.length];
        double[] square = new double[ridges.length];
        for (int step = 1; step <= STEPS; step++) {
            double[] gradient = loss.sampledGradient(new StackingModel(coefficients), BATCH, random);
            double rate = LEARNING_RATE
                    * (1 + Math.cos(Math.PI * step / STEPS))
                    / 2
                    * Math.sqrt(1 - Math.pow(MEMORY, step))
                    / (1 - Math.pow(MOMENTUM, step));
            for (int k = 0; k < coefficients.length; k++) {
                double slope = gradient[k] + ridges[k] * coefficients[k];
                mean[k] += (1 - MOMENTUM) * (slope - mean[k]);
                square[k] += (1 - MEMORY) * (slope * slope - square[k]);
                coefficients[k] -= rate * mean[k] / (Math.sqrt(square[k]) + 1e-9);
            }
        }
        return new StackingModel(coefficients);
    }

    private static double ridge(StackingModel.Coefficient coefficient) {
        if (coefficient.isOfWeight()) {
            return WEIGHT_RIDGE * (coefficient.isConstant() || coefficient.isOfMembers() ? SHARED : 1);
        }
        return STRETCH_RIDGE * (coefficient.isConstant() ? SHARED : 1) * (coefficient.isOfSpread() ? 1 : SHAPE);
    }
}
