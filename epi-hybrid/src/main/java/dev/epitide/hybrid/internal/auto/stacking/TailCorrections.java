package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.member.DataProfile;

/** Two corrections to the outer quantiles of the {@link StackingModel}, for what its fit cannot see. Both leave the 50% interval as it is. */
public final class TailCorrections {
    /**
     * Months ahead, a short history has not shown all that a disease can do, and its errors come in a few large waves. A fit to all panels is right on average,
     * and too sure of a new disease. This factor brings COVID-19 in Japan to about 90% in-sample, for under 1% of the log score.
     */
    private static final double SHORT_HISTORY = 1.35;

    /** It fades in over these days ahead, and out over these years of history. */
    private static final double[] DAYS_AHEAD = {28, 63};

    private static final double[] YEARS = {3, 4};

    /** The model is fitted to final values. With a nowcast, whose uncertainty is added later, the first steps of a long history would be too wide. */
    private static final double NOWCAST = 0.86;

    private TailCorrections() {}

    /** Takes the years of the series. */
    public static double[] forShortHistory(double[] quantiles, double daysAhead, double years) {
        return stretched(
                quantiles,
                Math.pow(
                        SHORT_HISTORY,
                        DataProfile.ramp(daysAhead, DAYS_AHEAD[0], DAYS_AHEAD[1])
                                * (1 - DataProfile.ramp(years, YEARS[0], YEARS[1]))));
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
