package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Transform;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.PooledQuantileMember;
import dev.epitide.hybrid.internal.auto.member.TrainingHistory;
import dev.epitide.hybrid.internal.combination.IntervalScaling;
import dev.epitide.hybrid.internal.combination.ScoreWeights;
import dev.epitide.hybrid.internal.combination.WeightedForecasts;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Score;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code auto}'s cheap members replayed at recent origins, which adjusts the weights and the width of the intervals. */
final class RollingOriginReplay {
    private static final int ORIGINS = 6;
    private static final int MOST_LOCATIONS = 60;
    private static final int SHORTEST_DAYS = 7;

    final Map<EnsembleMember, Double> weights = new LinkedHashMap<>();

    /** The factor by which the combined intervals should have been stretched. */
    final double intervalFactor;

    RollingOriginReplay(TrainingHistory history, PriorMemberWeights priors, long seed, Execution execution) {
        Map<EnsembleMember, EnsembleMember> triedAs = new LinkedHashMap<>();
        for (EnsembleMember member : priors.weights.keySet()) {
            (member instanceof PooledQuantileMember ? priors.pooledDelegate : Optional.of(member))
                    .ifPresent(tried -> triedAs.put(member, tried));
        }
        List<Location> sample = sample(history.locations);
        Map<String, List<Prediction>> predictions =
                replay(history, sample, triedAs.values().stream().distinct().toList(), seed, execution);
        Panel truth = Panel.of(sample);
        boolean scorable = predictions.values().stream()
                .flatMap(List::stream)
                .anyMatch(prediction -> Score.against(prediction, truth).isPresent());
        Map<String, Double> merits = scorable ? ScoreWeights.learn(Leaderboard.of(predictions, truth)) : Map.of();
        double middling = merits.values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(1);
        Map<String, Double> triedWeights = new HashMap<>();
        priors.weights.forEach((member, prior) -> {
            String tried = triedAs.getOrDefault(member, member).name();
            double weight = prior * Math.max(1e-6, merits.getOrDefault(tried, middling));
            weights.put(member, weight);
            triedWeights.merge(tried, weight, Double::sum);
        });
        intervalFactor = IntervalScaling.learnFactor(combined(predictions, triedWeights)
                .flatMap(prediction -> Score.against(prediction, truth).stream())
                .toList());
    }

    /** Takes locations at even steps through the order of their names. */
    private static List<Location> sample(List<Location> locations) {
        List<Location> sorted =
                locations.stream().sorted(Comparator.comparing(Location::name)).toList();
        int count = Math.min(MOST_LOCATIONS, sorted.size());
        return IntStream.range(0, count)
                .mapToObj(i -> sorted.get((int) ((long) i * sorted.size() / count)))
                .toList();
    }

    private static Map<String, List<Prediction>> replay(
            TrainingHistory history,
            List<Location> sample,
            List<EnsembleMember> members,
            long seed,
            Execution execution) {
        Frequency frequency = history.frequency();
        int steps = frequency.defaultHorizon();
        List<TrainingHistory> earlier = Stream.iterate(history.end(), date -> originBefore(date, sample, frequency))
                .skip(1)
                .limit(ORIGINS)
                .flatMap(date -> history.until(date, sample).stream())
                .filter(before -> before.locations.stream()
                        .anyMatch(location -> location.target().size() * frequency.days() >= SHORTEST_DAYS))
                .toList();
        List<Map<String, List<Distribution>>> forecasts = execution.map(
                "Trying the members",
                earlier.size() * members.size(),
                i -> members.get(i % members.size())
                        .forecast(earlier.get(i / members.size()), location -> steps, seed, Execution.serial()));
        Map<String, List<Prediction>> predictions = new LinkedHashMap<>();
        for (int i = 0; i < forecasts.size(); i++) {
            LocalDate first = frequency.plus(earlier.get(i / members.size()).end(), 1);
            List<Prediction> own =
                    predictions.computeIfAbsent(members.get(i % members.size()).name(), name -> new ArrayList<>());
            new TreeMap<>(forecasts.get(i))
                    .forEach((location, path) -> IntStream.range(0, steps)
                            .forEach(step -> own.add(new Prediction(
                                    first, "", location, step, frequency.plus(first, step), path.get(step)))));
        }
        return predictions;
    }

    /** Steps back by three days or one longer step, and on to a date on which some location ends a report. */
    private static LocalDate originBefore(LocalDate later, List<Location> sample, Frequency frequency) {
        return Stream.iterate(
                        frequency.plus(later, frequency == Frequency.DAILY ? -3 : -1), date -> frequency.plus(date, -1))
                .filter(date -> sample.stream().anyMatch(location -> location.endsReport(date)))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Prediction> combined(Map<String, List<Prediction>> predictions, Map<String, Double> weights) {
        record Entry(Prediction prediction, double weight) {}
        Map<List<?>, List<Entry>> byTask = new LinkedHashMap<>();
        predictions.forEach((member, own) -> own.forEach(p -> byTask.computeIfAbsent(
                        List.of(p.referenceDate(), p.location(), p.horizon()), task -> new ArrayList<>())
                .add(new Entry(p, weights.getOrDefault(member, 0.0)))));
        return byTask.values().stream()
                .map(entries -> entries.get(0)
                        .prediction()
                        .withDistribution(WeightedForecasts.averageQuantiles(
                                Transform.log1p(),
                                entries.stream()
                                        .map(entry -> entry.prediction().distribution())
                                        .toList(),
                                entries.stream().mapToDouble(Entry::weight).toArray())));
    }
}
