package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.OptionalInt;

/** One series as it was published, with room in front for the steps that its first report covers. */
public final class ReportedValues {
    /** What the values are, which decides what can be done to them. */
    public enum Nature {
        /** Whole numbers of events. They add up over time, and have the noise of counting. */
        COUNTS,
        /** Fractional amounts, such as cases per 100,000. They add up over time. */
        AMOUNTS,
        /** Levels and percentages, which do not add up. */
        LEVELS
    }

    /** The most steps before the start that the first report can cover. */
    public static final int LEAD = 35;

    /** Fractional values have no size in cases, so they are judged as if their mean were this many. */
    private static final double NOMINAL_CASES = 200;

    /** A rate that comes this many times below its mean is one of few cases, and its smallest value stands for one of them. */
    private static final double NEAR_ZERO = 5;

    final String location;
    public final double[] values;

    /** The same before any were moved to another step. */
    final double[] published;

    public final Steps steps;
    public final Nature nature;

    /** The size of one case. */
    public final double unit;

    /** For differences of totals, where each value holds all since the one before, the index of the opening total. */
    final OptionalInt opened;

    public ReportedValues(String location, double[] values, Steps steps, Nature nature, OptionalInt opened) {
        this.location = location;
        this.values = DoubleArrays.missing(LEAD + values.length);
        System.arraycopy(values, 0, this.values, LEAD, values.length);
        published = this.values;
        this.steps = steps.withLead(LEAD);
        this.nature = nature;
        this.opened = opened.isPresent() ? OptionalInt.of(Math.max(-1, opened.getAsInt() + LEAD)) : opened;
        double mean = DoubleArrays.mean(values);
        double least = Arrays.stream(values).filter(value -> value > 0).min().orElse(0);
        unit = nature == Nature.COUNTS || !(mean > 0) || DoubleArrays.allWhole(values)
                ? 1
                : Math.max(mean / NOMINAL_CASES, least < mean / NEAR_ZERO ? least : 0);
    }

    private ReportedValues(ReportedValues source, double[] moved) {
        location = source.location;
        values = moved;
        published = source.published;
        steps = source.steps;
        nature = source.nature;
        unit = source.unit;
        opened = source.opened;
    }

    /** Takes a value for each index, the room in front included. */
    ReportedValues withValues(double[] moved) {
        return new ReportedValues(this, moved);
    }

    public int size() {
        return values.length;
    }

    public int lastKnown() {
        int last = values.length - 1;
        while (last >= 0 && Double.isNaN(values[last])) {
            last--;
        }
        return last;
    }

    /** Returns the values with no repair, none negative. A difference of totals that spans a gap is no single step's value, and is left unknown. */
    public double[] asReported() {
        return DoubleArrays.fill(
                size(),
                i -> opened.isPresent() && i > opened.getAsInt() + 1 && Double.isNaN(values[i - 1])
                        ? Double.NaN
                        : Math.max(0, values[i]));
    }

    public boolean addsUp() {
        return nature != Nature.LEVELS;
    }

    /** Returns the logarithm of a ratio of amounts, which half a case on both sides keeps finite. */
    double logRatio(double amount, double other) {
        return Math.log((Math.max(0, amount) + unit / 2) / (Math.max(0, other) + unit / 2));
    }

    /** Returns the variance that counting gives the logarithm of an amount. */
    double countingVariance(double amount) {
        return unit / (Math.max(0, amount) + unit);
    }
}
