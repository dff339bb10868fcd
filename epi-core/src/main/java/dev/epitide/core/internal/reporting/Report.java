package dev.epitide.core.internal.reporting;

/** One published number, and the steps that it is taken to cover. The stages of a repair change it in turn. */
final class Report {
    final int end;

    /** The number of steps covered, up to and including {@link #end}. */
    int span = 1;

    double value;

    /** Whether it says nothing of the epidemic. */
    boolean setAside;

    Report(int end, double value) {
        this.end = end;
        this.value = value;
        setAside = value < 0;
    }

    int start() {
        return end - span + 1;
    }

    double rate() {
        return value / span;
    }
}
