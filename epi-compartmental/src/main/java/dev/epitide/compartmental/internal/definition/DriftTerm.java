package dev.epitide.compartmental.internal.definition;

import java.util.Locale;

/**
 * The parameters that say how another one drifts. That one is its own value times {@code exp(x)}, where x takes a random step
 * for each step of the data.
 */
public enum DriftTerm {
    /** The standard deviation that x gains in a week, if nothing else acts. */
    VOLATILITY,
    /** The share of x that fades each day. */
    REVERSION,
    /** The days for which a step is remembered in the next ones. With 0, x is a random walk. */
    INERTIA;

    /** The inertia of a smooth curve. */
    public static final double SMOOTH = 14;

    /** Returns this term's name for a parameter. The groups of one parameter share it. */
    public String of(String parameter) {
        int group = parameter.indexOf('[');
        return (group < 0 ? parameter : parameter.substring(0, group)) + "." + name().toLowerCase(Locale.ROOT);
    }
}
