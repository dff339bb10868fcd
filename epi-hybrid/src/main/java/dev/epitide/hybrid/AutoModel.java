package dev.epitide.hybrid;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.Estimates;
import dev.epitide.core.internal.Frame;
import dev.epitide.core.internal.PooledModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@link Auto} predicted. It keeps the combined quantiles and not the members, so its file is small and stays readable when they change. */
final class AutoModel extends PooledModel {
    /** The last value is kept for its date, calendar and measure. */
    record Place(String location, TimeSeries last, List<Distribution> steps) {
        Place {
            last = last.from(last.end());
        }
    }

    /** No quantile passes this, however long a forecast is widened. */
    private static final double CEILING = 1e15;

    private final Map<String, Place> places = new LinkedHashMap<>();
    private final List<Estimate> estimates;

    AutoModel(Frame frame, List<Place> places, List<Estimate> estimates) {
        super(frame);
        places.forEach(place -> this.places.put(place.location(), place));
        this.estimates = List.copyOf(estimates);
    }

    @Override
    protected SeriesForecast continuation(String location, int steps) {
        Place place = Objects.requireNonNull(places.get(location));
        return SeriesForecast.of(
                place.last(),
                Member.extended(place.steps(), steps, place.last().frequency()).stream()
                        .map(step -> step.map(value -> Math.min(CEILING, value)))
                        .toList());
    }

    @Override
    public List<Estimate> estimates() {
        return estimates;
    }

    @Override
    public Map<String, TimeSeries> fitted() {
        return Map.of();
    }

    @Override
    public Snapshot snapshot() {
        return frame.snapshot("auto")
                .with("estimates", Estimates.snapshot(estimates))
                .with(
                        "places",
                        places.values().stream()
                                .map(place -> Snapshot.empty()
                                        .with("location", place.location())
                                        .with("last", place.last())
                                        .with(
                                                "quantiles",
                                                place.steps().stream()
                                                        .map(step -> step.quantiles(Distribution.hubLevels()))
                                                        .toArray(double[][]::new)))
                                .toList());
    }

    static AutoModel restore(Snapshot saved) {
        return new AutoModel(
                Frame.restore(saved),
                saved.children("places").stream()
                        .map(place -> new Place(
                                place.text("location"),
                                place.series("last"),
                                Arrays.stream(place.matrix("quantiles"))
                                        .map(quantiles -> Distribution.ofQuantiles(Distribution.hubLevels(), quantiles))
                                        .toList()))
                        .toList(),
                Estimates.restore(saved.children("estimates")));
    }
}
