package dev.epitide.metrics;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.internal.scoring.ProperScores;
import dev.epitide.metrics.internal.scoring.WeightedIntervalScore;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Measures of forecast error. Those on arrays leave out pairs with a missing value, and are {@code NaN} if no pair is
 * left.
 *
 * @since 0.1.0
 */
public final class Scores {
    private Scores() {}

    /** Returns the mean absolute error. */
    public static double mae(double[] observed, double[] predicted) {
        return mean(observed, predicted, (y, p) -> Math.abs(y - p));
    }

    /** Returns the root of the mean squared error. */
    public static double rmse(double[] observed, double[] predicted) {
        return Math.sqrt(mean(observed, predicted, (y, p) -> (y - p) * (y - p)));
    }

    /** Returns one minus the squared error over that of the observed mean; {@code NaN} if the observations are constant. */
    public static double r2(double[] observed, double[] predicted) {
        double centre = mean(observed, predicted, (y, p) -> y);
        double variance = mean(observed, predicted, (y, p) -> (y - centre) * (y - centre));
        return variance > 0 ? 1 - mean(observed, predicted, (y, p) -> (y - p) * (y - p)) / variance : Double.NaN;
    }

    /** Returns the mean of {@code |observed - predicted| / |observed|} over the observations that are not zero. */
    public static double meanRelativeError(double[] observed, double[] predicted) {
        return mean(observed, predicted, (y, p) -> y == 0 ? Double.NaN : Math.abs((y - p) / y));
    }

    /** Returns the {@link #meanRelativeError} in percent. */
    public static double mape(double[] observed, double[] predicted) {
        return 100 * meanRelativeError(observed, predicted);
    }

    private static double mean(double[] observed, double[] predicted, DoubleBinaryOperator error) {
        if (observed.length != predicted.length) {
            throw new InputException("There are " + observed.length + " observations and " + predicted.length
                    + " predictions. Give one of each for every date.");
        }
        return DoubleArrays.mean(DoubleArrays.fill(
                observed.length,
                i -> Double.isNaN(observed[i] + predicted[i])
                        ? Double.NaN
                        : error.applyAsDouble(observed[i], predicted[i])));
    }

    /** Returns the MAE, RMSE and R2 of a location's fitted values, and the MAE of repeating the previous value. */
    public static List<Estimate> inSample(Location location, TimeSeries fitted) {
        TimeSeries data =
                fitted.measure() == Measure.NEW_COUNTS ? location.target().toNewCounts() : location.target();
        double[] predicted = fitted.values();
        double[] observed = DoubleArrays.fill(predicted.length, i -> data.value(fitted.date(i)));
        double[] previous = DoubleArrays.fill(
                predicted.length, i -> Double.isNaN(predicted[i]) ? Double.NaN : data.value(fitted.date(i - 1)));
        String name = location.name();
        return List.of(
                Estimate.of(name, "in-sample MAE", mae(observed, predicted)),
                Estimate.of(name, "in-sample MAE of flat", mae(observed, previous)),
                Estimate.of(name, "in-sample RMSE", rmse(observed, predicted)),
                Estimate.of(name, "in-sample R2", r2(observed, predicted)));
    }

    /** Returns the weighted interval score at the 23 hub levels: twice their mean pinball loss. */
    public static IntervalScore wis(Distribution forecast, double observed) {
        return wis(forecast, observed, Distribution.hubLevels());
    }

    /** Returns the weighted interval score at any levels. */
    public static IntervalScore wis(Distribution forecast, double observed, double[] levels) {
        WeightedIntervalScore wis = WeightedIntervalScore.of(forecast, observed, levels);
        return new IntervalScore(wis.dispersion(), wis.over(), wis.under());
    }

    /** Returns the continuous ranked probability score: twice the pinball loss, integrated over all levels. */
    public static double crps(Distribution forecast, double observed) {
        return ProperScores.crps(forecast, observed);
    }

    /**
     * Returns the energy score of sample paths: their mean distance from what was observed, less half their mean distance from each other.
     * It is the CRPS of several values at once, so it also judges how they move together. Missing observations are left out, and with none it
     * is {@code NaN}.
     *
     * @param paths {@code [path][value]}, over any steps and locations
     * @throws InputException if there are no paths, or one has another length than the observations
     */
    public static double energy(double[][] paths, double[] observed) {
        if (paths.length == 0 || Arrays.stream(paths).anyMatch(path -> path.length != observed.length)) {
            throw new InputException("There are " + observed.length
                    + " observations. Give at least one path, and each with as many values.");
        }
        return ProperScores.energy(paths, observed);
    }

    /**
     * Returns the energy score of a forecast's paths over all its steps.
     *
     * @throws InputException if it has no paths
     */
    public static double energy(SeriesForecast forecast, TimeSeries observed) {
        return energy(
                forecast.paths().stream().map(TimeSeries::values).toArray(double[][]::new),
                DoubleArrays.fill(forecast.horizon(), step -> observed.value(forecast.date(step))));
    }

    /** Returns whether the central interval of a probability, such as 0.95, holds the observation. Its ends count. */
    public static boolean covers(Distribution forecast, double observed, double probability) {
        // Rounded, so that 0.95 meets the stored levels 0.025 and 0.975 exactly.
        double lower = Math.rint((1 - probability) / 2 * 1e12) / 1e12;
        double upper = Math.rint((1 + probability) / 2 * 1e12) / 1e12;
        return forecast.quantile(lower) <= observed && observed <= forecast.quantile(upper);
    }
}
