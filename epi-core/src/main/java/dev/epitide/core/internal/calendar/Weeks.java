package dev.epitide.core.internal.calendar;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns days into weeks. A backtest cuts the weeks afterwards, so none may depend on a later day. */
public final class Weeks {
    /** How a week's value follows from its days. */
    public enum Rule {
        /** The sum, if all the usual days are known. */
        SUM,
        /** The sum of any known days, each of which holds the missing ones before it. */
        SUM_ACROSS_GAPS,
        MEAN,
        LAST
    }

    /** The earlier weeks that must have skipped the same days. */
    private static final int PRECEDENTS = 2;

    /** Up to this many reports a week, it is their number that must repeat, since such report days often move. */
    private static final int FEW_REPORTS = 2;

    private Weeks() {}

    /** Takes the index of the first week's last day. A week that ends after the data counts if its usual days are in. */
    public static double[] of(double[] days, int firstEnd, Rule rule) {
        int whole = Math.max(0, Math.floorDiv(days.length - 1 - firstEnd, 7) + 1);
        int nextEnd = firstEnd + 7 * whole;
        return DoubleArrays.fill(whole + (hasUsualDays(days, nextEnd) ? 1 : 0), week -> {
            int end = firstEnd + 7 * week;
            double[] known = DoubleArrays.observed(
                    Arrays.copyOfRange(days, Math.max(0, end - 6), Math.min(days.length, end + 1)));
            if (known.length == 0) {
                return Double.NaN;
            }
            return switch (rule) {
                case SUM -> known.length == 7 || hasUsualDays(days, end) ? DoubleArrays.sum(known) : Double.NaN;
                case SUM_ACROSS_GAPS -> DoubleArrays.sum(known);
                case MEAN -> DoubleArrays.mean(known);
                case LAST -> known[known.length - 1];
            };
        });
    }

    private static boolean hasUsualDays(double[] days, int end) {
        int own = knownDays(days, end);
        return own != 0
                && IntStream.rangeClosed(1, PRECEDENTS)
                        .map(back -> knownDays(days, end - 7 * back))
                        .allMatch(earlier -> (earlier != 0 && (earlier & ~own) == 0)
                                || (Integer.bitCount(earlier) == Integer.bitCount(own)
                                        && Integer.bitCount(own) <= FEW_REPORTS));
    }

    /** Returns a bit for each day of a week that has a value. */
    private static int knownDays(double[] days, int end) {
        int bits = 0;
        for (int i = Math.max(0, end - 6); i <= Math.min(end, days.length - 1); i++) {
            bits |= Double.isNaN(days[i]) ? 0 : 1 << (end - i);
        }
        return bits;
    }
}
