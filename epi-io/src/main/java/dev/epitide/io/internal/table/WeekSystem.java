package dev.epitide.io.internal.table;

/** How weeks are numbered: from Monday, or from Sunday. */
public enum WeekSystem {
    ISO,
    MMWR
}
