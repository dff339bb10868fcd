package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.Distribution;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.validation.Placed;
import dev.epitide.metrics.IntervalScore;
import dev.epitide.metrics.Scores;
import dev.epitide.metrics.internal.comparison.CommonLevels;
import dev.epitide.metrics.internal.comparison.LogScale;
import dev.epitide.metrics.internal.scoring.ProperScores;
import dev.epitide.metrics.internal.scoring.Rank;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scores all models' forecasts of one target in one output type, on terms that are the same for all of them. */
final class Scoring {
    /** A forecast whose outcome is known. */
    record Case(HubRound round, Placed placed, Truth truth) {
        Output output() {
            return placed.output();
        }

        Scored start() {
            return new Scored(output(), round, truth);
        }
    }

    private final String subject;
    private final Consumer<Notice> warnings;
    private final Set<String> flawed = new TreeSet<>();
    private int flaws;

    Scoring(String subject, Consumer<Notice> warnings) {
        this.subject = subject;
        this.warnings = warnings;
    }

    List<Scored> of(String type, List<Case> cases) {
        List<Scored> scored = switch (type) {
            case OutputType.QUANTILE -> quantiles(cases);
            case OutputType.SAMPLE -> samples(sound(cases, Output::isSound));
            case OutputType.PMF ->
                sound(cases, output -> output.isSound() && output.sumsToOne()).stream()
                        .map(Scoring::classes)
                        .toList();
            case OutputType.CDF -> cumulative(sound(cases, Output::isSound));
            default ->
                sound(cases, output -> output.isSound() && output.values.length == 1).stream()
                        .map(Scoring::point)
                        .toList();
        };
        if (flaws > 0) {
            warnings.accept(Notice.of(
                    Kind.NOT_SCORED,
                    subject + ": left out " + Phrases.count(flaws, "forecast") + " of " + Phrases.list(flawed)
                            + " with missing, repeated or crossing values, or chances that do not sum to 1. ",
                    Action.VALIDATE,
                    " says more."));
        }
        return scored;
    }

    private List<Case> sound(List<Case> cases, Predicate<Output> test) {
        Map<Boolean, List<Case>> parts =
                cases.stream().collect(Collectors.partitioningBy(one -> test.test(one.output())));
        parts.getOrDefault(false, List.of()).forEach(this::flaw);
        return parts.getOrDefault(true, List.of());
    }

    private void flaw(Case one) {
        flawed.add(one.output().model);
        flaws++;
    }

    private List<Scored> quantiles(List<Case> cases) {
        record Read(Case one, Distribution forecast) {}
        List<Read> all = new ArrayList<>();
        CommonLevels common = new CommonLevels();
        for (Case one : cases) {
            one.output()
                    .distribution()
                    .ifPresentOrElse(
                            forecast -> {
                                all.add(new Read(one, forecast));
                                common.add(one.output().model, forecast.levels());
                            },
                            () -> flaw(one));
        }
        common.warning().ifPresent(warning -> warnings.accept(warning.from(subject)));
        if (cases.stream()
                .map(one -> one.output().ids)
                .distinct()
                .flatMap(List::stream)
                .mapToDouble(Cells::number)
                .anyMatch(level -> level == 0 || level == 1)) {
            warnings.accept(Notice.of(
                    Kind.NOT_SCORED,
                    subject + ": the levels 0 and 1 are not scored, since their interval has no weight."));
        }
        double[] levels = common.levels();
        LogScale log = LogScale.of(all.stream()
                .map(read -> read.one().truth())
                .distinct()
                .mapToDouble(Truth::value)
                .toArray());
        return levels.length == 0
                ? List.of()
                : all.stream()
                        .map(read -> quantiles(read.one(), read.forecast(), levels, log))
                        .toList();
    }

    private static Scored quantiles(Case one, Distribution given, double[] levels, LogScale log) {
        Scored scored = one.start();
        double observed = one.truth().value();
        double[] quantiles = given.quantiles(levels);
        Distribution forecast = Distribution.ofQuantiles(levels, quantiles);
        IntervalScore wis = Scores.wis(forecast, observed, levels);
        scored.set(Metric.WIS, wis.total());
        scored.set(
                Metric.LOG_WIS,
                Scores.wis(forecast.map(log::apply), log.apply(observed), levels)
                        .total());
        scored.set(Metric.DISPERSION, wis.dispersion());
        scored.set(Metric.OVER, wis.overprediction());
        scored.set(Metric.UNDER, wis.underprediction());
        scored.set(Metric.MAE, Math.abs(forecast.median() - observed));
        scored.set(Metric.COVERAGE_50, covered(levels, quantiles, 0.25, 0.75, observed));
        scored.set(Metric.COVERAGE_95, covered(levels, quantiles, 0.025, 0.975, observed));
        scored.set(Rank.ofQuantiles(levels, quantiles, forecast.median(), observed));
        return scored;
    }

    /** Returns {@code NaN} for an interval that was not given. */
    private static double covered(double[] levels, double[] quantiles, double lower, double upper, double observed) {
        int low = Arrays.binarySearch(levels, lower);
        int high = Arrays.binarySearch(levels, upper);
        return low < 0 || high < 0 ? Double.NaN : quantiles[low] <= observed && observed <= quantiles[high] ? 1 : 0;
    }

