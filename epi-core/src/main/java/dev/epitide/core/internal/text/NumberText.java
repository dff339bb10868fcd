package dev.epitide.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they appear in messages and files, the same in every locale. */
public final class NumberText {
    private NumberText() {}

    /** Writes a number so that it reads back exactly, with an exponent only if it is tiny; missing is the empty text. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            return Long.toString((long) value);
        }
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(value) < 1e-9 ? decimal.toString() : decimal.toPlainString();
    }

    /** Writes a number with at most one decimal. */
    public static String tenths(double value) {
        return exact(Math.rint(10 * value) / 10);
    }

    /** Writes a number for people: whole from 100,000 on, and with six significant digits below that. */
    public static String rounded(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e5
                ? new BigDecimal(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : exact(Math.rint(value));
    }
}
