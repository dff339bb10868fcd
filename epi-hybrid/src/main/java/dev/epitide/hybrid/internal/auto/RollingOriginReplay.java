package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe;
import dev.epitide.hybrid.internal.combination.IntervalScaling;
import dev.epitide.hybrid.internal.combination.ScoreWeights;
import dev.epitide.metrics.Scores;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Tries {@code auto}'s members at recent origins, having trained them on what came before the first. Their held-out errors adjust the
 * weights and the width of the intervals.
 */
final class RollingOriginReplay {
    private static final int ORIGINS = 12;
    private static final int MOST_LOCATIONS = 24;
    private static final int SHORTEST_DAYS = 7;

    /** Not a multiple of seven, so that the origins fall on all weekdays. */
    private static final int DAYS_BETWEEN_ORIGINS = 3;

    /** Last season's errors say little of the next one's, so only these powers of the best factor and of the skill weights are applied. */
    private static final double WIDTH_POWER = 0.25;

    private static final double SKILL_WEIGHT_POWER = 0.5;

    /** A value that was forecast: by which window, and at which of the steps. */
    private record Task(int window, int step, double observed) {}

    /** What a member's trial gave for each window. It is empty if there was nothing to train on. */
    record Trial(List<double[][]> forecasts) {}

    private final TrainingHistory history;
    private final Map<MemberRecipe, Double> priors;
    private final List<Window> windows;
    private final List<Task> tasks = new ArrayList<>();
    private final int[] steps;
    private final LocalDate first;
    private final long dates;

    /** The stand-in that is evaluated for each member. */
    private final Map<MemberRecipe, MemberRecipe> delegates = new LinkedHashMap<>();

    RollingOriginReplay(TrainingHistory history, Map<MemberRecipe, Double> priors) {
        this.history = history;
        this.priors = priors;
        Frequency frequency = history.frequency;
        steps = history.horizons.upTo(frequency.defaultHorizon());
        int[] sample = TrainingHistory.sample(history.targets, MOST_LOCATIONS);
        int longest = history.targets.stream()
                .mapToInt(normalised -> normalised.values.length)
                .max()
                .orElseThrow();
        int earliest = Math.max(longest / 2, (SHORTEST_DAYS + frequency.days() - 1) / frequency.days()) - longest;
        int spacing = frequency == Frequency.DAILY ? DAYS_BETWEEN_ORIGINS : 1;
        List<LocalDate> origins = new RollingOrigins(-spacing, earliest, spacing, ORIGINS)
                .where(origin -> Arrays.stream(sample)
                        .anyMatch(
                                s -> history.targets.get(s).location.endsReport(frequency.plus(history.end(), origin))))
                .mapToObj(origin -> frequency.plus(history.end(), origin))
                .toList();
        first = origins.isEmpty() ? frequency.plus(history.end(), earliest) : origins.get(origins.size() - 1);
        dates = origins.size();
        windows = history.windows(sample, origins);
        for (int w = 0; w < windows.size(); w++) {
            NormalisedSeries normalised = history.of(windows.get(w));
            for (int k = 0; k < steps.length && windows.get(w).origin() + steps[k] <= normalised.last(); k++) {
                double value = normalised.values[windows.get(w).origin() + steps[k]];
                if (!Double.isNaN(value)) {
                    tasks.add(new Task(w, k, Math.log(1 + value)));
                }
            }
        }
        priors.keySet().stream()
                .filter(member -> !tasks.isEmpty() && member.reach() != MemberRecipe.Reach.YEARLY)
                .forEach(member -> delegates.put(member, member.standIn(delegates.values())));
    }

    /** Returns the members to hand to {@link #run}. */
    List<MemberRecipe> tried() {
        return delegates.values().stream().distinct().toList();
    }

    Trial run(MemberRecipe member, long seed, Execution execution) {
        return new Trial(member.train(history, first, seed)
                .map(trained -> trained.forecasts(history, windows, steps, execution))
                .orElse(List.of()));
    }

    /** Multiplies each prior weight by its member's skill weight against the mean of the members that forecast the same values. */
    Map<MemberRecipe, Double> weights(Map<MemberRecipe, Trial> trials) {
        Map<MemberRecipe, double[]> scores = new LinkedHashMap<>();
        trials.forEach((member, trial) -> scores.put(
                member,
                DoubleArrays.fill(
                        tasks.size(),
                        t -> quantiles(trial, tasks.get(t))
                                .map(quantiles -> Scores.wis(
                                                distribution(quantiles),
                                                tasks.get(t).observed())
                                        .total())
                                .orElse(Double.NaN))));
        double[] means = DoubleArrays.fill(
                tasks.size(),
                t -> DoubleArrays.mean(
                        scores.values().stream().mapToDouble(own -> own[t]).toArray()));
        Map<MemberRecipe, Double> weights = new LinkedHashMap<>(priors);
        delegates.forEach((member, delegate) -> {
            double[] own = Objects.requireNonNull(scores.get(delegate));
            double usual = DoubleArrays.sum(DoubleArrays.fill(own.length, t -> Double.isNaN(own[t]) ? 0 : means[t]));
            double relative = usual > 0 ? Math.max(0.1, DoubleArrays.sum(own) / usual) : 1;
            weights.merge(
                    member,
                    Math.pow(ScoreWeights.skillWeight(relative, (double) dates), SKILL_WEIGHT_POWER),
                    (prior, skillWeight) -> prior * skillWeight);
        });
        return weights;
    }

    /** Returns the factor by which the combined intervals should be stretched. */
    double intervalFactor(Map<MemberRecipe, Trial> trials, Map<MemberRecipe, Double> weights) {
        List<Distribution> combined = new ArrayList<>();
        DoubleStream.Builder observed = DoubleStream.builder();
        for (Task task : tasks) {
            QuantileAverage average = new QuantileAverage();
            delegates.forEach((member, delegate) -> quantiles(Objects.requireNonNull(trials.get(delegate)), task)
                    .ifPresent(quantiles -> average.add(quantiles, weights.getOrDefault(member, 0.0))));
            if (average.weight() > 0) {
                combined.add(distribution(average.quantiles()));
                observed.add(task.observed());
            }
        }
        return Math.pow(IntervalScaling.learnFactor(combined, observed.build().toArray(), (double) dates), WIDTH_POWER);
    }

    private static Optional<double[]> quantiles(Trial trial, Task task) {
        return trial.forecasts().isEmpty() || trial.forecasts().get(task.window()).length == 0
                ? Optional.empty()
                : Optional.of(trial.forecasts().get(task.window())[task.step()]);
    }

    private static Distribution distribution(double[] quantiles) {
        return Distribution.ofQuantiles(
                Distribution.hubLevels(), Arrays.stream(quantiles).sorted().toArray());
    }
}
