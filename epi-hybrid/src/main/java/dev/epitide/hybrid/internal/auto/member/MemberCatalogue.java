package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The members of {@code auto}. Their prior weights were tuned on the panels that docs/auto.md names. They are not learnt from the user's data, whose
 * few waves could not settle them: a replay that sees one season favours whichever member suited that season.
 */
public final class MemberCatalogue {
    private static final List<MemberDescriptor> ALL = List.of(
            new PooledDescriptor(),
            new PretrainedMember(),
            LocalDescriptor.HAWKES,
            LocalDescriptor.RPP,
            LocalDescriptor.TREND,
            LocalDescriptor.FLAT,
            new YearlyProfile(),
            new YearlyAnalogues());

    /** A member with a smaller share of the weight would cost its time and change little. */
    private static final double LEAST_WEIGHT = 0.03;

    private MemberCatalogue() {}

    public static EnsembleMember pretrained() {
        return new PretrainedMember();
    }

    public static List<String> names() {
        return ALL.stream().flatMap(descriptor -> descriptor.names().stream()).toList();
    }

    /** Returns the wanted members that apply to some data. The weights of those that count from the first step on sum to about 1, and the later ones come on top. */
    public static Map<MemberRecipe, Double> priors(DataProfile data, Predicate<String> wanted) {
        Map<MemberRecipe, Double> early = new LinkedHashMap<>();
        Map<MemberRecipe, Double> late = new LinkedHashMap<>();
        ALL.stream()
                .flatMap(descriptor -> descriptor.priors(data).stream())
                .filter(prior -> wanted.test(prior.getKey().name()))
                .forEach(prior ->
                        (prior.getKey().reach().isLate() ? late : early).put(prior.getKey(), prior.getValue()));
        double total = early.values().stream().mapToDouble(Double::doubleValue).sum();
        early.values().removeIf(weight -> weight <= LEAST_WEIGHT * total);
        early.replaceAll((member, weight) -> weight / total);
        late.values().removeIf(weight -> weight <= LEAST_WEIGHT);
        early.putAll(late);
        return early;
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
