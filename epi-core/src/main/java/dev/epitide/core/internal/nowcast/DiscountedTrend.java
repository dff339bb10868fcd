package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.Bounds;

/** A relative change, fitted by discounted least squares (Brown 1963) as a constant or as a line in time, and shrunk toward zero. */
final class DiscountedTrend {
    /** The slope counts half once the observations are spread over this many periods, as a standard deviation. */
    private static final double SPREAD_FOR_A_SLOPE = 0.7;

    /** The slope moves the factor by at most this share. */
    private static final double FARTHEST = 0.4;

    private final double prior;
    private final boolean sloped;

    // Sums of the weights and of the weighted changes, each times a power of the observation's age.
    private double weight;
    private double weightAge;
    private double weightAgeSquared;
    private double change;
    private double changeAge;

    /** Takes the weight that no change has from the start. */
    DiscountedTrend(double prior, boolean sloped) {
        this.prior = prior;
        this.sloped = sloped;
    }

    void advance(double periods, double kept) {
        weightAgeSquared = kept * (weightAgeSquared + 2 * periods * weightAge + periods * periods * weight);
        weightAge = kept * (weightAge + periods * weight);
        changeAge = kept * (changeAge + periods * change);
        weight *= kept;
        change *= kept;
    }

    void add(double weightedChange, double ownWeight) {
        change += weightedChange;
        weight += ownWeight;
    }

    double now() {
        double total = weight + prior;
        double mean = change / total;
        if (!sloped) {
            return mean;
        }
        double age = weightAge / total;
        double slope = (changeAge / total - age * mean)
                / (weightAgeSquared / total - age * age + SPREAD_FOR_A_SLOPE * SPREAD_FOR_A_SLOPE);
        return mean - Bounds.clamp(slope * age, -FARTHEST * Math.abs(1 + mean), FARTHEST * Math.abs(1 + mean));
    }
}
