package dev.epitide.core.internal.numbers;

/** Limits on numbers. */
public final class Bounds {
    /** No count passes this. In data it is a mistake, whose square loses all precision; in a forecast, an explosive fit. */
    public static final double LARGEST_COUNT = 1e15;

    /** No table spans more days than 120 years have. */
    public static final int MOST_DAYS = 120 * 366;

    private Bounds() {}

    /**
     * Returns a number from a saved model that sizes an array or a loop.
     *
     * @throws IllegalArgumentException if no model could have saved it
     */
    public static int saved(int size, int most) {
        if (Math.abs((long) size) > most) {
            throw new IllegalArgumentException(size + " is past the limit of " + most + ".");
        }
        return size;
    }

    public static double clamp(double value, double min, double max) {
        return Math.max(min, Math.min(max, value));
    }
}
