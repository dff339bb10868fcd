package dev.epitide.neural.internal.forecast;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PooledModel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Units;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A trained network with the series it continues. */
public final class NeuralModel extends PooledModel {
    record Place(SeriesWindows windows, ErrorBands bands) {}

    private final Architecture architecture;
    private final WindowNetwork network;
    private final Map<String, Place> places;
    private final List<Estimate> estimates;

    NeuralModel(
            PreparedPanel data,
            Architecture architecture,
            WindowNetwork network,
            Map<String, Place> places,
            List<Estimate> estimates) {
        super(data);
        this.architecture = architecture;
        this.network = network;
        this.places = places;
        this.estimates = List.copyOf(estimates);
    }

    public NeuralModel(Snapshot saved) {
        super(saved);
        architecture = Architecture.restore(saved.child("architecture"));
        network = new WindowNetwork(architecture, 0, 0);
        WeightMatrix.load(network.weights(), saved.children("weights"));
        places = new LinkedHashMap<>();
        for (Snapshot place : saved.children("places")) {
            places.put(
                    place.text("location"),
                    new Place(SeriesWindows.restore(place), ErrorBands.restore(place.child("bands"))));
        }
        estimates = EstimateLists.restore(saved.children("estimates"));
    }

    @Override
    protected SeriesForecast continuation(String location, int steps) {
        Place place = Objects.requireNonNull(places.get(location));
        return place.bands()
                .around(
                        place.windows().series,
                        place.windows().forecast(architecture.window(), steps, input -> network.predict(input)[0]));
    }

    /** Keeps the network and the bands. A new location gets the mean of the others' bands. */
    @Override
    public Model update(Panel newer, Execution execution) {
        PreparedPanel data = prepareUpdate(newer);
        Function<ToDoubleFunction<ErrorBands>, Double> mean = part -> places.values().stream()
                .map(Place::bands)
                .mapToDouble(part)
                .average()
                .orElseThrow();
        double spread = mean.apply(ErrorBands::spread);
        double growth = mean.apply(ErrorBands::growth);
        boolean relative = places.values().iterator().next().windows().relative;
        Map<String, Place> updated = new LinkedHashMap<>();
        for (Location location : data.locations()) {
            TimeSeries series = location.target();
            Place known = places.get(location.name());
            updated.put(
                    location.name(),
                    known != null
                            ? new Place(known.windows().continuedBy(series), known.bands())
                            : new Place(
                                    SeriesWindows.of(series, relative, series.size()),
                                    new ErrorBands(spread, growth, Units.of(series.values()), List.of())));
        }
        return new NeuralModel(data, architecture, network, updated, estimates);
    }

    @Override
    public List<Estimate> estimates() {
        return estimates;
    }

    /** Returns the predictions one step ahead, wherever there is a whole window before. */
    @Override
    public Map<String, TimeSeries> fitted() {
        int window = architecture.window();
        Map<String, TimeSeries> fitted = new LinkedHashMap<>();
        places.forEach((location, place) -> {
            SeriesWindows windows = place.windows();
            int size = windows.series.size();
            double[][] outputs = network.predict(IntStream.range(window, size)
                    .mapToObj(origin -> windows.input(origin, window))
                    .toArray(double[][]::new));
            fitted.put(
                    location,
                    windows.series.withValues(DoubleArrays.fill(
                            size, i -> i < window ? Double.NaN : windows.values(i, outputs[i - window])[0])));
        });
        return toDataUnits(fitted);
    }

    @Override
    public Snapshot snapshot() {
        return baseSnapshot("neural")
                .with("architecture", architecture.snapshot())
                .with("weights", WeightMatrix.snapshot(network.weights()))
                .with("estimates", EstimateLists.snapshot(estimates))
                .with(
                        "places",
                        places.entrySet().stream()
                                .map(place -> place.getValue()
                                        .windows()
                                        .snapshot()
                                        .with("location", place.getKey())
                                        .with("bands", place.getValue().bands().snapshot()))
                                .toList());
    }
}
