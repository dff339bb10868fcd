package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Flat;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries.Scale;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.TrainingWindows;
import dev.epitide.hybrid.internal.auto.member.DampedTrend;
import dev.epitide.hybrid.internal.auto.member.LocalMember;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe.Reach;
import dev.epitide.hybrid.internal.auto.member.PooledRecipe;
import dev.epitide.hybrid.internal.auto.member.PretrainedMember;
import dev.epitide.hybrid.internal.auto.member.YearlyAnalogues;
import dev.epitide.hybrid.internal.auto.member.YearlyProfile;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Chooses {@code auto}'s members, and their weights before any trial, from how much data there is. The numbers here were fitted once, to
 * the panels that docs/auto.md names, and rounded. They are not learnt from the user's data because its few waves could not settle them: a
 * replay that sees one season favours whichever member suited that season.
 */
final class PriorMemberWeights {
    /** With this many weeks of windows over all series, the pooled members have half of their full weight. */
    private static final double HALF_TRUST_WEEKS = 150;

    /** A member with a smaller share of the weight would cost its time and change little. */
    private static final double LEAST_WEIGHT = 0.03;

    /** The windows that a linear member trains on. A fixed number keeps the time of a fit the same for any panel. */
    private static final int DRAWS = 100_000;

    /** The time of year can be told from the trend only once some weeks have come round twice. */
    private static final double SEASONAL_FROM_YEARS = 1.1;

    /** A few waves have not shown all that a disease can do. */
    private static final double YOUNG_TAILS = 1.08;

    /** Many have, and a nowcast still adds its own doubt to the tails. */
    private static final double NOWCAST_TAILS = 0.86;

    /** Months ahead, a few waves are a few examples, which the members fit too well. This much is added to their spread. */
    private static final double YOUNG_FAR_WIDENING = 0.45;

    /** The Hawkes process's own default, and what is added to it where there is no history, since early growth fades fast. */
    private static final double HAWKES_REVERSION = 0.05;

    private static final double EARLY_REVERSION = 0.1;

    final Map<MemberRecipe, Double> weights = new LinkedHashMap<>();

    /** See {@link IntervalWidths}. */
    final double tailFactor;

    final double farFactor;

    private final boolean related;
    private final double years;

    PriorMemberWeights(TrainingHistory history, boolean nowcast, Predicate<String> wanted) {
        List<PooledFeatures> groups = history.groups(Scale.LOG);
        related = groups.size() > 1;
        years = groups.stream().mapToDouble(PooledFeatures::years).max().orElseThrow();
        double trust = trust(history, groups);
        // Until a history has several winters it is a few waves, and members that assume less must share the work.
        double mature = ramp(years, 2, 3.5);
        double young = 1 - mature;
        // Within a few months all locations tell the same story, however many there are.
        double neural = trust * trust * ramp(years, 0.4, 1.2);
        weights.put(network(Scale.LOG, true, true, Reach.NEAR), neural * 0.3);
        weights.put(network(Scale.LOG, false, false, Reach.NEAR), neural * 0.2 * mature);
        weights.put(network(Scale.ROOT, true, false, Reach.NEAR), neural * (0.15 + 0.05 * mature));
        weights.put(linear(true), trust * 0.2 * mature);
        weights.put(linear(false), trust * 0.28 * young);
        double scarce = 1 - trust;
        weights.put(new PretrainedMember(), 0.05 + 0.6 * scarce + 0.45 * (trust * trust - neural));
        if (history.counts()) {
            // It is the one member that knows how cases cause cases, and so it sees a new wave first.
            weights.put(
                    new LocalMember(Hawkes.defaults().withReversion(HAWKES_REVERSION + EARLY_REVERSION * scarce)),
                    young * (0.2 * trust + 0.15 * scarce));
            // It describes one wave from its start, as only a short history can be. Weeks are too few for it.
            weights.put(
                    new LocalMember(ReinforcedPoisson.defaults().withCalibration(false)),
                    (history.frequency == Frequency.DAILY ? 0.5 : 0)
                            * scarce
                            * (1 - ramp(history.years(), 1 / 3.0, 2 / 3.0)));
        }
        weights.put(new LocalMember(DampedTrend.defaults()), 0.1 * scarce);
        weights.put(new LocalMember(Flat.defaults()), 0.05 * scarce);
        weights.keySet().removeIf(member -> !wanted.test(member.name()));
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        weights.values().removeIf(weight -> weight <= LEAST_WEIGHT * total);
        weights.replaceAll((member, weight) -> weight / total);
        addLater(network(Scale.LOG, true, false, Reach.FAR).withDraws(DRAWS), neural, wanted);
        tailFactor = young * YOUNG_TAILS + mature * (nowcast ? NOWCAST_TAILS : 1);
        farFactor = 1 + YOUNG_FAR_WIDENING * neural * (1 - ramp(history.years(), 2, 5));
        double yearly = ramp(history.years(), 1.5, 4);

        addLater(new YearlyProfile(), 0.65 * yearly, wanted);
        addLater(new YearlyAnalogues(), 0.35 * yearly, wanted);
    }

    private void addLater(MemberRecipe member, double weight, Predicate<String> wanted) {
        if (weight > LEAST_WEIGHT && wanted.test(member.name())) {
            weights.put(member, weight);
        }
    }

    private static double ramp(double value, double from, double to) {
        return Bounds.clamp((value - from) / (to - from), 0, 1);
    }

    private static double trust(TrainingHistory history, List<PooledFeatures> groups) {
        double weeks = groups.stream().mapToLong(TrainingWindows::windows).sum() * history.frequency.days() / 7.0;
        return weeks / (weeks + HALF_TRUST_WEEKS);
    }

    private PooledRecipe network(Scale scale, boolean longMemory, boolean recent, Reach reach) {
        return new PooledRecipe(
                true,
                scale,
                new PooledFeatures.Inputs(years > SEASONAL_FROM_YEARS, longMemory),
                recent,
                related,
                reach,
                2 * DRAWS);
    }

    private PooledRecipe linear(boolean seasonal) {
        return new PooledRecipe(
                false, Scale.LOG, new PooledFeatures.Inputs(seasonal, false), false, related, Reach.NEAR, DRAWS);
    }
}
