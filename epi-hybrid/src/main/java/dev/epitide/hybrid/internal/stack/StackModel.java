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

    /** The weights are the constant, then one for each member. The unit is the size of one case. */
    record Combination(StackForm form, List<Double> weights, double unit) {
        /** Takes the members' medians, and the last known value. */
        double of(double[] medians, double last) {
            double sum = weights.get(0)
                    + IntStream.range(0, medians.length)
                            .mapToDouble(m -> weights.get(m + 1) * form.of(medians[m], last, unit))
                            .sum();
            return Bounds.clamp(
                    form.back(sum, last, unit),
                    Arrays.stream(medians).min().orElseThrow() / LEEWAY,
                    DoubleArrays.max(medians) * LEEWAY);
        }
    }

    record Place(TimeSeries history, Combination combination, ErrorBands bands) {}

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
            ErrorBands bands = ErrorBands.restore(place.child("bands"));
            places.put(
                    place.text("location"),
                    new Place(
                            place.series("history"),
                            new Combination(
                                    place.keys().contains("form")
                                            ? StackForm.valueOf(place.text("form"))
                                            : StackForm.LEVELS,
                                    Arrays.stream(place.numbers("weights"))
                                            .boxed()
                                            .toList(),
                                    bands.unit()),
                            bands));
        }
        estimates = EstimateLists.restore(saved.children("estimates"));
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
                                step -> place.combination()
                                        .of(
                                                forecasts.stream()
                                                        .mapToDouble(forecast -> forecast.at(location)
                                                                .quantile(
                                                                        (int) Bounds.clamp(
                                                                                step - lag, 0, forecast.horizon() - 1),
                                                                        0.5))
                                                        .toArray(),
                                                history.value(history.size() - 1))));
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
                                i -> place.combination()
                                        .of(
                                                own.stream()
                                                        .mapToDouble(series -> series.value(history.date(i)))
                                                        .toArray(),
                                                history.value(history.date(i - 1))))));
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
                                                place.getValue().combination().weights().stream()
                                                        .mapToDouble(Double::doubleValue)
                                                        .toArray())
                                        .with(
                                                "form",
                                                place.getValue()
                                                        .combination()
                                                        .form()
                                                        .name())
                                        .with("bands", place.getValue().bands().snapshot()))
                                .toList());
    }
}
