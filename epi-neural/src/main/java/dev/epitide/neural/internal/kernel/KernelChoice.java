package dev.epitide.neural.internal.kernel;

/** Which kernels compute the products. */
public enum KernelChoice {
    AUTO,
    JAVA,
    ND4J;

    /** Returns kernels for one thread, which must be closed. */
    public MatrixProducts open() {
        return switch (this) {
            case JAVA -> new JavaProducts();
            case ND4J -> NativeLibraries.require();
            case AUTO -> new FastestProducts();
        };
    }
}
