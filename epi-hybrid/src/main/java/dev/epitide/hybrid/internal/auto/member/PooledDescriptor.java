package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries.Scale;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.member.MemberRecipe.Reach;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The linear and neural quantile regressions, which are trained on all series at once. */
final class PooledDescriptor implements MemberDescriptor {
    /** The windows that a linear member trains on. A fixed number keeps the time of a fit the same for any panel. */
    private static final int DRAWS = 100_000;

    /** Shares of the networks' weight: one that favours recent windows, one for mature histories, and one on the root scale, which then gains too. */
    private static final double RECENT_NETWORK = 0.3;

    private static final double MATURE_NETWORK = 0.2;
    private static final double ROOT_NETWORK = 0.15;
    private static final double ROOT_GAIN_WHEN_MATURE = 0.05;

    /** The linear member's weight on abundant data. It sees the time of year only in a mature history. */
    private static final double SEASONAL_LINEAR = 0.2;

    private static final double PLAIN_LINEAR = 0.28;

    @Override
    public String kind() {
        return "pooled";
    }

    @Override
    public List<String> names() {
        return DoubleStream.of(0, 2 * TrainingHistory.SEASONAL_FROM_YEARS)
                .mapToObj(years -> priors(new DataProfile(Frequency.WEEKLY, true, true, years, years, 1)))
                .flatMap(List::stream)
                .map(prior -> prior.getKey().name())
                .toList();
    }

    @Override
    public List<Map.Entry<MemberRecipe, Double>> priors(DataProfile data) {
        double networks = data.networkShare();
        double mature = data.maturity();
        return List.of(
                Map.entry(network(data, Scale.LOG, true, true, Reach.NEAR), networks * RECENT_NETWORK),
                Map.entry(network(data, Scale.LOG, false, false, Reach.NEAR), networks * MATURE_NETWORK * mature),
                Map.entry(
                        network(data, Scale.ROOT, true, false, Reach.NEAR),
                        networks * (ROOT_NETWORK + ROOT_GAIN_WHEN_MATURE * mature)),
                Map.entry(linear(data, true), data.abundance() * SEASONAL_LINEAR * mature),
                Map.entry(linear(data, false), data.abundance() * PLAIN_LINEAR * (1 - mature)),
                Map.entry(network(data, Scale.LOG, true, false, Reach.FAR).withDraws(DRAWS), networks));
    }

    private static PooledRecipe network(
            DataProfile data, Scale scale, boolean longMemory, boolean recent, Reach reach) {
        return new PooledRecipe(
                true,
                scale,
                new PooledFeatures.Inputs(data.years() > TrainingHistory.SEASONAL_FROM_YEARS, longMemory, data.keys()),
                recent,
                data.related(),
                reach,
                2 * DRAWS);
    }

    private static PooledRecipe linear(DataProfile data, boolean seasonal) {
        return new PooledRecipe(
                false,
                Scale.LOG,
                new PooledFeatures.Inputs(seasonal, false, data.keys()),
                false,
                data.related(),
                Reach.NEAR,
                DRAWS);
    }

    @Override
    public EnsembleMember restore(Snapshot saved) {
        return PooledQuantileMember.restore(saved);
    }
}
