package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.internal.numbers.Bounds;
import java.util.function.DoubleUnaryOperator;

/**
 * What a report should be if there is no outbreak.
 *
 * @param chance gives the p-value of a count, and never rises with it
 * @param whole whether the counts are whole numbers
 */
public record Expectation(double expected, DoubleUnaryOperator chance, boolean whole) {
    private static final double PRECISION = 1e-9;

    /** Returns the highest count whose chance is above a level, so that any higher one is an alert. */
    public double upper(double level) {
        double low = 0;
        double high = whole || expected == 0 ? Math.ceil(expected) + 1 : expected;
        while (chance.applyAsDouble(high) > level) {
            low = high;
            high *= 2;
            if (high > Bounds.LARGEST_COUNT) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double gap = whole ? 1 : PRECISION * high;
        while (high - low > gap) {
            double middle = whole ? Math.floor((low + high) / 2) : (low + high) / 2;
            if (chance.applyAsDouble(middle) > level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
