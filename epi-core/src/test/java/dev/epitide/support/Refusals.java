package dev.epitide.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.InputException;

/** The wording that Epitide's own models keep to, beyond what the contract asks of any model. */
public final class Refusals {
    private Refusals() {}

    public static void assertNamesCauseAndRemedy(InputException refusal) {
        assertThat(refusal)
                .hasMessageFindingMatch("has (no|\\d+) (values?|cases|complete)")
                .hasMessageFindingMatch("Give|Use");
    }
}
