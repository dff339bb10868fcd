package dev.epitide.hybrid.internal.stack;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a stack: it refits the members at earlier origins, and regresses what happened on what they predicted.
 *
 * @param steps how far each origin is forecast
 */
public record StackEstimator(List<Forecaster> members, int origins, int steps) {
    public Model fit(PreparedPanel prepared, Optional<Panel> related, Execution execution) {

        Panel data = related.map(Panel.of(prepared.locations())::withRelated).orElse(Panel.of(prepared.locations()));
        List<Model> models = execution.map(
                "Fitting the members", members.size(), m -> members.get(m).fit(data, execution.quiet()));

        int spacing = Math.max(1, Math.min(steps, data.frequency().between(data.start(), data.end()) / (3 * origins)));
        List<List<Forecast>> trials = execution.map(
                "Trying earlier origins",
                origins,
                origin -> trial(
                        data.until(data.frequency().plus(data.end(), -(origin + 1L) * spacing)), execution.quiet()));
        return learn(
                prepared,
                models,
                trials.stream().filter(trial -> !trial.isEmpty()).toList());
    }

    /** Returns every member's forecast, or none if the data before this origin is too little for one of them. */
    private List<Forecast> trial(Panel before, Execution execution) {
        try {
            return members.stream()
                    .map(member -> member.fit(before, execution).forecast(steps))
                    .toList();
        } catch (InputException tooEarly) {
            return List.of();
        }
    }

    private static StackModel learn(PreparedPanel prepared, List<Model> members, List<List<Forecast>> trials) {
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
        Map<String, StackModel.Place> places = new LinkedHashMap<>();
        List<Estimate> estimates = new ArrayList<>();
        Map<String, List<TimeSeries>> past = new HashMap<>();

        for (Location location : prepared.locations()) {
            String name = location.name();
            if (covered.stream().anyMatch(locations -> !locations.contains(name))) {
                problems.put(name, "A member could not be fitted to it. Fit that member alone to see why.");
                continue;
            }
            List<List<Forecast>> complete = trials.stream()
                    .filter(trial -> trial.stream()
                            .allMatch(forecast -> forecast.locations().contains(name)))
                    .toList();
            List<List<double[]>> rows =
                    complete.stream().map(trial -> rows(location, trial)).toList();
            Optional<LeastSquaresFit> regression = regress(rows, names);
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
            List<TimeSeries> heldOut = IntStream.range(0, rows.size())
                    .mapToObj(held -> {
                        List<Double> weights = weights(
                                regress(
                                        IntStream.range(0, rows.size())
                                                .filter(other -> other != held)
                                                .mapToObj(rows::get)
                                                .toList(),
                                        names),
                                names);
                        return complete.get(held)
                                .get(0)
                                .at(name)
                                .median()
                                .withValues(rows.get(held).stream()
                                        .mapToDouble(row ->
                                                StackModel.combine(weights, DoubleArrays.last(row, names.size())))
                                        .toArray());
                    })
                    .toList();
            places.put(
                    name,
                    new StackModel.Place(
                            location.target(), weights(regression, names), ErrorBands.of(location.target(), heldOut)));
            past.put(name, heldOut);
        }
        return new StackModel(
                data.without(problems).withWarnings(warnings).withPastForecasts(past), members, places, estimates);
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

    private static Optional<LeastSquaresFit> regress(List<List<double[]>> trials, List<String> names) {
        double[][] rows = trials.stream()
                .flatMap(List::stream)
                .filter(row -> !Double.isNaN(row[0]))
                .toArray(double[][]::new);
        Map<String, double[]> predictors = new LinkedHashMap<>();
        names.forEach(name -> predictors.put(name, DoubleArrays.column(rows, 1 + predictors.size())));
        return rows.length > names.size() + 2
                ? Optional.of(LeastSquaresFit.of(DoubleArrays.column(rows, 0), predictors))
                : Optional.empty();
    }

    private static List<Double> weights(Optional<LeastSquaresFit> regression, List<String> names) {
        return regression
                .map(found -> found.coefficients().stream()
                        .map(LeastSquaresFit.Coefficient::value)
                        .toList())
                .orElseGet(() -> IntStream.rangeClosed(0, names.size())
                        .mapToObj(j -> j == 0 ? 0 : 1.0 / names.size())
                        .toList());
    }

    private static List<Estimate> describe(String location, LeastSquaresFit regression) {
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
}
