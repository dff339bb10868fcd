package dev.epitide.hybrid.internal.smoothing;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.SeasonalProfile;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/**
 * The seasonal part of a series: a smooth {@link SeasonalProfile} of its distance from a yearly moving average, and the finer detail that holidays and
 * sharp peaks add. Each is kept as far as it has predicted the changes of the years that it was not made from.
 *
 * @param values for each index, and for a year after the last
 * @param strength the share of the smooth profile that is kept
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SeasonalComponent(double[] values, double strength) {
    /** With less, some times of year have no other year to be compared with. */
    private static final double FEWEST_YEARS = 1.9;

    private static final double SMOOTH_BANDWIDTH_WEEKS = 2.5;
    private static final double FINE_BANDWIDTH_WEEKS = 0.45;
    private static final double HALF_LIFE_YEARS = 5;

    static SeasonalComponent none(int size, Frequency frequency) {
        return new SeasonalComponent(new double[size + (int) Math.ceil(Steps.perMeanYear(frequency.days()))], 0);
    }

    /** Takes the steps over which the changes are compared. */
    static SeasonalComponent of(double[] series, Frequency frequency, int[] steps) {
        double year = Steps.perMeanYear(frequency.days());
        if (DoubleArrays.observed(series).length < FEWEST_YEARS * year) {
            return none(series.length, frequency);
        }
        double[] detrended = detrended(series, (int) Math.round(year));
        double[] smooth = profile(detrended, year, SMOOTH_BANDWIDTH_WEEKS);
        double[] fine = profile(detrended, year, FINE_BANDWIDTH_WEEKS);
        double[] detail = DoubleArrays.fill(fine.length, t -> Double.isNaN(fine[t]) ? 0 : fine[t] - smooth[t]);
        Arrays.setAll(smooth, t -> Double.isNaN(smooth[t]) ? 0 : smooth[t]);
        double strength = share(series, smooth, steps);
        double detailed = share(DoubleArrays.fill(series.length, t -> series[t] - strength * smooth[t]), detail, steps);
        return new SeasonalComponent(
                DoubleArrays.fill(smooth.length, t -> strength * smooth[t] + detailed * detail[t]), strength);
    }

    private static double[] profile(double[] detrended, double year, double weeks) {
        return SeasonalProfile.ofOtherYears(detrended, year, weeks * year / 52, HALF_LIFE_YEARS, (int) Math.ceil(year));
    }

    /** At either end the average is that of the nearest whole year. */
    private static double[] detrended(double[] series, int year) {
        double[] means =
                DoubleArrays.fill(series.length - year + 1, first -> DoubleArrays.mean(series, first, first + year));
        return DoubleArrays.fill(
                series.length, t -> series[t] - means[Math.max(0, Math.min(means.length - 1, t - year / 2))]);
    }

    /** Regresses a series' changes on a profile's, and keeps the coefficient between 0 and 1. */
    private static double share(double[] series, double[] profile, int[] steps) {
        double products = 0;
        double squares = 1e-12;
        for (int step : steps) {
            for (int t = step; t < series.length; t++) {
                double change = series[t] - series[t - step];
                double usual = profile[t] - profile[t - step];
                if (!Double.isNaN(change)) {
                    products += change * usual;
                    squares += usual * usual;
                }
            }
        }
        return Bounds.clamp(products / squares, 0, 1);
    }
}
