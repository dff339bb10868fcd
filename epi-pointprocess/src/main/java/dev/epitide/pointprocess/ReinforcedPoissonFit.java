package dev.epitide.pointprocess;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.pointprocess.internal.reinforced.WindowMixture;
import java.util.List;
import java.util.Optional;

/**
 * A reinforced Poisson process fitted to one or more windows of one location. Immutable.
 *
 * @since 0.1.0
 */
public final class ReinforcedPoissonFit implements LocationFit {
    private final WindowMixture mixture;

    ReinforcedPoissonFit(WindowMixture mixture) {
        this.mixture = mixture;
    }

    /** Returns the new counts under the closed-form forecast, from the median over the windows of its running total. */
    public TimeSeries expected(int horizon) {
        return mixture.expected(horizon);
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return mixture.forecast(horizon);
    }

    /** Returns how many more cases are expected in all time to come, over the uncertain parameters. */
    public Distribution remainingCases() {
        return mixture.remainingCases();
    }

    /** Returns the expected number of cases once the outbreak is over, those so far included. */
    public Distribution finalSize() {
        return mixture.finalSize();
    }

    /** Returns the final size, then for each window the logarithm of L, and mu and sigma for time in days. */
    @Override
    public List<Estimate> estimates() {
        return mixture.estimates();
    }

    /** Returns one of {@link #estimates()} by name. */
    public Estimate estimate(String name) {
        return EstimateLists.named(estimates(), name);
    }

    /** Returns each step's expected cases given those before it, under the longest window. */
    @Override
    public Optional<TimeSeries> fitted() {
        return mixture.fitted();
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    @Override
    public List<Notice> notices() {
        return mixture.notices();
    }

    @Override
    public Snapshot snapshot() {
        return mixture.snapshot();
    }

    static ReinforcedPoissonFit restore(Snapshot saved) {
        return new ReinforcedPoissonFit(WindowMixture.restore(saved));
    }
}
