package dev.epitide.hybrid.internal.stack;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stacked regression (Wolpert 1992, Breiman 1996): refits the members at earlier origins, and regresses what happened on what they
 * predicted.
 *
 * @param steps how far each origin is forecast
 * @param forms those among which each location chooses, by their held-out errors
 */
public record StackEstimator(List<Forecaster> members, int origins, int steps, List<StackForm> forms) {
    public Model fit(PreparedPanel prepared, Panel given, Execution execution) {
        Panel known = prepared.toPanel();
        Panel data = known.mapLocations(
                location -> from(given.at(location.name()).target().start(), location));
        List<Model> models = execution.map(
                "Fitting the members", members.size(), m -> members.get(m).fitNested(data, execution.quiet()));

        int spacing =
                Math.max(1, Math.min(steps, data.frequency().between(known.start(), known.end()) / (3 * origins)));
        int[] ends = new RollingOrigins(-spacing, Integer.MIN_VALUE, spacing, origins)
                .stream().toArray();
        List<List<Forecast>> trials = execution.map(
                "Trying earlier origins",
                ends.length,
                i -> trial(data.until(data.frequency().plus(data.end(), ends[i])), execution.quiet()));
        return learn(
                prepared,
                models,
                trials.stream().filter(trial -> !trial.isEmpty()).toList());
    }

    /** Puts back the missing values before the first known one, since a member may count the days from the first date. */
    private static Location from(LocalDate first, Location location) {
        TimeSeries target = location.target();
        int missing = target.frequency().between(first, target.start());
        return missing <= 0
                ? location
                : location.withSeries(
                        location.targetName(),
                        TimeSeries.of(
                                first,
                                target.frequency(),
                                target.measure(),
                                DoubleArrays.fill(
                                        missing + target.size(),
                                        i -> i < missing ? Double.NaN : target.value(i - missing))));
    }

    /** Returns every member's forecast, or none if the data before this origin is too little for one of them. */
    private List<Forecast> trial(Panel before, Execution execution) {
        try {
            return members.stream()
                    .map(member -> member.fitNested(before, execution).forecast(steps))
                    .toList();
        } catch (InputException tooEarly) {
            return List.of();
        }
    }

    private StackModel learn(PreparedPanel prepared, List<Model> members, List<List<Forecast>> trials) {
        List<String> names =
                members.stream().map(member -> member.provenance().model()).toList();
        List<Set<String>> covered = members.stream()
                .map(member -> Set.copyOf(member.forecast(1).locations()))
                .toList();
        PreparedPanel data = prepared;
        for (Model member : members) {
            data = data.withNotices(member.notices().stream()
                    .map(notice -> notice.from(member.provenance().model()))
                    .toList());
        }
        Map<String, String> problems = new LinkedHashMap<>();
        List<Notice> warnings = new ArrayList<>();
        Map<String, StackModel.Place> places = new LinkedHashMap<>();
        List<Estimate> estimates = new ArrayList<>();
        Map<String, List<TimeSeries>> past = new HashMap<>();

        for (Location location : prepared.locations()) {
            String name = location.name();
            if (covered.stream().anyMatch(locations -> !locations.contains(name))) {
                problems.put(name, "A member could not be fitted to it. Fit that member alone to see why.");
                continue;
            }
            TimeSeries target = location.target();
            List<StackRegression.Trial> complete = trials.stream()
                    .filter(trial -> trial.stream()
                            .allMatch(forecast -> forecast.locations().contains(name)))
                    .map(trial -> {
                        TimeSeries before = target.until(
                                        trial.get(0).referenceDate().minusDays(1))
                                .trimmed();
                        return new StackRegression.Trial(
                                before.value(before.size() - 1),
                                trial.stream()
                                        .map(forecast -> forecast.at(name).median())
                                        .toList());
                    })
                    .toList();
            StackRegression chosen = forms.stream()
                    .map(form -> new StackRegression(form, target, names, complete))
                    .min(Comparator.comparingDouble(StackRegression::error))
                    .orElseThrow();
            Optional<LinearRegression.Fit> regression = chosen.fit;
            estimates.add(
                    Estimate.of(name, "regressed on changes", chosen.combination.form() == StackForm.CHANGES ? 1 : 0));
            regression.ifPresentOrElse(
                    found -> estimates.addAll(describe(name, names, found)),
                    () -> warnings.add(Notice.of(
                                    Kind.TOO_FEW_VALUES,
                                    "There are too few out-of-sample predictions to learn weights from, so the members count equally.")
                            .at(location.key())));
            if (regression.isPresent() && regression.get().collinear()) {
                warnings.add(Notice.of(
                                Kind.NOT_IDENTIFIED,
                                "The members' predictions are collinear. The forecast is sound, but single weights mean little.")
                        .at(location.key()));
            }
            places.put(name, new StackModel.Place(target, chosen.combination, ErrorBands.of(target, chosen.heldOut)));
            past.put(name, chosen.heldOut);
        }
        return new StackModel(
                data.without(problems).withNotices(warnings).withPastForecasts(past), members, places, estimates);
    }

    private static List<Estimate> describe(String location, List<String> members, LinearRegression.Fit regression) {
        return IntStream.rangeClosed(0, members.size())
                .boxed()
                .flatMap(j -> {
                    String name = j == 0 ? "constant" : members.get(j - 1);
                    LinearRegression.Coefficient own = regression.coefficients().get(j);
                    return Stream.of(
                            new Estimate(location, "weight of " + name, own.value(), own.lower(), own.upper()),
                            Estimate.of(location, "standard error of " + name, own.standardError()),
                            Estimate.of(location, "p-value of " + name, own.pValue()));
                })
                .toList();
    }
}
