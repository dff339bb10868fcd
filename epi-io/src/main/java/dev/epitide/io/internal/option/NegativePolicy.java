package dev.epitide.io.internal.option;

/** What happens to negative counts and falling totals. */
public enum NegativePolicy {
    KEEP,
    ZERO,
    MISSING,
    BACKFILL,
    REFUSE
}
