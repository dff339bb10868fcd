package dev.epitide.core.internal.model;

import dev.epitide.core.Distribution;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Intervals for a point forecast, from its errors on held-out values. On the scale {@code log(unit + x)}, the error at step
 * h is Student's t with scale {@code spread * h^growth}.
 *
 * @param unit the size of one case
 * @param trials the held-out forecasts behind the bands, which are not saved
 */
public record ErrorBands(double spread, double growth, double unit, List<TimeSeries> trials) {
    private static final double[] LEVELS = Distribution.hubLevels();
    private static final double[] SCORES = Arrays.stream(LEVELS)
            .map(new TDistribution(6)::inverseCumulativeProbability)
            .toArray();

    /** Beyond this the upper quantiles would be absurd, and no more honest. */
    private static final double WIDEST = 1.2;

    /** For a method that could not be tried on any held-out value. */
    public static final ErrorBands UNTRIED = new ErrorBands(0.3, 0.75, 1, List.of());

    /** Estimates the bands from forecasts of a series, each dated from its first step ahead. */
    public static ErrorBands of(TimeSeries truth, List<TimeSeries> trials) {
        double unit = Units.of(truth.values());
        ErrorBands fitted = of(errors(truth, trials, unit));
        return new ErrorBands(fitted.spread, fitted.growth, unit, trials);
    }

    /** Returns the errors by origin and step. */
    public static List<double[]> errors(TimeSeries truth, List<TimeSeries> trials, double unit) {
        return trials.stream()
                .map(trial -> DoubleArrays.fill(
                        trial.size(),
                        step -> Math.log1p(Math.max(0, truth.value(trial.date(step))) / unit)
                                - Math.log1p(Math.max(0, trial.value(step)) / unit)))
                .toList();
    }

    /** Estimates the bands by maximum likelihood from errors by origin and step, of which some may be missing. */
    public static ErrorBands of(List<double[]> errors) {
        ErrorBands best = UNTRIED;
        double lowest = Double.POSITIVE_INFINITY;
        for (double growth : new double[] {0.75, 0.5, 1, 0.25}) {
            double squares = 0;
            double logs = 0;
            int count = 0;
            for (double[] path : errors) {
                for (int step = 0; step < path.length; step++) {
                    if (!Double.isNaN(path[step])) {
                        squares += Math.pow(path[step] / Math.pow(step + 1, growth), 2);
                        logs += growth * Math.log(step + 1);
                        count++;
                    }
                }
            }
            double cost = count * Math.log(squares / count + 1e-12) / 2 + logs;
            if (cost < lowest - 1e-9) {
                lowest = cost;
                // Errors from one origin move together, so it is the number of origins that says how sure this is.
                best = new ErrorBands(Math.sqrt(squares / count * (1 + 1.0 / errors.size())), growth, 1, List.of());
            }
        }
        return best;
    }

    /**
     * Estimates the bands from the latest origins of a series.
     *
     * @param fewest the fewest values from which the method can forecast
     * @param method forecasts a number of steps from the first so many values
     */
    public static ErrorBands rolling(
            TimeSeries series, int fewest, int origins, int steps, BiFunction<Integer, Integer, double[]> method) {
        int size = series.size();
        int spacing = 1 + Math.max(0, Math.min(steps, (size - fewest) / 2)) / Math.max(1, origins);
        return of(
                series,
                new RollingOrigins(size - 1, fewest, spacing, origins)
                        .stream()
                                .mapToObj(known -> TimeSeries.of(
                                        series.date(known),
                                        series.frequency(),
                                        series.measure(),
                                        method.apply(known, Math.min(steps, size - known))))
                                .toList());
    }

    /** Returns the forecast that continues a series with these medians. Counts are never surer than Poisson noise. */
    public SeriesForecast around(TimeSeries history, double[] medians) {
        return SeriesForecast.of(
                history,
                IntStream.range(0, medians.length)
                        .mapToObj(step -> {
                            double median = Math.max(0, medians[step]) / unit;
                            double counting = history.measure() == Measure.NEW_COUNTS
                                    ? 0.8 * Math.sqrt(median + 0.2) / (median + 1)
                                    : 1e-3;
                            double scale = Bounds.clamp(spread * Math.pow(step + 1, growth), counting, WIDEST);
                            return Distribution.ofQuantiles(
                                    LEVELS,
                                    DoubleArrays.fill(
                                            LEVELS.length,
                                            i -> unit
                                                    * Math.max(
                                                            0, median + (median + 1) * Math.expm1(scale * SCORES[i]))));
                        })
                        .toList());
    }

    public Snapshot snapshot() {
        return Snapshot.empty().with("spread", spread).with("growth", growth).with("unit", unit);
    }

    public static ErrorBands restore(Snapshot saved) {
        return new ErrorBands(
                saved.number("spread"),
                saved.number("growth"),
                saved.keys().contains("unit") ? saved.number("unit") : 1,
                List.of());
    }
}
