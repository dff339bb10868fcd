package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.history.WindowForecaster;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a lead, or of the target's own history: recent changes at the location and over all, and some that differ between the two. */
final class SeriesPredictor implements Predictor {
    /** With fewer locations, their median says no more than one of them. */
    private static final int FEWEST_FOR_COMMON = 3;

    private final TrainingHistory history;
    private final Map<Integer, CovariateSeries> series;
    private final int[] sample;
    private final int forecastColumns;
    private final BiFunction<List<Window>, Integer, List<double[]>> further;

    private SeriesPredictor(
            TrainingHistory history,
            List<Integer> group,
            int[] sample,
            Function<NormalisedSeries, CovariateSeries> reading,
            BiFunction<List<Window>, Integer, List<double[]>> further,
            int forecastColumns) {
        this.forecastColumns = forecastColumns;
        this.history = history;
        this.sample = sample;
        this.further = further;
        series = group.stream().collect(Collectors.toMap(s -> s, s -> reading.apply(history.targets.get(s))));
    }

    /** The target adds a constant, its level against its usual peak, and two harmonics of the year. */
    static SeriesPredictor ofTarget(TrainingHistory history, List<Integer> group, int[] sample) {
        Map<Integer, Double> peaks = group.stream()
                .collect(Collectors.toMap(s -> s, s -> Math.log1p(Quantiles.of(history.targets.get(s).values, 0.95))));
        ToDoubleFunction<Window> level = window ->
                Math.log1p(history.of(window).smooth[window.origin()]) - peaks.getOrDefault(window.series(), 0.0);
        boolean seasonal = history.years() > TrainingHistory.SEASONAL_FROM_YEARS;
        return new SeriesPredictor(
                history,
                group,
                sample,
                CovariateSeries::new,
                (windows, delay) -> {
                    Map<LocalDate, Double> common = new HashMap<>();
                    return windows.stream()
                            .map(window -> {
                                LocalDate date = history.of(window).series.date(window.origin());
                                double angle = 2 * Math.PI * date.getDayOfYear() / date.lengthOfYear();
                                double[] own = {
                                    1,
                                    level.applyAsDouble(window),
                                    sample.length < FEWEST_FOR_COMMON
                                            ? 0
                                            : common.computeIfAbsent(
                                                    date,
                                                    day -> Quantiles.of(
                                                            history.windows(sample, List.of(day)).stream()
                                                                    .mapToDouble(level)
                                                                    .toArray(),
                                                            0.5)),
                                    Math.sin(angle),
                                    Math.cos(angle),
                                    Math.sin(2 * angle),
                                    Math.cos(2 * angle)
                                };
                                return seasonal ? own : Arrays.copyOf(own, 3);
                            })
                            .toList();
                },
                0);
    }

    /** A lead that is never negative adds the growth that the ensemble expects of it, a week ahead and over the short range. */
    static SeriesPredictor ofLead(
            String name,
            TrainingHistory history,
            List<Integer> group,
            int[] sample,
            Optional<TrainingHistory> leads,
            WindowForecaster ensemble) {
        int[] steps = {Steps.perWeek(history.frequency.days()), history.horizons.shortRange};
        return new SeriesPredictor(
                history,
                group,
                sample,
                target -> CovariateSeries.of(
                        target.location.covariates().getOrDefault(name, target.series.withValues()),
                        target.series,
                        leads.isEmpty()),
                (windows, delay) -> leads.map(own -> {
                            List<Optional<Window>> theirs = windows.stream()
                                    .map(window -> own.window(
                                            history.of(window).location.name(),
                                            history.of(window).series.date(window.origin() - delay)))
                                    .toList();
                            Iterator<double[][]> forecasts = ensemble.forecasts(
                                            own,
                                            theirs.stream()
                                                    .flatMap(Optional::stream)
                                                    .toList(),
                                            steps)
                                    .iterator();
                            return theirs.stream()
                                    .map(window -> window.map(known -> Arrays.stream(forecasts.next())
                                                    .mapToDouble(quantiles -> HorizonGrid.median(quantiles)
                                                            - Math.log1p(own.of(known).smooth[known.origin()]))
                                                    .toArray())
                                            .orElseGet(() -> DoubleArrays.missing(steps.length)))
                                    .toList();
                        })
                        .orElseGet(() -> Collections.nCopies(windows.size(), new double[0])),
                leads.isPresent() ? steps.length : 0);
    }

    @Override
    public int delay(int target) {
        return at(target).delay;
    }

    @Override
    public int forecastColumns() {
        return forecastColumns;
    }

    private CovariateSeries at(int target) {
        return Objects.requireNonNull(series.get(target));
    }

    @Override
    public List<IntFunction<double[]>> columns(List<Window> windows, int delay) {
        List<double[]> extra = further.apply(windows, delay);
        Map<LocalDate, double[]> medians = new HashMap<>();
        return IntStream.range(0, windows.size())
                .<IntFunction<double[]>>mapToObj(w -> {
                    Window window = windows.get(w);
                    double[] common = sample.length < FEWEST_FOR_COMMON
                            ? new double[0]
                            : medians.computeIfAbsent(history.of(window).series.date(window.origin()), date -> {
                                double[][] all = Arrays.stream(sample)
                                        .mapToObj(s -> at(s).inputs(
                                                        history.targets.get(s).index(date), delay))
                                        .toArray(double[][]::new);
                                return DoubleArrays.fill(
                                        CovariateSeries.WIDTH, k -> Quantiles.of(DoubleArrays.column(all, k), 0.5));
                            });
                    double[] row = Stream.of(at(window.series()).inputs(window.origin(), delay), common, extra.get(w))
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                    return step -> row;
                })
                .toList();
    }
}
