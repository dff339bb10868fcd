package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Finds where the assumptions of Cori and others (2013) fail so badly that the estimates mislead. */
public final class CoriChecks {
    /** At this many times Poisson's variance, a 95% interval holds the truth under three times in four. */
    private static final double OVERDISPERSED = 3;

    private static final int FEWEST_DIFFERENCES = 14;

    /** The median of chi-squared with one degree of freedom. */
    private static final double MEDIAN_SQUARE = 0.455;

    /** The share by which Rt may differ from what the continuous interval gives at the same growth. */
    private static final double MOST_DISCREPANCY = 0.1;

    private CoriChecks() {}

    /** Returns whether counts scatter far more than Poisson's, by second differences of their roots, which take out growth and weekdays. */
    public static boolean isOverdispersed(TimeSeries counts) {
        boolean daily = counts.frequency() == Frequency.DAILY;
        int lag = daily ? 7 : 1;
        double[] roots = Arrays.stream(counts.values()).map(Math::sqrt).toArray();
        // The root of a Poisson count has a variance of a quarter.
        double variance = daily ? 4 / 4.0 : 6 / 4.0;
        double[] squares = DoubleArrays.observed(DoubleArrays.fill(
                Math.max(0, roots.length - lag - 1),
                i -> Math.pow(roots[i + lag + 1] - roots[i + lag] - roots[i + 1] + roots[i], 2) / variance));
        return squares.length >= FEWEST_DIFFERENCES && Quantiles.of(squares, 0.5) / MEDIAN_SQUARE > OVERDISPERSED;
    }

    /**
     * Returns the Rt that a continuous gamma interval gives at the growth behind an estimate above 1, if it is far from that estimate. The interval by day
     * has nothing before day 1, which matters where growth is fast.
     */
    public static OptionalDouble continuousRt(double rt, double[] byDay, double mean, double deviation) {
        if (!(rt > 1)) {
            return OptionalDouble.empty();
        }
        double growth = new BrentSolver()
                .solve(
                        500,
                        rate -> rt
                                        * DoubleArrays.sum(DoubleArrays.fill(
                                                byDay.length, day -> byDay[day] * Math.exp(-rate * day)))
                                - 1,
                        -0.01,
                        Math.log(rt) + 1);
        double continuous = Math.pow(1 + growth * deviation * deviation / mean, Math.pow(mean / deviation, 2));
        return Math.abs(rt / continuous - 1) > MOST_DISCREPANCY
                ? OptionalDouble.of(continuous)
                : OptionalDouble.empty();
    }
}
