package dev.epitide.core.internal.derived;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.Optional;

/**
 * How high a series stands against its own past.
 *
 * @param value the latest week, or month
 * @param peak what it is compared with
 * @param usual whether that is the median of the earlier years' peaks, and not the highest value so far
 */
public record RelativeLevel(double value, double peak, boolean usual) {
    /** The months before the last date that count as the current season. */
    private static final int CURRENT_MONTHS = 6;

    private static final int MOST_YEARS = 10;

    /** Earlier peaks that are so many times lower than the current one come from another way of reporting, or from before the disease arrived. */
    private static final double INCOMPARABLE = 10;

    /** Takes repaired values, by the week or month where they are counts. It has no result without a value. */
    public static Optional<RelativeLevel> of(TimeSeries repaired) {
        TimeSeries known = repaired.trimmed();
        if (known.size() == 0) {
            return Optional.empty();
        }
        LocalDate current = known.end().minusMonths(CURRENT_MONTHS);
        double usual = Quantiles.of(
                DoubleArrays.fill(
                        MOST_YEARS,
                        back -> peakOfYear(
                                known.from(current.minusYears(back + 1L)).until(current.minusYears(back)))),
                0.5);
        double latest = known.value(known.end());
        return Optional.of(
                usual > 0
                                && INCOMPARABLE * usual
                                        >= DoubleArrays.max(known.from(current).values())
                        ? new RelativeLevel(latest, usual, true)
                        : new RelativeLevel(latest, DoubleArrays.max(known.values()), false));
    }

    /** A year with values for under half of it may have missed its peak. */
    private static double peakOfYear(TimeSeries year) {
        return 2L * year.observedCount() * year.frequency().days() < 365 ? Double.NaN : DoubleArrays.max(year.values());
    }

    /** Returns the value over the peak, which is 0 for a series of zeros. */
    public double ratio() {
        return peak > 0 ? value / peak : 0;
    }
}
