package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.Bounds;

/**
 * A limit that no value passes. Values above a knee are compressed as odds are into probabilities, by just enough to bring
 * the highest within the limit. They keep their order and stay apart, and a forecast that is within the limit is unchanged.
 *
 * @param knee the value up to which nothing changes
 */
public record Ceiling(double limit, double knee) {
    public static final Ceiling NONE = new Ceiling(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The knee stays this share below the limit, so that there is room above a series that has reached it. */
    private static final double ROOM = 1e-3;

    /** Puts the knee at the latest level, which has been seen to be possible, or at half of the limit if that is more. */
    public static Ceiling of(double limit, double latest) {
        return Double.isInfinite(limit)
                ? NONE
                : new Ceiling(limit, Bounds.clamp(latest, limit / 2, limit * (1 - ROOM)));
    }

    /** Compresses sorted values in place. */
    public void apply(double[] sorted) {
        int last = sorted.length - 1;
        // The highest value known is not the highest possible.
        double top = sorted[last] + 2 * (sorted[last] - sorted[Math.max(0, last - 1)]);
        if (top > limit) {
            double strength = 1 / (limit - knee) - 1 / (top - knee);
            for (int i = last; i >= 0 && sorted[i] > knee; i--) {
                sorted[i] = Math.min(i == last ? limit : sorted[i + 1], knee + 1 / (1 / (sorted[i] - knee) + strength));
            }
        }
    }
}
