package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Corrects forecasts by what covariates know. For each step, the target's change is regressed on its own history with and without them,
 * over all locations. In each past window a covariate is made as late as it is now, so that the regression learns what a series with
 * that delay can tell. Where covariates remove a share of the held-out error, the forecast moves by what they add, gives up that share of its
 * own difference from the plain regression, and loses that share of its variance.
 */
public final class CovariateEffects {
    private static final int MOST_LOCATIONS = 60;
    private static final int MOST_WINDOWS = 6_000;

    /** With fewer origins, the blocks of the regression are too small to judge by. */
    private static final int FEWEST_ORIGINS = 4 * NestedRidge.BLOCKS;

    /** The variance of a change in the logarithm that is not the noise of counting. Windows are weighted by the inverse of the whole. */
    private static final double USUAL_VARIANCE = 0.05;

    private final TrainingHistory history;
    private final List<String> names;
    private final int[] learnt;
    private final List<List<CovariateSeries>> series;

    /** For each set of delays that a location has now, a regression for each learnt step. */
    private final Map<List<Integer>, List<NestedRidge>> byDelays = new HashMap<>();

    public CovariateEffects(TrainingHistory history, Execution execution) {
        this.history = history;
        names = history.targets.stream()
                .flatMap(normalised -> normalised.location.covariates().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        int[] far = history.horizons.learnt(true);
        learnt = Arrays.copyOf(far, far.length - 1);
        series = history.targets.stream()
                .map(normalised -> names.stream()
                        .map(name -> new CovariateSeries(
                                normalised.location.covariates().getOrDefault(name, normalised.series.withValues()),
                                normalised.series))
                        .toList())
                .toList();
        int[] informed =
                IntStream.range(0, series.size()).filter(this::isInformed).toArray();
        int[] sample = TrainingHistory.sample(history.targets, Arrays.stream(informed), MOST_LOCATIONS);
        List<LocalDate> dates = origins(sample);
        if (dates.size() >= FEWEST_ORIGINS) {
            List<Window> windows = history.windows(sample, dates);
            List<double[]> plain = windows.stream().map(this::plainInputs).toList();
            List<List<Integer>> delays =
                    Arrays.stream(informed).mapToObj(this::delays).distinct().toList();
            List<List<NestedRidge>> fits = execution
                    .quiet()
                    .map("Weighing the covariates", delays.size(), i -> fit(windows, plain, dates, delays.get(i)));
            IntStream.range(0, delays.size()).forEach(i -> byDelays.put(delays.get(i), fits.get(i)));
        }
    }

    private List<Integer> delays(int location) {
        return series.get(location).stream().map(covariate -> covariate.delay).toList();
    }

    private boolean isInformed(int location) {
        return delays(location).stream().anyMatch(delay -> delay != CovariateSeries.ABSENT);
    }

    /** Returns dates, the latest first, from the time that has both a target and a covariate. */
    private List<LocalDate> origins(int[] sample) {
        LocalDate end = history.end();
        int length = Arrays.stream(sample)
                .mapToObj(history.targets::get)
                .flatMapToInt(normalised -> normalised.location.covariates().values().stream()
                        .map(TimeSeries::trimmed)
                        .filter(covariate -> covariate.size() > 0)
                        .mapToInt(
                                covariate -> normalised.index(end) - Math.max(0, normalised.index(covariate.start()))))
                .max()
                .orElse(0);
        return DoubleArrays.spaced(length - 1, MOST_WINDOWS / Math.max(1, sample.length))
                .mapToObj(back -> history.frequency.plus(end, -1L - back))
                .toList();
    }

    /** A constant, and what the pooled members see. The time of year is left to them until it has come round a few times. */
    private double[] plainInputs(Window window) {
        return DoubleStream.concat(
                        DoubleStream.of(1),
                        Arrays.stream(history.own(ScaledSeries.Scale.LOG)
                                .row(window, new PooledFeatures.Inputs(history.years() > 3, history.years() > 1.5))))
                .toArray();
    }

    private double[] inputs(Window window, double[] plain, List<Integer> delays) {
        return DoubleStream.concat(
                        Arrays.stream(plain),
                        IntStream.range(0, names.size())
                                .boxed()
                                .flatMapToDouble(c -> delays.get(c) == CovariateSeries.ABSENT
                                        ? Arrays.stream(new double[CovariateSeries.WIDTH])
                                        : series.get(window.series()).get(c).inputs(window.origin(), delays.get(c))))
                .toArray();
    }

    private List<NestedRidge> fit(
            List<Window> windows, List<double[]> plain, List<LocalDate> dates, List<Integer> delays) {
        List<double[]> rows = IntStream.range(0, windows.size())
                .mapToObj(w -> inputs(windows.get(w), plain.get(w), delays))
                .toList();
        int first = plainInputs(new Window(0, 0)).length;
        double span = 1.0 + history.frequency.between(dates.get(dates.size() - 1), dates.get(0));
        return Arrays.stream(learnt)
                .mapToObj(step -> NestedRidge.fit(
                        IntStream.range(0, windows.size())
                                .mapToObj(w -> {
                                    NormalisedSeries normalised = history.of(windows.get(w));
                                    int origin = windows.get(w).origin();
                                    double level = 1 + normalised.smooth[origin];
                                    return new NestedRidge.Sample(
                                            rows.get(w),
                                            origin + step > normalised.last()
                                                    ? Double.NaN
                                                    : Bounds.clamp(
                                                            Math.log((1 + normalised.values[origin + step]) / level),
                                                            -4,
                                                            4),
                                            1 / (USUAL_VARIANCE + 2 / level),
                                            (int) (NestedRidge.BLOCKS
                                                    * (normalised.index(dates.get(0)) - origin)
                                                    / span));
                                })
                                .toList(),
                        first,
                        first + names.size() * CovariateSeries.WIDTH))
                .toList();
    }

    /** Returns a location's forecast at some steps, corrected. The correction fades out after the last learnt step. */
    public double[][] adjust(int location, int[] steps, double[][] forecast) {
        List<NestedRidge> fits = byDelays.get(delays(location));
        if (fits == null) {
            return forecast;
        }
        Window window = new Window(location, history.targets.get(location).last());
        double[] inputs = inputs(window, plainInputs(window), delays(location));
        double base = Math.log(1 + history.of(window).smooth[window.origin()]);
        int[] far = history.horizons.learnt(true);
        double[][] shiftsAndGains = new double[far.length][2];
        for (int k = 0; k < learnt.length; k++) {
            NestedRidge fit = fits.get(k);
            double plain = NestedRidge.predict(fit.plain(), inputs);
            double own = HorizonGrid.median(HorizonGrid.at(steps, forecast, learnt[k])) - base;
            shiftsAndGains[k][0] =
                    fit.gain() == 0 ? 0 : NestedRidge.predict(fit.full(), inputs) - plain - fit.gain() * (own - plain);
            shiftsAndGains[k][1] = fit.gain();
        }
        return IntStream.range(0, steps.length)
                .mapToObj(k -> {
                    double[] change = HorizonGrid.between(far, shiftsAndGains, steps[k]);
                    return change[1] == 0
                            ? forecast[k]
                            : Arrays.stream(HorizonGrid.stretched(forecast[k], Math.sqrt(1 - change[1])))
                                    .map(log -> log + change[0])
                                    .toArray();
                })
                .toArray(double[][]::new);
    }

    /** Returns the largest share of the squared error that the covariates remove at each learnt step. */
    public Stream<Estimate> estimates() {
        return IntStream.range(0, byDelays.isEmpty() ? 0 : learnt.length)
                .mapToObj(k -> Estimate.of(
                        "",
                        "error removed by covariates at step " + learnt[k],
                        byDelays.values().stream()
                                .mapToDouble(fits -> fits.get(k).gain())
                                .max()
                                .orElseThrow()));
    }

    /** Says where the covariates have no effect, and why. */
    public List<Notice> warnings() {
        if (names.isEmpty()) {
            return List.of();
        }
        List<Notice> warnings = new ArrayList<>();
        for (int c = 0; c < names.size(); c++) {
            int covariate = c;
            List<SeriesKey> without = IntStream.range(0, series.size())
                    .filter(s -> series.get(s).get(covariate).delay == CovariateSeries.ABSENT)
                    .mapToObj(s -> history.targets.get(s).location.key())
                    .toList();
            if (!without.isEmpty()) {
                warnings.add(Notice.of(
                                Kind.MISSING_INPUT,
                                "The covariate " + names.get(c) + " has no recent value for " + Phrases.list(without)
                                        + ", so it has no effect there.")
                        .concerning(without));
            }
        }
        if (IntStream.range(0, series.size()).anyMatch(this::isInformed)
                && estimates().allMatch(estimate -> estimate.value() == 0)) {
            warnings.add(
                    Notice.of(
                            Kind.UNUSED_INPUT,
                            byDelays.isEmpty()
                                    ? "The covariates have no effect, since they share too few steps with the target to learn from. Give at least "
                                            + (FEWEST_ORIGINS + 2) + "."
                                    : "The covariates have no effect, since they did not improve held-out forecasts of the past."));
        }
        return warnings;
    }
}
