package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Finding;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.TrainingHistory;
import dev.epitide.hybrid.internal.combination.IntervalScaling;
import dev.epitide.hybrid.internal.combination.WeightedForecasts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits {@code auto}: it weighs the members, fits them and combines their quantiles.
 *
 * @param without the members with one of these words in their name take no part
 */
public record AutoEstimator(List<String> without, int horizon, long seed) {
    private static final int MOST_LEARNT_DAYS = 56;
    private static final int MOST_LEARNT_WEEKS = 26;

    /** The names of all the members that any data could call for. */
    private static final List<String> MEMBER_NAMES = Stream.concat(
                    Stream.of("hawkes", "rpp", "damped trend", "flat"),
                    Stream.of("linear log", "linear root", "neural log", "neural root")
                            .flatMap(name -> Stream.of(name + " seasonal with related", name + " with related")))
            .toList();

    public Model fit(Provenance provenance, Panel panel, Execution execution) {
        PreparedPanel prepared = PreparedPanel.of(provenance, panel);
        boolean counts =
                panel.inWholeNumbers() && prepared.locations().get(0).target().measure() == Measure.NEW_COUNTS;

        TrainingHistory history =
                TrainingHistory.of(prepared.locations(), panel.inWholeNumbers(), counts, prepared.related());
        Frequency frequency = panel.frequency();
        ToIntFunction<Location> steps =
                location -> steps(frequency, frequency.between(location.target().end(), panel.end()));
        RollingOriginReplay replay = new RollingOriginReplay(
                history,
                new PriorMemberWeights(history, member -> without.stream().noneMatch(member::contains)),
                seed,
                execution);
        List<EnsembleMember> members = List.copyOf(replay.weights.keySet());
        List<Map<String, List<Distribution>>> forecasts = execution.map(
                "Fitting the members",
                members.size(),
                m -> members.get(m)
                        .forecast(
                                history,
                                steps,
                                SeededRandom.seed(seed, members.get(m).name()),
                                execution.quiet()));
        double[] weights = replay.weights.values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();

        List<AutoModel.Place> places = execution
                .quiet()
                .map(
                        "Combining",
                        history.locations.size(),
                        i -> combine(
                                history.locations.get(i),
                                forecasts,
                                weights,
                                replay.intervalFactor,
                                steps.applyAsInt(history.locations.get(i))));

        List<Estimate> estimates = new ArrayList<>();
        double[] used = DoubleArrays.fill(weights.length, m -> forecasts.get(m).isEmpty() ? Double.NaN : weights[m]);
        IntStream.range(0, used.length)
                .filter(m -> used[m] > 0)
                .forEach(m -> estimates.add(
                        Estimate.of("", "weight of " + members.get(m).name(), used[m] / DoubleArrays.sum(used))));
        estimates.add(Estimate.of("", "interval factor", replay.intervalFactor));
        prepared.findings().stream()
                .filter(finding ->
                        finding.kind() == Finding.Kind.LATE_REPORTS && finding.before() > 0 && finding.after() >= 0)
                .forEach(finding -> estimates.add(
                        Estimate.of(finding.location(), "late-report factor", finding.after() / finding.before())));
        List<String> unmatched = without.stream()
                .filter(word -> MEMBER_NAMES.stream().noneMatch(name -> name.contains(word)))
                .map(
                        word -> "No member has \"" + word
                                + "\" in its name, so that leaves none out. The kinds are linear, neural, hawkes, rpp, trend and flat.")
                .toList();
        return new AutoModel(prepared.withWarnings(unmatched), places, estimates);
    }

    /** Returns the steps to learn for a location that lags behind the panel. A long lag would slow the pooled members for all. */
    private int steps(Frequency frequency, int lag) {
        int wanted = horizon + (lag <= frequency.defaultHorizon() ? lag : 0);
        return Math.max(
                frequency.defaultHorizon(),
                Math.min(wanted, frequency == Frequency.DAILY ? MOST_LEARNT_DAYS : MOST_LEARNT_WEEKS));
    }

    /** A location that no member can forecast, such as one with a single value, gets the flat baseline. */
    private AutoModel.Place combine(
            Location location,
            List<Map<String, List<Distribution>>> forecasts,
            double[] weights,
            double intervalFactor,
            int steps) {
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
                        .mapToObj(step -> IntervalScaling.apply(
                                WeightedForecasts.averageQuantiles(
                                        Transform.log1p(),
                                        Arrays.stream(able)
                                                .mapToObj(m -> forecasts
                                                        .get(m)
                                                        .getOrDefault(location.name(), List.of())
                                                        .get(step))
                                                .toList(),
                                        own),
                                intervalFactor))
                        .toList());
    }
}
