package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.Map;

/** One kind of member of {@code auto}: its name, when it applies and with what weight, and how it is restored. {@link MemberCatalogue} lists them. */
public interface MemberDescriptor {
    /** Returns the name of the kind in model files. */
    String kind();

    /** Returns every name that one of its members can have, or be a part of. */
    default List<String> names() {
        return List.of(kind());
    }

    /** Returns the members to train, each with its prior weight. One that does not apply to the data has the weight 0. */
    List<Map.Entry<MemberRecipe, Double>> priors(DataProfile data);

    EnsembleMember restore(Snapshot saved);
}
