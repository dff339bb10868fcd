package dev.epitide.core.internal.reporting;

/** One published number, and the steps that it is taken to cover. The stages of a repair change it in turn. */
public final class PublishedCount {
    public final int end;

    /** The number of steps covered, up to and including {@link #end}. */
    public int span = 1;

    public double value;

    /** Whether it says nothing of the epidemic. */
    public boolean setAside;

    PublishedCount(int end, double value) {
        this.end = end;
        this.value = value;
        setAside = value < 0;
    }

    public int start() {
        return end - span + 1;
    }

    double rate() {
        return value / span;
    }
}
