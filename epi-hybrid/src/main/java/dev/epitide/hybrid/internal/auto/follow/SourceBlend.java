package dev.epitide.hybrid.internal.auto.follow;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.history.WindowForecaster;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Blends each target's own forecast with that from its source, by their recent errors. Series with the same further keys are pooled. */
public final class SourceBlend {
    /** The weeks or months that target and source must share, and the most by which the source may end before the target. */
    private static final int FEWEST_SHARED = 8;

    private static final int LONGEST_LAG = 8;

    /** The errors are taken over so many weeks or months. Days are taken a few apart, so that the origins fall on all weekdays. */
    private static final int JUDGED_WEEKS = 36;

    private static final int DAYS_BETWEEN_ORIGINS = 3;

    /** No spread in logarithms is taken to be smaller. */
    private static final double LEAST_DEVIATION = 0.005;

    /**
     * The sources of a history's targets, and their forecasts.
     *
     * @param latest by source, its forecast after its last value at the steps of the targets' forecasts
     */
    public record Sources(String name, TrainingHistory history, WindowForecaster atWindows, List<double[][]> latest) {}

    private final TrainingHistory history;
    private final Sources sources;
    private final int[] steps;
    private final int week;
    private final List<double[][]> blended;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<SeriesKey> without = new ArrayList<>();

    /** Takes each target's own forecast at some steps, and what gives those of its past. */
    public SourceBlend(
            TrainingHistory history, int[] steps, List<double[][]> own, WindowForecaster atWindows, Sources sources) {
        this.history = history;
        this.sources = sources;
        this.steps = steps;
        week = Steps.perWeek(history.frequency.days());
        blended = new ArrayList<>(own);
        for (List<Integer> group : history.peerGroups()) {
            Map<Integer, SourcePair> pairs = new LinkedHashMap<>();
            for (int s : group) {
                NormalisedSeries target = history.targets.get(s);
                sources.history()
                        .window(target.location.name(), LocalDate.MAX)
                        .map(window -> new SourcePair(target, sources.history().of(window)))
                        .filter(this::canFollow)
                        .ifPresentOrElse(pair -> pairs.put(s, pair), () -> without.add(target.location.key()));
            }
            if (!pairs.isEmpty()) {
                List<Integer> series = List.copyOf(pairs.keySet());
                DelayedSource model = new DelayedSource(List.copyOf(pairs.values()));
                RecentErrors errors = errors(series, model, atWindows);
                blend(series, model, errors);
                describe(series, model, errors);
            }
        }
    }

    private boolean canFollow(SourcePair pair) {
        return pair.lag <= LONGEST_LAG * week
                && DoubleArrays.sum(pair.source.values) > 0
                && IntStream.rangeClosed(0, pair.target.last())
                                .filter(pair::isShared)
                                .count()
                        >= (week == 1 ? FEWEST_SHARED : FEWEST_SHARED * week / 2);
    }

    /** In each past window the source is made as late as it is now. */
    private Optional<Window> sourceWindow(SourcePair pair, int origin) {
        return sources.history().window(pair.target.location.name(), pair.target.series.date(origin - pair.lag));
    }

    private RecentErrors errors(List<Integer> series, DelayedSource model, WindowForecaster atWindows) {
        record Trial(int pair, Window own, Window source) {}
        int spacing = week > 1 ? DAYS_BETWEEN_ORIGINS : 1;
        List<Trial> trials = new ArrayList<>();
        for (int p = 0; p < series.size(); p++) {
            SourcePair pair = model.pairs.get(p);
            for (int origin = pair.target.last() - 1;
                    origin >= Math.max(2 * week, pair.target.last() - JUDGED_WEEKS * week);
                    origin -= spacing) {
                Optional<Window> source = sourceWindow(pair, origin);
                if (source.isPresent()
                        && pair.target.isOrigin(origin)
                        && pair.isShared(origin - Math.max(0, pair.lag))) {
                    trials.add(new Trial(p, new Window(series.get(p), origin), source.get()));
                }
            }
        }
        int[] linked = history.horizons.linked();
        List<double[][]> own =
                atWindows.forecasts(history, trials.stream().map(Trial::own).toList(), linked);
        List<double[][]> theirs = sources.atWindows()
                .forecasts(sources.history(), trials.stream().map(Trial::source).toList(), linked);
        List<RecentErrors.Task> tasks = new ArrayList<>();
        for (int t = 0; t < trials.size(); t++) {
            Execution.stopIfInterrupted();
            Trial trial = trials.get(t);
            NormalisedSeries target = history.of(trial.own());
            int origin = trial.own().origin();
            int[] known = Arrays.stream(linked)
                    .filter(step -> origin + step <= target.last())
                    .toArray();
            double[][] followed =
                    model.forecast(trial.pair(), origin, known, trial.source().origin(), linked, theirs.get(t));
            for (int k = 0; k < known.length; k++) {
                double truth = Math.log1p(target.values[origin + known[k]]);
                if (!Double.isNaN(truth)) {
                    tasks.add(new RecentErrors.Task(
                            trial.pair(),
                            k,
                            (double) (target.last() - origin) / week,
                            truth - HorizonGrid.median(followed[k]),
                            deviation(followed[k]),
                            truth - HorizonGrid.median(own.get(t)[k]),
                            deviation(own.get(t)[k])));
                }
            }
        }
        return new RecentErrors(
                tasks,
                linked,
                (int) Arrays.stream(linked)
                        .filter(step -> step <= history.horizons.shortRange)
                        .count(),
                (double) spacing / week);
    }

