package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PooledModel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.hybrid.internal.combination.IntervalScaling;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code auto} as release 0.1.0 saved it: the quantiles of its first steps, and nothing of what it had learnt. */
final class QuantileOnlyModel extends PooledModel {
    private final Snapshot saved;
    private final Map<String, Snapshot> places;

    QuantileOnlyModel(Snapshot saved) {
        super(saved);
        this.saved = saved;
        places = saved.children("places").stream()
                .collect(Collectors.toMap(place -> place.text("location"), place -> place));
    }

    /** Later steps hold the last week, with spreads that grow like those of a random walk. */
    @Override
    protected SeriesForecast continuation(String location, int steps) {
        Snapshot place = Objects.requireNonNull(places.get(location));
        TimeSeries last = place.series("last");
        double[][] known = place.matrix("quantiles");
        int period = Math.min(known.length, Steps.perWeek(last.frequency().days()));
        return SeriesForecast.of(
                last,
                IntStream.range(0, steps)
                        .mapToObj(step -> {
                            int source =
                                    step < known.length ? step : known.length - period + (step - known.length) % period;
                            Distribution own = Distribution.ofQuantiles(Distribution.hubLevels(), known[source]);
                            return (step == source
                                            ? own
                                            : IntervalScaling.apply(
                                                    own, Math.min(2, Math.sqrt((step + 1.0) / (source + 1)))))
                                    .map(value -> Math.min(Bounds.LARGEST_COUNT, value));
                        })
                        .toList());
    }

    @Override
    public Model update(Panel newer, Execution execution) {
        throw new InputException(
                "The model was saved by Epitide " + provenance().libraryVersion()
                        + " with its quantiles alone, so it cannot be updated. Fit it once more, and save that.");
    }

    @Override
    public List<Estimate> estimates() {
        return EstimateLists.restore(saved.children("estimates"));
    }

    @Override
    public Map<String, TimeSeries> fitted() {
        return Map.of();
    }

    @Override
    public Snapshot snapshot() {
        return saved;
    }
}
