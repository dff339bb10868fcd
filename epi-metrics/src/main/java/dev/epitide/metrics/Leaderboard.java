package dev.epitide.metrics;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.metrics.internal.comparison.BlockBootstrap;
import dev.epitide.metrics.internal.evaluation.Evaluation;
import dev.epitide.metrics.internal.evaluation.Metric;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Models compared on held-out values. Immutable.
 *
 * <p>Models may have skipped tasks, so they are compared in pairs on the tasks they share. A model's relative WIS is the
 * geometric mean of its ratios to all models, over that of the baseline. With the same tasks for all, that is its total
 * over the baseline's. All are scored on the quantile levels that all of them give.
 *
 * @since 0.1.0
 */
public final class Leaderboard {
    private final ScoredEntries entries;
    private final String baseline;
    private final List<Notice> warnings;

    /** Why flat is the baseline, where nobody chose it. */
    private final Optional<Notice> fallback;

    private final Map<String, List<Forecast>> forecasts;

    private Leaderboard(
            ScoredEntries entries,
            String baseline,
            List<Notice> warnings,
            Optional<Notice> fallback,
            Map<String, List<Forecast>> forecasts) {
        this.entries = entries;
        this.baseline = baseline;
        this.warnings = List.copyOf(warnings);
        this.fallback = fallback;
        this.forecasts = forecasts;
    }

    /**
     * Scores predictions, by model, and adds {@code flat}, fitted to the truth before each reference date. The baseline
     * is the scored entry with "baseline" in its name if there is just one. Otherwise it is {@code flat}, with a warning.
     *
     * @throws InputException if the truth has none of the predicted values, or the predictions share no quantile level
     */
    public static Leaderboard of(Map<String, List<Prediction>> entries, Panel truth) {
        boolean hasFlat = entries.containsKey("flat");
        ScoredEntries scored =
                new ScoredEntries(entries, hasFlat ? Map.of() : Map.of("flat", flat(entries, truth)), truth);
        if (scored.isEmpty()) {
            throw new InputException("No prediction has an observed value. Check that the truth (" + truth
                    + ") has the same location names and dates.");
        }
        List<String> named = scored.evaluation.models().stream()
                .filter(model -> model.toLowerCase(Locale.ROOT).contains("baseline"))
                .toList();
        if (named.size() == 1) {
            return new Leaderboard(scored, named.get(0), List.of(), Optional.empty(), Map.of());
        }
        Notice why = Notice.of(
                Kind.BASELINE,
                (named.isEmpty() ? "No model with scores has" : Phrases.list(named) + " all have")
                        + " \"baseline\" in the name, so the scores are relative to flat"
                        + (hasFlat ? "" : ", which is fitted to the truth as it stands now")
                        + ". Choose another with ",
                Action.BASELINE,
                ".");
        return new Leaderboard(scored, "flat", List.of(), Optional.of(why), Map.of());
    }

    /** A backtest's rounds may lie so late that nothing can be scored. */
    static Leaderboard ofBacktest(
            Map<String, List<Prediction>> entries,
            Panel truth,
            List<Notice> warnings,
            Map<String, List<Forecast>> kept) {
        ScoredEntries scored = new ScoredEntries(entries, Map.of(), truth);
        List<Notice> all = new ArrayList<>(warnings);
        if (scored.isEmpty()) {
            all.add(Notice.of(
                    Kind.NOT_SCORED,
                    "Nothing can be scored yet: the data (" + truth + ") has none of the values that were forecast."));
        }
        return new Leaderboard(scored, "flat", all, Optional.empty(), kept);
    }

    /**
     * Returns a model's forecast in each round, with its paths.
     *
     * @throws InputException unless the model was run by a backtest that is {@link Backtest#keepingForecasts()}
     */
    public List<Forecast> forecasts(String model) {
        List<Forecast> kept = forecasts.getOrDefault(model, List.of());
        if (kept.isEmpty()) {
            throw new InputException("No forecasts of " + model + " were kept. Run it in a backtest that keeps them.");
        }
        return List.copyOf(kept);
    }

    private static List<Prediction> flat(Map<String, List<Prediction>> entries, Panel truth) {
        Set<ScoredEntries.Task> tasks = entries.values().stream()
                .flatMap(List::stream)
                .map(ScoredEntries.Task::of)
                .collect(Collectors.toSet());
        Map<LocalDate, Integer> horizons = new TreeMap<>();
        tasks.forEach(task -> horizons.merge(
                task.referenceDate(), truth.frequency().between(task.referenceDate(), task.date()) + 1, Math::max));
        List<Prediction> flat = new ArrayList<>();
        horizons.forEach((date, horizon) -> {
            LocalDate last = truth.frequency().plus(date, -1);
            Panel before = truth.until(last).paddedTo(last);
            if (horizon > 0
                    && before.locations().stream()
                            .anyMatch(location -> location.target()
                                            .toNewCounts()
                                            .from(last.minusYears(1).plusDays(1))
                                            .observedCount()
                                    > 0)) {
                Flat.defaults().fit(before).forecast(horizon).predictions().stream()
                        .filter(prediction -> tasks.contains(ScoredEntries.Task.of(prediction)))
                        .forEach(flat::add);
            }
        });
        return flat;
    }

