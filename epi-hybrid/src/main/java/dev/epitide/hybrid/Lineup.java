package dev.epitide.hybrid;

import dev.epitide.core.Flat;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Chooses {@link Auto}'s members, and their weights before any trial, from how much data there is and how seasonal it is. */
final class Lineup {
    /** With this many weeks of windows over all series, the pooled members have half of their full weight. */
    private static final double HALF_TRUST_WEEKS = 150;

    private static final double LEAST_WEIGHT = 0.02;
    private static final int DRAWS = 100_000;

    final Map<Member, Double> weights = new LinkedHashMap<>();

    /** The pooled member that stands for all of them in trials, if there are any. It is the cheapest. */
    final Optional<Member> pooledDelegate;

    Lineup(History history, Predicate<String> wanted) {
        boolean related = history.related(Signal.Scale.LOG).isPresent();
        List<Features> all = history.groups(Signal.Scale.LOG, true);
        double trust = trust(history, all);
        double years = all.stream().mapToDouble(Features::years).max().orElseThrow();
        // A network needs several years, however many locations there are: within one, they all tell the same story.
        double neural = Bounds.clamp((years - 1.5) / 2, 0, 1);
        addPooled(false, Signal.Scale.LOG, all, related, trust);
        addPooled(false, Signal.Scale.ROOT, all, related, trust * (1 - neural / 2));
        addPooled(true, Signal.Scale.LOG, all, related, trust * trust * neural);
        addPooled(true, Signal.Scale.ROOT, all, related, trust * trust * neural / 2);
        if (related) {
            // In case the related series turn out to be unlike the target.
            addPooled(false, Signal.Scale.LOG, all.subList(0, 1), false, trust(history, all.subList(0, 1)));
        }
        double local = 1 - trust;
        if (history.counts) {
            // Growth early in an outbreak fades fast, and with little history nothing else can teach that.
            weights.put(
                    new LocalMember(Hawkes.defaults().with("reversion", "" + (0.05 + 0.1 * local))),
                    0.25 + 0.5 * local);
            // It describes one wave from its start, which only a short history can be.
            weights.put(
                    new LocalMember(ReinforcedPoisson.defaults()),
                    1.75 * local * Bounds.clamp(2 - all.get(0).years() * 3, 0, 1));
        }
        weights.put(new LocalMember(DampedTrend.defaults()), 0.5 * local);
        weights.put(new LocalMember(Flat.defaults()), 0.5 * local);
        weights.keySet().removeIf(member -> !wanted.test(member.name()));
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        weights.values().removeIf(weight -> weight <= LEAST_WEIGHT * total);
        pooledDelegate = weights.entrySet().stream()
                .filter(member -> member.getKey() instanceof PooledQuantiles pooled && !pooled.neural())
                .max(Map.Entry.comparingByValue())
                .map(member -> ((PooledQuantiles) member.getKey()).withDraws(DRAWS / 3));
    }

    private static double trust(History history, List<Features> groups) {
        double weeks = groups.stream().mapToLong(TrainingSet::windows).sum()
                * history.frequency().days()
                / 7.0;
        return weeks / (weeks + HALF_TRUST_WEEKS);
    }

    /** Splits a weight between a seasonal and a plain member. The season counts from the second year on, and more if years look alike. */
    private void addPooled(boolean neural, Signal.Scale scale, List<Features> groups, boolean related, double weight) {
        double seasonal = groups.stream()
                .mapToDouble(group -> Bounds.clamp(1.5 * (group.years() - 1.1), 0, 1)
                        * Bounds.clamp(0.6 + group.seasonality(), 0.3, 1))
                .max()
                .orElseThrow();
        int draws = neural ? 2 * DRAWS : DRAWS;
        weights.put(new PooledQuantiles(neural, scale, true, related, draws), weight * seasonal);
        weights.put(new PooledQuantiles(neural, scale, false, related, draws), weight * (1 - seasonal));
    }
}
