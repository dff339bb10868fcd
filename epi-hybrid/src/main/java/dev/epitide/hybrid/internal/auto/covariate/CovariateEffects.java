package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.history.WindowForecaster;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Corrects forecasts by what leads, and covariates that are known ahead, tell of the target. Each group of series with the same further
 * keys gets a {@link LeadRegression}. In every past window a lead is made as late as it is now, so that the regression learns what a
 * series with that delay can tell. A forecast moves by what the leads add. It also gives up the share of the error that they remove of its
 * own difference from the plain regression, and a part of that share of its variance.
 */
public final class CovariateEffects {
    private static final int MOST_LOCATIONS = 60;

    /** The windows of all groups, and the fewest that one group is cut to. */
    private static final int MOST_WINDOWS = 8_000;

    private static final int FEWEST_WINDOWS = 1_500;

    /** With fewer origins, the blocks of the regression are too small to judge by. */
    private static final int FEWEST_ORIGINS = 3 * LeadRegression.BLOCKS;

    /** The ensemble knew some of what the plain regression did not, so its variance loses only this part of the leads' gain. */
    private static final double NARROWING = 0.75;

    private record Fit(LeadRegression.Correction correction, LeadRegression regression) {}

    private final TrainingHistory history;
    private final List<String> names;
    private final Map<Integer, Fit> fits = new HashMap<>();
    private final List<Estimate> estimates = new ArrayList<>();

    /** By covariate, the series at which it has no recent value. */
    private final Map<String, List<SeriesKey>> absent = new LinkedHashMap<>();

    private final Set<String> tried = new HashSet<>();
    private final Set<String> counted = new HashSet<>();

    /** Takes what forecasts the leads themselves. */
    public CovariateEffects(TrainingHistory history, WindowForecaster ensemble) {
        this.history = history;
        List<String> leads = names(Location::covariates);
        names = Stream.concat(leads.stream(), names(Location::known).stream()).toList();
        if (names.isEmpty()) {
            return;
        }
        List<Optional<TrainingHistory>> histories = leads.stream()
                .map(name -> history.linked(
                        location -> Optional.ofNullable(location.covariates().get(name))))
                .toList();
        Collection<List<Integer>> groups = history.peerGroups();
        for (List<Integer> group : groups) {
            int[] sample = TrainingHistory.sample(
                    history.targets,
                    group.stream()
                            .mapToInt(Integer::intValue)
                            .filter(s -> !covariatesOf(s).isEmpty()),
                    MOST_LOCATIONS);
            List<Predictor> predictors = IntStream.range(0, names.size())
                    .<Predictor>mapToObj(c -> c < leads.size()
                            ? SeriesPredictor.ofLead(names.get(c), history, group, sample, histories.get(c), ensemble)
                            : new KnownPredictor(names.get(c), history, group))
                    .toList();
            fit(
                    group,
                    SeriesPredictor.ofTarget(history, group, sample),
                    predictors,
                    history.windows(sample, origins(sample, Math.max(FEWEST_WINDOWS, MOST_WINDOWS / groups.size()))));
        }
    }