    /** Returns the name of the model that the others are measured against. */
    public String baseline() {
        return baseline;
    }

    /** Measures the models against another of them. */
    public Leaderboard withBaseline(String model) {
        return new Leaderboard(entries, known(model), warnings, Optional.empty(), forecasts);
    }

    private String known(String model) {
        if (!entries.predictions.containsKey(model)) {
            throw InputException.unknown("model", model, entries.predictions.keySet());
        }
        return model;
    }

    /** Returns a model's predictions, those that could not be scored included. */
    public List<Prediction> predictions(String model) {
        return entries.predictions.getOrDefault(known(model), List.of());
    }

    /** Returns a model's scores. */
    public List<Score> scores(String model) {
        return entries.scores(known(model));
    }

    /** Returns the share of a model's observations that lie within its central interval of a probability. */
    public double coverage(String model, double probability) {
        return DoubleArrays.mean(scores(model).stream()
                .mapToDouble(score -> score.covered(probability) ? 1 : 0)
                .toArray());
    }

    /** Returns the messages of the {@link #notices()}. */
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    /** Returns what the user should know: failed rounds, predictions that could not be scored, and why ratios are missing. */
    public List<Notice> notices() {
        List<Notice> all = new ArrayList<>(warnings);
        all.addAll(entries.warnings);
        fallback.ifPresent(all::add);
        List<String> models = entries.evaluation.models();
        double[] skill = entries.evaluation.skill(Metric.WIS, Optional.of(baseline));
        List<String> without = IntStream.range(0, skill.length)
                .filter(m -> Double.isNaN(skill[m]))
                .mapToObj(models::get)
                .toList();
        if (!without.isEmpty()) {
            all.add(Notice.of(
                    Kind.BASELINE,
                    "There is no relative score for " + Phrases.list(without) + ": on the same tasks the baseline, "
                            + baseline + ", scores 0 or has no forecast. Choose another with ",
                    Action.BASELINE,
                    "."));
        }
        return List.copyOf(all);
    }

    /**
     * Compares two models' WIS on the tasks that they share, and says how sure the difference is.
     *
     * @throws InputException if one is unknown
     */
    public Difference compare(String model, String other) {
        Evaluation<Prediction> all = entries.evaluation;
        Evaluation.Pair pair = all.compare(known(model), known(other), Metric.WIS, Evaluation.overlap(all.of(model)));
        BlockBootstrap.Ratio ratio = pair.ratio();
        return new Difference(
                model,
                other,
                pair.tasks(),
                pair.rounds(),
                ratio.estimate(),
                ratio.lower(),
                ratio.upper(),
                ratio.pValue());
    }

    /** Returns the models that have scores, best first. Relative scores are {@code NaN} if the baseline has none, or scores 0. */
    public List<Standing> standings() {
        return standings(entries.evaluation);
    }

    /** Returns one model's row. */
    public Standing standing(String model) {
        List<Standing> all = standings();
        return all.stream()
                .filter(standing -> standing.model().equals(model))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "score for", model, all.stream().map(Standing::model).toList()));
    }

    /** Returns the standings for each horizon. */
    public SortedMap<Integer, List<Standing>> byHorizon() {
        return by(Prediction::horizon);
    }

    /** Returns the standings for each location. */
    public SortedMap<String, List<Standing>> byLocation() {
        return by(Prediction::location);
    }

    private <K> SortedMap<K, List<Standing>> by(Function<Prediction, K> key) {
        SortedMap<K, List<Standing>> standings = new TreeMap<>();
        entries.evaluation.groupedBy(key).forEach((group, own) -> standings.put(group, standings(own)));
        return Collections.unmodifiableSortedMap(standings);
    }

    private List<Standing> standings(Evaluation<Prediction> group) {
        List<String> models = group.models();
        double[] skill = group.skill(Metric.WIS, Optional.of(baseline));
        double[] logSkill = group.skill(Metric.LOG_WIS, Optional.of(baseline));
        return IntStream.range(0, models.size())
                .mapToObj(m -> {
                    String model = models.get(m);
                    return new Standing(
                            model,
                            group.of(model).size(),
                            skill[m],
                            logSkill[m],
                            ScoredEntries.parts(metric -> group.mean(model, metric)),
                            group.mean(model, Metric.CRPS),
                            group.mean(model, Metric.MAE),
                            100 * group.mean(model, Metric.RELATIVE_ERROR),
                            group.mean(model, Metric.COVERAGE_50),
                            group.mean(model, Metric.COVERAGE_95));
                })
                .sorted(Comparator.comparingDouble(Standing::relativeWis)
                        .thenComparingDouble(standing -> standing.wis().total()))
                .toList();
    }
}
