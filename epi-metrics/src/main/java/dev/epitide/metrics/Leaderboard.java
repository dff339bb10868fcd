package dev.epitide.metrics;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Models compared on held-out values. Immutable.
 *
 * <p>Models may have skipped tasks, so they are compared in pairs on the tasks they share. A model's relative WIS is the
 * geometric mean of its ratios to all models, over that of the baseline. With the same tasks for all, that is its total
 * over the baseline's.
 */
public final class Leaderboard {
    private record Task(LocalDate referenceDate, String location, LocalDate date) {}

    private final Map<String, List<Prediction>> predictions;
    private final Map<String, List<Score>> scores;
    private final String baseline;
    private final List<String> warnings;
    private final Map<String, List<Forecast>> forecasts;

    private Leaderboard(
            Map<String, List<Prediction>> predictions,
            Map<String, List<Score>> scores,
            String baseline,
            List<String> warnings,
            Map<String, List<Forecast>> forecasts) {
        this.forecasts = forecasts;
        this.predictions = predictions;
        this.scores = scores;
        this.baseline = baseline;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Scores predictions, by model, and adds {@code flat}, fitted to the truth before each reference date. The baseline
     * is the entry with "baseline" in its name if there is just one, and {@code flat} otherwise.
     *
     * @throws InputException if the truth has none of the predicted values
     */
    public static Leaderboard of(Map<String, List<Prediction>> entries, Panel truth) {
        Map<String, List<Prediction>> all = new LinkedHashMap<>(entries);
        all.computeIfAbsent("flat", name -> flat(entries, truth));
        List<String> baselines = entries.keySet().stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).contains("baseline"))
                .toList();
        return of(all, truth, baselines.size() == 1 ? baselines.get(0) : "flat", List.of());
    }

    static Leaderboard of(
            Map<String, List<Prediction>> entries, Panel truth, String baseline, List<String> earlierWarnings) {
        Map<String, List<Prediction>> predictions = new LinkedHashMap<>();
        Map<String, List<Score>> scores = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>(earlierWarnings);
        entries.forEach((model, own) -> {
            List<Score> scored = own.stream()
                    .flatMap(prediction -> Score.against(prediction, truth).stream())
                    .toList();
            if (own.stream().map(Leaderboard::task).distinct().count() < own.size()) {
                throw new InputException(
                        model
                                + " has two predictions for the same reference date, location and date. Score one target, and each file once.");
            }
            predictions.put(model, List.copyOf(own));
            scores.put(model, scored);
            if (scored.size() < own.size()) {
                warnings.add(model + ": " + (own.size() - scored.size()) + " of " + own.size()
                        + " predictions have no observed value, and are not scored.");
            }
        });
        if (scores.values().stream().allMatch(List::isEmpty)) {
            throw new InputException("No prediction has an observed value. Check that the truth (" + truth
                    + ") has the same location names and dates.");
        }
        return new Leaderboard(predictions, scores, baseline, warnings, Map.of());
    }

    Leaderboard with(Map<String, List<Forecast>> kept) {
        return new Leaderboard(predictions, scores, baseline, warnings, kept);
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
        Set<Task> tasks = entries.values().stream()
                .flatMap(List::stream)
                .map(Leaderboard::task)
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
                        .filter(prediction -> tasks.contains(task(prediction)))
                        .forEach(flat::add);
            }
        });
        return flat;
    }

    private static Task task(Prediction prediction) {
        return new Task(prediction.referenceDate(), prediction.location(), prediction.date());
    }

    /** Returns the name of the model that the others are measured against. */
    public String baseline() {
        return baseline;
    }

    /** Measures the models against another of them. */
    public Leaderboard withBaseline(String model) {
        return new Leaderboard(predictions, scores, known(model), warnings, forecasts);
    }

    private String known(String model) {
        if (!scores.containsKey(model)) {
            throw new InputException(Phrases.unknown("model", model, scores.keySet()));
        }
        return model;
    }

    /** Returns a model's predictions, those that could not be scored included. */
    public List<Prediction> predictions(String model) {
        return predictions.getOrDefault(known(model), List.of());
    }

    /** Returns a model's scores. */
    public List<Score> scores(String model) {
        return scores.getOrDefault(known(model), List.of());
    }

    /** Returns the share of a model's observations that lie within its central interval of a probability. */
    public double coverage(String model, double probability) {
        return mean(scores(model), score -> score.covered(probability) ? 1 : 0);
    }

    /** Returns what the user should know: failed rounds, and predictions that could not be scored. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the models that have scores, best first. Relative scores are {@code NaN} if the baseline has none. */
    public List<Standing> standings() {
        return standings(scores);
    }

    /** Returns one model's row. */
    public Standing standing(String model) {
        List<Standing> all = standings();
        return all.stream()
                .filter(standing -> standing.model().equals(model))
                .findFirst()
                .orElseThrow(() -> new InputException(Phrases.unknown(
                        "score for", model, all.stream().map(Standing::model).toList())));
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
        Map<K, Map<String, List<Score>>> groups = new HashMap<>();
        scores.forEach((model, own) -> own.forEach(
                score -> groups.computeIfAbsent(key.apply(score.prediction()), absent -> new LinkedHashMap<>())
                        .computeIfAbsent(model, absent -> new ArrayList<>())
                        .add(score)));
        SortedMap<K, List<Standing>> standings = new TreeMap<>();
        groups.forEach((group, own) -> standings.put(group, standings(own)));
        return Collections.unmodifiableSortedMap(standings);
    }

    private List<Standing> standings(Map<String, List<Score>> group) {
        Map<String, Double> skill = skill(group, score -> score.wis().total());
        Map<String, Double> logSkill = skill(group, Score::logWis);
        List<Standing> standings = new ArrayList<>();
        group.forEach((model, own) -> {
            if (!own.isEmpty()) {
                double[] observed = own.stream().mapToDouble(Score::observed).toArray();
                double[] medians = own.stream()
                        .mapToDouble(score -> score.prediction().distribution().median())
                        .toArray();
                IntervalScore wis = new IntervalScore(
                        mean(own, score -> score.wis().dispersion()),
                        mean(own, score -> score.wis().overprediction()),
                        mean(own, score -> score.wis().underprediction()));
                standings.add(new Standing(
                        model,
                        own.size(),
                        skill.getOrDefault(model, Double.NaN) / skill.getOrDefault(baseline, Double.NaN),
                        logSkill.getOrDefault(model, Double.NaN) / logSkill.getOrDefault(baseline, Double.NaN),
                        wis,
                        mean(own, score -> Scores.crps(score.prediction().distribution(), score.observed())),
                        Scores.mae(observed, medians),
                        Scores.mape(observed, medians),
                        mean(own, score -> score.covered(0.5) ? 1 : 0),
                        mean(own, score -> score.covered(0.95) ? 1 : 0)));
            }
        });
        return standings.stream()
                .sorted(Comparator.comparingDouble(Standing::relativeWis)
                        .thenComparingDouble(standing -> standing.wis().total()))
                .toList();
    }

    private static Map<String, Double> skill(Map<String, List<Score>> group, ToDoubleFunction<Score> measure) {
        Map<Task, Integer> numbers = new HashMap<>();
        group.values()
                .forEach(own -> own.forEach(score -> numbers.putIfAbsent(task(score.prediction()), numbers.size())));
        Map<String, double[]> byTask = new LinkedHashMap<>();
        group.forEach((model, own) -> {
            double[] row = DoubleArrays.missing(numbers.size());
            own.forEach(score ->
                    row[Objects.requireNonNull(numbers.get(task(score.prediction())))] = measure.applyAsDouble(score));
            byTask.put(model, row);
        });
        Map<String, Double> skill = new HashMap<>();
        byTask.forEach((model, row) -> skill.put(
                model,
                Math.exp(DoubleArrays.mean(byTask.values().stream()
                        .mapToDouble(other -> logRatio(row, other))
                        .toArray()))));
        return skill;
    }

    /** Returns {@code NaN} if the two share no task. The tiny addition keeps a perfect score from dividing by zero. */
    private static double logRatio(double[] one, double[] other) {
        double own =
                DoubleArrays.mean(DoubleArrays.fill(one.length, i -> Double.isNaN(other[i]) ? Double.NaN : one[i]));
        double theirs =
                DoubleArrays.mean(DoubleArrays.fill(one.length, i -> Double.isNaN(one[i]) ? Double.NaN : other[i]));
        return Math.log((own + 1e-12) / (theirs + 1e-12));
    }

    private static double mean(List<Score> own, ToDoubleFunction<Score> measure) {
        return DoubleArrays.mean(own.stream().mapToDouble(measure).toArray());
    }
}
