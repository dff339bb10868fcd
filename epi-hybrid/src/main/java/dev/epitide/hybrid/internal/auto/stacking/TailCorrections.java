package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.member.DataProfile;
import java.util.Arrays;

/** Corrections to the outer quantiles of the {@link StackingModel}, for what its fit cannot see. All leave the 50% interval as it is. */
public final class TailCorrections {
    /** The corrections for months ahead fade in over these days. */
    private static final double[] DAYS_AHEAD = {28, 63};

    /**
     * Months ahead, a short history has not shown all that a disease can do, and its errors come in a few large waves. A fit to all panels is right on average,
     * and too sure of a new disease. This factor brings COVID-19 in Japan to about 90% in-sample, for under 1% of the log score.
     */
    private static final double SHORT_HISTORY = 1.35;

    /** It fades out over these years of history, in which the seasons come round a third time. */
    private static final double[] YEARS = {2.25, 3};

    /**
     * Upper quantiles are shrunk beyond this multiple of a series' highest value. Months ahead, with over a year of history, at most about 3% of the proving
     * ground's real values exceed it, but the uncorrected 97.5% quantiles often do.
     */
    private static final double RARE_MULTIPLE = 5;

    /**
     * The share of a quantile's excess over that multiple, on the log scale, that is kept. With a short history it halves the number of 97.5% quantiles above ten
     * times the highest value, and costs about half a percentage point of coverage.
     */
    private static final double KEPT_EXCESS = 0.4;

    private static final int UPPER_QUARTILE = Arrays.binarySearch(Distribution.hubLevels(), 0.75);

    /** The model is fitted to final values. With a nowcast, whose uncertainty is added later, the first steps of a long history would be too wide. */
    private static final double NOWCAST = 0.86;

    private TailCorrections() {}

    /**
     * Widens the tails of a short history, and draws in those that lie far over anything seen. The quantiles are of the logarithm of one more than the cases.
     *
     * @param years the length of the series
     * @param highest its highest value, in cases
     */
    public static double[] forMonthsAhead(double[] quantiles, double daysAhead, double years, double highest) {
        double distance = DataProfile.ramp(daysAhead, DAYS_AHEAD[0], DAYS_AHEAD[1]);
        double[] widened = stretched(
                quantiles, Math.pow(SHORT_HISTORY, distance * (1 - DataProfile.ramp(years, YEARS[0], YEARS[1]))));
        double rare = Math.max(Math.log1p(RARE_MULTIPLE * (highest + 1)), widened[UPPER_QUARTILE]);
        double dropped = 1 - Math.pow(KEPT_EXCESS, distance);
        return DoubleArrays.fill(widened.length, q -> widened[q] - dropped * Math.max(0, widened[q] - rare));
    }

    public static double[] forNowcast(double[] quantiles, int step, DataProfile data) {
        return stretched(
                quantiles,
                Math.pow(
                        NOWCAST,
                        data.maturity()
                                * Math.max(
                                        0,
                                        1
                                                - (step - 1.0)
                                                        / HorizonGrid.of(data.frequency())
                                                                .reach(true))));
    }

    private static double[] stretched(double[] quantiles, double factor) {
        return HorizonGrid.stretched(quantiles, q -> StackingModel.tailFactor(q, factor));
    }
}
