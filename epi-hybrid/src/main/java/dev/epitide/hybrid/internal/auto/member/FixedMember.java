package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Snapshot;
import java.util.List;

/** A member that learns nothing from the data and has no state, and so is its own descriptor. */
interface FixedMember extends EnsembleMember, MemberDescriptor {
    boolean appliesTo(DataProfile data);

    @Override
    default String kind() {
        return name();
    }

    @Override
    default List<MemberRecipe> recipes(DataProfile data) {
        return appliesTo(data) ? List.of(this) : List.of();
    }

    @Override
    default EnsembleMember restore(Snapshot saved) {
        return this;
    }
}
