package dev.epitide.compartmental;

/**
 * How the distance between a model and the data is measured.
 *
 * @since 0.1.0
 */
public enum Loss {
    /** Weighted squared errors, as in the papers. It stands for normal noise of constant size. */
    SQUARES,
    /** The Poisson deviance. */
    POISSON,
    /** The negative-binomial deviance, with the dispersion estimated from the fit. */
    NEGATIVE_BINOMIAL
}
