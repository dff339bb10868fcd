package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.KeyCorrelation;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The errors of a model's past forecasts, from which its paths learn how steps and locations move together. */
final class PastErrors {
    /** So many locations and origins settle a correlation well enough. */
    private static final int MOST_LOCATIONS = 60;

    private static final int MOST_ORIGINS = 150;

    private PastErrors() {}

    /**
     * Returns errors by step, for each first date ahead. They are differences of square roots: between counts, in which one peak
     * would decide all, and logarithms, in which the quiet times that add nothing to a sum would.
     */
    static Map<LocalDate, double[]> of(TimeSeries truth, List<TimeSeries> forecasts) {
        Map<LocalDate, double[]> errors = new LinkedHashMap<>();
        for (TimeSeries forecast : forecasts) {
            int first = truth.frequency().between(truth.start(), forecast.start());
            errors.put(
                    forecast.start(),
                    DoubleArrays.fill(
                            forecast.size(),
                            step -> first + step < 0 || first + step >= truth.size()
                                    ? Double.NaN
                                    : Math.sqrt(truth.value(first + step))
                                            - Math.sqrt(Math.max(0, forecast.value(step)))));
        }
        return errors;
    }

    /** Returns a fit's past forecasts or, failing those, its latest fitted values or the previous values as forecasts of one step. */
    static List<TimeSeries> forecastsOf(LocationFit fit, TimeSeries truth) {
        List<TimeSeries> own = fit.pastForecasts();
        if (!own.isEmpty()) {
            return own;
        }
        Optional<TimeSeries> fitted = fit.fitted()
                .filter(series -> series.measure() == truth.measure() && series.measure() != Measure.RUNNING_TOTAL);
        return IntStream.range(Math.max(1, truth.size() - MOST_ORIGINS), truth.size())
                .mapToObj(i -> TimeSeries.of(
                        truth.date(i),
                        truth.frequency(),
                        truth.measure(),
                        fitted.isPresent() ? fitted.get().value(truth.date(i)) : truth.value(i - 1)))
                .toList();
    }

    /** Returns the errors of some locations, taken at even steps through the order of their names, or of the values of each key. */
    static List<KeyCorrelation.Errors> sampled(
            List<Location> locations, Function<Location, List<TimeSeries>> forecasts) {
        boolean keyed = locations.stream()
                .anyMatch(location -> !location.key().dimensions().isEmpty());
        return (keyed
                        ? KeyCorrelation.sample(
                                locations, location -> location.key().coordinates())
                        : DoubleArrays.spacedByName(locations, Location::name, MOST_LOCATIONS))
                .stream()
                        .map(location -> new KeyCorrelation.Errors(
                                location.key().coordinates(), of(location.target(), forecasts.apply(location))))
                        .toList();
    }
}
