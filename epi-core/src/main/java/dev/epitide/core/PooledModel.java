package dev.epitide.core;

import java.util.List;

/**
 * The base of models that are fitted to all locations together, as {@link LocalForecaster} is for the others. A subclass
 * continues each location of a {@link PreparedPanel}. This class bridges missing values at a location's end, turns new counts
 * back into running totals, and keeps the provenance and the warnings.
 */
public abstract class PooledModel implements Model {
    private final ForecastOrigins origins;

    /** Starts a model of the locations that remain in a prepared panel. */
    protected PooledModel(PreparedPanel data) {
        origins = data.origins();
    }

    /** Starts a model again from a snapshot that began with {@link #baseSnapshot}. */
    protected PooledModel(Snapshot saved) {
        origins = ForecastOrigins.restore(saved);
    }

    /** Returns the entries to which a subclass adds its own, given the kind by which {@link ModelProvider#restore} knows it. */
    protected final Snapshot baseSnapshot(String kind) {
        return origins.snapshot(kind);
    }

    /** Forecasts the steps after a location's last known value, in the measure of its prepared target. */
    protected abstract SeriesForecast continuation(String location, int steps);

    @Override
    public final Forecast forecast(int horizon, Execution execution) {
        return origins.forecast(horizon, execution, this::continuation);
    }

    @Override
    public final Provenance provenance() {
        return origins.provenance();
    }

    @Override
    public final List<String> warnings() {
        return origins.warnings();
    }
}