    private List<String> names(Function<Location, Map<String, TimeSeries>> kind) {
        return history.targets.stream()
                .flatMap(own -> kind.apply(own.location).keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private List<TimeSeries> covariatesOf(int series) {
        Location location = history.targets.get(series).location;
        return Stream.concat(location.covariates().values().stream(), location.known().values().stream())
                .map(TimeSeries::trimmed)
                .filter(own -> own.size() > 0)
                .toList();
    }

    /** Returns dates, the latest first, from the time that has both a target and a covariate. */
    private List<LocalDate> origins(int[] sample, int windows) {
        LocalDate end = history.end();
        int length = Arrays.stream(sample)
                .flatMap(s -> covariatesOf(s).stream()
                        .mapToInt(covariate -> history.targets.get(s).index(end)
                                - Math.max(0, history.targets.get(s).index(covariate.start()))))
                .max()
                .orElse(0);
        return DoubleArrays.spaced(length - 1, windows / Math.max(1, sample.length))
                .mapToObj(back -> history.frequency.plus(end, -1L - back))
                .toList();
    }

    /** Fits a regression for each set of delays that some series of a group have now. The commonest speaks for the group in the estimates. */
    private void fit(List<Integer> group, Predictor own, List<Predictor> predictors, List<Window> past) {
        Map<List<Integer>, List<Integer>> byDelays = group.stream()
                .collect(Collectors.groupingBy(
                        s -> predictors.stream()
                                .map(predictor -> predictor.delay(s))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        boolean described = false;
        for (Map.Entry<List<Integer>, List<Integer>> same : byDelays.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
                .toList()) {
            List<Integer> present = IntStream.range(0, names.size())
                    .filter(c -> same.getKey().get(c) != CovariateSeries.ABSENT)
                    .boxed()
                    .toList();
            List<Window> latest = same.getValue().stream()
                    .map(s -> new Window(s, history.targets.get(s).last()))
                    .toList();
            IntStream.range(0, names.size())
                    .filter(c -> !present.contains(c))
                    .forEach(c ->
                            latest.forEach(window -> absent.computeIfAbsent(names.get(c), name -> new ArrayList<>())
                                    .add(history.of(window).location.key())));
            if (present.isEmpty()) {
                continue;
            }
            LeadDesign design = new LeadDesign(
                    history,
                    Stream.concat(past.stream(), latest.stream()).toList(),
                    latest.size(),
                    Stream.concat(Stream.of(own), present.stream().map(predictors::get))
                            .toList(),
                    Stream.concat(Stream.of(0), present.stream().map(same.getKey()::get))
                            .toList());
            if (design.dates().size() >= FEWEST_ORIGINS) {
                LeadRegression regression = new LeadRegression(
                        design,
                        present.size(),
                        latest.size(),
                        history.horizons.shortRange,
                        Steps.perWeek(history.frequency.days()));
                List<String> leads = present.stream().map(names::get).toList();
                tried.addAll(leads);
                regression.kept.forEach(lead -> counted.add(leads.get(lead - 1)));
                List<LeadRegression.Correction> corrections = regression.corrections();
                IntStream.range(0, regression.kept.isEmpty() ? 0 : latest.size())
                        .forEach(w -> fits.put(latest.get(w).series(), new Fit(corrections.get(w), regression)));
                if (!described) {
                    describe(regression, leads, history.peersOf(group.get(0)));
                    described = true;
                }
            }
        }
    }

    private void describe(LeadRegression regression, List<String> leads, String group) {
        int[] steps = history.horizons.linked();
        BiConsumer<String, double[]> add = (who, gains) -> IntStream.range(0, steps.length)
                .forEach(k -> estimates.add(
                        Estimate.of("", "error removed by " + who + " at step " + steps[k] + group, gains[k])));
        add.accept("covariates", regression.gainsOf(regression.kept));
        for (int lead = 1; lead <= leads.size(); lead++) {
            estimates.add(
                    Estimate.of("", leads.get(lead - 1) + " is used" + group, regression.kept.contains(lead) ? 1 : 0));
            add.accept(leads.get(lead - 1) + " alone", regression.gainsOf(List.of(lead)));
        }
    }

    /** Returns a series' forecast at some steps, corrected. */
    public double[][] adjust(int series, int[] steps, double[][] forecast) {
        Fit fit = fits.get(series);
        if (fit == null) {
            return forecast;
        }
        NormalisedSeries target = history.targets.get(series);
        double base = Math.log1p(target.smooth[target.last()]);
        int[] learnt = history.horizons.linked();
        double[] gains = fit.regression().gains;
        double[] shifts = DoubleArrays.fill(
                learnt.length,
                k -> fit.correction().added()[k]
                        + gains[k]
                                * (base
                                        + fit.correction().plain()[k]
                                        - HorizonGrid.median(HorizonGrid.at(steps, forecast, learnt[k]))));
        return IntStream.range(0, steps.length)
                .mapToObj(k -> {
                    double shift = history.horizons.faded(shifts, steps[k]);
                    return Arrays.stream(HorizonGrid.stretched(
                                    forecast[k], Math.sqrt(1 - NARROWING * history.horizons.faded(gains, steps[k]))))
                            .map(log -> Math.max(0, log + shift))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /** Returns the share of the held-out squared error that the covariates remove at each learnt step, together and each alone, and which are used. */
    public Stream<Estimate> estimates() {
        return estimates.stream();
    }

    /** Says where the covariates have no effect, and why. One that is known ahead may still act on the same step's report, so nothing is said of it. */
    public List<Notice> warnings() {
        List<Notice> warnings = new ArrayList<>();
        List<String> leads = names(Location::covariates);
        for (String name : leads) {
            List<SeriesKey> without = absent.getOrDefault(name, List.of());
            if (!without.isEmpty()) {
                warnings.add(Notice.of(
                                Kind.MISSING_INPUT,
                                "The covariate " + name + " has no recent value for ",
                                without,
                                ", so it has no effect there.")
                        .concerning(without));
            }
            if (without.size() < history.targets.size() && !counted.contains(name)) {
                warnings.add(Notice.of(
                        Kind.UNUSED_INPUT,
                        "The covariate " + name + " has no effect, since it "
                                + (tried.contains(name)
                                        ? "did not improve held-out forecasts of the past"
                                                + (counted.isEmpty() ? "." : " beyond the others.")
                                        : "shares too few steps with the target to learn from. Give at least "
                                                + (FEWEST_ORIGINS + 2) + ".")));
            }
        }
        return warnings;
    }
}
