package dev.epitide.core.internal.model;

import dev.epitide.core.Distribution;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Intervals for a point forecast, from its errors on held-out values. On the scale {@code log(1 + x)}, the error at step
 * h is Student's t with scale {@code spread * h^growth}.
 */
public record ErrorBands(double spread, double growth) {
    private static final double[] LEVELS = Distribution.hubLevels();
    private static final double[] SCORES = Arrays.stream(LEVELS)
            .map(new TDistribution(6)::inverseCumulativeProbability)
            .toArray();

    /** Beyond this the upper quantiles would be absurd, and no more honest. */
    private static final double WIDEST = 1.2;

    /** For a method that could not be tried on any held-out value. */
    private static final ErrorBands UNTRIED = new ErrorBands(0.3, 0.75);

    public static double error(double observed, double predicted) {
        return Math.log1p(Math.max(0, observed)) - Math.log1p(Math.max(0, predicted));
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
                best = new ErrorBands(Math.sqrt(squares / count * (1 + 1.0 / errors.size())), growth);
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
            double[] values, int fewest, int origins, int steps, BiFunction<Integer, Integer, double[]> method) {
        int spacing = 1 + Math.max(0, Math.min(steps, (values.length - fewest) / 2)) / Math.max(1, origins);
        List<double[]> errors = new ArrayList<>();
        for (int known = values.length - 1; known >= fewest && errors.size() < origins; known -= spacing) {
            int first = known;
            double[] predicted = method.apply(known, Math.min(steps, values.length - known));
            errors.add(DoubleArrays.fill(predicted.length, step -> error(values[first + step], predicted[step])));
        }
        return of(errors);
    }

    /** Returns the forecast that continues a series with these medians. Counts are never surer than Poisson noise. */
    public SeriesForecast around(TimeSeries history, double[] medians) {
        return SeriesForecast.of(
                history,
                IntStream.range(0, medians.length)
                        .mapToObj(step -> {
                            double median = Math.max(0, medians[step]);
                            double counting = history.measure() == Measure.NEW_COUNTS
                                    ? 0.8 * Math.sqrt(median + 0.2) / (median + 1)
                                    : 1e-3;
                            double scale = Bounds.clamp(spread * Math.pow(step + 1, growth), counting, WIDEST);
                            return Distribution.ofQuantiles(
                                    LEVELS,
                                    DoubleArrays.fill(
                                            LEVELS.length,
                                            i -> Math.max(0, median + (median + 1) * Math.expm1(scale * SCORES[i]))));
                        })
                        .toList());
    }

    public Snapshot snapshot() {
        return Snapshot.empty().with("spread", spread).with("growth", growth);
    }

    public static ErrorBands restore(Snapshot saved) {
        return new ErrorBands(saved.number("spread"), saved.number("growth"));
    }
}
