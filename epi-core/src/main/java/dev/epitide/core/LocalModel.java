package dev.epitide.core;

import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A model made of one fit for each location. {@link #at} gives what was learnt there.
 *
 * @param <F> what is learnt about one location
 * @since 0.1.0
 */
public final class LocalModel<F extends LocationFit> implements Model {
    private final String kind;
    private final ForecastOrigins origins;
    private final Map<String, F> fits;

    LocalModel(String kind, ForecastOrigins origins, Map<String, F> fits) {
        this.kind = kind;
        this.origins = origins;
        this.fits = fits;
    }

    /** Rebuilds a model from its snapshot, given how to rebuild one location's fit. */
    public static <F extends LocationFit> LocalModel<F> restore(Snapshot snapshot, Function<Snapshot, F> restoreFit) {
        Map<String, F> fits = new LinkedHashMap<>();
        for (Snapshot saved : snapshot.children("fits")) {
            fits.put(saved.text("location"), restoreFit.apply(saved.child("fit")));
        }
        return new LocalModel<>(snapshot.text("kind"), ForecastOrigins.restore(snapshot), fits);
    }

    LocalModel<F> after(UpdatedData update) {
        return new LocalModel<>(kind, origins.after(update), fits);
    }

    /** Returns the names of the locations that were fitted. */
    public List<String> locations() {
        return List.copyOf(fits.keySet());
    }

    /**
     * Returns what was learnt about a location.
     *
     * @throws InputException if it was not fitted
     */
    public F at(String location) {
        F fit = fits.get(location);
        if (fit == null) {
            throw InputException.unknown("fit for", location, fits.keySet());
        }
        return fit;
    }

    @Override
    public Forecast forecast(int horizon, Execution execution) {
        return origins.forecast(
                horizon, execution, (location, steps) -> at(location).forecast(steps));
    }

    /**
     * Does to a forecast from {@link #at} what {@link #forecast} does: it puts it through the location's calendar and bounds, and
     * drops the steps up to the end of the panel.
     *
     * @throws InputException if the location was not fitted, or the forecast does not run from its last value past the panel's end
     */
    public SeriesForecast toReported(String location, SeriesForecast continuation) {
        ForecastOrigin origin = origins.at(location);
        LocalDate first = provenance().frequency().plus(provenance().dataEnd(), 1L - origin.lag());
        if (!continuation.date(0).equals(first) || continuation.horizon() <= origin.lag()) {
            throw new InputException("The forecast does not continue " + location + ". Give one that starts on " + first
                    + " and reaches past " + provenance().dataEnd() + ".");
        }
        return origins.answer(origin, continuation);
    }

    @Override
    public Model update(Panel newer, Execution execution) {
        return origins.continuedBy(newer).refit(provenance(), execution);
    }

    @Override
    public Provenance provenance() {
        return origins.provenance();
    }

    @Override
    public List<Estimate> estimates() {
        return fits.values().stream().flatMap(fit -> fit.estimates().stream()).toList();
    }

    @Override
    public Map<String, TimeSeries> fitted() {
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        fits.forEach((location, fit) -> fit.fitted().ifPresent(series -> fitted.put(location, series)));
        return origins.fitted(fitted);
    }

    @Override
    public Optional<Panel> givenData() {
        return origins.givenData();
    }

    @Override
    public List<Finding> findings() {
        return origins.findings();
    }

    @Override
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(origins.notices());
        fits.forEach((location, fit) -> fit.notices().forEach(notice -> notices.add(notice.at(origins.key(location)))));
        return List.copyOf(notices);
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    @Override
    public Snapshot snapshot() {
        return origins.snapshot(kind)
                .with(
                        "fits",
                        fits.entrySet().stream()
                                .map(fit -> Snapshot.empty()
                                        .with("location", fit.getKey())
                                        .with("fit", fit.getValue().snapshot()))
                                .toList());
    }
}
