package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.PooledModel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What {@code auto} predicted. It keeps the combined quantiles and not the members, so its file is small and stays
 * readable when they change.
 */
public final class AutoModel extends PooledModel {
    /** The last value is kept for its date, calendar and measure. */
    record Place(String location, TimeSeries last, List<Distribution> steps) {
        Place {
            last = last.from(last.end());
        }
    }

    private final Map<String, Place> places = new LinkedHashMap<>();
    private final List<Estimate> estimates;

    AutoModel(PreparedPanel data, List<Place> places, List<Estimate> estimates) {
        super(data);
        places.forEach(place -> this.places.put(place.location(), place));
        this.estimates = List.copyOf(estimates);
    }

    public AutoModel(Snapshot saved) {
        super(saved);
        for (Snapshot place : saved.children("places")) {
            places.put(
                    place.text("location"),
                    new Place(
                            place.text("location"),
                            place.series("last"),
                            Arrays.stream(place.matrix("quantiles"))
                                    .map(quantiles -> Distribution.ofQuantiles(Distribution.hubLevels(), quantiles))
                                    .toList()));
        }
        estimates = EstimateLists.restore(saved.children("estimates"));
    }

    @Override
    protected SeriesForecast continuation(String location, int steps) {
        Place place = Objects.requireNonNull(places.get(location));
        return SeriesForecast.of(
                place.last(),
                EnsembleMember.extended(place.steps(), steps, place.last().frequency()).stream()
                        .map(step -> step.map(value -> Math.min(Bounds.LARGEST_COUNT, value)))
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
        return baseSnapshot("auto")
                .with("estimates", EstimateLists.snapshot(estimates))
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
}
