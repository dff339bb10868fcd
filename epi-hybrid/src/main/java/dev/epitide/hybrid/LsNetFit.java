package dev.epitide.hybrid;

import dev.epitide.core.Estimate;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.hybrid.internal.lsnet.NetworkEnsemble;
import java.util.List;
import java.util.Optional;

/**
 * LS-Net's networks for one location. Every figure is the median over the networks. Immutable.
 *
 * @since 0.1.0
 */
public final class LsNetFit implements LocationFit {
    private final NetworkEnsemble ensemble;

    LsNetFit(NetworkEnsemble ensemble) {
        this.ensemble = ensemble;
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return ensemble.forecast(horizon);
    }

    /** Returns b1, the daily rate at which the exposed infect, through the data and a number of steps beyond. */
    public TimeSeries exposedTransmissionRate(int horizon) {
        return ensemble.exposedTransmissionRate(horizon);
    }

    /** Returns b2, the daily rate at which active cases infect, through the data and a number of steps beyond. */
    public TimeSeries activeTransmissionRate(int horizon) {
        return ensemble.activeTransmissionRate(horizon);
    }

    /** Returns the history of E that the networks were trained on, whether reported or estimated. */
    public TimeSeries exposed() {
        return ensemble.exposed();
    }

    /** Returns the two transmission rates at each date of the data. */
    @Override
    public List<Estimate> estimates() {
        return ensemble.estimates();
    }

    @Override
    public Optional<TimeSeries> fitted() {
        return ensemble.fitted();
    }

    @Override
    public List<TimeSeries> pastForecasts() {
        return ensemble.pastForecasts();
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    @Override
    public List<Notice> notices() {
        return ensemble.notices();
    }

    @Override
    public Snapshot snapshot() {
        return ensemble.snapshot();
    }

    static LsNetFit restore(Snapshot saved) {
        return new LsNetFit(NetworkEnsemble.restore(saved));
    }
}
