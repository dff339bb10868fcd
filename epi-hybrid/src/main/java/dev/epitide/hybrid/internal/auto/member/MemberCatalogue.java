package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.List;

/** The members of {@code auto}. Each says when it applies; the stacking model says what it counts for. */
public final class MemberCatalogue {
    private static final List<MemberDescriptor> ALL = List.of(
            new PooledDescriptor(),
            new PretrainedMember(),
            FilterMember.ETS,
            FilterMember.HHH4,
            LocalDescriptor.HAWKES,
            LocalDescriptor.RPP,
            LocalDescriptor.TREND,
            LocalDescriptor.FLAT,
            new YearlyProfile(),
            new YearlyAnalogues());

    private MemberCatalogue() {}

    public static EnsembleMember pretrained() {
        return new PretrainedMember();
    }

    public static List<String> names() {
        return ALL.stream().flatMap(descriptor -> descriptor.names().stream()).toList();
    }

    /** Returns the members that apply to some data. */
    public static List<MemberRecipe> recipes(DataProfile data) {
        return ALL.stream()
                .flatMap(descriptor -> descriptor.recipes(data).stream())
                .toList();
    }

    public static EnsembleMember restore(Snapshot saved) {
        String kind = saved.text("kind");
        return ALL.stream()
                .filter(descriptor -> descriptor.kind().equals(kind))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The model has a member, " + kind + ", that this release lacks. Update it with a newer one."))
                .restore(saved);
    }
}
