package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.internal.numbers.DoubleArrays;

/** Vincentisation: a weighted mean of like quantiles, gathered one member at a time. */
final class QuantileAverage {
    private double[] sums = new double[0];
    private double weight;

    void add(double[] quantiles, double share) {
        sums = sums.length == 0 ? new double[quantiles.length] : sums;
        for (int q = 0; q < sums.length; q++) {
            sums[q] += share * quantiles[q];
        }
        weight += share;
    }

    double weight() {
        return weight;
    }

    double[] quantiles() {
        return DoubleArrays.fill(sums.length, q -> sums[q] / weight);
    }
}
