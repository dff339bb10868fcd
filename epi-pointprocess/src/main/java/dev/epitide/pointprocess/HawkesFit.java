package dev.epitide.pointprocess;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.pointprocess.internal.renewal.HawkesPosterior;
import java.util.List;
import java.util.Optional;

/**
 * A Hawkes process fitted to one location. Immutable.
 *
 * @since 0.1.0
 */
public final class HawkesFit implements LocationFit {
    private final HawkesPosterior posterior;

    HawkesFit(HawkesPosterior posterior) {
        this.posterior = posterior;
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return posterior.forecast(horizon);
    }

    /** Returns Rt at the end of the data. */
    public Distribution currentReproductionNumber() {
        return posterior.currentReproductionNumber();
    }

    /** Returns Rt at each recent step, from the counts up to that step. */
    public TimeSeries reproductionNumber() {
        return posterior.reproductionNumber();
    }

    /** Returns the current Rt, the negative binomial's size as "dispersion", the imports a day and the weekday effects. */
    @Override
    public List<Estimate> estimates() {
        return posterior.estimates();
    }

    /** Returns one of {@link #estimates()} by name. */
    public Estimate estimate(String name) {
        return EstimateLists.named(estimates(), name);
    }

    /** Returns each recent step's expected cases, from the counts before it. */
    @Override
    public Optional<TimeSeries> fitted() {
        return posterior.fitted();
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    @Override
    public List<Notice> notices() {
        return posterior.notices();
    }

    @Override
    public Snapshot snapshot() {
        return posterior.snapshot();
    }

    static HawkesFit restore(Snapshot saved) {
        return new HawkesFit(HawkesPosterior.restore(saved));
    }
}
