package dev.epitide.core;

import dev.epitide.core.reporting.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The base of models that are fitted to all locations together, as {@link LocalForecaster} is for the others. A subclass
 * continues each location of a {@link PreparedPanel}. This class bridges missing values at a location's end, turns new counts
 * back into running totals, puts forecasts through each location's calendar and bounds, and keeps the provenance and the warnings.
 *
 * @since 0.2.0
 */
public abstract class PooledModel implements Model, Cloneable {
    /** It changes only in a copy that nobody else has seen yet. */
    private volatile ForecastOrigins origins;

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

    /** Fits the method again. A subclass that can keep what it learnt overrides this, and starts from {@link #prepareUpdate}. */
    @Override
    public Model update(Panel newer, Execution execution) {
        return origins.continuedBy(newer).refit(provenance(), execution);
    }

    /**
     * Prepares the data of an update, joined with this model's own. What was learnt about its paths is kept.
     *
     * @throws InputException as {@link #update} does
     */
    protected final PreparedPanel prepareUpdate(Panel newer) {
        UpdatedData whole = origins.continuedBy(newer);
        return PreparedPanel.of(provenance().updatedOn(whole.panel()), whole.panel())
                .after(whole, origins);
    }

    /** Returns a copy with what an update adds. Subclasses are immutable, so it can share their fields. */
    final PooledModel after(UpdatedData update) {
        try {
            PooledModel copy = (PooledModel) super.clone();
            copy.origins = origins.after(update);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public final Provenance provenance() {
        return origins.provenance();
    }

    @Override
    public final List<String> warnings() {
        return Notice.messages(origins.notices());
    }

    @Override
    public List<Notice> notices() {
        return origins.notices();
    }

    @Override
    public Optional<Panel> givenData() {
        return origins.givenData();
    }

    @Override
    public List<Finding> findings() {
        return origins.findings();
    }

    /** Takes fitted values by location from the units of the prepared targets to those of the data. They differ for months. */
    protected final Map<String, TimeSeries> toDataUnits(Map<String, TimeSeries> fitted) {
        return origins.fitted(fitted);
    }
}
