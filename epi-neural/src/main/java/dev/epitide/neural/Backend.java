package dev.epitide.neural;

import dev.epitide.neural.internal.kernel.KernelChoice;

/**
 * What computes matrix products. All agree up to rounding.
 *
 * @since 0.1.0
 */
public enum Backend {
    /**
     * ND4J for large dense products, where it is faster, and Java for the rest. In single precision Java is always faster if it has the Vector API. If ND4J's native libraries cannot be
     * loaded, Java does it all, after one warning.
     */
    AUTO,
    /** Java alone, which loads no native code. */
    JAVA,
    /** ND4J for every product. */
    ND4J;

    KernelChoice kernels() {
        return KernelChoice.valueOf(name());
    }
}
