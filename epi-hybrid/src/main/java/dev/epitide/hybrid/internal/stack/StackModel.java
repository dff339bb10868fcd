package dev.epitide.hybrid.internal.stack;

import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Model;
import dev.epitide.core.PooledModel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The members of a stack, and how each location weighs them. */
public final class StackModel extends PooledModel {
    /** A regression on few points can extrapolate wildly, so it may stray from its members by this factor at most. */
    private static final double LEEWAY = 1.5;

    /** The weights are the constant, then one for each member. */
    record Place(TimeSeries history, List<Double> weights, ErrorBands bands) {}

    private final List<Model> members;
    private final Map<String, Place> places;
    private final List<Estimate> estimates;

    /** The members' latest forecasts, since they are made for all locations at once and asked for one by one. */
    private List<Forecast> latest = List.of();

    StackModel(PreparedPanel data, List<Model> members, Map<String, Place> places, List<Estimate> estimates) {
        super(data);
        this.members = members;
        this.places = places;
        this.estimates = List.copyOf(estimates);
    }

    public StackModel(Snapshot saved) {
        super(saved);
        members = saved.children("members").stream().map(Forecasters::restore).toList();
        places = new LinkedHashMap<>();
        for (Snapshot place : saved.children("places")) {
            places.put(
                    place.text("location"),
                    new Place(
                            place.series("history"),
                            Arrays.stream(place.numbers("weights")).boxed().toList(),
                            ErrorBands.restore(place.child("bands"))));
        }
        estimates = EstimateLists.restore(saved.children("estimates"));
    }

    static double combine(List<Double> weights, double[] medians) {
        double sum = weights.get(0)
                + IntStream.range(0, medians.length)
                        .mapToDouble(m -> weights.get(m + 1) * medians[m])
                        .sum();
        return Bounds.clamp(
                sum, Arrays.stream(medians).min().orElseThrow() / LEEWAY, DoubleArrays.max(medians) * LEEWAY);
    }

    private synchronized List<Forecast> memberForecasts(int horizon) {
        if (latest.isEmpty() || latest.get(0).horizon() != horizon) {
            latest = members.stream().map(member -> member.forecast(horizon)).toList();
        }
        return latest;
    }

    @Override
    protected SeriesForecast continuation(String location, int steps) {
        Place place = Objects.requireNonNull(places.get(location));
        TimeSeries history = place.history();
        // The members forecast from the end of the whole panel. Steps before that take their first value.
        int lag = history.frequency()
                .between(history.end(), members.get(0).provenance().dataEnd());
        List<Forecast> forecasts = memberForecasts(Math.min(Forecast.MAX_HORIZON, steps - lag));
        return place.bands()
                .around(
                        history,
                        DoubleArrays.fill(
                                steps,
                                step -> combine(
                                        place.weights(),
                                        forecasts.stream()
                                                .mapToDouble(forecast -> forecast.at(location)
                                                        .quantile(
                                                                (int) Bounds.clamp(
                                                                        step - lag, 0, forecast.horizon() - 1),
                                                                0.5))
                                                .toArray())));
    }

    @Override
    public List<Estimate> estimates() {
        return estimates;
    }

    @Override
    public Map<String, TimeSeries> fitted() {
        List<Map<String, TimeSeries>> all = members.stream().map(Model::fitted).toList();
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        places.forEach((location, place) -> {
            List<TimeSeries> own = all.stream()
                    .flatMap(member -> Stream.ofNullable(member.get(location)))
                    .toList();
            TimeSeries history = place.history();
            if (own.size() == members.size()) {
                fitted.put(
                        location,
                        history.withValues(DoubleArrays.fill(
                                history.size(),
                                i -> combine(
                                        place.weights(),
                                        own.stream()
                                                .mapToDouble(series -> series.value(history.date(i)))
                                                .toArray()))));
            }
        });
        return toDataUnits(fitted);
    }

    @Override
    public Snapshot snapshot() {
        return baseSnapshot("stack")
                .with("members", members.stream().map(Model::snapshot).toList())
                .with("estimates", EstimateLists.snapshot(estimates))
                .with(
                        "places",
                        places.entrySet().stream()
                                .map(place -> Snapshot.empty()
                                        .with("location", place.getKey())
                                        .with("history", place.getValue().history())
                                        .with(
                                                "weights",
                                                place.getValue().weights().stream()
                                                        .mapToDouble(Double::doubleValue)
                                                        .toArray())
                                        .with("bands", place.getValue().bands().snapshot()))
                                .toList());
    }
}
