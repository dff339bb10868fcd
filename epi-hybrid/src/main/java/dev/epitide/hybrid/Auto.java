package dev.epitide.hybrid;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.CommaList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * {@code auto}, the default model: an ensemble that adapts to the data it is given.
 *
 * <p>It completes the latest values for late reports, and masks reporting outages. Linear and neural quantile models then
 * learn from all locations and any related series at once, beside point processes and a damped trend for each location. The
 * amount of data sets the members' weights, and a replay of the last weeks adjusts them and the intervals' width.
 * {@link Model#estimates()} lists the members with their weights.
 */
public final class Auto implements Forecaster {
    private static final Setting<Boolean> LATE_REPORTS =
            Setting.ofFlag("late-reports", true, "complete the latest values of versioned data");
    private static final Setting<Boolean> OUTAGES =
            Setting.ofFlag("outages", true, "treat a week in which counts collapse as missing");
    private static final Setting<Predicate<String>> WITHOUT = Setting.of(
            "without",
            "",
            "leave out the members with one of these words in their name",
            "words such as neural,hawkes",
            text -> name -> CommaList.split(text).stream().anyMatch(name::contains));

    private static final int MOST_LEARNT_DAYS = 56;
    private static final int MOST_LEARNT_WEEKS = 26;

    private final Settings settings;
    private final int horizon;

    private Auto(Settings settings, int horizon) {
        this.settings = settings;
        this.horizon = horizon;
    }

    /** Returns the forecaster for up to 14 days or 4 weeks; see {@link #forHorizon} for more. */
    public static Auto defaults() {
        return new Auto(Settings.of(LATE_REPORTS, OUTAGES, WITHOUT), 1);
    }

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "The default: an ensemble that adapts to the data. Needs one value; learns from all locations, --related and as_of.";
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Auto with(String setting, String value) {
        return new Auto(settings.with(setting, value), horizon);
    }

    /** Has the members learn so many steps, up to 56 days or 26 weeks. Past the learnt steps a forecast holds its last week and widens. */
    @Override
    public Auto forHorizon(int steps) {
        Forecast.requireHorizon(steps);
        return new Auto(settings, steps);
    }

    @Override
    public Model fit(Panel panel, Execution execution) {
        LateReports late = LateReports.learn(settings.get(LATE_REPORTS) ? panel : Panel.of(panel.locations()));
        PreparedPanel prepared = PreparedPanel.of(Provenance.of(this, panel), late.correct(panel));
        boolean counts =
                panel.inWholeNumbers() && prepared.locations().get(0).target().measure() == Measure.NEW_COUNTS;
        List<String> warnings = new ArrayList<>();
        History history = History.of(
                prepared.locations().stream()
                        .map(location -> cleaned(location, counts, warnings))
                        .toList(),
                panel.inWholeNumbers(),
                counts,
                prepared.related());
        Frequency frequency = panel.frequency();
        int steps = Math.max(
                frequency.defaultHorizon(),
                Math.min(horizon, frequency == Frequency.DAILY ? MOST_LEARNT_DAYS : MOST_LEARNT_WEEKS));
        long seed = settings.get(Setting.SEED);

        Trials trials =
                new Trials(history, new Lineup(history, settings.get(WITHOUT).negate()), seed, execution);
        List<Member> members = List.copyOf(trials.weights.keySet());
        List<Map<String, List<Distribution>>> forecasts = execution.map(
                "Fitting the members",
                members.size(),
                m -> members.get(m)
                        .forecast(
                                history,
                                steps,
                                SeededRandom.seed(seed, members.get(m).name()),
                                execution.quiet()));
        double[] weights = trials.weights.values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        Calibration calibration = trials.calibration;
        List<AutoModel.Place> places = execution
                .quiet()
                .map(
                        "Combining",
                        history.locations.size(),
                        i -> combine(history.locations.get(i), forecasts, weights, calibration, steps, seed));

        List<Estimate> estimates = new ArrayList<>();
        double[] used = DoubleArrays.fill(weights.length, m -> forecasts.get(m).isEmpty() ? Double.NaN : weights[m]);
        IntStream.range(0, used.length)
                .filter(m -> used[m] > 0)
                .forEach(m -> estimates.add(
                        Estimate.of("", "weight of " + members.get(m).name(), used[m] / DoubleArrays.sum(used))));
        estimates.add(Estimate.of("", "interval factor", calibration.factor()));
        history.locations.stream()
                .filter(location -> late.factor(location.name(), 0) != 1)
                .forEach(location -> estimates.add(
                        Estimate.of(location.name(), "late-report factor", late.factor(location.name(), 0))));
        return new AutoModel(prepared.withWarnings(warnings), places, estimates);
    }

    private Location cleaned(Location location, boolean counts, List<String> warnings) {
        TimeSeries target = location.target();
        TimeSeries masked = counts && settings.get(OUTAGES) ? Outages.masked(target) : target;
        if (Double.isNaN(masked.value(masked.size() - 1))) {
            warnings.add(location.name() + ": Counts collapsed after "
                    + masked.trimmed().end()
                    + ", which was taken for a reporting outage. If the fall is real, set outages=false.");
        }
        Location alone = Location.of(location.name(), masked);
        return location.population().isPresent()
                ? alone.withPopulation(location.population().getAsDouble())
                : alone;
    }

    /** A location that no member can forecast, such as one with a single value, gets the flat baseline. */
    private static AutoModel.Place combine(
            Location location,
            List<Map<String, List<Distribution>>> forecasts,
            double[] weights,
            Calibration calibration,
            int steps,
            long seed) {
        int[] able = IntStream.range(0, weights.length)
                .filter(m -> forecasts.get(m).containsKey(location.name()))
                .toArray();
        TimeSeries history = location.target();
        if (able.length == 0) {
            return new AutoModel.Place(
                    location.name(),
                    history,
                    Flat.defaults().withSeed(seed).fit(Panel.of(location)).forecast(steps).predictions().stream()
                            .map(Prediction::distribution)
                            .toList());
        }
        double[] own = Arrays.stream(able).mapToDouble(m -> weights[m]).toArray();
        return new AutoModel.Place(
                location.name(),
                history,
                IntStream.range(0, steps)
                        .mapToObj(step -> calibration.apply(Ensembles.averageQuantiles(
                                Transform.log1p(),
                                Arrays.stream(able)
                                        .mapToObj(m -> forecasts
                                                .get(m)
                                                .getOrDefault(location.name(), List.of())
                                                .get(step))
                                        .toList(),
                                own)))
                        .toList());
    }
}
