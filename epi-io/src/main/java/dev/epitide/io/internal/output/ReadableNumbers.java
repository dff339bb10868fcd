package dev.epitide.io.internal.output;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers cut to the digits that are worth reading. */
public final class ReadableNumbers {
    private static final double NEGLIGIBLE = 1e-9;

    private ReadableNumbers() {}

    /** Keeps six significant digits, or all those before the point. */
    public static double rounded(double value) {
        return Double.isFinite(value) ? Double.parseDouble(NumberText.rounded(value)) : value;
    }

    /** Writes a cell: a number with three or four digits, and anything else as it is. */
    public static String cell(Object cell) {
        if (!(cell instanceof Double value)) {
            return cell.toString();
        }
        if (!Double.isFinite(value)) {
            return NumberText.exact(value);
        }
        return Math.abs(value) >= 1000
                ? String.format(Locale.ROOT, "%,.0f", value)
                : new BigDecimal(value)
                        .round(new MathContext(Math.abs(value) < 1 ? 3 : 4))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Writes a number of people, or a rate: whole from 10 on, and with two digits however small, down to what is only a rounding error. */
    public static String count(double value) {
        double size = Math.abs(value);
        if (size < 0.1 && size > NEGLIGIBLE) {
            return cell(new BigDecimal(value).round(new MathContext(2)).doubleValue());
        }
        return cell(size >= 10 ? Math.rint(value) : Math.rint(100 * value) / 100);
    }

    /** Writes the 95% interval of a number of people. */
    public static String interval(Distribution values) {
        return count(values.quantile(0.025)) + " to " + count(values.quantile(0.975));
    }
}
