package dev.epitide.compartmental.internal.definition;

/** How observed values scatter around the expected ones. */
public enum NoiseFamily {
    SQUARES,
    POISSON,
    NEGATIVE_BINOMIAL
}
