package dev.epitide.core.internal.numbers;

/** Limits on numbers. */
public final class Bounds {
    /** No count passes this. In data it is a mistake, whose square loses all precision; in a forecast, an explosive fit. */
    public static final double LARGEST_COUNT = 1e15;

    private Bounds() {}

    public static double clamp(double value, double min, double max) {
        return Math.max(min, Math.min(max, value));
    }
}
