package dev.epitide.core.internal;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Model;
import dev.epitide.core.Provenance;
import dev.epitide.core.SeriesForecast;
import java.util.List;

/** The part that is the same in every model that is fitted to all locations together. */
public abstract class PooledModel implements Model {
    protected final Frame frame;

    protected PooledModel(Frame frame) {
        this.frame = frame;
    }

    /** Forecasts the steps after a location's last known value. */
    protected abstract SeriesForecast continuation(String location, int steps);

    @Override
    public final Forecast forecast(int horizon, Execution execution) {
        return frame.forecast(horizon, execution, this::continuation);
    }

    @Override
    public final Provenance provenance() {
        return frame.provenance();
    }

    @Override
    public final List<String> warnings() {
        return frame.warnings();
    }
}
