package dev.epitide.hybrid.internal.auto.history;

/** A series, by its place in a group, and the index of the last value that a forecast of it may see. */
public record Window(int series, int origin) {}
