package dev.epitide.core.internal.nowcast;

/**
 * One vintage of the data: the latest values as one publication showed them.
 *
 * @param back the steps by which it precedes the newest publication
 * @param weekday that of its publication, from 0
 * @param values by location, then by age in steps; missing where there was none
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, never compared, and too large to copy.
public record Vintage(int back, int weekday, double[][] values) {}
