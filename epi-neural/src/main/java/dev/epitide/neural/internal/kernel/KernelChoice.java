package dev.epitide.neural.internal.kernel;

/** Which kernels compute the products. */
public enum KernelChoice {
    AUTO,
    JAVA,
    ND4J;

    /** Returns kernels for one thread, which must be closed. It takes whether they may start more threads. */
    public MatrixProducts open(boolean threads) {
        return switch (this) {
            case JAVA -> new JavaProducts();
            case ND4J -> NativeLibraries.require(threads);
            case AUTO -> new FastestProducts(threads);
        };
    }
}
