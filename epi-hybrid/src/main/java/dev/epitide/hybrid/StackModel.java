package dev.epitide.hybrid;

import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Location;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The members of a {@link RegressionStack}, and how each location weighs them. */
final class StackModel extends PooledModel {
    /** A regression on few points can extrapolate wildly, so it may stray from its members by this factor at most. */
    private static final double LEEWAY = 1.5;

    /** The weights are the constant, then one for each member. */
    private record Place(TimeSeries history, List<Double> weights, ErrorBands bands) {}

    private final List<Model> members;
    private final Map<String, Place> places;
    private final List<Estimate> estimates;

    /** The members' latest forecasts, since they are made for all locations at once and asked for one by one. */
    private List<Forecast> latest = List.of();

    private StackModel(PreparedPanel data, List<Model> members, Map<String, Place> places, List<Estimate> estimates) {
        super(data);
        this.members = members;
        this.places = places;
        this.estimates = List.copyOf(estimates);
    }

    StackModel(Snapshot saved) {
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

    static StackModel learn(PreparedPanel prepared, List<Model> members, List<List<Forecast>> trials) {
        List<String> names =
                members.stream().map(member -> member.provenance().model()).toList();
        List<Set<String>> covered = members.stream()
                .map(member -> Set.copyOf(member.forecast(1).locations()))
                .toList();
        PreparedPanel data = prepared;
        for (Model member : members) {
            data = data.withWarnings(member.warnings().stream()
                    .map(warning -> member.provenance().model() + ": " + warning)
                    .toList());
        }
        Map<String, String> problems = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        Map<String, Place> places = new LinkedHashMap<>();
        List<Estimate> estimates = new ArrayList<>();

        for (Location location : prepared.locations()) {
            String name = location.name();
            if (covered.stream().anyMatch(locations -> !locations.contains(name))) {
                problems.put(name, "A member could not be fitted to it. Fit that member alone to see why.");
                continue;
            }
            List<List<double[]>> rows = trials.stream()
                    .filter(trial -> trial.stream()
                            .allMatch(forecast -> forecast.locations().contains(name)))
                    .map(trial -> rows(location, trial))
                    .toList();
            Optional<Regression> regression = regress(rows, names);
            regression.ifPresentOrElse(
                    found -> estimates.addAll(describe(name, found)),
                    () -> warnings.add(
                            name
                                    + ": There are too few out-of-sample predictions to learn weights from, so the members count equally."));
            if (regression.isPresent() && regression.get().collinear()) {
                warnings.add(
                        name
                                + ": The members' predictions are collinear. The forecast is sound, but single weights mean little.");
            }
            List<double[]> errors = IntStream.range(0, rows.size())
                    .mapToObj(held -> {
                        List<Double> weights = weights(
                                regress(
                                        IntStream.range(0, rows.size())
                                                .filter(other -> other != held)
                                                .mapToObj(rows::get)
                                                .toList(),
                                        names),
                                names);
                        return rows.get(held).stream()
                                .mapToDouble(row -> ErrorBands.error(
                                        row[0], combine(weights, DoubleArrays.last(row, names.size()))))
                                .toArray();
                    })
                    .toList();
            places.put(name, new Place(location.target(), weights(regression, names), ErrorBands.of(errors)));
        }
        return new StackModel(data.without(problems).withWarnings(warnings), members, places, estimates);
    }

    /** Returns, for each step of a trial, the observed value and then the members' medians. */
    private static List<double[]> rows(Location location, List<Forecast> trial) {
        SeriesForecast first = trial.get(0).at(location.name());
        return IntStream.range(0, first.horizon())
                .mapToObj(step -> DoubleArrays.fill(
                        trial.size() + 1,
                        j -> j == 0
                                ? location.target().value(first.date(step))
                                : trial.get(j - 1).at(location.name()).quantile(step, 0.5)))
                .toList();
    }

    private static Optional<Regression> regress(List<List<double[]>> trials, List<String> names) {
        double[][] rows = trials.stream()
                .flatMap(List::stream)
                .filter(row -> !Double.isNaN(row[0]))
                .toArray(double[][]::new);
        Map<String, double[]> predictors = new LinkedHashMap<>();
        names.forEach(name -> predictors.put(name, DoubleArrays.column(rows, 1 + predictors.size())));
        return rows.length > names.size() + 2
                ? Optional.of(Regression.of(DoubleArrays.column(rows, 0), predictors))
                : Optional.empty();
    }

    private static List<Double> weights(Optional<Regression> regression, List<String> names) {
        return regression
                .map(found -> found.coefficients().stream()
                        .map(Regression.Coefficient::value)
                        .toList())
                .orElseGet(() -> IntStream.rangeClosed(0, names.size())
                        .mapToObj(j -> j == 0 ? 0 : 1.0 / names.size())
                        .toList());
    }

    private static List<Estimate> describe(String location, Regression regression) {
        return regression.coefficients().stream()
                .flatMap(coefficient -> Stream.of(
                        new Estimate(
                                location,
                                "weight of " + coefficient.name(),
                                coefficient.value(),
                                coefficient.lower(),
                                coefficient.upper()),
                        Estimate.of(location, "standard error of " + coefficient.name(), coefficient.standardError()),
                        Estimate.of(location, "p-value of " + coefficient.name(), coefficient.pValue())))
                .toList();
    }

    private static double combine(List<Double> weights, double[] medians) {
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
        return Collections.unmodifiableMap(fitted);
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
