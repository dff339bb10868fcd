package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** Finds weeks in which reporting broke down. An epidemic does not fall by four fifths in a week from a sizeable count. */
final class OutageMask {
    private static final double COLLAPSE = 0.2;
    private static final double SIZEABLE = 20;

    /** A low that lasts longer than this many weeks is believed. */
    private static final int LONGEST = 3;

    private OutageMask() {}

    /** Returns counts with such weeks missing. */
    static TimeSeries masked(TimeSeries series) {
        double[] reported = series.values();
        double[] values = series.values();
        int week = 7 / series.frequency().days();
        int suspect = 0;
        double usual = Double.NaN;
        for (int i = 0; i < values.length; i++) {
            if (usual >= SIZEABLE
                    && week * DoubleArrays.mean(reported, i - week + 1, i + 1) < COLLAPSE * usual
                    && suspect < LONGEST * week) {
                suspect++;
                Arrays.fill(values, Math.max(1, i - week + 1), i + 1, Double.NaN);
            } else {
                suspect = 0;
                // The smaller of two stretches, so that the return from a one-off backlog is not taken for an outage.
                usual = week
                        * Math.min(
                                DoubleArrays.mean(reported, i - week + 1, i + 1),
                                DoubleArrays.mean(reported, i - 3 * week + 1, i - week + 1));
            }
        }
        return series.withValues(values);
    }
}
