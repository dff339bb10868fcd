package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Snapshot;
import java.util.List;

/** One kind of member of {@code auto}: its name, when it applies, and how it is restored. {@link MemberCatalogue} lists them. */
public interface MemberDescriptor {
    /** Returns the name of the kind in model files. */
    String kind();

    /** Returns every name that one of its members can have, or be a part of. */
    default List<String> names() {
        return List.of(kind());
    }

    /** Returns the members that apply to some data and are worth their time there. */
    List<MemberRecipe> recipes(DataProfile data);

    EnsembleMember restore(Snapshot saved);
}