    private static List<Scored> samples(List<Case> cases) {
        record Path(String round, Task series) {}
        Map<Path, Map<String, Map<Case, Scored>>> paths = new LinkedHashMap<>();
        List<Scored> all = new ArrayList<>();
        for (Case one : cases) {
            Scored scored = one.start();
            double[] sorted = one.output().values.clone();
            Arrays.sort(sorted);
            double observed = one.truth().value();
            scored.set(Metric.CRPS, ProperScores.crps(sorted, observed));
            scored.set(Metric.MAE, Math.abs(Quantiles.ofSorted(sorted, 0.5) - observed));
            double[] levels = {0.025, 0.25, 0.75, 0.975};
            double[] quantiles = DoubleArrays.fill(levels.length, i -> Quantiles.ofSorted(sorted, levels[i]));
            scored.set(Metric.COVERAGE_50, covered(levels, quantiles, 0.25, 0.75, observed));
            scored.set(Metric.COVERAGE_95, covered(levels, quantiles, 0.025, 0.975, observed));
            scored.set(Rank.ofSamples(sorted, observed));
            all.add(scored);
            Columns columns = one.round().columns();
            paths.computeIfAbsent(
                            new Path(one.round().id(), scored.task.without(columns.horizon(), columns.date())),
                            path -> new LinkedHashMap<>())
                    .computeIfAbsent(scored.model, model -> new LinkedHashMap<>())
                    .put(one, scored);
        }
        paths.values().forEach(models -> energy(models.values()));
        return all;
    }

    /** Scores one series' paths over the horizons that all models give. Samples whose ids differ between horizons are no paths. */
    private static void energy(Collection<Map<Case, Scored>> models) {
        Map<Task, Long> given = models.stream()
                .flatMap(own -> own.values().stream())
                .collect(Collectors.groupingBy(scored -> scored.task, Collectors.counting()));
        for (Map<Case, Scored> own : models) {
            List<Case> steps = own.keySet().stream()
                    .filter(one -> given.getOrDefault(one.output().task, 0L) == models.size())
                    .toList();
            boolean sameOrder = steps.stream()
                    .allMatch(one -> one.output().ids.equals(steps.get(0).output().ids));
            if (!steps.isEmpty()
                    && (sameOrder
                            || steps.stream()
                                            .map(one -> Set.copyOf(one.output().ids))
                                            .distinct()
                                            .count()
                                    == 1)) {
                double[][] byStep = steps.stream()
                        .map(one ->
                                sameOrder ? one.output().values : one.output().valuesById())
                        .toArray(double[][]::new);
                double energy = Scores.energy(
                        IntStream.range(0, byStep[0].length)
                                .mapToObj(path -> DoubleArrays.column(byStep, path))
                                .toArray(double[][]::new),
                        steps.stream().mapToDouble(one -> one.truth().value()).toArray());
                steps.forEach(one -> Objects.requireNonNull(own.get(one)).set(Metric.ENERGY, energy));
            }
        }
    }

    private static Scored classes(Case one) {
        Scored scored = one.start();
        List<String> order = one.placed().type().orderedIds();
        List<String> ids = one.placed().ids();
        double[] chances = order.stream()
                .mapToDouble(id -> ids.contains(id) ? one.output().values[ids.indexOf(id)] : 0)
                .toArray();
        int observed = order.indexOf(one.truth().classes().get((int) one.truth().value()));
        scored.set(Metric.LOG_SCORE, ProperScores.logScore(observed < 0 ? 0 : chances[observed]));
        if (observed >= 0 && !one.placed().slot().target().type().matches("nominal|binary|compositional")) {
            double[] cumulative = chances.clone();
            Arrays.parallelPrefix(cumulative, Double::sum);
            scored.set(Metric.RPS, ProperScores.rankedProbability(cumulative, observed));
            scored.set(Rank.ofClasses(chances, observed));
        }
        return scored;
    }

    /** The score is a sum over thresholds, so it too counts only those that all forecasts give. */
    private static List<Scored> cumulative(List<Case> cases) {
        Set<List<String>> lists = cases.stream().map(one -> one.placed().ids()).collect(Collectors.toSet());
        return cases.stream()
                .map(one -> {
                    Truth truth = one.truth();
                    List<String> ids = one.placed().ids();
                    List<String> common = one.placed().type().orderedIds().stream()
                            .filter(id -> lists.stream().allMatch(list -> list.contains(id)))
                            .toList();
                    long below = common.stream()
                            .filter(id -> (truth.classes().isEmpty()
                                            ? Cells.number(id)
                                            : truth.classes().indexOf(id))
                                    < truth.value())
                            .count();
                    Scored scored = one.start();
                    scored.set(
                            Metric.RPS,
                            ProperScores.rankedProbability(
                                    common.stream()
                                            .mapToDouble(id -> one.output().values[ids.indexOf(id)])
                                            .toArray(),
                                    (int) below));
                    return scored;
                })
                .toList();
    }

    /** A mean is the best answer under squared error, and a median under absolute error. */
    private static Scored point(Case one) {
        Scored scored = one.start();
        double error = one.output().values[0] - one.truth().value();
        scored.set(Metric.SQUARED_ERROR, one.placed().type().is(OutputType.MEAN) ? error * error : Double.NaN);
        scored.set(Metric.MAE, Math.abs(error));
        scored.set(Metric.BIAS, Math.signum(error));
        return scored;
    }
}
