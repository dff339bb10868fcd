package dev.epitide.compartmental.internal.inference;

/** The distance between an observed value and an expected one. */
public enum LossFunction {
    SQUARES,
    POISSON,
    NEGATIVE_BINOMIAL;

    /** Keeps a case where none was expected from costing infinitely much. */
    private static final double BACKGROUND = 1e-6;

    /** Returns the squared error or the deviance of one value. {@code size} is the negative binomial's. */
    double of(double observed, double expected, double size) {
        if (this == SQUARES) {
            return (observed - expected) * (observed - expected);
        }
        double mean = Math.max(0, expected) + BACKGROUND;
        double surprise = observed > 0 ? observed * Math.log(observed / mean) : 0;
        return 2
                * Math.max(
                        0,
                        surprise
                                - (this == POISSON
                                        ? observed - mean
                                        : (observed + size) * Math.log((observed + size) / (mean + size))));
    }

    void add(double observed, double[] expected, double weight, double size, double[] totals) {
        if (this == SQUARES) {
            for (int i = 0; i < totals.length; i++) {
                totals[i] += weight * (observed - expected[i]) * (observed - expected[i]);
            }
        } else {
            for (int i = 0; i < totals.length; i++) {
                totals[i] += weight * of(observed, expected[i], size);
            }
        }
    }
}