    private static double deviation(double[] quantiles) {
        return Math.max(LEAST_DEVIATION, HorizonGrid.deviation(quantiles));
    }

    /** Averages like quantiles. A series whose source leaves less doubt than is usual in its group leans on it the more. */
    private void blend(List<Integer> series, DelayedSource model, RecentErrors errors) {
        int[] near = Arrays.stream(steps)
                .filter(step -> step < history.horizons.reach(true))
                .toArray();
        int[] linked = history.horizons.linked();
        double[][] spreads = Arrays.stream(errors.spreads)
                .mapToObj(spread -> new double[] {spread})
                .toArray(double[][]::new);
        double[] narrowing = DoubleArrays.fill(linked.length, k -> 1 - errors.cancelling[k]);
        List<double[][]> followed = IntStream.range(0, series.size())
                .mapToObj(p -> {
                    SourcePair pair = model.pairs.get(p);
                    Window source = sourceWindow(pair, pair.target.last()).orElseThrow();
                    double[][] raw = model.forecast(
                            p,
                            pair.target.last(),
                            near,
                            pair.source.last(),
                            steps,
                            sources.latest().get(source.series()));
                    return IntStream.range(0, near.length)
                            .mapToObj(k -> HorizonGrid.stretched(
                                    raw[k], errors.spreadOf(p) * HorizonGrid.between(linked, spreads, near[k])[0]))
                            .toArray(double[][]::new);
                })
                .toList();
        int middle = Arrays.binarySearch(near, 2 * week);
        double[] precisions = DoubleArrays.fill(
                series.size(), p -> deviation(blended.get(series.get(p))[middle]) / deviation(followed.get(p)[middle]));
        double usual = Quantiles.of(precisions, 0.5);
        for (int p = 0; p < series.size(); p++) {
            double[][] own = blended.get(series.get(p)).clone();
            double odds = precisions[p] / usual;
            double[] weights = Arrays.stream(errors.weights)
                    .map(weight -> odds * weight / (odds * weight + 1 - weight))
                    .toArray();
            for (int k = 0; k < near.length; k++) {
                double weight = history.horizons.faded(weights, near[k]);
                double[] mine = own[k];
                double[] theirs = followed.get(p)[k];
                own[k] = HorizonGrid.stretched(
                        DoubleArrays.fill(mine.length, q -> weight * theirs[q] + (1 - weight) * mine[q]),
                        1 - history.horizons.faded(narrowing, near[k]));
            }
            blended.set(series.get(p), own);
        }
    }

    private void describe(List<Integer> series, DelayedSource model, RecentErrors errors) {
        String group = history.peersOf(series.get(0));
        String delay = (history.targets.get(0).series.measure() == Measure.LEVEL ? "stay after " : "delay from ")
                + sources.name();
        int[] linked = history.horizons.linked();
        IntStream.range(0, linked.length)
                .forEach(k -> estimates.add(Estimate.of(
                        "", "weight of " + sources.name() + " at step " + linked[k] + group, errors.weights[k])));
        if (series.size() > 1) {
            DelayPosterior.estimates(model.posterior.chances, "", delay + group).forEach(estimates::add);
        }
        for (int p = 0; p < series.size(); p++) {
            SourcePair pair = model.pairs.get(p);
            DelayPosterior.Own own = model.delays.get(p);
            DelayPosterior.estimates(own.chances(), pair.target.location.name(), delay)
                    .forEach(estimates::add);
            estimates.add(DelayPosterior.logNormal(
                    pair.target.location.name(),
                    "ratio to " + sources.name(),
                    own.logRatio() + Math.log(pair.target.unit / pair.source.unit),
                    own.variance()));
        }
    }

    /** Returns each target's forecast. One with no usable source keeps its own. */
    public List<double[][]> forecasts() {
        return blended;
    }

    /** Returns the weights by step, the delay or stay in days, and each location's latest ratio. */
    public Stream<Estimate> estimates() {
        return estimates.stream();
    }

    public List<Notice> warnings() {
        return without.isEmpty() ? List.of() : List.of(unusable(sources.name(), without, history.frequency));
    }

    /** Says that some series cannot follow their source. */
    public static Notice unusable(String source, List<SeriesKey> keys, Frequency frequency) {
        return Notice.of(
                        Kind.MISSING_INPUT,
                        "The source " + source + " has no recent values for ",
                        keys,
                        ", or too few beside the target, so it has no effect there. Give at least "
                                + Phrases.count(
                                        frequency == Frequency.DAILY ? FEWEST_SHARED * 7 / 2 : FEWEST_SHARED,
                                        frequency.unit())
                                + " of both.")
                .concerning(keys);
    }
}
