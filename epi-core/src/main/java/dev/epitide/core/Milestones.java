package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The turning points of one curve, such as a fitted trajectory or a sample path. Immutable.
 *
 * @see MilestoneDistribution
 * @since 0.1.0
 */
public final class Milestones {
    final TimeSeries curve;
    private final int peak;

    private Milestones(TimeSeries curve, int peak) {
        this.curve = curve;
        this.peak = peak;
    }

    /**
     * Reads a curve. A running total is read through its new counts.
     *
     * @throws InputException if it has no known values
     */
    public static Milestones of(TimeSeries series) {
        TimeSeries curve = series.toNewCounts();
        double highest = DoubleArrays.max(curve.values());
        return new Milestones(
                curve,
                IntStream.range(0, curve.size())
                        .filter(i -> curve.value(i) == highest)
                        .findFirst()
                        .orElseThrow(() -> new InputException("The curve has no values. Give at least one.")));
    }

    /** Returns the first date with the highest value. It is the last date if the curve is still rising. */
    public LocalDate peakDate() {
        return curve.date(peak);
    }

    /** Returns the highest value. */
    public double peakSize() {
        return curve.value(peak);
    }

    /** Returns the date, after the peak, from which the curve stays below a level, if it gets there. */
    public Optional<LocalDate> fallsBelow(double level) {
        int first = -1;
        for (int i = curve.size() - 1; i > peak && !(curve.value(i) >= level); i--) {
            first = Double.isNaN(curve.value(i)) ? first : i;
        }
        return first < 0 ? Optional.empty() : Optional.of(curve.date(first));
    }

    /** Returns the date from which the curve stays below one case, if it gets there. */
    public Optional<LocalDate> endDate() {
        return fallsBelow(1);
    }

    /** Returns all the events up to the end of the curve, or nothing for a level, which cannot be added up. */
    public OptionalDouble finalSize() {
        TimeSeries totals = curve.toRunningTotal().trimmed();
        return curve.measure() == Measure.LEVEL
                ? OptionalDouble.empty()
                : OptionalDouble.of(totals.value(totals.size() - 1));
    }
}
