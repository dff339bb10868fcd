package dev.epitide.io.internal.output;

import dev.epitide.core.Distribution;

/** A cell that people read as one text, and programs as two numbers or dates. */
public record Interval(Object lower, Object upper, String text) {
    public static Interval of(Object lower, Object upper) {
        return new Interval(lower, upper, ReadableNumbers.cell(lower) + " to " + ReadableNumbers.cell(upper));
    }

    /** Returns the central interval of a distribution that holds so many percent of it. */
    public static Interval of(Distribution values, int percent) {
        return of(values.quantile((100 - percent) / 200.0), values.quantile((100 + percent) / 200.0));
    }

    /** Returns the 95% interval of a number of people. */
    public static Interval ofPeople(Distribution values) {
        return new Interval(values.quantile(0.025), values.quantile(0.975), ReadableNumbers.interval(values));
    }

    @Override
    public String toString() {
        return text;
    }
}
