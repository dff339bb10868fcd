package dev.epitide.hybrid.internal.stack;

/** What a stack regresses. The names are saved in model files. */
public enum StackForm {
    /** The values themselves, as in the paper. The largest values then decide the weights, and the constant swamps the smallest. */
    LEVELS,
    /** The logarithm of each value over the last known one. */
    CHANGES;

    /** Takes the last known value, and the size of one case. */
    double of(double value, double last, double unit) {
        return this == LEVELS ? value : Math.log((Math.max(0, value) + unit) / (last + unit));
    }

    double back(double regressed, double last, double unit) {
        return this == LEVELS ? regressed : (last + unit) * Math.exp(regressed) - unit;
    }
}
