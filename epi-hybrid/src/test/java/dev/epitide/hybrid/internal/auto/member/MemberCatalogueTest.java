package dev.epitide.hybrid.internal.auto.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class MemberCatalogueTest {
    private static final List<DataProfile> PROFILES = List.of(
            new DataProfile(Frequency.DAILY, true, false, 0.1, 0.1, 0),
            new DataProfile(Frequency.WEEKLY, true, true, 1, 1, 0.9),
            new DataProfile(Frequency.WEEKLY, false, false, 6, 6, 1));

    private static Map<String, Double> weights(DataProfile data, Predicate<String> wanted) {
        return MemberCatalogue.priors(data, wanted).entrySet().stream()
                .collect(Collectors.toMap(prior -> prior.getKey().name(), Map.Entry::getValue));
    }

    @Test
    void aNewOutbreakRestsOnThePretrainedNetworkAndTheLocalMembers() {
        Map<String, Double> weights = weights(PROFILES.get(0), name -> true);
        assertThat(weights).containsOnlyKeys("pretrained", "hawkes", "rpp", "damped trend", "flat");
        assertThat(weights.get("pretrained")).isCloseTo(0.65 / (0.65 + 0.15 + 0.5 + 0.1 + 0.05), within(1e-12));
        assertThat(weights(PROFILES.get(0), "flat"::equals)).isEqualTo(Map.of("flat", 1.0));
    }

    @Test
    void aLongHistoryOfRatesHasYearlyMembersAndNoPointProcess() {
        assertThat(weights(PROFILES.get(2), name -> true))
                .containsEntry("yearly profile", 0.65)
                .containsEntry("neural log far seasonal", 1.0)
                .doesNotContainKeys("hawkes", "rpp");
    }

    @Test
    void everyMemberHasAListedNameAndThoseWithoutTrainingAreRestored() {
        assertThat(PROFILES.stream().flatMap(data -> MemberCatalogue.priors(data, name -> true).keySet().stream()))
                .hasSizeGreaterThan(12)
                .allSatisfy(member -> {
                    assertThat(MemberCatalogue.names()).anyMatch(name -> name.contains(member.name()));
                    if (member instanceof EnsembleMember ready) {
                        assertThat(MemberCatalogue.restore(ready.snapshot()).snapshot())
                                .usingRecursiveComparison()
                                .isEqualTo(ready.snapshot());
                    }
                });
        assertThatThrownBy(() -> MemberCatalogue.restore(Snapshot.empty().with("kind", "oracle")))
                .isInstanceOf(InputException.class);
    }
}
