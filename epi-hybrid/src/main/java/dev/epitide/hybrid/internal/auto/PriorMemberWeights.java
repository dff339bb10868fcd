package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Flat;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.hybrid.internal.auto.member.DampedTrend;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.LocalMember;
import dev.epitide.hybrid.internal.auto.member.PooledFeatures;
import dev.epitide.hybrid.internal.auto.member.PooledQuantileMember;
import dev.epitide.hybrid.internal.auto.member.ScaledSeries;
import dev.epitide.hybrid.internal.auto.member.TrainingHistory;
import dev.epitide.hybrid.internal.auto.member.TrainingWindows;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Chooses {@code auto}'s members, and their weights before any trial, from how much data there is and how seasonal it is. The
 * numbers here are not learnt: they were tuned on the contests and the short series that docs/auto.md names.
 */
final class PriorMemberWeights {
    /** With this many weeks of windows over all series, the pooled members have half of their full weight. */
    private static final double HALF_TRUST_WEEKS = 150;

    /** A member with a smaller share of the weight would cost its time and change little. */
    private static final double LEAST_WEIGHT = 0.02;

    /** The windows that a linear member trains on. A fixed number keeps the time of a fit the same for any panel. */
    private static final int DRAWS = 100_000;

    /** A network needs several years, however many locations there are: within one, they all tell the same story. */
    private static final double NEURAL_FROM_YEARS = 1.5;

    private static final double NEURAL_RAMP_YEARS = 2;

    /** The time of year can be told from the trend only once some weeks have come round twice. */
    private static final double SEASONAL_FROM_YEARS = 1.1;

    /** What the Hawkes process, the damped trend and flat each gain as the pooled members lose trust. */
    private static final double LOCAL_WEIGHT = 0.5;

    /** The Hawkes process keeps this much on any data, as the one member that knows how cases cause cases. */
    private static final double HAWKES_WEIGHT = 0.25;

    /** What the reinforced Poisson process gains instead. On those short series it was the best member on counts. */
    private static final double RPP_WEIGHT = 1.75;

    /** The Hawkes process's own default, and what is added to it where there is no history. */
    private static final double HAWKES_REVERSION = 0.05;

    private static final double EARLY_REVERSION = 0.1;

    final Map<EnsembleMember, Double> weights = new LinkedHashMap<>();

    /** The pooled member that stands for all of them in trials, if there are any. It is the cheapest. */
    final Optional<EnsembleMember> pooledDelegate;

    PriorMemberWeights(TrainingHistory history, Predicate<String> wanted) {
        boolean related = history.related(ScaledSeries.Scale.LOG).isPresent();
        List<PooledFeatures> all = history.groups(ScaledSeries.Scale.LOG, true);
        double trust = trust(history, all);
        double years = all.stream().mapToDouble(PooledFeatures::years).max().orElseThrow();

        double neural = Bounds.clamp((years - NEURAL_FROM_YEARS) / NEURAL_RAMP_YEARS, 0, 1);
        addPooled(false, ScaledSeries.Scale.LOG, all, related, trust);
        addPooled(false, ScaledSeries.Scale.ROOT, all, related, trust * (1 - neural / 2));
        addPooled(true, ScaledSeries.Scale.LOG, all, related, trust * trust * neural);
        addPooled(true, ScaledSeries.Scale.ROOT, all, related, trust * trust * neural / 2);
        if (related) {
            // In case the related series turn out to be unlike the target.
            addPooled(false, ScaledSeries.Scale.LOG, all.subList(0, 1), false, trust(history, all.subList(0, 1)));
        }
        double local = 1 - trust;
        if (history.counts) {
            // Growth early in an outbreak fades fast, and with little history nothing else can teach that.
            weights.put(
                    new LocalMember(Hawkes.defaults().withReversion(HAWKES_REVERSION + EARLY_REVERSION * local)),
                    HAWKES_WEIGHT + LOCAL_WEIGHT * local);
            // It describes one wave from its start, which only a short history can be.
            weights.put(
                    new LocalMember(ReinforcedPoisson.defaults()),
                    RPP_WEIGHT * local * Bounds.clamp(2 - all.get(0).years() * 3, 0, 1));
        }
        weights.put(new LocalMember(DampedTrend.defaults()), LOCAL_WEIGHT * local);
        weights.put(new LocalMember(Flat.defaults()), LOCAL_WEIGHT * local);
        weights.keySet().removeIf(member -> !wanted.test(member.name()));
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        weights.values().removeIf(weight -> weight <= LEAST_WEIGHT * total);
        pooledDelegate = weights.entrySet().stream()
                .filter(member -> member.getKey() instanceof PooledQuantileMember pooled && !pooled.neural())
                .max(Map.Entry.comparingByValue())
                .map(member -> ((PooledQuantileMember) member.getKey()).withDraws(DRAWS / 3));
    }

    private static double trust(TrainingHistory history, List<PooledFeatures> groups) {
        double weeks = groups.stream().mapToLong(TrainingWindows::windows).sum()
                * history.frequency().days()
                / 7.0;
        return weeks / (weeks + HALF_TRUST_WEEKS);
    }

    /**
     * Splits a weight between a seasonal and a plain member. The season counts from the second year on, and more if
     * years look alike.
     */
    private void addPooled(
            boolean neural, ScaledSeries.Scale scale, List<PooledFeatures> groups, boolean related, double weight) {
        double seasonal = groups.stream()
                .mapToDouble(group -> Bounds.clamp(1.5 * (group.years() - SEASONAL_FROM_YEARS), 0, 1)
                        * Bounds.clamp(0.6 + group.seasonality(), 0.3, 1))
                .max()
                .orElseThrow();
        int draws = neural ? 2 * DRAWS : DRAWS;
        weights.put(new PooledQuantileMember(neural, scale, true, related, draws), weight * seasonal);
        weights.put(new PooledQuantileMember(neural, scale, false, related, draws), weight * (1 - seasonal));
    }
}
