package dev.epitide.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@link LocalForecaster} learnt about one location. Implementations are immutable.
 *
 * @since 0.1.0
 */
public interface LocationFit {
    /** Forecasts the steps after the location's last known value. */
    SeriesForecast forecast(int horizon);

    /** Returns the parameters, and the figures that follow from them. */
    default List<Estimate> estimates() {
        return List.of();
    }

    /** Returns draws from the posterior by the name of their estimate, if the method has them. Those with the same index belong together. */
    default Map<String, double[]> draws() {
        return Map.of();
    }

    /** Returns the in-sample fitted values of the target, if the method has them. */
    default Optional<TimeSeries> fitted() {
        return Optional.empty();
    }

    /**
     * Returns the medians that the method gave at earlier origins, each dated from its first step ahead. Where a forecast has
     * quantiles alone, their errors decide how the steps of its paths move together. Without any, a typical correlation does.
     */
    default List<TimeSeries> pastForecasts() {
        return List.of();
    }

    /** Returns what the user should know about this fit, as text. */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns the same with kinds and remedies. The model adds the location. By default these are the {@link #warnings()}, of an unknown kind. */
    default List<Notice> notices() {
        return Notice.ofMessages(warnings());
    }

    /** Returns the fit as plain data. */
    Snapshot snapshot();
}
