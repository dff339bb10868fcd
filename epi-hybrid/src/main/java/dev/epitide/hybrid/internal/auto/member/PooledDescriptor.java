package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The linear and neural quantile regressions, which are trained on all series at once. */
final class PooledDescriptor implements MemberDescriptor {
    /** The windows that a linear member trains on. A fixed number keeps the time of a fit the same for any panel. With 25,000, even at a higher rate, some contests score 1% worse. */
    private static final int DRAWS = 40_000;

    /** With less of a {@link DataProfile#networkShare}, or of an abundance, a network or the linear member has too little to learn from. */
    private static final double LEAST_SHARE = 0.1;

    /** From this maturity on, the linear member sees the time of year, and a network without a long memory joins the others. */
    private static final double MATURE = 0.5;

    @Override
    public String kind() {
        return "pooled";
    }

    @Override
    public List<String> names() {
        return DoubleStream.of(TrainingHistory.SEASONAL_FROM_YEARS, 10)
                .mapToObj(years -> recipes(new DataProfile(Frequency.WEEKLY, true, true, years, years, 1, List.of())))
                .flatMap(List::stream)
                .map(MemberRecipe::name)
                .toList();
    }

    @Override
    public List<MemberRecipe> recipes(DataProfile data) {
        boolean mature = data.maturity() >= MATURE;
        List<MemberRecipe> recipes = new ArrayList<>();
        if (data.networkShare() > LEAST_SHARE) {
            recipes.add(network(data, MemberRole.NEURAL_RECENT));
            if (mature) {
                recipes.add(network(data, MemberRole.NEURAL));
            }
            recipes.add(network(data, MemberRole.NEURAL_ROOT));
            recipes.add(network(data, MemberRole.NEURAL_FAR));
        }
        if (data.abundance() > LEAST_SHARE) {
            recipes.add(new PooledRecipe(
                    MemberRole.LINEAR,
                    new PooledFeatures.Inputs(mature, false, false, data.keys()),
                    data.related(),
                    DRAWS));
        }
        return recipes;
    }

    /** The networks differ in what they see, so that their errors differ too. */
    private static PooledRecipe network(DataProfile data, MemberRole role) {
        return new PooledRecipe(
                role,
                new PooledFeatures.Inputs(
                        data.years() > TrainingHistory.SEASONAL_FROM_YEARS,
                        role != MemberRole.NEURAL,
                        role != MemberRole.NEURAL_RECENT,
                        data.keys()),
                data.related(),
                role == MemberRole.NEURAL_FAR ? DRAWS : 2 * DRAWS);
    }

    @Override
    public EnsembleMember restore(Snapshot saved) {
        return PooledQuantileMember.restore(saved);
    }
}
