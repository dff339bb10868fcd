package dev.epitide.hybrid.internal.auto.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemberCatalogueTest {
    private static final List<DataProfile> PROFILES = List.of(
            new DataProfile(Frequency.DAILY, true, false, 0.1, 0.1, 0, List.of()),
            new DataProfile(Frequency.WEEKLY, true, true, 1, 1, 0.9, List.of()),
            new DataProfile(Frequency.WEEKLY, false, false, 6, 6, 1, List.of()));

    private static List<String> names(DataProfile data) {
        return MemberCatalogue.recipes(data).stream().map(MemberRecipe::name).toList();
    }

    @Test
    void aNewOutbreakRestsOnThePretrainedNetworkAndTheLocalMembers() {
        assertThat(names(PROFILES.get(0)))
                .containsExactlyInAnyOrder("pretrained", "ets", "hhh4", "hawkes", "rpp", "damped trend", "flat");
    }

    @Test
    void aLongHistoryOfRatesHasYearlyMembersAndNoPointProcess() {
        assertThat(names(PROFILES.get(2)))
                .contains("yearly profile", "neural log far seasonal", "ets")
                .doesNotContain("hawkes", "rpp", "hhh4");
    }

    @Test
    void everyMemberHasAListedNameAndThoseWithoutTrainingAreRestored() {
        assertThat(PROFILES.stream().flatMap(data -> MemberCatalogue.recipes(data).stream()))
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
