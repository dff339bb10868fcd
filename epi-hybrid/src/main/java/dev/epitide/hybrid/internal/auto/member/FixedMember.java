package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.Map;

/** A member that learns nothing from the data and has no state, and so is its own descriptor. */
interface FixedMember extends EnsembleMember, MemberDescriptor {
    double priorWeight(DataProfile data);

    @Override
    default String kind() {
        return name();
    }

    @Override
    default List<Map.Entry<MemberRecipe, Double>> priors(DataProfile data) {
        return List.of(Map.entry(this, priorWeight(data)));
    }

    @Override
    default EnsembleMember restore(Snapshot saved) {
        return this;
    }
}
